package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"quid/auto"
	"quid/internal/formulas"
	"quid/internal/theory"
	"quid/sequent"
)

// coqc checks the whole context at each step, and recurses on a formula.
const (
	maxRocqSteps   = 5_000
	maxRocqLeaves  = 1_000_000
	maxRocqSequent = 4_000
)

// A checker reads its sequent only once.
const (
	maxCheckedPlaces = 50_000
	maxCheckedDepth  = 10_000
)

// A rocqMethod is how a statement is shown to Rocq.
type rocqMethod uint8

const (
	stepByStep rocqMethod = iota
	byCountedSteps
	byCounts
	byCertificate
	passedOver
)

// A rocqStatement is an item, with all that could fail already worked out.
type rocqStatement struct {
	Item
	method      rocqMethod
	counts      theory.Counts
	certificate theory.Certificate
	bound       *rocqBound
	omission    string
}

// A rocqBound shows that no allocation is worth more.
type rocqBound struct {
	theory.Certificate
	places []sequent.Formula // whose values matter
}

const noAllocation = "the refutation, since its goal is no allocation"

func planRocq(ctx context.Context, items []Item) ([]rocqStatement, error) {
	statements := make([]rocqStatement, len(items))
	for i, item := range items {
		s, plan := &statements[i], (*rocqStatement).planProof
		if s.Item = item; item.refuted {
			plan = (*rocqStatement).planRefutation
		}
		if err := cmp.Or(plan(s, ctx), ctx.Err()); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(statements, func(s rocqStatement) bool { return s.method != passedOver }) {
		return nil, fmt.Errorf("%s is a refutation whose goal is no allocation, which rocq passes over; smt2 and lp give its equations", items[0].Name)
	}
	return statements, nil
}

func (s *rocqStatement) planProof(ctx context.Context) error {
	q := s.Proof.Sequent()
	switch plain, ok := plainWithin(s.Proof, maxRocqSteps); {
	case ok && within(plain, maxRocqSequent, maxRocqLeaves, sequent.Formula.Size):
		s.Proof = plain
	case q.Goal.Is(sequent.Allocation):
		err := fitsChecker(q)
		if s.method = byCounts; err == nil {
			s.counts, err = theory.CountsOf(q, s.Proof.Steps())
		}
		if err != nil {
			return fmt.Errorf("the proof of %s is %w for rocq: %w; use script", s.Name, ErrTooLarge, err)
		}
	case s.Proof.Len() <= maxRocqSteps && within(s.Proof, maxRocqSequent, maxRocqLeaves, printedSize):
		s.method = byCountedSteps
	default:
		return tooLarge(s.Item, "rocq", "5,000 steps, 4,000 places in a sequent and 1,000,000 in all of them where the goal is no allocation", "script")
	}
	return s.planBound(ctx)
}

// planBound leaves out a bound that is past the limits, since the proof is worth having alone.
func (s *rocqStatement) planBound(ctx context.Context) error {
	if s.Optimum == nil {
		return nil
	}
	q := s.Proof.Sequent()
	best := q.Goal
	q.Goal = s.Optimum.Wanted
	var bound rocqBound
	err := fitsChecker(q)
	if err == nil {
		bound.Certificate, bound.places, err = theory.Bound(ctx, q, s.Optimum.Values, best)
	}
	switch {
	case err == nil:
		s.bound = &bound
	case ctx.Err() != nil || errors.Is(err, auto.ErrFault):
		return err
	default:
		s.omission = "that no allocation is worth more, since " + err.Error()
	}
	return nil
}

func (s *rocqStatement) planRefutation(ctx context.Context) error {
	q := s.Proof.Sequent()
	if !q.Goal.Is(sequent.Allocation) {
		s.method, s.omission = passedOver, noAllocation
		return nil
	}
	err := fitsChecker(q)
	if s.method = byCertificate; err == nil {
		s.certificate, err = theory.Refute(ctx, q)
	}
	if err != nil && ctx.Err() == nil && !errors.Is(err, auto.ErrFault) {
		return fmt.Errorf("the refutation of %s is %w for rocq: %w; use smt2, or --theorem for another statement", s.Name, ErrTooLarge, err)
	}
	return err
}

// fitsChecker returns why Rocq could not read a sequent, if it could not.
func fitsChecker(s sequent.Sequent) error {
	places := 0
	for _, f := range formulas.Of(s) {
		if places += printedSize(f); places > maxCheckedPlaces {
			return errors.New("its sequent has more than 50,000 places")
		}
		if len(s.Hyps) > maxCheckedDepth || depth(f) > maxCheckedDepth {
			return errors.New("its hypotheses, or the factors of a tensor, are more than 10,000")
		}
	}
	return nil
}

// depth counts a power as one level.
func depth(f sequent.Formula) int {
	if base, n := f.Run(); n > 1 {
		return 1 + depth(base)
	}
	switch f.Op() {
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer:
		return 0
	case sequent.OpBang, sequent.OpForall:
		return 1 + depth(f.Body())
	}
	return 1 + max(depth(f.Left()), depth(f.Right()))
}

// partsFor returns as much of the theory as the statements need.
func partsFor(statements []rocqStatement) []theory.Part {
	parts := []theory.Part{theory.Tactics}
	for _, s := range statements {
		switch s.method {
		case byCountedSteps:
			parts = append(parts, theory.Counted)
		case byCounts, byCertificate:
			parts = append(parts, theory.Checkers)
		}
		if s.bound != nil {
			parts = append(parts, theory.Optimum)
		}
	}
	return parts
}
