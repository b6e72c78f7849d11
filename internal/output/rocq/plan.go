package rocq

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"quid/auto"
	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/internal/output/rocq/theory"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// coqc checks the whole context at each step, and recurses on a formula.
const (
	maxSteps   = 5_000
	maxLeaves  = 1_000_000
	maxSequent = 4_000
)

// A checker reads its sequent only once.
const (
	maxCheckedPlaces = 50_000
	maxCheckedDepth  = 10_000
	maxCheckedValues = 50_000
)

// A method is how a statement is shown to Rocq.
type method uint8

const (
	stepByStep method = iota
	byCountedSteps
	byCounts
	byCertificate
	bySum
	passedOver
)

// A planned statement is a claim, with all that could fail already worked out.
type planned struct {
	results.Claim
	method      method
	counts      theory.Counts
	certificate theory.Certificate
	bound       *theory.Certificate // that no allocation is worth more
	isGeneral   bool
	apart       []sequent.Formula // the transfers whose ends the proof of a general theorem needs to differ
	omission    *results.Omission
	fault       error // behind the omission
	isRefused   bool  // it is a theorem or a refutation that is unfinished or too large, so that no document is written
}

func (s planned) isStated() bool { return s.method != passedOver || s.bound != nil }

var errNoAllocation = errors.New("its goal is no allocation")

// planAll fails only if it is stopped, or quid has a fault. Any other trouble leaves one claim out.
func planAll(ctx context.Context, items []results.Claim) ([]planned, error) {
	statements := make([]planned, len(items))
	for i, item := range items {
		s := &statements[i]
		s.Claim, s.isGeneral = item, formulas.IsGeneral(item.Proof.Schema())
		what, err := s.plan(ctx)
		if err != nil {
			s.method = passedOver
		} else if s.Optimum != nil {
			what, err = results.TheOptimum, s.planBound(ctx)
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

func (s *planned) omit(what string, fault error) {
	why := fault.Error()
	if errors.Is(fault, results.ErrTooLarge) || errors.Is(fault, results.ErrUnfinished) {
		why, s.isRefused = "it is "+why, !s.IsAnswer
	}
	s.omission, s.fault = new(s.Omission(what, why)), fault
}

// plan chooses the method, or says what has to be left out and why.
func (s *planned) plan(ctx context.Context) (what string, err error) {
	if s.isGeneral || slices.ContainsFunc(formulas.Of(s.Proof.Sequent()), sequent.Formula.IsSchematic) {
		return s.planGeneral(ctx)
	}
	switch s.Kind {
	case results.Unprovable, results.Unattainable:
		return results.TheRefutation, s.planRefutation(ctx, s.Proof.Sequent())
	case results.Valued:
		s.method = bySum
		return results.TheValue, fitsValued(s.Proof.Sequent(), s.Values)
	case results.Unbeaten:
		s.method = passedOver // there is only the bound
		return results.TheOptimum, nil
	case results.Provable: // as below
	}
	return results.TheProof, s.planProof()
}

func pastLimit(limit error, instead string) error {
	return fmt.Errorf("%w for rocq: %w; use %s", results.ErrTooLarge, limit, instead)
}

func (s *planned) planProof() error {
	if s.Proof.Open() > 0 {
		return results.Unfinished("rocq")
	}
	q := s.Proof.Sequent()
	switch plain, ok := unfold.Within(s.Proof, maxSteps); {
	case ok && unfold.Fits(plain, maxSequent, maxLeaves, sequent.Formula.Size):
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
	case fitsCounted(s.Proof):
		s.method = byCountedSteps
	default:
		return pastLimit(errors.New("where the goal is no allocation, that takes 5,000 steps, 4,000 places in a sequent and 1,000,000 in all of them"), "script")
	}
	return nil
}

func fitsCounted(proof tactics.Derivation) bool {
	return proof.Len() <= maxSteps && unfold.Fits(proof, maxSequent, maxLeaves, unfold.PrintedSize)
}

func (s *planned) planBound(ctx context.Context) error {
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

func (s *planned) planRefutation(ctx context.Context, q sequent.Sequent) error {
	refute := theory.Refute
	if !q.Goal.Is(sequent.Allocation) {
		return errNoAllocation
	}
	if s.Kind == results.Unattainable {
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
		places += unfold.PrintedSize(f)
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
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpMetavariable:
		return 0
	case sequent.OpBang, sequent.OpForall:
		return 1 + depth(f.Body())
	case sequent.OpTensor, sequent.OpContract, sequent.OpChoice: // they have two operands
	}
	return 1 + max(depth(f.Left()), depth(f.Right()))
}

// partsFor returns as much of the theory as the statements need.
func partsFor(statements []planned) []theory.Part {
	parts := []theory.Part{theory.Tactics}
	for _, s := range statements {
		switch s.method {
		case byCountedSteps:
			parts = append(parts, theory.Counted)
		case byCounts, byCertificate:
			parts = append(parts, theory.Checkers)
		case stepByStep, bySum, passedOver: // the rules suffice
		}
		if s.isGeneral && s.method == byCountedSteps {
			parts = append(parts, theory.General)
		} else if s.isGeneral && s.method == byCertificate {
			parts = append(parts, theory.Kinds)
		}
		if s.bound != nil || s.method == bySum || s.Kind == results.Unattainable {
			parts = append(parts, theory.Optimum)
		}
	}
	return parts
}
