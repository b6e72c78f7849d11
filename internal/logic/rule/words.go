package rule

import (
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Style says how transfers and rules are put into words. In the zero Style they can be typed back.
type Style struct {
	// Separators writes 2,000 for 2000, as a sentence does. A transfer with `as` never has them.
	Separators bool
	// Name, unless it is nil, writes each agent and resource.
	Name func(sequent.Name) string
	// Break, unless it is empty, stands in place of the space after each `or` and `if` of a rule.
	Break string
}

// A Phrase is the words of a transfer, in the parts that a table sets apart.
type Phrase struct {
	Giver    string
	Goods    string // what stands after "gives", such as "2 flour"
	Receiver string // what stands after "to", such as "Bob" or "Bob each as cake"
}

func (p Phrase) String() string { return p.Giver + " gives " + p.Goods + " to " + p.Receiver }

// Phrase puts some copies of a transfer into words.
func (s Style) Phrase(c Counted) Phrase {
	s.Separators = s.Separators && !c.Converts()
	return Phrase{s.Agent(c.Giver()), s.Goods(c.Count, c.Takes.Resource()), s.Agent(c.Receiver()) + s.Arrival(Clause{Counted: c})}
}

// Carried writes what some copies of a transfer carry, such as "2 flour each as cake", where a picture or a table shows its agents.
func (s Style) Carried(c Counted) string {
	s.Separators = s.Separators && !c.Converts()
	return s.Goods(c.Count, c.Takes.Resource()) + s.Arrival(Clause{Counted: c})
}

// Goods writes so many of a resource, such as "kiwi" or "2 kiwi".
func (s Style) Goods(count int, resource sequent.Name) string {
	switch {
	case count == 1:
		return s.resource(resource)
	case s.Separators:
		return words.Number(count) + " " + s.resource(resource)
	}
	return strconv.Itoa(count) + " " + s.resource(resource)
}

// Agent writes an agent, a variable or Anyone.
func (s Style) Agent(agent sequent.Name) string {
	switch {
	case agent == Anyone:
		return "anyone"
	case s.Name != nil:
		return s.Name(agent)
	}
	return formulas.WrittenAgent(agent)
}

func (s Style) resource(resource sequent.Name) string {
	if s.Name != nil {
		return s.Name(resource)
	}
	return formulas.Written(resource)
}

// String returns the transfer as it is typed, such as "Alice gives kiwi to Bob".
func (t Transfer) String() string { return t.Times(1).String() }

// String returns the copies as they are typed, such as "Alice gives 2000 kiwi to Bob".
func (c Counted) String() string { return Style{}.Phrase(c).String() }

// Prose returns the copies as they stand in a sentence, such as "Alice gives 2,000 kiwi to Bob".
func (c Counted) Prose() Phrase { return Style{Separators: true}.Phrase(c) }

// String returns the exchange as it is typed.
func (e Exchange) String() string {
	var text strings.Builder
	writeAll(&text, e, Style{}.Phrase)
	return text.String()
}

// writeAll writes some transfers with "and" between.
func writeAll[T Counted | Clause](text *strings.Builder, transfers []T, phrase func(T) Phrase) {
	if len(transfers) == 0 {
		text.WriteString("nothing")
	}
	for i, t := range transfers {
		if i > 0 {
			text.WriteString(" and ")
		}
		text.WriteString(phrase(t).String())
	}
}
