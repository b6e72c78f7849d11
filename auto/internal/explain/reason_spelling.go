package explain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/spell"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// A mention is an agent or a resource, and where the sequent has it.
type mention struct {
	name    sequent.Name
	isAgent bool
	sources int   // how many: each clause is one, and so are the holdings and the goal
	first   int32 // a clause, or one of the two below
	latest  int32
	held    bool
}

const (
	inHoldings int32 = -1 - iota
	inGoal
)

// A typo is a name that is nearly another.
type typo struct{ written, meant *mention }

// misspelling returns a line about a name that seems to be misspelt, or "". That is one whose
// correction makes the sequent provable or, failing that, one that stands alone and with nothing.
func (d *diagnosis) misspelling() string {
	const tries = 4
	typos := d.typos()
	for _, t := range typos[:min(len(typos), tries)] {
		if d.provesVariant(func() *equations.Market { return t.corrected(d.ctx, d.Market) }) {
			return d.tell(t) + ". Spelt so, the sequent is provable.\n"
		}
	}
	for _, t := range typos {
		if t.written.sources == 1 && !t.written.held && t.meant.sources > 1 {
			return d.tell(t) + ", and stands nowhere else.\n"
		}
	}
	return ""
}

func (d *diagnosis) tell(t typo) string {
	var where string
	switch t.written.first {
	case inHoldings:
		where = "among the holdings"
	case inGoal:
		where = "in the goal"
	default:
		where = "in " + d.clause(t.written.first)
		if !strings.Contains(where, "@") {
			where = "in rule " + d.clause(t.written.first)
		}
	}
	return fmt.Sprintf("`%s` %s is nearly `%s`", what(t.written.name), where, what(t.meant.name))
}

func (t typo) corrected(ctx context.Context, m *equations.Market) *equations.Market {
	change := map[sequent.Name]sequent.Name{t.written.name: t.meant.name}
	renaming := subst.Substitution{Resources: change}
	if t.written.isAgent {
		renaming = subst.Substitution{Agents: change}
	}
	corrected, _ := judge.Read(ctx, renaming.Sequent(m.Sequent), m.Open)
	return corrected
}

// typos returns pairs of names that are near, the likeliest slip first. In a large market it looks at the rarest names only.
func (d *diagnosis) typos() (found []typo) {
	const comparisons, mostClauses = 20_000, 100_000
	if len(d.Market.Clauses) > mostClauses {
		return nil
	}
	all := d.mentions()
	slices.SortStableFunc(all, func(a, b *mention) int { return a.rarity() - b.rarity() })
	for i, written := range all[:min(len(all), 2+comparisons/(1+len(all)))] {
		for _, meant := range all[i+1:] {
			if written.isAgent == meant.isAgent && isSlip(written.name.String(), meant.name.String()) {
				found = append(found, typo{written, meant})
			}
		}
	}
	return found
}

func (m *mention) rarity() int {
	if m.held {
		return 2*m.sources + 1
	}
	return 2 * m.sources
}

// isSlip tells a misspelling from the members of a series, such as item1 and item2, and from single letters.
func isSlip(a, b string) bool {
	if strings.EqualFold(a, b) {
		return true
	}
	return !strings.ContainsAny(a, "0123456789_'") && !strings.ContainsAny(b, "0123456789_'") && spell.Near(a, b)
}

func (d *diagnosis) mentions() (all []*mention) {
	agents, resources := map[sequent.Name]*mention{}, map[sequent.Name]*mention{}
	note := func(known map[sequent.Name]*mention, name sequent.Name, isAgent bool, source int32) {
		m := known[name]
		if m == nil {
			m = &mention{name: name, isAgent: isAgent, sources: 1, first: source, latest: source}
			known[name], all = m, append(all, m)
		}
		if m.latest != source {
			m.sources, m.latest = m.sources+1, source
		}
		m.held = m.held || source == inHoldings
	}
	notePlace := func(p equations.Place, source int32) {
		note(resources, p.Resource, false, source)
		if !p.Agent.IsVariable() {
			note(agents, p.Agent, true, source)
		}
	}
	for i, c := range d.Market.Clauses {
		for _, part := range c.Parts {
			notePlace(part.From, int32(i))
			notePlace(part.To, int32(i))
		}
	}
	for _, at := range d.Market.Places {
		if at.Held > 0 {
			notePlace(at.Place, inHoldings)
		}
	}
	for atom := range formulas.Places(d.Market.Sequent.Goal) {
		notePlace(equations.PlaceOf(atom), inGoal)
	}
	return all
}
