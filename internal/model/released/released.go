// Package released has the shapes in which other programs get a transfer and an answer. Package exchange and
// the results of a session share them. They are only converted to and from: quid itself works with package rule.
package released

import (
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/sequent"
)

// A Transfer is "Giver gives Count Resource to Receiver". In an [Offer] the agents may be variables.
type Transfer struct {
	Giver, Resource, Receiver sequent.Name
	Count                     int
}

// Formula returns (r@Giver ⊸ r@Receiver)^Count.
func (t Transfer) Formula() sequent.Formula { return t.meant().Formula() }

// String returns the transfer as it is written in a rule.
func (t Transfer) String() string { return t.meant().String() }

func (t Transfer) meant() rule.Counted {
	return rule.Give(t.Giver, t.Resource, t.Receiver).Times(t.Count)
}

// An Exchange is a multiset of transfers. One transfer may be listed several times.
type Exchange []Transfer

// Formula returns the tensor of the transfers, nested to the right.
func (e Exchange) Formula() sequent.Formula { return Meant(e).Formula() }

// String returns the exchange as it is written in a rule.
func (e Exchange) String() string { return Meant(e).String() }

// Meant returns the transfers that an exchange stands for.
func Meant(e Exchange) rule.Exchange { return Map(e, Transfer.meant) }

// exchangeOf keeps, of a transfer with `as`, only the resource that is given.
func exchangeOf(e rule.Exchange) Exchange {
	return Map(e, func(t rule.Counted) Transfer { return Transfer{t.Giver(), t.Takes.Resource(), t.Receiver(), t.Count} })
}

// An Offer is a rule without shorthands: Gives ◁ Gets, at any agents for the variables.
type Offer struct {
	Variables   []sequent.Name
	Gives, Gets Exchange
}

// OfferOf converts an offer.
func OfferOf(o rule.Offer) Offer { return Offer{o.Variables, exchangeOf(o.Gives), exchangeOf(o.Gets)} }

// Formula returns !(∀Variables. Gets ⊸⊸ Gives).
func (o Offer) Formula() sequent.Formula { return o.meant().Formula() }

// String returns the offer as it is written after the colon of a rule.
func (o Offer) String() string { return o.meant().String() }

func (o Offer) meant() rule.Offer {
	return rule.Offer{Variables: o.Variables, Gives: Meant(o.Gives), Gets: Meant(o.Gets)}
}

// An Answer is a [model.Answer].
type Answer struct {
	Holds    bool
	Reason   string
	Uses     []Use
	Weights  []model.Weight
	Exchange Exchange
	After    sequent.Formula
}

// A Use is a [model.Use].
type Use struct {
	Rule  string
	Offer Offer
	Count int
}

// AnswerOf converts an answer.
func AnswerOf(a model.Answer) Answer {
	uses := Map(a.Uses, func(u model.Use) Use { return Use{u.Rule, OfferOf(u.Offer), u.Count} })
	return Answer{a.Holds, a.Reason, uses, a.Weights, exchangeOf(a.Exchange()), a.Reached}
}

// Map converts each item of a list. A nil list stays nil.
func Map[From, To any](list []From, convert func(From) To) []To {
	if list == nil {
		return nil
	}
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
