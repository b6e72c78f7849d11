package builder

import (
	"errors"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/internal/base/serial"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

type run = formulas.Run

// A builder writes a normal proof, from the root up. Nothing here is trusted.
type builder struct {
	*steps.Writer
	plan   Plan
	places int // a guess at how many there are

	// The hypotheses that the first phase has brought to light.
	supplies  serial.Map[sequent.Formula, supply]
	contracts []run
	rest      []run // allocations and transfers
}

// A supply is a reusable hypothesis that the proof needs.
type supply struct {
	copies, opened, kept int // in the context; to give the body; to meet leaves of the goal
}

func (b *builder) build(s sequent.Sequent) {
	// A large power may stand for a run of hypotheses in a goal. Tactics then leave out these first steps.
	hyps := formulas.Once(s.Hyps...)
	for i, hyp := range hyps {
		if _, m := hyp.Formula.Run(); m > steps.Few {
			hyps[i] = b.Spread(hyp)
		}
	}
	if len(hyps) == 1 && hyps[0] == (run{Formula: s.Goal, Count: 1}) {
		b.Apply(sequent.Ax, s.Goal)
		return
	}
	b.supplies = serial.MapFor[sequent.Formula, supply](b.plan.Len() / 2)
	b.places = 2 * len(s.Agents)
	if s.Goal.Is(sequent.Reusable) {
		for leaf, n := range s.Goal.Counts() {
			b.supplies.Entry(leaf).kept += n
		}
	}
	for _, hyp := range hyps {
		b.expose(hyp)
	}
	b.spendReusable()
	if s.Goal.Is(sequent.Allocation) {
		b.honourContracts()
		b.moveTokens(s.Goal)
	} else {
		b.matchLeaves(s.Goal)
	}
}

// expose applies ⊗-left, ∀-left and &-left until the contracts and reusable formulas in a hypothesis stand alone.
func (b *builder) expose(hyp run) {
	b.Open(hyp, func(r run) bool {
		switch f := r.Formula; {
		case f.Is(sequent.Allocation | sequent.Transfers):
			b.rest = append(b.rest, r)
		case f.Op() == sequent.OpTensor:
			return true
		case f.Op() == sequent.OpContract:
			b.contracts = append(b.contracts, r)
		case formulas.IsFork(f):
			b.decide(r)
		default:
			b.keepIfNeeded(r)
		}
		return false
	})
}

// keepIfNeeded weakens the copies of a reusable hypothesis that neither the plan nor the goal has a use for.
func (b *builder) keepIfNeeded(r run) {
	planned, kept := b.plan.On(r.Formula), 0
	if _, isKnown := b.supplies.Find(r.Formula); isKnown || planned != nil {
		s := b.supplies.Entry(r.Formula)
		if planned != nil {
			s.opened = planned[0].Count
		}
		kept = min(r.Count, s.opened+s.kept-s.copies)
		s.copies += kept
	}
	b.Repeat(sequent.Step{Rule: sequent.Weak, On: r.Formula}, r.Count-kept)
}

// decide opens the copies of a ∀ or a choice as planned, and declines those that the plan has nothing for.
// It loops down a list with & between, which can be long.
func (b *builder) decide(r run) {
	for r.Count > 0 {
		var tail run
		lacking := b.plan.Draw(r.Formula, r.Count, func(step sequent.Step) {
			b.Repeat(step, step.Count)
			opened := run{Formula: steps.Opened(step), Count: step.Count}
			if step.Rule == sequent.ChoiceLeft && step.Second == step.On.Right() && step.Second.Op() == sequent.OpChoice {
				tail = run{Formula: opened.Formula, Count: tail.Count + opened.Count}
			} else {
				b.expose(opened)
			}
		})
		if lacking > 0 && formulas.IsOptional(r.Formula) {
			b.Decline(r.Formula, lacking)
			b.expose(run{Formula: sequent.Unit(), Count: lacking})
		} else if lacking > 0 && b.Err == nil {
			b.Err = errors.New("a ∀ or a choice is left undecided")
		}
		r = tail
	}
}

// spendReusable opens each reusable hypothesis as often as planned, and leaves the copies that the goal keeps.
func (b *builder) spendReusable() {
	for f, s := range b.supplies.All {
		batch := 1
		if s.opened+s.kept > steps.Few {
			batch = s.opened + s.kept
		}
		for needed := s.opened + s.kept; needed > 0 && b.Err == nil; needed, s.copies = needed-batch, s.copies-batch {
			if lacking := min(needed, batch+1) - s.copies; lacking > 0 {
				b.Repeat(sequent.Step{Rule: sequent.Cont, On: f}, lacking)
				s.copies += lacking
			}
			if opened := min(needed-s.kept, batch); opened > 0 {
				b.Repeat(sequent.Step{Rule: sequent.BangLeft, On: f}, opened)
				b.expose(run{Formula: f.Body(), Count: opened})
			}
		}
	}
}

// honourContracts merges the contracts into one, and trades it for the transfers that it promises.
func (b *builder) honourContracts() {
	if len(b.contracts) == 0 {
		return
	}
	all := b.Join(b.contracts[len(b.contracts)-1])
	for _, copies := range slices.Backward(b.contracts[:len(b.contracts)-1]) {
		c := b.Join(copies)
		b.Add(sequent.Step{Rule: sequent.Split, On: c, Second: all})
		if b.Err != nil {
			return
		}
		all = sequent.Merged(c, all)
	}
	b.Apply(sequent.ContractLeft, all)
	b.Reorder(all.Right(), run{Formula: all.Left(), Count: 1})
	b.Reorder(all.Left(), run{Formula: all.Right(), Count: 1})
	b.contracts, b.rest = nil, append(b.rest, run{Formula: all.Right(), Count: 1})
}

// matchLeaves proves a goal that is no allocation. The idle contracts that it
// has no leaf for are honoured under an I: its first, or else one from Cut.
func (b *builder) matchLeaves(goal sequent.Formula) {
	if len(b.rest)+len(b.contracts) == 1 && slices.Contains(slices.Concat(b.rest, b.contracts), run{Formula: goal, Count: 1}) {
		b.Apply(sequent.Ax, goal)
		return
	}
	for _, hyp := range b.rest {
		b.Unpack(hyp, func(run) {})
	}
	var wanted formulas.Tally
	for leaf, n := range goal.Counts() {
		wanted.Add(leaf, n)
	}
	var spare []run
	for _, c := range b.contracts {
		matched := min(c.Count, wanted.Count(c.Formula))
		wanted.Add(c.Formula, -matched)
		if matched < c.Count && equations.IsIdle(c.Formula) {
			spare = append(spare, run{Formula: c.Formula, Count: c.Count - matched})
		}
	}
	b.rest, b.contracts = nil, spare
	discard := func() {
		b.honourContracts()
		b.moveTokens(sequent.Unit())
	}
	if len(b.contracts) > 0 && wanted.Count(sequent.Unit()) == 0 {
		b.Apply(sequent.Cut, sequent.Unit())
		discard()
		b.Apply(sequent.UnitLeft, sequent.Unit())
	}
	discards := func(leaf sequent.Formula) bool { return leaf == sequent.Unit() && len(b.contracts) > 0 }
	alike := func(leaf sequent.Formula) int {
		if discards(leaf) {
			return 1
		}
		return sequent.MaxTotal
	}
	b.Pack(goal, alike, func(leaf run) {
		if discards(leaf.Formula) {
			discard()
		} else {
			b.CloseLeaf(leaf.Formula)
		}
	})
}

// moveTokens proves an allocation from the tokens and transfers that have come to light.
func (b *builder) moveTokens(goal sequent.Formula) {
	b.Deliver(goal, b.rest, b.places)
	b.rest = nil
}
