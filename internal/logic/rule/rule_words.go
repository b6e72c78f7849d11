package rule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// String returns the command that defines the rule.
func (r Rule) String() string { return Style{}.Rule(r) }

// String returns the offer as it is written after the colon of a rule.
func (o Offer) String() string { return Style{}.sides(o.Rule("", nil)) }

// String returns the members with commas between.
func (c Coalition) String() string { return Style{}.agents(c) }

// String returns the limit as it stands before the colon of a rule, or "" for none.
func (l Limit) String() string {
	switch {
	case !l.IsSet:
		return ""
	case l.Uses == 1:
		return "once"
	}
	return "at most " + strconv.Itoa(l.Uses) + " times"
}

// Rule writes the command that defines a rule.
func (s Style) Rule(r Rule) string {
	owner := s.agents(r.Owner)
	if r.each.IsVariable() {
		owner = "each " + r.each.String() + " in (" + owner + ")"
	}
	if r.Limit.IsSet {
		owner += " " + r.Limit.String()
	}
	return "rule " + formulas.Quoted(r.Name) + " of " + owner + ": " + s.sides(r)
}

func (s Style) sides(r Rule) string {
	var text strings.Builder
	s.side(&text, r.Gives)
	if len(r.Gets) > 1 || len(r.Gets[0]) > 0 {
		text.WriteString(" if" + cmp.Or(s.Break, " "))
		s.side(&text, r.Gets)
	}
	return text.String()
}

func (s Style) side(text *strings.Builder, alternatives [][]Clause) {
	for i, clauses := range alternatives {
		if i > 0 {
			text.WriteString(" or" + cmp.Or(s.Break, " "))
		}
		writeAll(text, clauses, s.clause)
	}
}

func (s Style) clause(c Clause) Phrase {
	if c.Options == nil {
		return s.Phrase(c.Counted)
	}
	goods, picks := s.resource(c.Takes.Resource()), c.Options.Picks
	if picks != nil {
		names := make([]string, len(picks))
		for i, pick := range picks {
			names[i] = s.resource(pick.Takes.Resource())
		}
		goods = "of (" + strings.Join(names, ", ") + ")"
	}
	return Phrase{s.party(c.giver()), c.Amount() + " " + goods, s.party(c.receiver()) + s.Arrival(c)}
}

// Amount returns the count or the range of the clause, such as "3", "2..5" or "up to 5".
func (c Clause) Amount() string {
	least, most := strconv.Itoa(c.Count), strconv.Itoa(c.Most())
	switch {
	case c.Count == c.Most():
		return least
	case c.Count == 0:
		return "up to " + most
	case c.Most() == sequent.MaxPower:
		return "at least " + least
	}
	return least + ".." + most
}

// Arrival writes what follows the receiver of a clause: " as cake", " each as cake" or nothing.
func (s Style) Arrival(c Clause) string {
	t, picks := c.Transfer, c.options().Picks
	if i := slices.IndexFunc(picks, Transfer.Converts); i >= 0 {
		t = picks[i]
	}
	switch {
	case !t.Converts():
		return ""
	case c.Most() == 1:
		return " as " + s.resource(t.Brings.Resource())
	}
	return " each as " + s.resource(t.Brings.Resource())
}

func (s Style) party(p party) string {
	text := s.Agent(p.name)
	if p.In != nil {
		text += " in (" + s.agents(p.In) + ")"
	}
	if p.But != nil {
		text += " but (" + s.agents(p.But) + ")"
	}
	return text
}

func (s Style) agents(agents []sequent.Name) string {
	texts := make([]string, len(agents))
	for i, agent := range agents {
		texts[i] = s.Agent(agent)
	}
	return strings.Join(texts, ", ")
}
