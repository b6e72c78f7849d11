package exchange

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Model is what the questions are about.
type Model struct {
	Agents []sequent.Name // what variables range over
	Rules  []Rule
	Values Values
	Debts  bool
}

// An Answer is a yes or a no, with the evidence that its question has.
type Answer struct {
	Holds    bool
	Reason   string          // why not
	Uses     []Use           // the rules that add up to the exchange, or the one that is unsound
	Weights  []Weight        // of the exchange or of the unsound rule
	Exchange Exchange        // the one in question, or the counterexample
	After    sequent.Formula // for Perform and Pareto: the allocation to which the exchange leads
}

// A Use says how often an instance of a rule is used.
type Use struct {
	Rule  string
	Offer Offer // it has no variables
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
func (m Model) policy(c Coalition) (rules []Rule) {
	for _, rule := range m.Rules {
		if slices.Equal(rule.Coalition, c) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// A namedOffer is one factor of a rule's formula, with the name of the rule.
type namedOffer struct {
	Offer // for an open-ended factor, each transfer that it may have, with the count 0
	rule  string
	open  formulas.Run // the factor and its copies, if it is limited or has a range or picks
}

func (o namedOffer) isOpenEnded() bool { return o.open.Count > 0 }

func offersOf(rules []Rule) []namedOffer {
	offers := make([]namedOffer, 0, len(rules))
	for _, rule := range rules {
		for f, n := range rule.Formula.Counts() {
			if o, isPlain := plainOffer(f); isPlain {
				offers = append(offers, namedOffer{Offer: o, rule: rule.Name})
			} else if f != sequent.Unit() {
				offers = append(offers, namedOffer{outlineOf(f), rule.Name, formulas.Run{Formula: f, Count: n}})
			}
		}
	}
	return offers
}

// at returns the instance of an offer with the agents for its variables.
func (o Offer) at(agents []sequent.Name) Offer {
	positions := formulas.Positions(o.Variables)
	side := func(e Exchange) Exchange {
		e = slices.Clone(e)
		for i := range e {
			for _, agent := range [...]*sequent.Name{&e[i].Giver, &e[i].Receiver} {
				if agent.IsVariable() {
					*agent = agents[positions[*agent]]
				}
			}
		}
		return e.gathered()
	}
	return Offer{Gives: side(o.Gives), Gets: side(o.Gets)}
}

// unit returns one copy of the transfer, which serves as its key.
func (t Transfer) unit() Transfer { return t.times(1) }

func (t Transfer) times(count int) Transfer {
	t.Count = count
	return t
}

func (t Transfer) touches(c Coalition) bool { return c.Has(t.Giver) || c.Has(t.Receiver) }

// gathered returns the same multiset with each transfer listed once, where it first stands.
func (e Exchange) gathered() (gathered Exchange) {
	index := map[Transfer]int{}
	for _, t := range e {
		if i, seen := index[t.unit()]; seen {
			gathered[i].Count = formulas.Plus(gathered[i].Count, t.Count)
		} else if t.Count > 0 {
			index[t.unit()], gathered = len(gathered), append(gathered, t)
		}
	}
	return gathered
}

// size returns the number of transfers, with each copy counted.
func (e Exchange) size() (n int) {
	for _, t := range e {
		n = formulas.Plus(n, t.Count)
	}
	return n
}

// String returns the transfer as it is written in a rule.
func (t Transfer) String() string {
	text := fmt.Sprintf("%s gives %s to %s", who(t.Giver), goods(t.Count, t.Resource), who(t.Receiver))
	if t.converts() {
		text += " as " + formulas.Written(t.Becomes)
	}
	return text
}

// String returns the exchange as it is written in a rule.
func (e Exchange) String() string {
	if len(e) == 0 {
		return "nothing"
	}
	return strings.Join(texts(e), " and ")
}

// String returns the offer as it is written after the colon of a rule.
func (o Offer) String() string {
	if len(o.Gets) == 0 {
		return o.Gives.String()
	}
	return o.Gives.String() + " if " + o.Gets.String()
}

// String returns the members with commas between.
func (c Coalition) String() string { return strings.Join(formulas.WrittenAgents(c), ", ") }

func texts(items Exchange) []string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = item.String()
	}
	return list
}

func who(agent sequent.Name) string {
	if agent == anyone {
		return "anyone"
	}
	return formulas.WrittenAgent(agent)
}

func goods(count int, resource sequent.Name) string {
	if count == 1 {
		return formulas.Written(resource)
	}
	return strconv.Itoa(count) + " " + formulas.Written(resource)
}

// title returns a coalition as it stands in a sentence.
func (c Coalition) title() string {
	if len(c) == 1 {
		return who(c[0])
	}
	return "the coalition of " + words.Series(formulas.WrittenAgents(c), "and")
}
