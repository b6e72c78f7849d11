package export

import (
	"bufio"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/logic/subst"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// instanceOf returns a sequent with no variable for a formula, which is provable exactly when that of the item is.
func instanceOf(item results.Claim) sequent.Sequent {
	if hasVariables(item) {
		return subst.WithStandIns(item.Proof.Schema())
	}
	return item.Proof.Sequent()
}

// aboutVariables is the comment on an instance.
const aboutVariables = "Each variable of the statement stands here for something that matches nothing else."

func hasVariables(item results.Claim) bool { return len(item.Proof.Schema().Variables) > 0 }

func equationsOf(ctx context.Context, item results.Claim) (auto.System, error) {
	system, err := auto.Equations(ctx, instanceOf(item), notation.Style{Name: item.Names, Limit: 120})
	if err != nil {
		return system, fmt.Errorf("the equations of %s: %w", item.Name, err)
	}
	return system, nil
}

// remark makes text fit for a comment: one line, and short enough for every reader of LP files.
func remark(text string) string { return words.Shorten(words.Printable(text), 200) }

func variable(index int) string { return "x" + strconv.Itoa(index+1) }

// unheld returns the places that an arc leaves and that hold no token at the start.
func unheld(system auto.System) (places []sequent.Formula) {
	seen := map[sequent.Formula]bool{}
	for _, place := range system.Held {
		seen[place] = true
	}
	for _, arc := range system.Arcs {
		if !seen[arc.From] {
			seen[arc.From], places = true, append(places, arc.From)
		}
	}
	return places
}

func writeSMT2(ctx context.Context, w *bufio.Writer, doc Document) error {
	systems := make([]auto.System, len(doc.Items))
	for i, item := range doc.Items {
		var err error
		systems[i], err = equationsOf(ctx, item)
		if err != nil {
			return err
		}
	}
	for i, system := range systems {
		if i > 0 {
			fmt.Fprint(w, "\n(reset)\n\n")
		}
		fmt.Fprintf(w, "; The equations of %s, written by quid: sat exactly when its sequent is provable.\n(set-logic QF_LIA)\n", remark(doc.Items[i].Name))
		if hasVariables(doc.Items[i]) {
			fmt.Fprintln(w, ";", aboutVariables)
		}
		for v, about := range system.Variables {
			fmt.Fprintf(w, "(declare-const %s Int) (assert (>= %[1]s 0)) ; %s\n", variable(v), remark(about))
		}
		for _, row := range system.Rows {
			terms := make([]string, len(row.Terms))
			for k, term := range row.Terms {
				terms[k] = variable(term.Variable)
				if term.Coefficient != 1 {
					terms[k] = "(* " + smtInt(term.Coefficient) + " " + terms[k] + ")"
				}
			}
			fmt.Fprintf(w, "; %s\n(assert (= %s %s))\n", remark(row.About), smtFold("+", "0", terms), smtInt(row.RHS))
		}
		writeReachability(w, system)
		fmt.Fprint(w, "(check-sat)\n")
	}
	return nil
}

func smtInt(n int64) string {
	if digits, negative := strings.CutPrefix(strconv.FormatInt(n, 10), "-"); negative {
		return "(- " + digits + ")"
	}
	return strconv.FormatInt(n, 10)
}

// smtFold applies an operator, which SMT-LIB allows only for two operands or more.
func smtFold(operator, neutral string, operands []string) string {
	switch len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	}
	return "(" + operator + " " + strings.Join(operands, " ") + ")"
}

// writeReachability gives each empty place a rank. One that is left must be entered
// from a place of lower rank or with a token, so following such arcs back ends at a token.
func writeReachability(w *bufio.Writer, system auto.System) {
	places := unheld(system)
	if len(places) > 0 {
		fmt.Fprint(w, "; With debts, a token must reach every place that a transfer leaves.\n")
	}
	ranks := map[sequent.Formula]string{}
	for i, place := range places {
		ranks[place] = "rank" + strconv.Itoa(i+1)
		fmt.Fprintf(w, "(declare-const %s Int) ; when a token first reaches %s\n", ranks[place], remark(notation.ASCII(place)))
	}
	leaves, enters := map[sequent.Formula][]string{}, map[sequent.Formula][]string{}
	for _, arc := range system.Arcs {
		used := "(> " + variable(arc.Variable) + " 0)"
		leaves[arc.From] = append(leaves[arc.From], used)
		if ranks[arc.From] != "" {
			used = "(and " + used + " (< " + ranks[arc.From] + " " + ranks[arc.To] + "))"
		}
		enters[arc.To] = append(enters[arc.To], used)
	}
	for _, place := range places {
		fmt.Fprintf(w, "; %s is reached, if it is left\n(assert (=> %s %s))\n",
			remark(notation.ASCII(place)), smtFold("or", "false", leaves[place]), smtFold("or", "false", enters[place]))
	}
}

func writeLP(ctx context.Context, w *bufio.Writer, doc Document) error {
	item := doc.Items[0]
	if len(doc.Items) > 1 {
		return fmt.Errorf("an lp file holds the equations of one sequent, and there are %d; name one, as with --theorem %s", len(doc.Items), item.Name)
	}
	system, err := equationsOf(ctx, item)
	if err != nil {
		return err
	}
	if places := unheld(system); len(places) > 0 {
		return fmt.Errorf("lp cannot state the equations of %s: with debts a token must reach each place that a transfer leaves, such as %s, "+
			"and no linear equation says that; use smt2", item.Name, notation.ASCII(places[0]))
	}
	fmt.Fprintf(w, "\\ The equations of %s, written by quid:\n\\ feasible exactly when its sequent is provable.\n", remark(item.Name))
	if hasVariables(item) {
		fmt.Fprintln(w, `\`, aboutVariables)
	}
	names := []string{"zero"} // the format has no empty sum, and no problem without a row
	for v, about := range system.Variables {
		names = append(names, variable(v))
		fmt.Fprintf(w, "\\ %s: %s\n", variable(v), remark(about))
	}
	fmt.Fprintf(w, "Minimize\n nothing: 0 zero\nSubject To\n r0: zero = 0\n")
	for i, row := range system.Rows {
		var terms []string
		for _, term := range row.Terms {
			terms = append(terms, fmt.Sprintf("%+d %s", term.Coefficient, variable(term.Variable)))
		}
		if len(terms) == 0 {
			terms = names[:1]
		}
		fmt.Fprintf(w, "\\ %s\n r%d: %s = %d\n", remark(row.About), i+1, lpLines(terms), row.RHS)
	}
	fmt.Fprintf(w, "General\n %s\nEnd\n", lpLines(names))
	return nil
}

func lpLines(words []string) string {
	var lines []string
	for line := range slices.Chunk(words, 8) {
		lines = append(lines, strings.Join(line, " "))
	}
	return strings.Join(lines, "\n   ")
}
