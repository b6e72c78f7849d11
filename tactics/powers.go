package tactics

import (
	"cmp"
	"slices"

	"quid/internal/base/words"
	"quid/sequent"
)

// This file has the conditions of counted steps.

// count returns the count of the tactic's step.
func (t Tactic) count() int {
	if t.Times > 1 {
		return t.Times
	}
	return 0
}

// checkCounts returns an error if t has a count where its rule has no use for one.
func (t Tactic) checkCounts(name string) error {
	isSingle := t.Rule.Premises() == 0 || t.Rule == sequent.TransferLeft || t.Rule == sequent.ContractLeft || t.Rule == sequent.PowerRight ||
		t.Rule == sequent.Arrange
	switch {
	case t.Times < 0 || t.Times > sequent.MaxTotal:
		return &failure{"a step is made from 1 to 10¹⁸ times", []error{ErrLimit}}
	case t.Times > 1 && isSingle:
		return unmet("%s cannot be made several times at once", name)
	case !divides(t.Rule) && slices.ContainsFunc(t.Hyps, func(ref Ref) bool { return ref.More != 0 }):
		return unmet("%s takes no count before a hypothesis; `times n` after it repeats the step", name)
	}
	return nil
}

// Φ, a, …, a ⊢ φ
// ────────────── power-left
// Φ, a^n ⊢ φ
func (p *Proof) powerLeft(c *cell) error {
	if _, n := c.formula().Run(); n == 1 {
		return unmet("power-left needs a power a^n; %s is none, and tensor-left takes it apart", p.mention(c))
	}
	return nil
}

// Φ ⊢ a
// ───────────── power-right
// Φ, …, Φ ⊢ a^n
func (p *Proof) powerRight(goal *node) (move, error) {
	_, n := goal.formula.Run()
	if n == 1 {
		return move{}, unmet("power-right needs a power a^n on the right of ⊢; this goal is %s", p.show(goal.formula))
	}
	for c := range goal.hyps.cells.all {
		if g := c.group; g.size%n != 0 {
			return move{}, unmet("power-right needs the same hypotheses for each of the %s copies; this goal has %s %s",
				words.Number(n), p.show(g.formula), words.Times(g.size))
		}
	}
	return move{step: sequent.Step{Rule: sequent.PowerRight, Count: n}}, nil
}

// Φ, a^n ⊸⊸ b^n ⊢ σ
// ──────────────────────── power-split
// Φ, a ⊸⊸ b, …, a ⊸⊸ b ⊢ σ
func (p *Proof) powerSplit(c *cell, times int) (copies int, err error) {
	copies = cmp.Or(times, c.group.size)
	if copies < 2 {
		return 0, unmet("power-split joins two or more copies of one contract, and has only one of %s", p.mention(c))
	}
	return copies, nil
}
