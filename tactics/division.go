package tactics

import (
	"context"
	"errors"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// The budget of the search for a division: candidates tried against the token
// counts, and hypotheses handed to the prover, where each call counts for at least callCost.
const (
	divisionTries = 5_000_000
	divisionWork  = 2_000_000
	callCost      = 100
)

var errTooManyDivisions = errors.New("there are too many to try")

// onlyDivision returns the hypotheses of the first premise of ⊗-right, if exactly one choice works.
func (p *Proof) onlyDivision(ctx context.Context, goal *node) ([]pick, error) {
	found, err := p.divisions(ctx, goal)
	switch {
	case err != nil:
		return nil, &failure{"⊗-right gave up looking for a division of the hypotheses (" + err.Error() +
			"); list those of the first premise", []error{ErrGaveUp, err}}
	case len(found) == 0:
		return nil, unmet("⊗-right without a list needs a division of the hypotheses that leaves both premises provable; there is none%s",
			tensorAdvice(goal.hyps))
	case len(found) == 1:
		return found[0], nil
	}
	style := p.Style
	style.Limit = shownBytes
	example := func(first []pick) string {
		return p.tactic(move{step: sequent.Step{Rule: sequent.TensorRight}, hyps: first}).Text(style)
	}
	return nil, unmet("⊗-right needs a list here, since more than one division leaves both premises provable: for instance %s, or %s",
		example(found[0]), example(found[1]))
}

func tensorAdvice(s *scope) string {
	if s.distinct[sequent.OpTensor].size == 0 {
		return ""
	}
	return ", though there may be after unpack"
}

// A divider searches for the ways to share out the hypotheses of a goal a ⊗ b.
type divider struct {
	proof       *Proof
	goal        *node
	shares      []share
	tries, work int
	found       [][]pick
}

// A share is the number of copies of a formula that go to the first premise.
type share struct {
	group       *group
	first       int
	least, most int
	idle        bool // reusable, and pinned to one side because the other has no use for it
	terms       []term
}

// divisions returns up to two divisions, as multisets, that leave both premises provable.
func (p *Proof) divisions(ctx context.Context, goal *node) ([][]pick, error) {
	d := divider{proof: p, goal: goal}
	var possible bool
	d.shares, possible = constrain(goal, p.schema)
	if !possible {
		return nil, nil
	}
	err := d.search(ctx)
	if errors.Is(err, errTooManyDivisions) && len(d.found) == 0 && len(p.schema.Assumptions) == 0 {
		if _, provable, undecided := p.prove(ctx, Goal{p, goal, true}.Sequent()); undecided == nil && !provable {
			return nil, nil
		}
	}
	return d.found, err
}

// search goes through the shares that meet every count, depth first.
func (d *divider) search(ctx context.Context) error {
	for at, fresh := 0, true; at >= 0 && len(d.found) < 2; {
		d.tries++
		if d.tries > divisionTries+2*len(d.shares) {
			return errTooManyDivisions
		}
		if d.tries%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		switch {
		case at == len(d.shares):
			if err := d.judge(ctx); err != nil {
				return err
			}
			at, fresh = at-1, false
		case d.shares[at].advance(fresh):
			at, fresh = at+1, true
		default:
			at, fresh = at-1, false
		}
	}
	return nil
}

// judge asks the prover about the present division, and about those that differ
// from it by one copy of a pinned reusable hypothesis.
func (d *divider) judge(ctx context.Context) error {
	if works, err := d.try(ctx); !works {
		return err
	}
	for i := range d.shares {
		s := &d.shares[i]
		if !s.idle || len(d.found) == 2 {
			continue
		}
		pinned := s.first
		s.first = max(pinned-1, 1-pinned)
		_, err := d.try(ctx)
		s.first = pinned
		if err != nil {
			return err
		}
	}
	return nil
}

// try records the present division if both its premises are provable.
func (d *divider) try(ctx context.Context) (works bool, err error) {
	sides := [2]sequent.Sequent{d.proof.schema.Sequent, d.proof.schema.Sequent}
	sides[0].Goal, sides[1].Goal = d.goal.formula.Left(), d.goal.formula.Right()
	var first []pick
	var runs [2][]formulas.Run
	for _, s := range d.shares {
		first = s.group.pickOldest(first, s.first)
		runs[0] = append(runs[0], formulas.Run{Formula: s.group.formula, Count: s.first})
		runs[1] = append(runs[1], formulas.Run{Formula: s.group.formula, Count: s.group.size - s.first})
	}
	sides[0].Hyps, sides[1].Hyps = compact(runs[0]), compact(runs[1])
	if d.work > divisionWork {
		return false, errTooManyDivisions
	}
	d.work += max(d.goal.hyps.cells.size, callCost)
	if len(sides[1].Hyps) < len(sides[0].Hyps) {
		slices.Reverse(sides[:])
	}
	for _, side := range sides {
		if d.proof.assumed(formulas.Once(side.Hyps...), side.Goal) >= 0 {
			continue
		}
		if _, provable, err := d.proof.prove(ctx, side); err != nil || !provable {
			return false, err
		}
	}
	slices.SortFunc(first, olderPick)
	d.found = append(d.found, first)
	return true, nil
}

// advance gives the share its first or next value that leaves every count within
// reach. If there is none, the share is undecided again.
func (s *share) advance(fresh bool) bool {
	from := s.least
	if !fresh {
		from = s.first + 1
		s.bound(s.first, s.first, -1)
	} else {
		s.bound(s.least, s.most, -1)
	}
	for _, t := range s.terms { // the least value that each count allows
		if gap := t.tally.least - t.tally.high; t.each > 0 && gap > 0 {
			from = max(from, (gap+t.each-1)/t.each)
		} else if gap := t.tally.low - t.tally.most; t.each < 0 && gap > 0 {
			from = max(from, (gap-t.each-1)/-t.each)
		}
	}
	s.first = from
	if from <= s.most { // if that overshoots a count, so does any higher value
		if s.bound(from, from, 1) {
			return true
		}
		s.bound(from, from, -1)
	}
	s.bound(s.least, s.most, 1)
	return false
}

// bound adds to its counts, or with sign -1 takes from them, what the share gives
// within a range. It reports whether they can all still be met.
func (s *share) bound(least, most, sign int) bool {
	ok := true
	for _, t := range s.terms {
		t.tally.low += sign * min(t.each*least, t.each*most)
		t.tally.high += sign * max(t.each*least, t.each*most)
		ok = ok && t.tally.reachable()
	}
	return ok
}
