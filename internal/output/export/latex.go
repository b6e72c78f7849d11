package export

import (
	"bufio"
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/notation"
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
	sequent.ChoiceLeft: `\&-left`, sequent.PowerLeft: "power-left", sequent.PowerRight: "power-right", sequent.PowerSplit: "power-split",
	sequent.Arrange: "Arrange",
}

type latexWriter struct {
	typesetter
	body strings.Builder
}

// A latexTree is the figures of a proof, with the inference and the conclusion of each.
type latexTree struct {
	figures     []*proofview.Figure
	inferences  []string // how each starts
	conclusions []string
}

func writeLaTeX(ctx context.Context, w *bufio.Writer, doc Document) error {
	l := latexWriter{typesetter: typesetter{foreign: map[rune]bool{}}}
	if doc.Title != "" {
		fmt.Fprintf(&l.body, "\n{\\Large\\ttfamily %s\\par}\n", l.text(doc.Title))
	}
	for _, item := range doc.Items {
		if proofview.Inferences(item.Proof) > maxLaTeXSteps || !l.theorem(ctx, item) {
			return cmp.Or(ctx.Err(), tooLarge(item.Name, "latex", "2,000 inferences, and 40 lines for a sequent and 20,000 for all of them", readable(item)))
		}
	}
	fmt.Fprintf(w, "%s%s%% end of notation\n\n\\begin{document}\n%s\n\\end{document}\n", latexPreamble, l.declarations(), &l.body)
	return nil
}

// theorem writes a section, and reports whether the proof is within the limits, and is still wanted.
func (l *latexWriter) theorem(ctx context.Context, item results.Claim) bool {
	names := newGreekGlossary(item)
	l.useVariables(item.Proof.Schema().Variables, names.letters)
	tree, ok := l.measure(item.Proof.Until(ctx), names)
	if !ok || ctx.Err() != nil {
		return false
	}
	sheet := proofview.Sheet{Width: latexWidth, Height: latexHeight, Gap: 170, RefWidth: 200, RefHeight: 10, Rigid: true}
	parts := sheet.Break(tree.figures)
	fmt.Fprintf(&l.body, "\n\\section*{%s \\textsf{%s}}\n%s\n", heading(item), l.text(formulas.Unquoted(item.Name)), latexSummary(item.Proof, len(parts)))
	if !l.preface(item.Proof, names) {
		return false
	}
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

// preface introduces a general theorem, and reports whether each assumption is short enough to print.
func (l *latexWriter) preface(d tactics.Derivation, names *glossary) (ok bool) {
	style := names.style()
	style.Limit, ok = maxSequentBytes, true
	math := func(text string) string {
		ok = ok && len(text) < maxSequentBytes
		return l.inline(text)
	}
	name := func(text string) string { return `\named{` + l.text(text) + "}" }
	for _, sentence := range preface(d, style, markup{math, name, l.condition}) {
		l.body.WriteString("\n{\\raggedright " + sentence + "\\par}\n")
	}
	return ok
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
		ok = ok && len(text) < maxSequentBytes
		l.body.WriteString("\\par\\hangindent=4em\\quad")
		for _, line := range lines(l.math(name+" = "+text), latexWidth-500) {
			l.body.WriteString("$" + line.tex + "{}$\n")
		}
	})
	l.body.WriteString("\\par}\n")
	return ok
}

func latexSummary(d tactics.Derivation, parts int) string {
	text := "The proof has " + words.Count(d.Len(), "step")
	if d.Open() > 0 {
		text += " so far, and " + words.Count(d.Open(), "open goal")
	}
	if len(d.Stages()) > 0 {
		text += ". A double line stands for the rules of one derived tactic"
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
	order := proofview.Order{}
	figures := map[int]*proofview.Figure{} // by their first step
	for n := range proofview.Folds(d) {
		text := sequentText(n.Goal, style, order)
		n.Stage = words.Shorten(n.Stage, 24)
		label := max(latexLabel, textWidth(n.Stage, false)+130)
		if n.Stage == "" && n.Step.Count > 1 {
			label += 100 + 55*len(plainCount(n.Step.On, n.Step.Count))
		}
		filled := sequentLines(l.math(text), latexWidth-label)
		total += len(filled)
		if len(filled) > maxSequentLines || total > maxLaTeXLines || len(text) >= maxSequentBytes {
			return tree, false
		}
		conclusion := stack(filled)
		if n.Assumption > 0 {
			label = 0
		}
		f := &proofview.Figure{Width: conclusion.width, Height: 5 + 11*len(filled), LabelLen: label, Index: len(tree.figures)}
		figures[n.Index] = f
		if n.Parent >= 0 {
			figures[n.Parent].Premises = append(figures[n.Parent].Premises, f)
		}
		tree.figures, tree.inferences = append(tree.figures, f), append(tree.inferences, l.inference(n))
		tree.conclusions = append(tree.conclusions, conclusion.tex)
	}
	return tree, true
}

// inference returns the command of ebproof that draws the bar and its label.
func (l *latexWriter) inference(f proofview.Fold) string {
	switch {
	case f.Assumption > 0:
		return `\hypo`
	case f.Stage != "":
		premises := strconv.Itoa(f.Premises)
		if len(premises) > 1 {
			premises = "{" + premises + "}"
		}
		return fmt.Sprintf(`\infer[double]%s[\rulename{\textsf{%s}}]`, premises, l.text(f.Stage))
	case f.Step.Rule == sequent.Open:
		return `\infer[dashed]0[\rulename{\textbf{open}}]`
	}
	name := latexRules[f.Step.Rule]
	if f.Step.Count > 1 {
		name += ` $\times ` + texCount(plainCount(f.Step.On, f.Step.Count)) + "$"
	}
	return fmt.Sprintf(`\infer%d[\rulename{%s}]`, f.Premises, name)
}

// sequentText writes a goal, with a run of hypotheses as one and its count. It stops once that is past the style's limit.
func sequentText(goal tactics.Goal, style notation.Style, order proofview.Order) string {
	type written struct {
		formula sequent.Formula
		text    string
	}
	var shown []written
	size := 0
	for h := range goal.Hyps() {
		text := style.Formula(h.Formula)
		if h.More > 0 {
			text += " ×" + plainCount(h.Formula, 1+h.More)
		}
		shown, size = append(shown, written{h.Formula, text}), size+len(text)
		if size >= style.Limit {
			break
		}
	}
	proofview.Arrange(order, shown, func(w written) sequent.Formula { return w.formula })
	hyps := make([]string, len(shown))
	for i, w := range shown {
		hyps[i] = w.text
	}
	return strings.Join(hyps, ", ") + " ⊢ " + style.Formula(goal.Formula())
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
	fmt.Fprintf(out, "  %s{%s}\n", t.inferences[f.Index], t.conclusions[f.Index])
}
