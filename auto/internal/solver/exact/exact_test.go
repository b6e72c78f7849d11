package exact

import (
	"math/big"
	"testing"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/ilp"
	"quid/dev/property"
)

func always(int) bool { return true }

// problemOf returns a system as a problem, with no upper bound.
func problemOf(s *ilp.System) (p Problem) {
	for v := range int32(s.Vars) {
		p.IDs, p.Low, p.High = append(p.IDs, v), append(p.Low, new(big.Int)), append(p.High, nil)
	}
	for i, r := range s.Rows {
		p.Rows = append(p.Rows, Row{int32(i), r.Terms, big.NewInt(r.RHS)})
	}
	return p
}

func row(rhs int64, coefs ...int64) (r ilp.Row) {
	for v, coef := range coefs {
		if coef != 0 {
			r.Terms = append(r.Terms, ilp.Term{Var: int32(v), Coef: coef})
		}
	}
	r.RHS = rhs
	return r
}

func TestEveryAnswerComesWithItsEvidence(t *testing.T) {
	t.Parallel()
	answers := map[bool]int{}
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := &ilp.System{Vars: 2 + r.IntN(4)}
		for range 1 + r.IntN(3) {
			coefs := make([]int64, s.Vars)
			for v := range coefs {
				coefs[v] = r.Int64N(13) - 6
			}
			s.Rows = append(s.Rows, row(r.Int64N(21)-10, coefs...))
		}
		solution, steps := Solve(problemOf(s), always)
		err := certify.Check(t.Context(), s, nil, steps)
		if solution != nil {
			var x []int64
			for _, value := range solution {
				x = append(x, value.Int64())
			}
			err = certify.Solution(s, x)
		}
		if err != nil {
			t.Fatalf("%+v: %v", s, err)
		}
		answers[solution != nil]++
	})
	if answers[true] < property.Scaled(500) || answers[false] < property.Scaled(500) {
		t.Errorf("too few of one answer: %v", answers)
	}
}

func TestDivisibilityNeedsACombinationOfRows(t *testing.T) {
	t.Parallel()
	// x + y is odd and x − y is even, though each row alone has solutions.
	s := &ilp.System{Vars: 4, Rows: []ilp.Row{row(1, 1, 1, -2, 0), row(0, 1, -1, 0, -2)}}
	obstacle := Indivisible(problemOf(s), always)
	if obstacle == nil || certify.Check(t.Context(), s, nil, ilp.Certificate{ilp.Divide(*obstacle)}) != nil {
		t.Errorf("the obstacle is %v", obstacle)
	}
	s.Rows[1].RHS = 1
	if obstacle := Indivisible(problemOf(s), always); obstacle != nil {
		t.Errorf("x = 1 is ruled out by %v", obstacle)
	}
}

func TestWithoutWorkThereIsNoAnswer(t *testing.T) {
	t.Parallel()
	s := &ilp.System{Vars: 2, Rows: []ilp.Row{row(1, 3, -5)}}
	if solution, steps := Solve(problemOf(s), func(int) bool { return false }); solution != nil || steps != nil {
		t.Errorf("got %v and %v", solution, steps)
	}
}
