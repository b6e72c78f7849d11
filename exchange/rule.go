package exchange

import (
	"cmp"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Transfer is "Giver gives Count Resource to Receiver". In an [Offer] the agents may be variables.
type Transfer struct {
	Giver, Resource, Receiver sequent.Name
	Count                     int
	Becomes                   sequent.Name // the other resource that each unit arrives as; the zero Name if it stays as it is
}

// Formula returns (r@Giver ⊸ r@Receiver)^Count, with Becomes for the second r if it is set.
func (t Transfer) Formula() sequent.Formula {
	return sequent.Power(sequent.Transfer(t.from(), t.to()), t.Count)
}

// An Exchange is a multiset of transfers. One transfer may be listed several times.
type Exchange []Transfer

// Formula returns the tensor of the transfers, nested to the right.
func (e Exchange) Formula() sequent.Formula {
	f := sequent.Unit()
	for i, t := range slices.Backward(e) {
		if i == len(e)-1 {
			f = t.Formula()
		} else {
			f = sequent.Tensor(t.Formula(), f)
		}
	}
	return f
}

// A Coalition is a set of agents in alphabetical order, so slices.Equal compares two.
type Coalition []sequent.Name

// NewCoalition returns the set of the agents.
func NewCoalition(agents ...sequent.Name) Coalition {
	members := slices.Clone(agents)
	slices.SortFunc(members, formulas.Alphabetical)
	return slices.Compact(members)
}

// Has reports whether the agent is a member.
func (c Coalition) Has(agent sequent.Name) bool { return formulas.HasName(c, agent) }

// Values holds, for each agent, its value for one unit at each place. What is missing is 0.
type Values map[sequent.Name]map[sequent.Formula]int64

// A Rule is what a coalition is ready to give, and for what. [Draft.Rule] makes one.
type Rule struct {
	Name      string
	Coalition Coalition
	Formula   sequent.Formula // the tensor of its reusable alternatives or, if it is limited, a power of θ & I
}

// An Offer is a rule without shorthands: Gives ◁ Gets, at any agents for the variables.
type Offer struct {
	Variables   []sequent.Name
	Gives, Gets Exchange
}

// Formula returns !(∀Variables. Gets ⊸⊸ Gives).
func (o Offer) Formula() sequent.Formula {
	f := sequent.Contract(o.Gets.Formula(), o.Gives.Formula())
	if len(o.Variables) > 0 {
		f = sequent.Forall(o.Variables, f)
	}
	return sequent.Bang(f)
}

// Offers returns the offers that the rule stands for. Equal transfers that are neighbours are folded.
// A limited rule is no offer, nor is an alternative with a range or picks, so those are left out.
func (r Rule) Offers() []Offer {
	var offers []Offer
	for f, n := range r.Formula.Counts() {
		if o, isPlain := plainOffer(f); isPlain {
			offers = append(offers, slices.Repeat([]Offer{o}, min(n, sequent.MaxCount))...)
		}
	}
	return offers
}

// plainOffer returns the offer of which f is the formula, if there is one.
func plainOffer(f sequent.Formula) (o Offer, isPlain bool) {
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
	o.Gets, o.Gives = exchangeOf(f.Left(), 1), exchangeOf(f.Right(), 1)
	return o, true
}

func transferOf(f sequent.Formula, count int) Transfer {
	t := Transfer{Giver: f.Left().Agent(), Resource: f.Left().Resource(), Receiver: f.Right().Agent(), Count: count}
	if arriving := f.Right().Resource(); arriving != t.Resource {
		t.Becomes = arriving
	}
	return t
}

// arriving returns the resource that the receiver gets.
func (t Transfer) arriving() sequent.Name { return cmp.Or(t.Becomes, t.Resource) }

// converts reports whether that is another than the one that is given. Then the giver may be the receiver.
func (t Transfer) converts() bool { return t.arriving() != t.Resource }

// exchangeOf returns some copies of a tensor of transfers.
func exchangeOf(transfers sequent.Formula, copies int) (e Exchange) {
	var previous sequent.Formula
	for f, n := range transfers.Counts() {
		n = formulas.Times(n, copies)
		switch f {
		case sequent.Unit():
			continue
		case previous:
			e[len(e)-1].Count = formulas.Plus(e[len(e)-1].Count, n)
		default:
			e = append(e, transferOf(f, n))
		}
		previous = f
	}
	return e
}
