package tactics

import (
	"iter"
	"slices"

	"quid/sequent"
)

// A Goal is a view of an open goal. It is good until its proof changes; what
// its methods return is good for ever.
type Goal struct {
	proof *Proof
	node  *node
}

// A Hypothesis is one copy of a formula in a goal.
type Hypothesis struct {
	Label   string
	Formula sequent.Formula
	New     bool // the last tactic produced it
}

// Open returns the number of open goals.
func (p *Proof) Open() int { return len(p.stack) }

// Goal returns the open goal with that index. Tactics work on goal 0.
func (p *Proof) Goal(index int) Goal { return Goal{p, p.stack[len(p.stack)-1-index]} }

// Formula returns what stands on the right of ⊢.
func (g Goal) Formula() sequent.Formula { return g.node.formula }

// Len returns the number of hypotheses, with copies.
func (g Goal) Len() int { return g.node.hyps.cells.size }

// Depth returns how far to indent the goal's tactics in a script. A rule's last
// premise goes on at the depth of its conclusion, and the others are one deeper.
func (g Goal) Depth() int { return int(g.node.depth) }

// Hyps yields the hypotheses, oldest first.
func (g Goal) Hyps() iter.Seq[Hypothesis] { return g.hypotheses(g.node.hyps.cells.all) }

// NewHyps returns the hypotheses that the last tactic produced, without reading the others.
func (g Goal) NewHyps() []Hypothesis {
	var cells []*cell
	for l := g.node.hyps.cells.last; l != nil && g.isNew(l.value); l = l.prev {
		cells = append(cells, l.value)
	}
	slices.Reverse(cells)
	return slices.Collect(g.hypotheses(slices.Values(cells)))
}

func (g Goal) isNew(c *cell) bool { return g.proof.now != nil && int(c.age) >= g.proof.now.ages }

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
			if !yield(Hypothesis{g.proof.labels.text(c.age), c.formula(), g.isNew(c)}) {
				return
			}
		}
	}
}

// Formulas returns the hypotheses without their labels, oldest first.
func (g Goal) Formulas() []sequent.Formula { return g.node.hyps.formulas() }

// Sequent returns the goal, with its hypotheses oldest first and the settings of its theorem.
func (g Goal) Sequent() sequent.Sequent {
	s := g.proof.sequent
	s.Goal, s.Hyps, s.Agents = g.node.formula, g.node.hyps.formulas(), slices.Clone(s.Agents)
	return s
}

func (s *scope) formulas() []sequent.Formula {
	hyps := make([]sequent.Formula, 0, s.cells.size)
	for c := range s.cells.all {
		hyps = append(hyps, c.formula())
	}
	return hyps
}
