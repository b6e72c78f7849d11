package certify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// Solution returns nil if x solves the system.
func Solution(system *ilp.System, x []int64) error {
	if len(x) != system.Vars || slices.ContainsFunc(x, func(value int64) bool { return value < 0 }) {
		return errors.New("it does not give each variable a count")
	}
	for i, r := range system.Rows {
		if sum(r.Terms, x).compare(whole(r.RHS)) != 0 {
			return fmt.Errorf("it does not satisfy row %d", i)
		}
	}
	if !connected(system, x) {
		return errors.New("it uses an arc that no source reaches")
	}
	return nil
}

// Cost returns the cost of a solution.
func Cost(system *ilp.System, x []int64) *big.Int { return sum(system.Cost, x).big() }

func sum(terms []ilp.Term, x []int64) (total number) {
	for _, t := range terms {
		total = total.plus(whole(t.Coef).times(whole(x[t.Var])))
	}
	return total
}

// connected reports whether each arc in use is reached from a source. It takes
// away the arcs of each node that it reaches, so any that are left are not.
func connected(system *ilp.System, x []int64) bool {
	targets := map[int32][]int32{}
	for _, arc := range system.Arcs {
		if x[arc.Var] > 0 {
			targets[arc.From] = append(targets[arc.From], arc.To)
		}
	}
	var reached []int32
	for node, isSource := range system.Sources {
		if isSource {
			reached = append(reached, int32(node))
		}
	}
	for i := 0; i < len(reached); i++ {
		reached = append(reached, targets[reached[i]]...)
		delete(targets, reached[i])
	}
	return len(targets) == 0
}
