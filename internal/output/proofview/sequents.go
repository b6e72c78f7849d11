package proofview

import (
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/tactics"
)

func (o Options) formula(f sequent.Formula) phrase {
	style := o.Style
	style.Limit = o.room() / 2
	if o.Whole {
		style.Limit = 0
	}
	p := phrase{text: style.Formula(f)}
	if o.Palette.Formula != nil {
		p.colour = func(text string) string { return o.Palette.Formula(f, text) }
	}
	return p
}

// A Bunch is the copies of one formula in a context.
type Bunch struct {
	tactics.Hypothesis // the oldest
	Copies             int
}

// Bunches folds the copies among the first hypotheses of a goal, at most limit distinct ones.
func Bunches(g tactics.Goal, limit int) []Bunch {
	var bunches []Bunch
	index := map[sequent.Formula]int{}
	for h := range g.Hyps() {
		if _, seen := index[h.Formula]; !seen {
			if len(bunches) == limit {
				break
			}
			index[h.Formula], bunches = len(bunches), append(bunches, Bunch{Hypothesis: h})
		}
		bunches[index[h.Formula]].Copies += 1 + h.More
	}
	return bunches
}

// sequent writes the goal of a node. Of a long context it keeps what the step
// acts on and the oldest hypotheses, and counts the others.
func (o Options) sequent(n tactics.Node, labelled bool) []phrase {
	text := func(b Bunch) phrase {
		p := o.formula(b.Formula)
		if labelled && b.Label != p.text {
			p.text = b.Label + ": " + p.text
		}
		return p
	}
	var shown []Bunch
	left, bytes := n.Goal.Len(), 0
	for _, b := range Bunches(n.Goal, o.limit(n.Goal.Len(), maxRows)) {
		if o.Whole || bytes < o.room() {
			shown, left, bytes = append(shown, b), left-b.Copies, bytes+len(text(b).text)+2
		}
	}
	if left > 0 && n.Step.Rule != sequent.TensorRight && n.Step.Rule != sequent.Cut {
		oldest := shown
		for i, ref := range n.Tactic.Hyps {
			f := [...]sequent.Formula{n.Step.On, n.Step.Second}[i]
			if !slices.ContainsFunc(oldest, func(b Bunch) bool { return b.Formula == f }) {
				shown, left = append(shown, Bunch{tactics.Hypothesis{Label: ref.Label, Formula: f}, 1}), left-1
			}
		}
	}
	Arrange(o.order, shown, func(b Bunch) sequent.Formula { return b.Formula })
	var phrases []phrase
	for i, b := range shown {
		p := text(b)
		if b.Copies > 1 {
			p.suffix = " " + o.faint(o.copies(b.Formula, b.Copies))
		}
		if i < len(shown)-1 || left > 0 {
			p.suffix += ","
		}
		phrases = append(phrases, p)
	}
	if left > 0 {
		phrases = append(phrases, phrase{text: o.ellipsis() + " " + formulas.WrittenCopies(sequent.Unit(), left) + " more", colour: o.Palette.Faint})
	}
	goal := o.formula(n.Goal.Formula())
	goal.prefix = o.glyph("⊢ ", "|- ")
	return append(phrases, goal)
}

// tally returns the rules of the steps in order of first use, and how often each is used.
func tally(steps []sequent.Step) (rules []sequent.Rule, counts map[sequent.Rule]int) {
	counts = map[sequent.Rule]int{}
	for _, step := range steps {
		counts[step.Rule]++
		if counts[step.Rule] == 1 {
			rules = append(rules, step.Rule)
		}
	}
	return rules, counts
}

// forSteps returns the options for a view of the steps of d, and d as it is to be shown: a digest has no stages.
func (o Options) forSteps(d tactics.Derivation) (Options, tactics.Derivation) {
	n := Inferences(d)
	o.order = Order{}
	o.digest = o.limit(n, maxSteps) < n
	if o.digest {
		d = d.WithStages(nil)
	}
	return o, d
}

// room returns about how many bytes of a context to show.
func (o Options) room() int {
	if o.digest {
		return digestBytes
	}
	return sequentBytes
}

// A row is a node that a view shows, with the steps that it stands for.
type row struct {
	tactics.Node
	steps    []sequent.Step
	premises int
	stage    string // the derived tactic that the steps are, or ""
}

// eachRow calls show for the rows of a view, and returns how many steps they cover.
// A digest has one row for a long run of steps with one premise, and one for a large side premise.
func (o Options) eachRow(d tactics.Derivation, show func(row)) (covered int) {
	const long = 8
	steps, ends, rows := d.Steps(), d.Ends(), 0
	for n := range Folds(d) {
		if n.Index < covered {
			continue
		}
		end, premises := n.End, n.Premises
		if o.digest {
			run := slices.IndexFunc(steps[n.Index:], func(s sequent.Step) bool { return s.Rule.Premises() != 1 })
			switch {
			case ends[n.Index] < len(steps) && ends[n.Index]-n.Index >= long:
				end, premises = ends[n.Index], 0
			case run >= long:
				end = n.Index + run
			}
		}
		show(row{n.Node, steps[n.Index:end], premises, n.Stage})
		covered, rows = end, rows+1
		if o.digest && rows >= maxRows {
			break
		}
	}
	return covered
}

// footer says what a view of the steps left out, and what is still open.
func (p *page) footer(d tactics.Derivation, covered int) {
	if total := d.Len() + len(d.Assumed()); p.digest {
		text := "This is a digest of " + words.Count(total, "step")
		if covered < total {
			text += ", and leaves out the last " + words.Number(total-covered)
		}
		p.gap()
		p.note(text + ". " + p.command("show", "exchange") + " sums the proof up, and " + p.command("export FILE.quid", "") + " writes every step.")
	}
	if d.Open() > 0 {
		p.gap()
		p.hang("", "", phrasesOf("Unfinished: "+words.Count(d.Open(), "open goal")+".", p.Palette.Open))
	}
}
