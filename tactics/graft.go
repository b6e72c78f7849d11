package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A graft is a proof from elsewhere that is set on a goal. Its Open steps are holes, which the
// proofs of the goal's premises fill. A premise may fill several holes, or none.
type graft struct {
	steps []sequent.Step
	holes []int    // for each Open step, the index of its premise
	leaf  openGoal // what the hole with noPremise is: an assumption, or a goal that is admitted
}

const noPremise = -1

// graft puts the premises of a graft in the place of the first goal.
func (p *Proof) graft(g *graft, premises []node) error {
	if err := p.charge(g.steps); err != nil {
		return err
	}
	goal := p.workOnFirst()
	goal.graft, goal.premises = g, premises
	fills := make([]int, len(premises))
	for _, premise := range g.holes {
		if premise != noPremise {
			fills[premise]++
		}
	}
	p.descend(goal)
	for i := range premises {
		premises[i].repeats = int32(min(formulas.Times(goal.copies(), max(fills[i], 1)), sequent.MaxSteps+1) - 1)
	}
	return nil
}

// copies returns how often the proof of a goal stands in the whole proof.
func (n *node) copies() int { return 1 + int(n.repeats) }

// A collector writes the tree of nodes out as one list of steps.
type collector struct {
	Derivation
	pending []part // the next one last
}

// A part is a node or else the rest of its graft, from some step and hole on.
type part struct {
	*node
	isCopy bool // an earlier copy is the one that a folded proof shows

	resumed  bool
	at, hole int
	stage    int    // the index of the graft's among the derivation's, or -1
	filled   []bool // for each premise
}

func (c *collector) collect(root *node) {
	c.pending, c.forks = []part{{node: root}}, map[int][]int{}
	for len(c.pending) > 0 {
		next := c.pending[len(c.pending)-1]
		c.pending = c.pending[:len(c.pending)-1]
		if next.resumed {
			c.resume(next)
		} else {
			c.enter(next)
		}
	}
	// A lemma whose whole proof is an assumption makes no step.
	c.stages = slices.DeleteFunc(c.stages, func(s Stage) bool { return s.Start == s.End })
}

func (c *collector) enter(n part) {
	n.stage = -1
	for _, s := range n.stages {
		switch start := len(c.steps) + s.Start; {
		case n.isCopy:
		case s.Tactic == "": // a proof by auto
			c.stages = append(c.stages, normalStages(n.graft.steps, start)...)
		default:
			if s.End > len(n.lead) {
				n.stage = len(c.stages)
			}
			c.stages = append(c.stages, Stage{start, len(c.steps) + s.End, s.Tactic})
		}
	}
	c.steps = append(c.steps, n.lead...)
	if n.graft != nil {
		n.resumed, n.filled = true, make([]bool, len(n.premises))
		c.resume(n)
		return
	}
	c.steps = append(c.steps, n.step)
	if n.step.Rule == sequent.Open {
		c.open = append(c.open, openGoal{hyps: n.hyps.runs(), formula: n.formula})
	}
	for i := range slices.Backward(n.premises) {
		c.pending = append(c.pending, part{node: &n.premises[i], isCopy: n.isCopy})
	}
}

// resume adds the steps of a graft up to its next hole.
func (c *collector) resume(n part) {
	rest := n.graft.steps[n.at:]
	if n.hole == len(n.graft.holes) {
		c.steps = append(c.steps, rest...)
		return
	}
	before := slices.IndexFunc(rest, func(s sequent.Step) bool { return s.Rule == sequent.Open })
	c.steps = append(c.steps, rest[:before]...)
	premise := n.graft.holes[n.hole]
	n.at += before + 1
	n.hole++
	c.pending = append(c.pending, n)
	if premise == noPremise {
		c.steps, c.open = append(c.steps, sequent.Step{}), append(c.open, n.graft.leaf)
		return
	}
	isCopy := n.isCopy || n.filled[premise]
	n.filled[premise] = true
	if !isCopy && n.stage >= 0 {
		c.notePremise(&c.stages[n.stage])
	}
	c.pending = append(c.pending, part{node: &n.premises[premise], isCopy: isCopy})
}

// notePremise records that a premise of a stage starts at the next step. A stage ends where its first premise starts.
func (c *collector) notePremise(s *Stage) {
	if c.forks[s.Start] == nil {
		s.End = len(c.steps)
	}
	if s.End > s.Start {
		c.forks[s.Start] = append(c.forks[s.Start], len(c.steps))
	}
}
