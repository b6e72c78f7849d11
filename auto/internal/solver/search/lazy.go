package search

import (
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// lazily solves a system without its lazy rows, and again with those that the solution has violated, until
// there is none. A certificate that needs fewer rows holds for the whole system. If the search is cut
// short at a solution that violates one, the result has none.
func lazily(system *ilp.System, work int64, solve func(isLeftOut []bool, work int64) Result) Result {
	if !paysToBeLazy(system) {
		return solve(nil, work)
	}
	isLeftOut := make([]bool, len(system.Rows))
	for i, r := range system.Rows {
		isLeftOut[i] = r.Lazy
	}
	for round, spent := 0, int64(0); ; round++ {
		found := solve(isLeftOut, max(work-spent, min(work, 1)))
		spent += found.Work
		found.Work = spent
		if found.Solution == nil || slices.Contains(found.Solution, ilp.Huge) {
			return found
		}
		violated := fillSlacks(system, isLeftOut, found.Solution)
		if len(violated) == 0 {
			return found
		}
		if found.Stopped {
			found.Solution, found.Cost = nil, nil
			return found
		}
		bringBack(system, isLeftOut, violated, round)
	}
}

// paysToBeLazy reports whether the lazy rows are many, or may be all that keeps the system from being a network.
func paysToBeLazy(system *ilp.System) bool {
	const many = 200
	lazy, isEven := 0, true
	for _, r := range system.Rows {
		if r.Lazy {
			lazy++
		}
	}
	for i := 0; lazy > 0 && isEven && i < len(system.Rows); i++ {
		isEven = !slices.ContainsFunc(system.Rows[i].Terms, func(t ilp.Term) bool { return abs(t.Coef) != 1 })
	}
	return lazy >= many || lazy > 0 && isEven
}

// fillSlacks completes a solution for the rows that were left out, and returns those for which it cannot.
func fillSlacks(system *ilp.System, isLeftOut []bool, x []int64) (violated []int) {
	var slack, coef, value big.Int
	for i, r := range system.Rows {
		if !isLeftOut[i] {
			continue
		}
		last := r.Terms[len(r.Terms)-1]
		slack.SetInt64(r.RHS)
		for _, t := range r.Terms[:len(r.Terms)-1] {
			slack.Sub(&slack, coef.Mul(coef.SetInt64(t.Coef), value.SetInt64(x[t.Var])))
		}
		if slack.Sign() < 0 || !slack.IsInt64() || last.Coef != 1 {
			violated = append(violated, i)
		} else {
			x[last.Var] = min(slack.Int64(), ilp.Huge)
		}
	}
	return violated
}

// bringBack restores the violated rows. Each round solves afresh, so to keep the rounds few, the
// second also restores the rows that share a variable with those, and the third all.
func bringBack(system *ilp.System, isLeftOut []bool, violated []int, round int) {
	isInvolved := make([]bool, system.Vars)
	for _, i := range violated {
		isLeftOut[i] = false
		for _, t := range system.Rows[i].Terms {
			isInvolved[t.Var] = true
		}
	}
	for i, r := range system.Rows {
		if round >= 2 || round == 1 && slices.ContainsFunc(r.Terms, func(t ilp.Term) bool { return isInvolved[t.Var] }) {
			isLeftOut[i] = false
		}
	}
}
