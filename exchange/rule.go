package exchange

import (
	"slices"
	"strings"

	"quid/sequent"
)

// A Transfer is "Giver gives Count Resource to Receiver". In an [Offer] the agents may be variables.
type Transfer struct {
	Giver, Resource, Receiver sequent.Name
	Count                     int
}

// Formula returns (r@Giver ⊸ r@Receiver)^Count.
func (t Transfer) Formula() sequent.Formula {
	return sequent.Power(sequent.Transfer(sequent.Atom(t.Resource, t.Giver), sequent.Atom(t.Resource, t.Receiver)), t.Count)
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

func alphabetical(a, b sequent.Name) int { return strings.Compare(a.String(), b.String()) }

// NewCoalition returns the set of the agents.
func NewCoalition(agents ...sequent.Name) Coalition {
	members := slices.Clone(agents)
	slices.SortFunc(members, alphabetical)
	return slices.Compact(members)
}

// Has reports whether the agent is a member.
func (c Coalition) Has(agent sequent.Name) bool {
	if len(c) < 32 {
		return slices.Contains(c, agent)
	}
	_, found := slices.BinarySearchFunc(c, agent, alphabetical)
	return found
}

// Values holds, for each agent, its value for one unit at each place. What is missing is 0.
type Values map[sequent.Name]map[sequent.Formula]int64

// A Rule is what a coalition is ready to give, and for what. [Draft.Rule] makes one.
type Rule struct {
	Name      string
	Coalition Coalition
	Formula   sequent.Formula // the tensor of the formulas of its offers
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
func (r Rule) Offers() []Offer {
	var offers []Offer
	for f := range r.Formula.Factors() {
		var o Offer
		if f = f.Body(); f.Op() == sequent.OpForall {
			o.Variables, f = f.Variables(), f.Body()
		}
		o.Gets, o.Gives = exchangeOf(f.Left()), exchangeOf(f.Right())
		offers = append(offers, o)
	}
	return offers
}

func exchangeOf(transfers sequent.Formula) (e Exchange) {
	var previous sequent.Formula
	for f := range transfers.Factors() {
		switch f {
		case sequent.Unit():
			continue
		case previous:
			e[len(e)-1].Count++
		default:
			e = append(e, Transfer{f.Left().Agent(), f.Left().Resource(), f.Right().Agent(), 1})
		}
		previous = f
	}
	return e
}
