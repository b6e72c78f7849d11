package rule

import "quid/sequent"

// An Offer is one contract of a rule's formula, taken apart: Gives ◁ Gets, at any agents for the variables.
type Offer struct {
	Variables   []sequent.Name
	Gives, Gets Exchange
}

// OfferOf returns the offer of which f is the formula, if there is one.
func OfferOf(f sequent.Formula) (o Offer, exists bool) {
	if f.Op() != sequent.OpBang {
		return o, false
	}
	f = f.Body()
	if f.Op() == sequent.OpForall {
		o.Variables, f = f.Variables(), f.Body()
	}
	if f.Op() != sequent.OpContract {
		return o, false
	}
	o.Gets, o.Gives = ExchangeOf(f.Left(), 1), ExchangeOf(f.Right(), 1)
	return o, true
}

// Formula returns !(∀Variables. Gets ⊸⊸ Gives).
func (o Offer) Formula() sequent.Formula {
	f := sequent.Contract(o.Gets.Formula(), o.Gives.Formula())
	if len(o.Variables) > 0 {
		f = sequent.Forall(o.Variables, f)
	}
	return sequent.Bang(f)
}

// Rule returns the rule that makes just this offer.
func (o Offer) Rule(name string, owner []sequent.Name) Rule {
	side := func(e Exchange) [][]Clause {
		clauses := make([]Clause, len(e))
		for i, t := range e {
			clauses[i].Counted = t
		}
		return [][]Clause{clauses}
	}
	return Rule{Name: name, Owner: owner, Gives: side(o.Gives), Gets: side(o.Gets)}
}
