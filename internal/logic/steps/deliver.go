package steps

import (
	"errors"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

var errUnbalanced = errors.New("the transfers do not lead to the goal")

// Deliver proves an allocation from tokens and transfers that lead to it. It uses Cut only where a
// place gives more than it holds. Places is a guess at how many there are.
func (w *Writer) Deliver(goal sequent.Formula, hyps []formulas.Run, places int) {
	if w.closesAtOnce(goal, hyps) {
		return
	}
	m := newRoadmap(min(2*goal.Size(), places))
	for _, hyp := range hyps {
		w.Unpack(hyp, m.add)
	}
	for leaf, n := range goal.Counts() {
		if leaf != sequent.Unit() {
			m.depots.Entry(leaf).wanted += n
		}
	}
	if w.Err != nil {
		return
	}
	if !m.drive() {
		w.Err = errUnbalanced
		return
	}
	if len(m.cycles) > 0 {
		m.splice()
	}
	w.Pack(goal, m.alike, func(leaf formulas.Run) {
		d := m.depots.Entry(leaf.Formula)
		r := m.routes.first(d.ending)
		if r == nil {
			w.CloseLeaf(leaf.Formula)
			return
		}
		w.travel(m.hops[r.start:r.end], leaf.Formula)
		r.tokens -= leaf.Count
		if r.tokens == 0 {
			m.routes.pop(&d.ending)
		}
	})
}

// travel proves that a token ends at a place by the given hops, with a Cut at each stop on the way.
func (w *Writer) travel(hops []hop, end sequent.Formula) {
	for len(hops) > 0 {
		h := hops[0]
		if h.round > 0 {
			w.Add(sequent.Step{Rule: sequent.Cut, On: h.from, Count: h.times})
			w.travel(append([]hop{{transfer: h.transfer, from: h.from}}, hops[1:h.round]...), h.from)
			hops = hops[h.round:]
			continue
		}
		hops = hops[1:]
		if len(hops) > 0 {
			w.Apply(sequent.Cut, hops[0].from)
		}
		w.Apply(sequent.TransferLeft, h.transfer)
		w.Apply(sequent.Ax, h.from)
		if len(hops) == 0 {
			return
		}
	}
	w.Apply(sequent.Ax, end)
}
