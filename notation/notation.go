// Package notation writes formulas and sequents as text that the parser reads back.
package notation

import (
	"cmp"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Style says how formulas are written. The zero Style gives ASCII, whole and
// without names.
type Style struct {
	Unicode bool
	Name    func(sequent.Formula) string // the name to write in place of a formula, or ""
	Limit   int                          // if positive, about how many bytes to write before "…"
	// Shortfalls writes the count that `at least n` brings, which is n below sequent.MaxPower, as (10^12 - n).
	Shortfalls bool
}

// ASCII returns f in the zero Style.
func ASCII(f sequent.Formula) string { return Style{}.Formula(f) }

// Formula returns f as text. Unless the style cuts it short, the text reads back as f.
func (s Style) Formula(f sequent.Formula) string {
	p := printer{Style: s}
	p.formula(f, bindsForall)
	return p.out.String()
}

// Sequent returns the hypotheses and the goal of q as text.
func (s Style) Sequent(q sequent.Sequent) string {
	p := printer{Style: s}
	for i, hyp := range q.Hyps {
		p.formula(hyp, bindsForall)
		if i < len(q.Hyps)-1 {
			p.write(",", "")
		}
		p.write(" ", "")
	}
	if p.cut {
		p.out.WriteString(" ")
	}
	goal := printer{Style: s}
	goal.write("|- ", "⊢ ")
	goal.formula(q.Goal, bindsForall)
	return p.out.String() + goal.out.String()
}

// Schema returns a general theorem's statement as it follows the theorem's name: its variables, a colon, its sequent and its assumptions.
func (s Style) Schema(g sequent.Schema) string {
	var out strings.Builder
	out.WriteString(formulas.VariableLists(g.Variables) + ": " + s.Sequent(g.Sequent))
	joint := " if "
	for _, assumption := range g.Assumptions {
		out.WriteString(joint + s.Sequent(assumption))
		joint = " and "
	}
	return out.String()
}

// How tightly each form binds. A transfer counts as looser than the grammar
// has it, because operands read better in parentheses.
const (
	bindsForall = iota
	bindsChoice
	bindsArrow
	bindsTensor
	bindsBang
	bindsPower
	bindsAtom
)

type printer struct {
	Style
	out strings.Builder
	cut bool
}

func (p *printer) write(ascii, unicode string) {
	if p.cut {
		return
	}
	p.cut = p.Limit > 0 && p.out.Len() >= p.Limit
	if p.cut {
		ascii, unicode = "...", "…"
	}
	if p.Unicode {
		ascii = cmp.Or(unicode, ascii)
	}
	p.out.WriteString(ascii)
}

func (p *printer) name(f sequent.Formula) string {
	if p.Name == nil || f == sequent.Unit() {
		return ""
	}
	return p.Name(f)
}

// formula writes f where a form that binds at least as tightly as context is needed.
func (p *printer) formula(f sequent.Formula, context int) {
	if name := p.name(f); name != "" || p.cut {
		p.write(name, "")
		return
	}
	binds := [...]int{bindsAtom, bindsAtom, bindsArrow, bindsTensor, bindsArrow, bindsBang, bindsForall, bindsChoice, bindsAtom}[f.Op()]
	parts, copies := p.spine(f)
	if len(parts) == 1 {
		binds = bindsPower
	}
	if binds < context {
		p.write("(", "")
		defer p.write(")", "")
	}
	switch f.Op() {
	case sequent.OpUnit:
		p.write("I", "")
	case sequent.OpAtom:
		p.write(place(f), "")
	case sequent.OpMetavariable:
		p.write(formulas.Written(f.Metavariable().Name), "")
	case sequent.OpTransfer:
		p.write(place(f.Left())+" -o "+place(f.Right()), place(f.Left())+" ⊸ "+place(f.Right()))
	case sequent.OpTensor:
		p.tensor(parts, copies)
	case sequent.OpContract:
		p.formula(f.Left(), bindsTensor)
		p.write(" --o ", " ⊸⊸ ")
		p.formula(f.Right(), bindsTensor)
	case sequent.OpBang:
		p.write("!", "")
		p.formula(f.Body(), bindsAtom)
	case sequent.OpForall:
		p.write("forall", "∀")
		for i, v := range f.Variables() {
			if i > 0 || !p.Unicode {
				p.write(" ", "")
			}
			p.write(v.String(), "")
		}
		p.write(". ", "")
		p.formula(f.Body(), bindsChoice)
	case sequent.OpChoice:
		for more := true; more && !p.cut; more = f.Op() == sequent.OpChoice && p.name(f) == "" {
			p.formula(f.Left(), bindsBang)
			p.write(" & ", "")
			f = f.Right()
		}
		p.formula(f, bindsBang)
	}
}

func place(f sequent.Formula) string {
	if f.Op() != sequent.OpAtom {
		return "(" + ASCII(f) + ")"
	}
	return formulas.Written(f.Resource()) + "@" + formulas.WrittenAgent(f.Agent())
}

// spine returns the operands of a right-nested tensor, with the power at its end as the last.
func (p *printer) spine(f sequent.Formula) (parts []sequent.Formula, copiesOfLast int) {
	if f.Op() != sequent.OpTensor {
		return nil, 0
	}
	for more := true; more; more = f.Op() == sequent.OpTensor && p.name(f) == "" {
		// A few factors before the largest power that can be typed are written out, so that the text reads back.
		const few = 1000
		if base, n := f.Run(); n > 1 && (n <= sequent.MaxPower || n > sequent.MaxPower+few) {
			return append(parts, base), n
		}
		if p.Limit > 0 && len(parts) > p.Limit {
			return parts, 1 // the text is cut before these end
		}
		parts, f = append(parts, f.Left()), f.Right()
	}
	return append(parts, f), 1
}

func (p *printer) tensor(parts []sequent.Formula, copiesOfLast int) {
	for _, part := range parts[:len(parts)-1] {
		p.formula(part, bindsBang)
		p.write(" * ", " ⊗ ")
	}
	if copiesOfLast == 1 {
		p.formula(parts[len(parts)-1], bindsBang)
		return
	}
	p.formula(parts[len(parts)-1], bindsAtom)
	p.write("^"+p.count(parts[len(parts)-1], copiesOfLast), "")
}

func (p *printer) count(base sequent.Formula, copies int) string {
	if !p.Shortfalls || !formulas.IsLimited(base) || copies > sequent.MaxPower {
		return strconv.Itoa(copies)
	}
	return cmp.Or(formulas.Shortfall(base, copies), strconv.Itoa(copies))
}
