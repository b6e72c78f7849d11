package export

import (
	"context"
	"errors"
	"fmt"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/output/theory"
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
	maxCheckedValues = 50_000
)

// A rocqMethod is how a statement is shown to Rocq.
type rocqMethod uint8

const (
	stepByStep rocqMethod = iota
	byCountedSteps
	byCounts
	byCertificate
	bySum
	passedOver
)

// A rocqStatement is an item, with all that could fail already worked out.
type rocqStatement struct {
	Item
	method      rocqMethod
	counts      theory.Counts
	certificate theory.Certificate
	bound       *theory.Certificate // that no allocation is worth more
	omission    *Omission
	fault       error // behind the omission
	isRefused   bool  // it is a theorem or a refutation that is unfinished or too large, so that no document is written
}

func (s rocqStatement) isStated() bool { return s.method != passedOver || s.bound != nil }

var errNoAllocation = errors.New("its goal is no allocation")

// planRocq fails only if it is stopped, or quid has a fault. Any other trouble leaves one claim out.
func planRocq(ctx context.Context, items []Item) ([]rocqStatement, error) {
	statements := make([]rocqStatement, len(items))
	for i, item := range items {
		s := &statements[i]
		s.Item = item
		what, err := s.plan(ctx)
		if err != nil {
			s.method = passedOver
		} else if s.Optimum != nil {
			what, err = theOptimum, s.planBound(ctx)
		}
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, auto.ErrFault):
			return nil, err
		case err != nil:
			s.omit(what, err)
		}
	}
	return statements, nil
}

func (s *rocqStatement) omit(what string, fault error) {
	why := fault.Error()
	if errors.Is(fault, ErrTooLarge) || errors.Is(fault, ErrUnfinished) {
		why, s.isRefused = "it is "+why, !s.IsAnswer
	}
	s.omission, s.fault = new(s.Item.omission(what, why)), fault
}

// plan chooses the method, or says what has to be left out and why.
func (s *rocqStatement) plan(ctx context.Context) (what string, err error) {
	switch s.claim {
	case unprovable, unattainable:
		return theRefutation, s.planRefutation(ctx)
	case worth:
		s.method = bySum
		return theValue, fitsValued(s.Proof.Sequent(), s.worth.values)
	case unbeaten:
		s.method = passedOver // there is only the bound
		return theOptimum, nil
	}
	return theProof, s.planProof()
}

func pastLimit(limit error, instead string) error {
	return fmt.Errorf("%w for rocq: %w; use %s", ErrTooLarge, limit, instead)
}

func (s *rocqStatement) planProof() error {
	if s.Proof.Open() > 0 {
		return unfinished("rocq")
	}
	q := s.Proof.Sequent()
	switch plain, ok := plainWithin(s.Proof, maxRocqSteps); {
	case ok && within(plain, maxRocqSequent, maxRocqLeaves, sequent.Formula.Size):
		s.Proof = plain
	case q.Goal.Is(sequent.Allocation):
		s.method = byCounts
		err := fitsChecker(q)
		if err == nil {
			s.counts, err = theory.CountsOf(q, s.Proof.Steps())
		}
		if err != nil {
			return pastLimit(err, "script")
		}
	case s.Proof.Len() <= maxRocqSteps && within(s.Proof, maxRocqSequent, maxRocqLeaves, printedSize):
		s.method = byCountedSteps
	default:
		return pastLimit(errors.New("where the goal is no allocation, that takes 5,000 steps, 4,000 places in a sequent and 1,000,000 in all of them"), "script")
	}
	return nil
}

func (s *rocqStatement) planBound(ctx context.Context) error {
	q := s.Proof.Sequent()
	best := q.Goal
	q.Goal = s.Optimum.Wanted
	if err := fitsValued(q, s.Optimum.Values); err != nil {
		return err
	}
	bound, err := theory.Bound(ctx, q, s.Optimum.Values, best)
	if err == nil {
		s.bound = &bound
	}
	return err
}

func (s *rocqStatement) planRefutation(ctx context.Context) error {
	q, refute := s.Proof.Sequent(), theory.Refute
	if !q.Goal.Is(sequent.Allocation) {
		return errNoAllocation
	}
	if s.claim == unattainable {
		refute = theory.RuleOut
	}
	s.method = byCertificate
	err := fitsChecker(q)
	if err == nil {
		s.certificate, err = refute(ctx, q)
	}
	if err != nil {
		return pastLimit(err, "smt2")
	}
	return nil
}

func fitsValued(s sequent.Sequent, values map[sequent.Formula]int64) error {
	if len(values) > maxCheckedValues {
		return errors.New("it has more than 50,000 values")
	}
	return fitsChecker(s)
}

// fitsChecker returns why Rocq could not read a sequent, if it could not.
func fitsChecker(s sequent.Sequent) error {
	places := 0
	for _, f := range formulas.Of(s) {
		places += printedSize(f)
		if places > maxCheckedPlaces {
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
		if s.bound != nil || s.method == bySum || s.claim == unattainable {
			parts = append(parts, theory.Optimum)
		}
	}
	return parts
}
