package auto

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/words"
	"quid/notation"
	"quid/sequent"
)

// The work that looking for a cause may take: hundredths of a second, and about one.
const (
	reasonWork  = 20_000_000
	explainWork = 1_500_000_000
)

// Reason says why the answer is No, by the simplest cause that it finds at
// little cost. The style should know the names of the rules. For any other answer it is empty.
func (r Result) Reason(ctx context.Context, style notation.Style) string {
	return r.diagnose(ctx, style, reasonWork)
}

// Explain is like Reason, but takes longer to find a simple cause, or the fewest demands that conflict.
func (r Result) Explain(ctx context.Context, style notation.Style) string {
	return r.diagnose(ctx, style, explainWork)
}

// A diagnosis looks for the cause of a refutation. Its budget is in work and
// not in time, so that a sequent always gets the same reason.
type diagnosis struct {
	describer
	ctx         context.Context
	certificate ilp.Certificate
	work        int64
	size        int // about the variables that the market would have without pools
}

func (r Result) diagnose(ctx context.Context, style notation.Style, work int64) string {
	if r.refutation == nil {
		return ""
	}
	d := &diagnosis{newDescriber(r.refutation.Equations(), style), ctx, r.refutation.Certificate(), work, unpooledSize(r.refutation.Equations())}
	typo := d.misspelling()
	return typo + d.cause()
}

// unpooledSize counts a variable for each side of each pair of pooled lots. A variant with debts has them all.
func unpooledSize(e *equations.Equations) int {
	size, sides := e.Vars, map[equations.Pattern][2]int{}
	for _, lot := range e.Lots {
		if e.Pruning.Pools.Has(e.Market, &lot.Part) {
			counts, side := sides[lot.Part.Opened()], equations.Giving
			if lot.Part.From.IsOpen() {
				side = equations.Taking
			}
			counts[side]++
			size, sides[lot.Part.Opened()] = size+2*counts[1-side], counts
		}
	}
	return size
}

// cause returns the first of the causes that applies, from the simplest on.
func (d *diagnosis) cause() string {
	causes := []func() string{d.spareToken, d.missingLeaf, d.spareHypothesis}
	if d.Market.Sequent.Goal.Is(sequent.Allocation) {
		causes = []func() string{d.unconserved, d.unoffered, d.needsDebts, d.limitReached, d.pricesDiffer, d.unusableContract, d.blockedPlace, d.wrongAmounts, d.overdrawn, d.emptyCycle}
	}
	for _, cause := range causes {
		if d.ctx.Err() != nil {
			return "The search for a reason was stopped."
		}
		if text := cause(); text != "" {
			return text
		}
	}
	return d.conflict()
}

// solve searches with at most the given share of the work that is left. It
// returns a solution, or else whether the system is certified to have none.
func (d *diagnosis) solve(system *ilp.System, share int64) (x []int64, impossible bool) {
	if d.work < share {
		return nil, false
	}
	found, err := judgeOf(d.ctx).Solve(d.ctx, system, d.work/share)
	d.work -= min(found.Work, d.work) + int64(20*system.Vars)
	if judge.IsHuge(found.Solution) {
		return nil, false
	}
	return found.Solution, err == nil && found.Solution == nil
}

// solveVariant returns the equations and a solution of a market like the refuted one, if the work left is enough to find one.
func (d *diagnosis) solveVariant(variant func() *equations.Market) (*equations.Equations, []int64) {
	cost := int64(2000*d.size + 200*len(d.Market.Clauses)) // a variant can have far more live transfers
	if cost > d.work {
		return nil, nil
	}
	d.work -= cost / 4
	market := variant()
	if market == nil {
		return nil, nil
	}
	e, err := judgeOf(d.ctx).Pose(d.ctx, market).Equations(d.ctx)
	if err != nil {
		return nil, nil
	}
	x, _ := d.solve(&e.System, 2)
	return e, x
}

// lines joins the first few of some sentences, and counts the rest.
func lines(sentences []string) string {
	const shown = 3
	if len(sentences) > shown+1 {
		sentences = append(sentences[:shown:shown], fmt.Sprintf("There are %s more faults of this kind.", words.Number(len(sentences)-shown)))
	}
	return strings.Join(sentences, "\n")
}

// unconserved: only a transfer that changes a resource changes how much there is of it.
func (d *diagnosis) unconserved() string {
	changes := map[sequent.Name]bool{}
	for i := range d.Market.Clauses {
		for _, part := range d.Market.Clauses[i].Parts {
			if part.From.Resource != part.To.Resource {
				changes[part.From.Resource], changes[part.To.Resource] = true, true
			}
		}
	}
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
		return fmt.Sprintf("The number of tokens is %s in the hypotheses and %s in the goal. A transfer can change a token, but never make or drop one.",
			words.Number(held), words.Number(wanted))
	}
	return lines(faults)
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
func (d *diagnosis) unoffered() string {
	changed := map[sequent.Name][]*equations.Stock{}
	for i := range d.Stocks {
		if s := &d.Stocks[i]; s.Held != s.Wanted {
			changed[s.Resource] = append(changed[s.Resource], s)
		}
	}
	var faults []string
	told := map[sequent.Name]bool{}
	for _, g := range gaps(d.Equations) {
		change, other := g.Wanted-g.Held, fmt.Sprintf("brings %s to %s", what(g.Resource), who(g.Agent))
		if change < 0 {
			other = fmt.Sprintf("takes %s from %s", what(g.Resource), who(g.Agent))
		}
		ends := changed[g.Resource]
		if d.Market.Open || len(ends) != 2 || ends[0].Wanted+ends[1].Wanted != ends[0].Held+ends[1].Held {
			faults = append(faults, fmt.Sprintf("%s, but no rule %s a transfer that %s.", demand(g.Stock), g.lacking, other))
		} else if !told[g.Resource] {
			told[g.Resource] = true
			t := equations.Pattern{From: ends[0].Place, To: ends[1].Place}
			if ends[0].Wanted > ends[0].Held {
				t.From, t.To = t.To, t.From
			}
			faults = append(faults, fmt.Sprintf("The goal needs a transfer in which %s. No rule %s it, or any other that %s.",
				gives(t, max(change, -change)), g.lacking, other))
		}
	}
	return lines(faults)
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
