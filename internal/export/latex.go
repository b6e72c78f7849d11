package export

import (
	"bufio"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"quid/internal/proofview"
	"quid/sequent"
	"quid/tactics"
)

//go:embed assets/preamble.tex
var latexPreamble string

// Widths are in hundredths of an em of the trees' 8-point type, and heights in tenths of a line.
const (
	latexWidth      = 5900
	latexHeight     = 560
	latexLabel      = 580
	maxLaTeXSteps   = 2_000
	maxLaTeXLines   = 20_000
	maxSequentLines = 40
	maxSequentBytes = 400 * maxSequentLines // more than fits, so that a huge sequent is refused unread
)

var latexRules = map[sequent.Rule]string{
	sequent.Ax: "Ax", sequent.UnitRight: "$I$-right", sequent.UnitLeft: "$I$-left",
	sequent.TensorLeft: `$\otimes$-left`, sequent.TensorRight: `$\otimes$-right`, sequent.TransferLeft: `$\multimap$-left`,
	sequent.ContractLeft: `$\contract$-left`, sequent.Split: `$\contract$-split`, sequent.Cont: "Cont", sequent.Weak: "Weak",
	sequent.BangLeft: "!-left", sequent.ForallLeft: `$\forall$-left`, sequent.Cut: "Cut",
}

type latexWriter struct {
	typesetter
	body strings.Builder
}

// A latexTree is the figures of a proof, with the rule and the conclusion of each.
type latexTree struct {
	figures     []*proofview.Figure
	rules       []sequent.Rule
	conclusions []string
}

func writeLaTeX(_ context.Context, w *bufio.Writer, doc Document) error {
	l := latexWriter{typesetter: typesetter{map[rune]bool{}}}
	if doc.Title != "" {
		fmt.Fprintf(&l.body, "\n{\\Large\\ttfamily %s\\par}\n", l.text(doc.Title))
	}
	for _, item := range doc.Items {
		if item.Proof.Len() > maxLaTeXSteps || !l.theorem(item) {
			return tooLarge(item, "latex", "2,000 steps, and 40 lines for a sequent and 20,000 for all of them", readable(item))
		}
	}
	fmt.Fprintf(w, "%s%s%% end of notation\n\n\\begin{document}\n%s\n\\end{document}\n", latexPreamble, l.declarations(), &l.body)
	return nil
}

// theorem writes a section, and reports whether the proof is within the limits.
func (l *latexWriter) theorem(item Item) bool {
	names := newGlossary(item)
	tree, ok := l.measure(item.Proof, names)
	if !ok {
		return false
	}
	sheet := proofview.Sheet{Width: latexWidth, Height: latexHeight, Gap: 170, RefWidth: 200, RefHeight: 10, Rigid: true}
	parts := sheet.Break(tree.figures)
	fmt.Fprintf(&l.body, "\n\\section*{%s \\textsf{%s}}\n%s\n", heading(item), l.text(item.Name), latexSummary(item.Proof, len(parts)))
	for _, part := range parts {
		l.body.WriteString("\n\\begin{center}\\footnotesize\n")
		if len(parts) > 1 {
			fmt.Fprintf(&l.body, "\\leftline{$\\subproof{%d}$:}\\nopagebreak\n", part.Part)
		}
		l.body.WriteString("\\begin{prooftree}\n")
		tree.write(&l.body, part)
		l.body.WriteString("\\end{prooftree}\n\\end{center}\n")
	}
	return l.definitions(names)
}

// definitions says what the names stand for, and reports whether each is short enough to print.
func (l *latexWriter) definitions(names *glossary) (ok bool) {
	if len(names.used) == 0 {
		return true
	}
	l.body.WriteString("\nwhere\n{\\footnotesize\\raggedright\\smallskip\n")
	style := names.style()
	style.Limit, ok = maxSequentBytes, true
	names.define(func(name string, f sequent.Formula) {
		text := style.Formula(f)
		ok = ok && !strings.Contains(text, "…")
		l.body.WriteString("\\par\\hangindent=4em\\quad")
		for _, line := range lines(l.math(name+" = "+text), latexWidth-500) {
			l.body.WriteString("$" + line.tex + "{}$\n")
		}
	})
	l.body.WriteString("\\par}\n")
	return ok
}

func latexSummary(d tactics.Derivation, parts int) string {
	text := "The proof has " + proofview.Count(d.Len(), "step")
	if d.Open() > 0 {
		text += " so far, and " + proofview.Count(d.Open(), "open goal")
	}
	if d.Sequent().Debts {
		text += ". Debts are allowed"
	}
	if parts > 1 {
		text += fmt.Sprintf(". It is drawn in %d parts, with its root in $\\subproof{1}$", parts)
	}
	return text + "."
}

func (l *latexWriter) measure(d tactics.Derivation, names *glossary) (tree latexTree, ok bool) {
	style, total := names.style(), 0
	style.Limit = maxSequentBytes
	for n := range d.Walk() {
		text := style.Sequent(sequent.Sequent{Hyps: n.Goal.Formulas(), Goal: n.Goal.Formula()})
		filled := sequentLines(l.math(text), latexWidth-latexLabel)
		if total += len(filled); len(filled) > maxSequentLines || total > maxLaTeXLines || strings.Contains(text, "…") {
			return tree, false
		}
		conclusion := stack(filled)
		f := &proofview.Figure{Width: conclusion.width, Height: 5 + 11*len(filled), LabelLen: latexLabel, Index: n.Index}
		if n.Parent >= 0 {
			tree.figures[n.Parent].Premises = append(tree.figures[n.Parent].Premises, f)
		}
		tree.figures, tree.rules = append(tree.figures, f), append(tree.rules, n.Step.Rule)
		tree.conclusions = append(tree.conclusions, conclusion.tex)
	}
	return tree, true
}

// sequentLines breaks a long sequent before ⊢, if that takes no more lines.
func sequentLines(pieces []box, width int) []box {
	filled := lines(pieces, width)
	at := slices.IndexFunc(pieces, func(b box) bool { return strings.HasPrefix(b.tex, texSymbols["⊢"].tex) })
	if neat := append(lines(pieces[:max(at, 0)], width), lines(pieces[max(at, 0):], width)...); len(neat) == len(filled) {
		return neat
	}
	return filled
}

// write writes the inferences above f and then f, as ebproof wants them. It
// recurses, but only as deep as a page is high.
func (t latexTree) write(out *strings.Builder, f *proofview.Figure) {
	for _, premise := range f.Premises {
		if premise.Part > 0 {
			fmt.Fprintf(out, "  \\hypo{\\subproof{%d}}\n", premise.Part)
		} else {
			t.write(out, premise)
		}
	}
	if rule := t.rules[f.Index]; rule == sequent.Open {
		fmt.Fprintf(out, "  \\infer[dashed]0[\\rulename{\\textbf{open}}]{%s}\n", t.conclusions[f.Index])
	} else {
		fmt.Fprintf(out, "  \\infer%d[\\rulename{%s}]{%s}\n", len(f.Premises), latexRules[rule], t.conclusions[f.Index])
	}
}
