package tactics

import "errors"

// The tacticals here take a function that applies tactics to the first goal only. It is
// told the index of that goal, among those that the tactical works through.

// maxRounds keeps Repeat from running for ever.
const maxRounds = 100_000

// Each applies a tactic to n goals in turn, from the one with index first on. Their order stays.
func (p *Proof) Each(first, n int, tactic func(index int) error) error {
	return p.wholly(func() error {
		if first < 0 || first+n > p.Open() {
			return p.noSuchGoal(first + n)
		}
		passed := len(p.passed)
		p.goPast(first)
		for i := range n {
			others := len(p.stack) - 1
			if err := tactic(first + i); err != nil {
				return err
			}
			p.goPast(len(p.stack) - others)
		}
		p.goPast(passed - len(p.passed))
		return nil
	})
}

// Repeat applies a tactic to the first goal and to every goal that results, until it does
// not apply or changes nothing. Any other error ends it, and so do more than 100,000 rounds.
func (p *Proof) Repeat(tactic func(index int) error) error {
	return p.wholly(func() error {
		passed, others := len(p.passed), len(p.stack)-1
		for rounds := 0; len(p.stack) > others; {
			before := p.progress()
			err := p.wholly(func() error { return tactic(len(p.passed) - passed) })
			switch {
			case err != nil && !errors.Is(err, ErrDoesNotApply):
				return err
			case p.progress() == before:
				p.goPast(1)
			case rounds == maxRounds:
				return &failure{"repeat is past the limit of 100,000 rounds", []error{ErrLimit}}
			default:
				rounds++
			}
		}
		p.goPast(passed - len(p.passed))
		return nil
	})
}

// goPast puts the first n goals behind or, if n is negative, brings so many back.
func (p *Proof) goPast(n int) {
	from, to := &p.stack, &p.passed
	if n < 0 {
		from, to, n = to, from, -n
	}
	if n > 0 {
		p.effect(func() { shift(from, to, n) }, func() { shift(to, from, n) })
	}
}

func shift(from, to *[]*node, n int) {
	for range n {
		last := len(*from) - 1
		*from, *to = (*from)[:last], append(*to, (*from)[last])
	}
}
