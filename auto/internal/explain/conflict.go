package explain

import (
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// conflict names a small set of demands that cannot be met together, and the rules that bear on them.
func (d *diagnosis) conflict() string {
	rows := d.shrink(d.suspects())
	users := d.users()
	var demands []string
	var clauses []int32
	for _, row := range rows {
		if text := d.demandOf(int(row)); text != "" && !slices.Contains(demands[max(0, len(demands)-1):], text) {
			demands = append(demands, text)
		}
		for _, t := range d.Rows[row].Terms {
			for _, use := range users[t.Var] {
				clauses = append(clauses, use.Clause)
			}
		}
	}
	const shown = 8
	if len(demands) > shown+1 {
		demands = append(demands[:shown], fmt.Sprintf("and %s more", words.Number(len(demands)-shown)))
	}
	text := "These demands cannot be met together:\n  " + strings.Join(demands, "\n  ")
	if len(demands) == 1 {
		text = demands[0] + ", and that cannot be met."
	}
	for _, row := range rows {
		if shortfall := d.shortfall(row); shortfall != "" {
			text += "\n" + shortfall
			break
		}
	}
	slices.Sort(clauses)
	if len(clauses) > 0 {
		if rules := d.clauses(slices.Compact(clauses)); rules == d.clause(clauses[0]) {
			text += "\nNo number of uses of " + rules + " does that. It is used whole or not at all"
		} else {
			text += "\nNo combination of " + rules + " does that. Each is used whole or not at all"
		}
		if slices.ContainsFunc(rows, d.isBalance) {
			text += ", and each transfer must be promised as often as it is asked for"
		}
		text += "."
	}
	if d.goalRulesOutHelp(rows) {
		text += "\nEvery other transfer that could help is ruled out by the rest of the sequent."
	}
	return text
}

// goalRulesOutHelp reports whether the pruning has left out a transfer at one of the places in
// conflict, because the goal has no room for it. Those demands alone might then be met.
func (d *diagnosis) goalRulesOutHelp(rows []int32) bool {
	m := d.Market
	if m.Sequent.Debts || m.Open {
		return false
	}
	inConflict := map[equations.Place]bool{}
	for _, row := range rows {
		if s := d.stockOf(int(row)); s != nil {
			inConflict[s.Place], inConflict[s.Opened()] = true, true
		}
	}
	wanters := map[sequent.Name]int{}
	for _, at := range m.Places {
		if at.Wanted > 0 {
			wanters[at.Resource]++
		}
	}
	lacksRoom := func(part equations.Part) bool {
		if part.To.IsOpen() {
			return wanters[part.To.Resource] < len(m.Sequent.Agents)-1
		}
		return !m.CanArrive(part.To)
	}
	touches := func(part equations.Part) bool { return inConflict[part.From] || inConflict[part.To] }
	return slices.ContainsFunc(m.Clauses, func(c equations.Clause) bool {
		return slices.ContainsFunc(c.Parts, touches) && slices.ContainsFunc(c.Parts, lacksRoom)
	})
}

// shortfall says how much a place lacks, if the row is about what leaves it and it holds less than any rule takes.
func (d *diagnosis) shortfall(row int32) string {
	if d.Notes[row].Kind != equations.Leaving {
		return ""
	}
	s, least := d.stockOf(int(row)), int64(0)
	for _, t := range d.Rows[row].Terms {
		if t.Var != s.Stay && (least == 0 || t.Coef < least) {
			least = t.Coef
		}
	}
	if least <= s.Held {
		return ""
	}
	return fmt.Sprintf("The least that %s can give is %s, which is %s more than %[1]s has.", who(s.Agent), amount(least, s.Resource), words.Number(least-s.Held))
}

// isBalance reports whether a row matches promises with what is asked for.
func (d *diagnosis) isBalance(row int32) bool {
	kind := d.Notes[row].Kind
	return kind == equations.Balance || kind == equations.Given || kind == equations.Taken || kind == equations.Others
}

// demandOf says what a row demands, or "" if it only says how rules work.
func (d *diagnosis) demandOf(row int) string {
	switch note, rhs := d.Notes[row], d.Rows[row].RHS; {
	case d.stockOf(row) != nil && d.Market.Open:
		s := d.stockOf(row)
		if s.Wanted == 0 {
			return fmt.Sprintf("%s starts with %s and cannot end in debt", who(s.Agent), amount(s.Held, s.Resource))
		}
		return fmt.Sprintf("%s starts with %s and must end with at least %s", who(s.Agent), amount(s.Held, s.Resource), words.Number(s.Wanted))
	case d.stockOf(row) != nil:
		return demand(d.stockOf(row))
	case note.Kind == equations.Once && formulas.IsOptional(d.Market.Clauses[note.Index].Hyp):
		return fmt.Sprintf("%s can be used at most %s", d.clause(note.Index), words.Times(rhs))
	case note.Kind == equations.Once:
		return fmt.Sprintf("%s must be used exactly %s", d.clause(note.Index), words.Times(rhs))
	case note.Kind == equations.Leaf:
		return fmt.Sprintf("%s must be yielded exactly %s", d.style.Formula(d.Leaves[note.Index]), words.Times(rhs))
	}
	return ""
}

// impossible reports whether some rows are shown to have no solution, within a share of the work left.
func (d *diagnosis) impossible(rows []int32, share int64) bool {
	var system ilp.System
	local := map[int32]int32{}
	for _, row := range rows {
		r := d.Rows[row]
		r.Terms = slices.Clone(r.Terms)
		for i, t := range r.Terms {
			if _, known := local[t.Var]; !known {
				local[t.Var] = int32(len(local))
			}
			r.Terms[i].Var = local[t.Var]
		}
		system.Rows, d.work = append(system.Rows, r), d.work-int64(100*len(r.Terms))
	}
	system.Vars = len(local)
	_, impossible := d.solve(&system, share)
	return impossible
}

// cited returns the rows of the system that the certificate uses, in the order of their last use.
func (d *diagnosis) cited() (rows []int32) {
	seen := make([]bool, len(d.Rows))
	for _, step := range slices.Backward(d.certificate) {
		var used []int32
		switch s := step.(type) {
		case ilp.Tighten:
			used = s
		case ilp.Combine:
			used = s.Rows
		case ilp.Divide:
			used = s.Rows
		case ilp.Derive:
			used = s.Rows
		}
		for _, row := range slices.Backward(used) {
			if row >= 0 && int(row) < len(seen) && !seen[row] {
				seen[row], rows = true, append(rows, row)
			}
		}
	}
	return rows
}

// suspects returns rows that have no solution. A certificate cites whatever was
// propagated, so it first tries ever more of the rows near its contradiction.
func (d *diagnosis) suspects() []int32 {
	cited := d.cited()
	for _, linking := range [...]bool{false, true} {
		near := d.nearest(cited, linking)
		for n := 4; d.work > 0 && n/4 < len(near) && n/4 < len(cited); n *= 4 {
			if rows := near[:min(n, len(near))]; d.impossible(rows, 8) {
				return rows
			}
		}
	}
	return cited
}

// nearest lists some rows breadth first from the first of them, by the variables that they share.
func (d *diagnosis) nearest(rows []int32, linking bool) []int32 {
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return d.Rows[row].Linking && !linking })
	if len(rows) == 0 {
		return nil
	}
	rowsOf := make([][]int32, d.Vars)
	for _, row := range rows {
		for _, t := range d.Rows[row].Terms {
			rowsOf[t.Var] = append(rowsOf[t.Var], row)
		}
	}
	return d.reach(rows[:1], rowsOf)
}

// shrink drops ever smaller runs of rows while the rest still has no solution.
// If the work lasts, no row of the result can be spared.
func (d *diagnosis) shrink(rows []int32) []int32 {
	for run := len(rows) / 2; run > 0; run /= 2 {
		for end := len(rows); end > 0 && d.work > 0 && d.ctx.Err() == nil; end -= run {
			if rest := slices.Concat(rows[:max(0, end-run)], rows[end:]); d.impossible(rest, 2) {
				rows = rest
			}
		}
	}
	slices.Sort(rows)
	return rows
}
