package export

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"strings"

	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

const (
	maxTextSteps  = 20_000
	maxTextLeaves = 1_000_000
)

func writeText(ctx context.Context, w *bufio.Writer, doc Document) error {
	for i, item := range doc.Items {
		if err := ctx.Err(); err != nil {
			return err
		}
		if plain, ok := unfold.Within(item.Proof, maxTextSteps); ok && unfold.Fits(plain, maxTextLeaves, maxTextLeaves, sequent.Formula.Size) {
			doc.Items[i].Proof = plain
		} else if item.Proof.Len() > maxTextSteps || !unfold.Fits(item.Proof, maxTextLeaves, maxTextLeaves, unfold.PrintedSize) {
			return tooLarge(item.Name, "text", "20,000 steps, and 1,000,000 places in all their sequents", readable(item))
		}
	}
	for i, item := range doc.Items {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i > 0 {
			fmt.Fprint(w, "\n")
		}
		names := newGlossary(item)
		o := proofview.Options{Style: names.style(), Width: cmp.Or(doc.Width, 100), Whole: true}
		o.Style.Unicode = !doc.ASCII
		fmt.Fprintf(w, "%s %s%s\n\n", heading(item), item.Name, generalStatement(item.Proof, o.Style))
		fmt.Fprint(w, proofview.Tree(item.Proof, o))
		if len(names.used) > 0 {
			fmt.Fprint(w, "\nwhere\n")
		}
		names.define(func(name string, f sequent.Formula) { fmt.Fprintf(w, "  %s = %s\n", name, o.Style.Formula(f)) })
	}
	return nil
}

// generalStatement writes what the tree of a general theorem cannot show: the kinds of the variables, and which must differ.
func generalStatement(d tactics.Derivation, style notation.Style) string {
	s := d.Schema()
	if !formulas.IsGeneral(s) {
		return ""
	}
	unequal := "!="
	if style.Unicode {
		unequal = "≠"
	}
	if conditions := conditionsOf(d, unequal); len(conditions) > 0 {
		return style.Schema(s) + ", where " + strings.Join(conditions, " and ")
	}
	return style.Schema(s)
}

// heading does not call a sequent a theorem before it is one.
func heading(item results.Claim) string {
	if item.Proof.Open() > 0 {
		return "Unfinished proof"
	}
	return "Theorem"
}
