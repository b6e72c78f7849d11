package tactics

import (
	"iter"
	"slices"

	"quid/internal/logic/steps"
	"quid/sequent"
)

// A Goal is a view of an open goal. It is good until its proof changes; what
// its methods return is good for ever.
type Goal struct {
	proof   *Proof
	node    *node
	counted bool
}

// A Hypothesis is one copy of a formula in a goal or, in a counted view, a run of copies.
type Hypothesis struct {
	Label   string
	Formula sequent.Formula
	New     bool   // the last tactic produced it
	More    int    // how many copies follow the first
	Last    string // the label of the last of those, if there are any
}

// Open returns the number of open goals, but for those that a bullet hides and those that are admitted.
func (p *Proof) Open() int { return len(p.stack) - p.Hidden() }

// Goal returns the open goal with that index. Tactics work on goal 0.
func (p *Proof) Goal(index int) Goal { return Goal{proof: p, node: p.stack[len(p.stack)-1-index]} }

// Counted returns the view whose cost does not depend on any count. It has a long run of copies as one
// Hypothesis, and as a power among formulas. A goal with more than [sequent.MaxLeaves] copies has no other view.
func (g Goal) Counted() Goal {
	g.counted = true
	return g
}

// Formula returns what stands on the right of ⊢.
func (g Goal) Formula() sequent.Formula { return g.node.formula }

// Len returns the number of hypotheses, with copies.
func (g Goal) Len() int { return g.node.hyps.size }

// Depth returns how far to indent the goal's tactics in a script. A rule's last
// premise goes on at the depth of its conclusion, and the others are one deeper.
func (g Goal) Depth() int { return int(g.node.depth) }

// view returns cells as the goal shows them.
func (g Goal) view(cells iter.Seq[*cell]) iter.Seq[*cell] {
	switch {
	case g.Len() == g.node.hyps.cells.size:
		return cells
	case !g.counted && g.Len() <= sequent.MaxLeaves:
		return slices.Values(firstCopies(slices.Collect(cells), sequent.MaxLeaves))
	}
	var shown []*cell
	for c := range cells {
		if c.count() > steps.Few {
			shown = append(shown, c)
		} else {
			shown = append(shown, firstCopies([]*cell{c}, steps.Few)...)
		}
	}
	slices.SortFunc(shown, byAge)
	return slices.Values(shown)
}

func (g Goal) cells() iter.Seq[*cell] { return g.view(g.node.hyps.cells.all) }

// Hyps yields the hypotheses, oldest first.
func (g Goal) Hyps() iter.Seq[Hypothesis] { return g.hypotheses(g.cells()) }

// NewHyps returns the hypotheses that the last tactic produced, without reading the others.
func (g Goal) NewHyps() []Hypothesis {
	var cells []*cell
	for l := g.node.hyps.cells.last; l != nil && g.isNew(l.value); l = l.prev {
		cells = append(cells, l.value)
	}
	slices.Reverse(cells)
	return slices.Collect(g.hypotheses(g.view(slices.Values(cells))))
}

func (g Goal) isNew(c *cell) bool {
	last := g.proof.now
	return last != nil && c.age >= last.ages-last.earlier
}

// Fitting yields the oldest copy of each hypothesis with the connective that a
// rule acts on. For ⊗-right and Cut it yields all hypotheses.
func (g Goal) Fitting(rule sequent.Rule) iter.Seq[Hypothesis] {
	switch {
	case divides(rule):
		return g.Hyps()
	case shapes[rule].what == "":
		return slices.Values([]Hypothesis(nil))
	}
	return g.hypotheses(g.node.hyps.oldestCopies(shapes[rule].op))
}

func (g Goal) hypotheses(cells iter.Seq[*cell]) iter.Seq[Hypothesis] {
	return func(yield func(Hypothesis) bool) {
		for c := range cells {
			h := Hypothesis{Label: g.proof.labels.text(c.age), Formula: c.formula(), New: g.isNew(c), More: c.count() - 1}
			if h.More > 0 {
				h.Last = g.proof.labels.text(c.lastAge())
			}
			if !yield(h) {
				return
			}
		}
	}
}

// Formulas returns the hypotheses without their labels, oldest first.
func (g Goal) Formulas() []sequent.Formula {
	hyps := make([]sequent.Formula, 0, g.node.hyps.cells.size)
	for c := range g.cells() {
		hyps = append(hyps, sequent.Power(c.formula(), c.count()))
	}
	return hyps
}

// Sequent returns the goal, with its hypotheses oldest first and the settings of its theorem.
func (g Goal) Sequent() sequent.Sequent {
	s := g.proof.schema.Sequent
	s.Goal, s.Hyps, s.Agents = g.node.formula, g.Formulas(), slices.Clone(s.Agents)
	return s
}
