package proofview

import (
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/sequent"
	"quid/tactics"
)

// Outline lists the steps of a derivation from the root, numbered and indented
// by subgoal, each with what it produces.
func Outline(d tactics.Derivation, o Options) string {
	o, d = o.forSteps(d.WithStages(nil))
	p := page{Options: o}
	digits := len(strconv.Itoa(d.Len() + len(d.Assumed())))
	var held func(produced []phrase) // a step is written once its premise shows what it produced
	covered := o.eachRow(d, func(r row) {
		n, steps := r.Node, r.steps
		guides := o.faint(strings.Repeat(o.glyph("│ ", "| "), min(n.Goal.Depth(), o.width()/8)))
		margin := spaces(digits+2) + guides
		if held != nil {
			held(o.produced(n.Goal))
		} else {
			p.hang(margin+o.glyph("▸ ", "> "), margin+"  ", o.sequent(n, true))
		}
		index, step := strconv.Itoa(n.Index+1), o.step(n, steps)
		write := func(produced []phrase) {
			p.hang(spaces(digits-len(index))+o.faint(index)+"  "+guides+"  ", margin+"    ", append(step, produced...))
		}
		held = write
		if n.Step.Rule.Premises() != 1 || len(steps) > 1 {
			write(nil)
			held = nil
		}
	})
	if held != nil {
		held(nil)
	}
	p.footer(d, covered)
	return p.out.String()
}

// step writes the tactic of a node, or sums up a run of steps.
func (o Options) step(n tactics.Node, steps []sequent.Step) []phrase {
	if n.Assumption > 0 {
		return phrasesOf("assumption", o.Palette.Rule)
	}
	if n.Step.Rule == sequent.Open {
		return phrasesOf("open", o.Palette.Open)
	}
	if len(steps) > 1 {
		phrases := []phrase{{text: words.Count(len(steps), "step") + ":"}}
		rules, counts := tally(steps)
		for _, rule := range rules {
			phrases = append(phrases, phrase{text: rule.String(), colour: o.Palette.Rule, suffix: " " + o.times(counts[rule]) + ","})
		}
		last := &phrases[len(phrases)-1]
		last.suffix = strings.TrimSuffix(last.suffix, ",")
		return phrases
	}
	style := o.Style
	style.Limit = o.room() / 2
	if o.Whole {
		style.Limit = 0
	}
	phrases := phrasesOf(n.Tactic.Text(style), nil)
	phrases[0].colour = o.Palette.Rule
	return phrases
}

func (o Options) produced(g tactics.Goal) []phrase {
	var phrases []phrase
	hyps := g.NewHyps()
	for i, h := range hyps {
		p := o.formula(h.Formula)
		p.prefix = o.label(h.Label) + ": "
		if i == 0 {
			p.prefix = o.faint(o.glyph("→", "=>")) + " " + p.prefix
		}
		if h.More > 0 {
			p.suffix = " " + o.faint(o.copies(h.Formula, 1+h.More))
		}
		if i < len(hyps)-1 {
			p.suffix += ","
		}
		phrases = append(phrases, p)
	}
	return phrases
}
