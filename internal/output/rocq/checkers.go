package rocq

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/output/rocq/theory"
	"quid/sequent"
)

// A checker is a tactic, and the theorem that its checker is sound.
type checker struct{ tactic, soundness string }

var (
	proofChecker      = checker{"by_counts", "counts_prove"}
	refutationChecker = checker{"by_certificate", "certificate_refutes"}
	boundChecker      = checker{"by_bound", "certificate_bounds"}
	absenceChecker    = checker{"by_absence", "certificate_bounds"}
	sumChecker        = checker{"by_sum", "worth_adds_up"}
)

// maxWalks bounds how often Print Assumptions walks the whole theory, which costs far more than a small check does.
const maxWalks = 20

func countChecked(statements []planned) (n int) {
	for _, s := range statements {
		if s.method == byCounts || s.method == byCertificate || s.method == bySum {
			n++
		}
		if s.bound != nil {
			n++
		}
	}
	return n
}

// checked writes a theorem that goes through a checker. In a file with many, each reports the assumptions of
// its own part, which is that the checker's soundness implies it. The last reports those of them all, in full.
func (r *writer) checked(name, statement string, checker checker, data string) string {
	r.throughChecker = append(r.throughChecker, name)
	if r.toCheck > maxWalks && len(r.throughChecker) < r.toCheck {
		own := r.identifier("own_part_of_", name)
		proof := fmt.Sprintf("  generalize %s. abstract (intro sound; %s sound %s) using %s.\nDefined.", checker.soundness, checker.tactic, data, own)
		return theoremText(name, statement, proof) + printAssumptions(own)
	}
	text := theoremText(name, statement, fmt.Sprintf("  %s %s %s.\nQed.", checker.tactic, checker.soundness, data))
	if r.toCheck <= maxWalks {
		return text + printAssumptions(name)
	}
	proofs := make([]string, len(r.throughChecker))
	for i, theorem := range r.throughChecker {
		proofs[i] = "mention " + theorem
	}
	return text + "\n(* This report is on every theorem that rests on a checker, with all of the theory that it uses. *)\n" +
		"Definition through_checkers := " + linesOf(proofs) + ".\n" + printAssumptions("through_checkers")
}

func (r *writer) countsText(counts theory.Counts) string {
	lines := make([]string, len(counts.Taken))
	for i, taken := range counts.Taken {
		lines[i] = listOf(taken, func(t theory.Taken) string { return fmt.Sprintf("took %s %d", r.way(t.Way), t.Count) })
	}
	return fmt.Sprintf("%s\n    %s%%N", linesOf(lines), listOf(counts.Stays, strconv.Itoa))
}

func (r *writer) way(w theory.Way) string {
	if w.Agents != nil {
		return "(With " + listOf(w.Agents, r.agent) + ")"
	}
	return [...]string{"Once", "Left", "Right"}[w.Side]
}

func certificateText(c theory.Certificate) string {
	return fmt.Sprintf("%d%%N %s", c.Formulas, linesOf(c.Steps))
}

// linesOf writes a list with an item on each line. Rocq recurses on a list, so a long one is made of short ones.
func linesOf(items []string) string {
	const most = 500
	if len(items) <= most {
		return "[" + strings.TrimSuffix("\n    "+strings.Join(items, ";\n    "), "\n    ") + "]"
	}
	return "(List.concat " + listOf(slices.Collect(slices.Chunk(items, most)), linesOf) + ")"
}

// unbeaten states that no provable allocation is worth more than the goal of a theorem.
func (r *writer) unbeaten(s planned) string {
	r.powers = true
	q := s.Proof.Sequent()
	operand := func(f sequent.Formula) string { return "\n    (" + r.formula(f) + ")" }
	statement := "unbeaten " + r.setting(q) + operand(s.Optimum.Wanted) + " " + r.values(s.Optimum.Values) + operand(q.Goal)
	return r.checked(r.identifier("optimal_", formulas.Unquoted(s.Name)), statement, boundChecker, certificateText(*s.bound))
}

// values writes every value, since a reader cannot be asked to know which places no token reaches.
func (r *writer) values(values map[sequent.Formula]int64) string {
	places := slices.SortedFunc(maps.Keys(values), func(a, b sequent.Formula) int {
		return cmp.Or(formulas.Alphabetical(a.Resource(), b.Resource()), formulas.Alphabetical(a.Agent(), b.Agent()))
	})
	lines := make([]string, len(places))
	for i, place := range places {
		lines[i] = fmt.Sprintf("valued (%s) (%d)", r.formula(place), values[place])
	}
	return linesOf(lines)
}
