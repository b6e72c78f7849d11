package tactics

import (
	"context"
	"slices"
	"time"

	"quid/internal/base/pause"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A Prover decides sequents. It returns a theorem, or that there is none, or an
// error if it gave up.
type Prover interface {
	Prove(ctx context.Context, s sequent.Sequent) (theorem sequent.Theorem, provable bool, err error)
}

// ProverFunc makes a function a Prover.
type ProverFunc func(context.Context, sequent.Sequent) (sequent.Theorem, bool, error)

// Prove calls f.
func (f ProverFunc) Prove(ctx context.Context, s sequent.Sequent) (sequent.Theorem, bool, error) {
	return f(ctx, s)
}

func (p *Proof) prove(ctx context.Context, s sequent.Sequent) (sequent.Theorem, bool, error) {
	if p.Prover == nil {
		return sequent.Theorem{}, false, ErrGaveUp
	}
	if err := ctx.Err(); err != nil {
		return sequent.Theorem{}, false, err
	}
	return p.Prover.Prove(ctx, s)
}

// An Outlook is what is known of the goals that a tactic leaves.
type Outlook uint8

// The outlooks, in the order in which hints are listed.
const (
	Provable Outlook = iota + 1 // all of them are provable
	Unknown
	DeadEnd // one of them is not
)

// A Hint is a tactic that applies to the first goal.
type Hint struct {
	Tactic  Tactic
	Outlook Outlook
}

// hintsPerRule bounds the hints in a huge context.
const hintsPerRule = 6

// Hints returns tactics that apply to the first goal, at most a few for each
// rule, and whether more apply. The first step of the prover's proof comes
// first; that search ends only with ctx. The others are judged within the budget.
func (p *Proof) Hints(ctx context.Context, budget time.Duration) (hints []Hint, more bool, err error) {
	if err := p.needGoal(); err != nil {
		return nil, false, err
	}
	theorem, provable, undecided := p.prove(ctx, p.Goal(0).Counted().Sequent())
	seen := map[string]bool{}
	if provable && undecided == nil {
		step, err := p.FirstStep(theorem)
		if err != nil {
			return nil, false, err
		}
		hints, seen[step.String()] = []Hint{{step, Provable}}, true
	}
	ctx, cancel := pause.WithTimeout(ctx, budget)
	defer cancel()
	hopeless := !provable && undecided == nil && len(p.schema.Assumptions) == 0 // provable premises would have proved it
	for rule := sequent.Ax; rule <= lastRule; rule++ {
		// Large counts have more divisions than any budget can try, and the other hints need their time.
		search, stop := pause.WithTimeout(ctx, budget/3)
		candidates, cut := p.candidates(search, rule, hopeless)
		stop()
		for _, t := range candidates {
			before, others := p.Mark(), len(p.stack)-1
			t, err = p.Apply(ctx, t)
			if err != nil {
				continue
			}
			more = more || cut
			if !seen[t.String()] {
				seen[t.String()] = true
				hints = append(hints, Hint{t, p.outlook(ctx, len(p.stack)-others, hopeless)})
			}
			p.Restore(before)
		}
	}
	slices.SortStableFunc(hints, func(a, b Hint) int { return int(a.Outlook) - int(b.Outlook) })
	return hints, more, nil
}

func (p *Proof) outlook(ctx context.Context, premises int, hopeless bool) Outlook {
	if hopeless {
		return DeadEnd
	}
	outlook := Provable
	for i := range premises {
		if ctx.Err() != nil {
			return Unknown
		}
		if p.Goal(i).IsAssumed() {
			continue
		}
		switch _, provable, err := p.prove(ctx, p.Goal(i).Counted().Sequent()); {
		case err != nil, !provable && len(p.schema.Assumptions) > 0: // it may yet follow from those
			outlook = Unknown
		case !provable:
			return DeadEnd
		}
	}
	return outlook
}

// candidates returns a few tactics of one rule that may apply, and whether there are more.
func (p *Proof) candidates(ctx context.Context, rule sequent.Rule, hopeless bool) (list []Tactic, more bool) {
	add := func(t Tactic, cells ...*cell) bool {
		more = len(list) == hintsPerRule
		if more {
			return false
		}
		t.Rule = rule
		for _, c := range cells {
			t.Hyps = append(t.Hyps, ByLabel(p.labels.text(c.age)))
		}
		list = append(list, t)
		return true
	}
	switch goal := p.first(); rule {
	case sequent.Open, sequent.Arrange: // the second never brings a goal nearer
	case sequent.Ax, sequent.UnitRight:
		add(Tactic{})
	case sequent.TensorRight:
		p.offerDivisions(ctx, goal, hopeless, add)
	case sequent.Split:
		offerPairs(goal.hyps, add)
	case sequent.ForallLeft:
		p.offerInstances(ctx, goal.hyps, add)
	case sequent.Cut:
		p.offerCuts(goal.hyps, add)
	case sequent.ChoiceLeft:
		for c := range goal.hyps.oldestCopies(sequent.OpChoice) {
			if !add(Tactic{Side: 1}, c) || !add(Tactic{Side: 2}, c) {
				break
			}
		}
	case sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit:
		offerPowers(rule, goal, add)
	case sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.ContractLeft, sequent.Cont, sequent.Weak, sequent.BangLeft:
		for c := range goal.hyps.oldestCopies(shapes[rule].op) {
			if !add(Tactic{}, c) {
				break
			}
		}
	}
	return list, more
}

// An offer takes a candidate and its hypotheses, and reports whether it wants another.
type offer func(Tactic, ...*cell) bool

// offerDivisions offers divisions that work, and then simple ones.
func (p *Proof) offerDivisions(ctx context.Context, goal *node, hopeless bool, add offer) {
	if goal.formula.Op() != sequent.OpTensor {
		return
	}
	if !hopeless {
		found, _ := p.divisions(ctx, goal) // a search that gave up leaves the simple ones
		for _, first := range found {
			add(p.tactic(move{step: sequent.Step{Rule: sequent.TensorRight}, hyps: first}))
		}
	}
	for c := range goal.hyps.cells.all {
		if c.isFirst() && !add(Tactic{}, c) {
			return
		}
	}
	add(Tactic{None: true})
}

// offerPowers offers a step on a power only where single steps would be many.
func offerPowers(rule sequent.Rule, goal *node, add offer) {
	if rule == sequent.PowerRight {
		if _, n := goal.formula.Run(); n > steps.Few {
			add(Tactic{})
		}
		return
	}
	for c := range goal.hyps.oldestCopies(shapes[rule].op) {
		_, n := c.formula().Run()
		if rule == sequent.PowerSplit {
			n = c.group.size
		}
		if n > steps.Few && !add(Tactic{}, c) {
			return
		}
	}
}

func offerPairs(s *scope, add offer) {
	for first := s.distinct[sequent.OpContract].first; first != nil; first = first.next {
		g := first.value
		if g.size > 1 && !add(Tactic{}, g.twoOldest()...) {
			return
		}
		for second := first.next; second != nil; second = second.next {
			if !add(Tactic{}, g.oldest(), second.value.oldest()) {
				return
			}
		}
	}
}

func (p *Proof) offerInstances(ctx context.Context, s *scope, add offer) {
	const tries = 1000 // for each hypothesis, since few of its instances may be allowed
	all := p.schema.Agents
	if len(all) == 0 {
		return
	}
	for c := range s.oldestCopies(sequent.OpForall) {
		for n := range tries {
			agents, rest := c.formula().Variables(), n
			for i := range slices.Backward(agents) {
				agents[i], rest = all[rest%len(all)], rest/len(all)
			}
			if rest > 0 || n > 0 && ctx.Err() != nil {
				break
			}
			if _, ok := c.formula().Instance(agents); ok && !add(Tactic{Agents: agents}, c) {
				return
			}
		}
	}
}

// offerCuts offers the cuts that perform one transfer of a token that is at hand.
func (p *Proof) offerCuts(s *scope, add offer) {
	if !p.schema.Debts || s.size <= 2 {
		return
	}
	for c := range s.oldestCopies(sequent.OpTransfer) {
		if tokens := p.cells.groups[groupKey{s, c.formula().Left()}]; tokens != nil {
			pair := []*cell{tokens.oldest(), c}
			slices.SortFunc(pair, byAge)
			if !add(Tactic{Cut: c.formula().Right()}, pair...) {
				return
			}
		}
	}
}
