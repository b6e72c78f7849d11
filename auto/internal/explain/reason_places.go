package explain

import (
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/trusted/equations"
	"quid/internal/base/words"
	"quid/sequent"
)

// The causes in this file lie with what is held and what is wanted.

// convertible returns the resources that some transfer turns into another, or makes of another.
func convertible(m *equations.Market) map[sequent.Name]bool {
	changes := map[sequent.Name]bool{}
	for i := range m.Clauses {
		for _, part := range m.Clauses[i].Parts {
			if part.From.Resource != part.To.Resource {
				changes[part.From.Resource], changes[part.To.Resource] = true, true
			}
		}
	}
	return changes
}

// unconserved: only a transfer that changes a resource changes how much there is of it.
// This counts the tokens of the sequent itself, so it blames no row.
func (d *diagnosis) unconserved() cause {
	changes := convertible(d.Market)
	totals, resources := map[sequent.Name][2]int64{}, []sequent.Name(nil)
	var held, wanted int64
	for _, s := range d.Stocks {
		total, known := totals[s.Resource]
		if !known {
			resources = append(resources, s.Resource)
		}
		totals[s.Resource], held, wanted = [2]int64{total[0] + s.Held, total[1] + s.Wanted}, held+s.Held, wanted+s.Wanted
	}
	var faults []string
	for _, r := range resources {
		if total := totals[r]; !changes[r] && mustChange(d.Market, total[0], total[1]) {
			faults = append(faults, imbalance(what(r), total[0], total[1]))
		}
	}
	if len(faults) == 0 && mustChange(d.Market, held, wanted) {
		return cause{text: fmt.Sprintf("The number of tokens is %s in the hypotheses and %s in the goal. A transfer can change a token, but never make or drop one.",
			words.Number(held), words.Number(wanted))}
	}
	return cause{text: lines(faults)}
}

// mustChange reports whether a holding does not meet the goal as it is.
func mustChange(m *equations.Market, held, wanted int64) bool {
	return held < wanted || held > wanted && !m.Open
}

func imbalance(what string, held, wanted int64) string {
	counts := fmt.Sprintf("the hypotheses hold %s %s and the goal has %s", number(held), what, strings.Replace(number(wanted), "no", "none", 1))
	if held > wanted {
		return fmt.Sprintf("%s %s is left over: %s. Nothing can be thrown away.", words.Number(held-wanted), what, counts)
	}
	return fmt.Sprintf("%s %s is missing: %s. Nothing can be made or copied.", words.Number(wanted-held), what, counts)
}

// An offer says whether any clause asks for, and whether any promises, transfers at one end.
type offer struct{ asked, promised bool }

type offers map[equations.Place]offer

func (o offers) add(at equations.Place, part *equations.Part) {
	old := o[at]
	if now := (offer{old.asked || part.Asked+part.Free > 0, old.promised || part.Promised+part.Free > 0}); now != old {
		o[at] = now
	}
}

// lacking returns what no rule does for transfers at a place, or "".
func (o offers) lacking(at equations.Place) string {
	exact, open := o[at], o[equations.Place{Resource: at.Resource, Agent: equations.Anyone()}]
	switch {
	case !exact.promised && !open.promised:
		return "promises"
	case !exact.asked && !open.asked:
		return "asks for"
	}
	return ""
}

// A gap is a place whose holding must change, although no rule moves tokens that way.
type gap struct {
	*equations.Stock
	lacking string
}

func gaps(e *equations.Equations) (found []gap) {
	from, to := offers{}, offers{}
	for i := range e.Market.Clauses {
		for k := range e.Market.Clauses[i].Parts {
			part := &e.Market.Clauses[i].Parts[k]
			from.add(part.From, part)
			to.add(part.To, part)
		}
	}
	for i := range e.Stocks {
		s, side := &e.Stocks[i], from
		if s.Wanted > s.Held {
			side = to
		}
		if lacking := side.lacking(s.Place); mustChange(e.Market, s.Held, s.Wanted) && lacking != "" {
			found = append(found, gap{s, lacking})
		}
	}
	// That nobody offers a thing is plainer than that nobody wants it.
	slices.SortStableFunc(found, func(a, b gap) int { return strings.Compare(b.lacking, a.lacking) })
	return found
}

// unoffered: the goal needs a transfer that no rule promises, or none asks for.
func (d *diagnosis) unoffered() cause {
	found := gaps(d.Equations)
	if len(found) == 0 {
		return cause{}
	}
	direct, rows := d.directTransfers(), d.rowsByPlace()
	var faults []string
	var blamed [][]int32
	told := map[sequent.Name]bool{}
	for _, g := range found {
		change, other := g.Wanted-g.Held, fmt.Sprintf("brings %s to %s", what(g.Resource), who(g.Agent))
		if change < 0 {
			other = fmt.Sprintf("takes %s from %s", what(g.Resource), who(g.Agent))
		}
		t, isDirect := direct[g.Resource]
		switch {
		case told[g.Resource]:
			continue
		case isDirect:
			told[g.Resource] = true
			faults = append(faults, fmt.Sprintf("The goal needs a transfer in which %s. No rule %s it, or any other that %s.",
				gives(t, max(change, -change)), g.lacking, other))
		default:
			faults = append(faults, fmt.Sprintf("%s, but no rule %s a transfer that %s.", demand(g.Stock), g.lacking, other))
		}
		blamed = append(blamed, rows[g.Place])
	}
	return cause{lines(faults), blamed}
}

// directTransfers returns, by resource, the one transfer that can bring about what the goal asks.
// There is none if the tokens could go by way of a third place: with debts, or where that has some to pass on.
func (d *diagnosis) directTransfers() map[sequent.Name]equations.Pattern {
	if d.Market.Open || d.Market.Sequent.Debts {
		return nil
	}
	involved := map[sequent.Name][]equations.Holding{}
	for _, at := range d.Market.Places {
		involved[at.Resource] = append(involved[at.Resource], at)
	}
	changes, direct := convertible(d.Market), map[sequent.Name]equations.Pattern{}
	for resource, ends := range involved {
		if len(ends) != 2 || changes[resource] {
			continue
		}
		from, to := ends[0], ends[1]
		if from.Wanted > from.Held {
			from, to = to, from
		}
		if from.Held-from.Wanted == to.Wanted-to.Held {
			direct[resource] = equations.Pattern{From: from.Place, To: to.Place}
		}
	}
	return direct
}

// demand says what the goal asks of one place.
func demand(s *equations.Stock) string {
	switch {
	case s.Held == 0 && s.Wanted == 0:
		return fmt.Sprintf("%s must pass on any %s received", who(s.Agent), what(s.Resource))
	case s.Held == s.Wanted:
		return fmt.Sprintf("%s must still hold exactly %s", who(s.Agent), amount(s.Held, s.Resource))
	case s.Held == 0:
		return fmt.Sprintf("%s must receive %s", who(s.Agent), amount(s.Wanted, s.Resource))
	case s.Wanted == 0:
		return fmt.Sprintf("%s must part with %s", who(s.Agent), amount(s.Held, s.Resource))
	}
	return fmt.Sprintf("%s must go from %s to %s", who(s.Agent), words.Number(s.Held), amount(s.Wanted, s.Resource))
}
