// Package model answers the questions about rules, values and exchanges, each with its witness or its counterexample.
// Package exchange offers the same to other programs.
//
// Whether rules add up to an exchange is put to package auto as a sequent, so that the kernel checks a yes and a
// certificate backs a no that is not plain. Every search obeys its context, and counts its work on [auto.Progress].
package model

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// A Model is what the questions are about.
type Model struct {
	Agents []sequent.Name // what variables range over
	Rules  []Rule
	Values Values
	Debts  bool
}

// A Rule is the formula of a rule, with its name and its owner.
type Rule struct {
	Name      string
	Coalition rule.Coalition
	Formula   sequent.Formula // the tensor of its reusable alternatives or, if it is limited, a power of θ & I
}

// An Answer is a yes or a no, with the evidence that its question has.
type Answer struct {
	Holds   bool
	Reason  string   // why not
	Uses    []Use    // the rules that add up to the exchange, or the one that is unsound
	Weights []Weight // of the exchange or of the unsound rule

	// The exchange in question, or the counterexample. Only Perform and Pareto say what it reaches.
	rule.Outcome
}

// A Use says how often an instance of a rule is used.
type Use struct {
	Rule  string
	Offer rule.Offer // it has no variables
	Count int
}

// A Weight is what an agent gains.
type Weight struct {
	Agent sequent.Name
	Gain  *big.Int
}

// ErrTooLarge is, by [errors.Is], the refusal of a question whose answer would not fit in memory.
var ErrTooLarge = errors.New("the question is too large")

// A refusal is ErrTooLarge with a reason of another kind.
type refusal string

func (r refusal) Error() string      { return string(r) }
func (refusal) Is(target error) bool { return target == ErrTooLarge }

func tooLarge(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrTooLarge, fmt.Sprintf(format, args...))
}

// policy returns the rules of exactly that coalition.
func (m Model) policy(c rule.Coalition) (rules []Rule) {
	for _, r := range m.Rules {
		if slices.Equal(r.Coalition, c) {
			rules = append(rules, r)
		}
	}
	return rules
}

// A namedOffer is one factor of a rule's formula, with the name of the rule.
type namedOffer struct {
	rule.Offer // for an open-ended factor, each transfer that it may have, with the count 0
	rule       string
	open       formulas.Run // the factor and its copies, if it is limited or has a range or picks
}

func (o namedOffer) isOpenEnded() bool { return o.open.Count > 0 }

func offersOf(rules []Rule) []namedOffer {
	offers := make([]namedOffer, 0, len(rules))
	for _, r := range rules {
		for f, n := range r.Formula.Counts() {
			if o, isPlain := rule.OfferOf(f); isPlain {
				offers = append(offers, namedOffer{Offer: o, rule: r.Name})
			} else if f != sequent.Unit() {
				offers = append(offers, namedOffer{outlineOf(f), r.Name, formulas.Run{Formula: f, Count: n}})
			}
		}
	}
	return offers
}

// instanceOf returns the instance of an offer with the agents for its variables.
func instanceOf(o rule.Offer, agents []sequent.Name) rule.Offer {
	positions := formulas.Positions(o.Variables)
	chosen := func(agent sequent.Name) sequent.Name {
		if agent.IsVariable() {
			return agents[positions[agent]]
		}
		return agent
	}
	instance := func(t rule.Transfer) rule.Transfer { return t.Between(chosen(t.Giver()), chosen(t.Receiver())) }
	return rule.Offer{Gives: changed(o.Gives, instance).Gathered(), Gets: changed(o.Gets, instance).Gathered()}
}

// changed returns a copy of an exchange with each of its transfers changed.
func changed(e rule.Exchange, change func(rule.Transfer) rule.Transfer) rule.Exchange {
	e = slices.Clone(e)
	for i, t := range e {
		e[i].Transfer = change(t.Transfer)
	}
	return e
}

func touches(t rule.Counted, c rule.Coalition) bool { return c.Has(t.Giver()) || c.Has(t.Receiver()) }

func who(agent sequent.Name) string { return rule.Style{}.Agent(agent) }

// title returns a coalition as it stands in a sentence.
func title(c rule.Coalition) string {
	if len(c) == 1 {
		return who(c[0])
	}
	return "the coalition of " + words.Series(formulas.WrittenAgents(c), "and")
}
