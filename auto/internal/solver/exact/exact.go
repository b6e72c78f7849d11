// Package exact decides systems of integer equations with numbers of any size,
// and always ends, even where variables have no upper bound. It is the part of
// the search that makes it complete; the other parts make it fast.
//
// The variables that can grow without end are those that are positive in some
// solution of Ax = 0, x ≥ 0, and one such ray is positive on all of them. The
// search branches only on the others, which are bounded. Once these are fixed,
// any integer solution of either sign will do: enough of the ray makes it non-negative.
// A rational simplex method decides each relaxation (tableau.go), and the Hermite
// normal form whether such a solution exists (hermite.go).
package exact

import (
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A Meter is told of work done, in operations on big numbers, and reports whether to go on.
type Meter func(operations int) bool

// A Row is the equation Σ Terms = RHS, which certificates know as ID.
type Row struct {
	ID    int32
	Terms []ilp.Term
	RHS   *big.Int
}

// A Problem asks for integers within bounds that satisfy its rows.
type Problem struct {
	IDs       []int32    // what certificates call each variable
	Low, High []*big.Int // High is nil where there is no bound
	Rows      []Row
}

// Indivisible returns a combination of rows that no integers of any sign
// satisfy, or nil if there is none or the work ran out.
func Indivisible(p Problem, spend Meter) *ilp.Sum {
	_, obstacle := hermite(p.Rows, make([]*big.Int, len(p.IDs)), spend)
	return obstacle
}

// Solve returns a solution, or else the steps to a contradiction. It returns neither if the work ran out, or the splits went too deep.
func Solve(p Problem, spend Meter) ([]*big.Int, []ilp.Step) {
	s := solver{Problem: p, tableau: newTableau(len(p.IDs), p.Rows, spend)}
	for j := range p.IDs {
		s.bound(int32(j), rational(p.Low[j]), rational(p.High[j]))
	}
	if s.refute() {
		return nil, s.steps
	}
	return s.solution, nil
}

type solver struct {
	Problem
	*tableau
	ray      []*big.Int
	steps    []ilp.Step
	solution []*big.Int
	depth    int
}

// maxDepth bounds the open splits, each of which holds a copy of the bounds.
const maxDepth = 20_000

// findRay sums solutions of Ax = 0 until no further variable can be made positive.
func (s *solver) findRay() bool {
	s.ray = scaled(make([]*big.Rat, s.n))
	for {
		var rows []Row
		for _, r := range s.Rows {
			rows = append(rows, Row{Terms: r.Terms, RHS: new(big.Int)})
		}
		some := Row{RHS: big.NewInt(1)}
		for j := range s.n {
			if s.High[j] == nil && s.ray[j].Sign() == 0 {
				some.Terms = append(some.Terms, ilp.Term{Var: int32(j), Coef: 1})
			}
		}
		cone := newTableau(s.n, append(rows, some), s.spend)
		for j, high := range s.High {
			if high != nil {
				cone.high[j] = cone.low[j]
			}
		}
		if conflict, ok := cone.check(); !ok || conflict >= 0 {
			return ok
		}
		for j, x := range scaled(cone.value[:s.n]) {
			s.ray[j].Add(s.ray[j], x)
		}
	}
}

// refute adds the steps that refute the present case. It reports false on
// finding a solution, or when the work runs out.
func (s *solver) refute() bool {
	for {
		conflict, ok := s.check()
		if conflict >= 0 {
			s.steps = append(s.steps, ilp.Combine(s.farkas(conflict, s.Rows)))
			return true
		}
		if !ok || s.takeIfWhole() || s.ray == nil && !s.findRay() {
			return false
		}
		whole, obstacle := hermite(s.Rows, s.valuesOf(s.isFixed), s.spend)
		if obstacle != nil {
			s.steps = append(s.steps, ilp.Divide(*obstacle))
			return true
		}
		if whole == nil {
			return false
		}
		v, at := s.chooseSplit()
		if v < 0 || !s.refuteAtMost(v, at) {
			return false
		}
	}
}

// refuteAtMost refutes the case v ≤ at, and goes on in the other.
func (s *solver) refuteAtMost(v int32, at *big.Int) bool {
	low, high := slices.Clone(s.low), slices.Clone(s.high)
	s.steps = append(s.steps, ilp.AssumeBound{Var: s.IDs[v], Bound: at})
	s.bound(v, low[v], rational(at))
	s.depth++
	if s.depth > maxDepth || !s.refute() {
		return false
	}
	s.depth--
	s.low, s.high, s.steps = low, high, append(s.steps, ilp.Close{})
	s.bound(v, rational(new(big.Int).Add(at, big.NewInt(1))), high[v])
	return true
}

func (s *solver) isFixed(j int) bool { return s.high[j] != nil && s.high[j].Cmp(s.low[j]) == 0 }

func (s *solver) isBounded(j int) bool { return s.ray[j].Sign() == 0 }

// valuesOf returns the values, which must be whole, of some variables, and nil for the others.
func (s *solver) valuesOf(chosen func(int) bool) []*big.Int {
	values := make([]*big.Int, s.n)
	for j := range values {
		if chosen(j) {
			values[j] = new(big.Int).Set(s.value[j].Num())
		}
	}
	return values
}

func (s *solver) takeIfWhole() bool {
	if !slices.ContainsFunc(s.value[:s.n], func(x *big.Rat) bool { return !x.IsInt() }) {
		s.solution = s.valuesOf(func(int) bool { return true })
	}
	return s.solution != nil
}

// chooseSplit returns a bounded variable and where to split it, or -1 if it finds a solution instead.
func (s *solver) chooseSplit() (v int32, at *big.Int) {
	for j, x := range s.value[:s.n] {
		if s.isBounded(j) && !x.IsInt() {
			return int32(j), new(big.Int).Div(x.Num(), x.Denom())
		}
	}
	if whole, _ := hermite(s.Rows, s.valuesOf(s.isBounded), s.spend); whole != nil {
		s.solution = s.lift(whole)
		return -1, nil
	}
	for j, x := range s.value[:s.n] {
		if s.isBounded(j) && !s.isFixed(j) {
			return int32(j), new(big.Int).Sub(x.Num(), big.NewInt(int64(x.Cmp(s.low[j]))))
		}
	}
	return -1, nil // only if the work ran out: with all of them fixed, the lattice had a point
}

// lift adds the ray to a solution just often enough to meet the lower bounds.
func (s *solver) lift(x []*big.Int) []*big.Int {
	var spare *big.Int // how often the ray could be taken away
	for j, step := range s.ray {
		if step.Sign() > 0 {
			room := new(big.Int).Sub(x[j], s.Low[j])
			room.Div(room, step)
			if spare == nil || room.Cmp(spare) < 0 {
				spare = room
			}
		}
	}
	for j, step := range s.ray {
		if step.Sign() > 0 {
			x[j].Sub(x[j], new(big.Int).Mul(spare, step))
		}
	}
	return x
}
