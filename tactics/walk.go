package tactics

import (
	"iter"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Node is a place in the tree of a derivation.
type Node struct {
	Index  int  // in Steps
	Parent int  // the index of its conclusion, or -1 at the root
	Goal   Goal // good until the walk goes on
	Step   sequent.Step
	Tactic Tactic

	Assumption int // if the step is Open: which assumption it is, from 1, or 0 for an open goal
}

// Walk yields the nodes, each before its premises. The labels are those that
// the tactics give when they are typed in this order, and a hypothesis is new
// if the node's conclusion does not have it.
func (d Derivation) Walk() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		d := d.view()
		p, lists := start(d.schema, d.labels, d.within), d.firstPremises()
		if lists == nil {
			return
		}
		watch := d.watch()
		p.root, p.now = nil, &event{} // without the root, what has been walked can be collected
		type conclusion struct {
			index int
			ages  age
		}
		below := []conclusion{{-1, p.cells.next}} // of each open goal
		open := d.open
		for i, step := range d.steps {
			if watch.spend(1+len(lists[i])) != nil {
				return
			}
			m, parent := p.moveOf(step, lists[i]), below[len(below)-1]
			p.now.ages, below = parent.ages, below[:len(below)-1]
			node := Node{Index: i, Parent: parent.index, Goal: p.Goal(0).Counted(), Step: step, Tactic: p.tactic(m)}
			if step.Rule == sequent.Open {
				node.Assumption, open = open[0].assumption, open[1:]
			}
			if !yield(node) {
				return
			}
			for range step.Rule.Premises() {
				below = append(below, conclusion{i, p.cells.next})
			}
			p.pass(m)
		}
	}
}

// moveOf returns the move for a step of a valid proof of the first goal.
func (p *Proof) moveOf(step sequent.Step, firstPremise []formulas.Run) move {
	s, picks := p.first().hyps, []pick(nil)
	for _, r := range firstPremise {
		picks = p.cells.groups[groupKey{s, r.Formula}].pickOldest(picks, r.Count)
	}
	slices.SortFunc(picks, olderPick)
	if step.Rule == sequent.Split && step.On == step.Second {
		picks = p.cells.groups[groupKey{s, step.On}].pickOldest(nil, 2)
	} else {
		for _, f := range operands(step) {
			picks = p.cells.groups[groupKey{s, f}].pickOldest(picks, 1)
		}
	}
	if step.Rule != sequent.ForallLeft {
		step.Agents = sequent.Names{} // the kernel reads them for no other rule
	}
	return move{step: step, hyps: picks}
}

// pass performs a move and keeps nothing that would be needed to take it back.
func (p *Proof) pass(m move) {
	goal := p.first()
	p.perform(m)
	if m.step.Rule.Premises() == 0 {
		for goal.hyps.cells.size > 0 {
			c := goal.hyps.cells.first.value
			p.cells.consume(c, 0, c.count())
		}
	}
	goal.lead, goal.premises, p.cells.trail, p.now.worked = goal.lead[:0], nil, p.cells.trail[:0], p.now.worked[:0]
}

// firstPremises returns, by the index of each ⊗-right and Cut, the hypotheses of
// its first premise: what the steps there consume less what they produce. It is nil if it was stopped.
//
// Read backwards, the entries of a subproof lie together at the end of the
// list. Summing them up in place keeps the time linear in that of the lists.
func (d Derivation) firstPremises() map[int][]formulas.Run {
	lists := map[int][]formulas.Run{}
	l := netHyps{sums: map[sequent.Formula]int{}}
	var starts []int // where each subproof that waits for its conclusion begins
	open, watch := d.open, d.watch()
	for i, step := range slices.Backward(d.steps) {
		if watch.spend(1+len(lists[i+1])) != nil {
			return nil
		}
		if premises := step.Rule.Premises(); premises == 0 {
			starts = append(starts, len(l.entries))
		} else {
			if divides(step.Rule) {
				lists[i] = l.settle(starts[len(starts)-1], times(step))
			} else if step.Rule == sequent.PowerRight {
				l.settle(starts[len(starts)-1], step.Count)
			}
			starts = starts[:len(starts)-premises+1]
		}
		switch step.Rule {
		case sequent.Open:
			l.entries = append(l.entries, open[len(open)-1].hyps...)
			open = open[:len(open)-1]
		case sequent.Ax:
			l.book(1, step.On)
		case sequent.ContractLeft:
			l.book(-1, step.On.Left(), step.On.Right())
		case sequent.UnitRight, sequent.UnitLeft, sequent.TensorLeft, sequent.TensorRight, sequent.TransferLeft, sequent.Split,
			sequent.Cont, sequent.Weak, sequent.BangLeft, sequent.ForallLeft, sequent.Cut, sequent.ChoiceLeft,
			sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit, sequent.Arrange:
		}
		if step.Rule != sequent.Cont {
			l.book(times(step), operands(step)...)
		}
		for _, made := range products(step) {
			l.book(-made.Count, made.Formula)
		}
	}
	return lists
}

// netHyps lists the hypotheses that steps consume and, with negative counts, those that they produce.
type netHyps struct {
	entries []formulas.Run
	sums    map[sequent.Formula]int // empty between calls
}

func (l *netHyps) book(copies int, list ...sequent.Formula) {
	for _, f := range list {
		l.entries = append(l.entries, formulas.Run{Formula: f, Count: copies})
	}
}

// settle returns the sum of the entries from start on, and puts n times that in their place.
func (l *netHyps) settle(start, n int) (hyps []formulas.Run) {
	entries := l.entries[start:]
	for _, e := range entries {
		l.sums[e.Formula] += e.Count
	}
	for _, e := range entries {
		if sum := l.sums[e.Formula]; sum > 0 {
			hyps = append(hyps, formulas.Run{Formula: e.Formula, Count: sum})
		}
		delete(l.sums, e.Formula)
	}
	l.entries = l.entries[:start]
	for _, r := range hyps {
		l.book(r.Count*n, r.Formula)
	}
	return hyps
}
