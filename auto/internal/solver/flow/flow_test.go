package flow

import (
	"slices"
	"testing"

	"quid/dev/property"
)

func randomNetwork(r property.Dice) Network {
	nodes := 2 + r.Int32N(1+r.Int32N(60))
	n := Network{Supplies: make([]int64, nodes)}
	for v := range n.Supplies[1:] {
		n.Supplies[v+1] = r.Int64N(5) - 2
	}
	for range r.Int32N(9 * nodes) {
		arc := Arc{r.Int32N(nodes), r.Int32N(nodes), r.Int64N(15) - 5, r.Int64N(6)}
		if arc.Cost >= 0 && r.IntN(4) == 0 {
			arc.Capacity = Unlimited
		}
		n.Arcs = append(n.Arcs, arc)
	}
	return n
}

// subdivided puts nodes on some arcs, with a small supply and a second arc that points either way.
func subdivided(r property.Dice, n Network) Network {
	for range len(n.Arcs) / 2 {
		a, v := &n.Arcs[r.IntN(len(n.Arcs))], int32(len(n.Supplies))
		second := Arc{v, a.To, r.Int64N(5) - 2, 1 + r.Int64N(6)}
		if r.IntN(3) == 0 {
			second.From, second.To = second.To, second.From
		}
		if r.IntN(3) == 0 { // a funnel, with two arcs on one side and a wide one on the other
			second.Capacity = 30
			n.Arcs = append(n.Arcs, Arc{r.Int32N(v), v, r.Int64N(5) - 2, r.Int64N(6)})
			a = &n.Arcs[slices.Index(n.Arcs, *a)]
		}
		a.To = v
		n.Supplies, n.Arcs = append(n.Supplies, r.Int64N(12)/10), append(n.Arcs, second)
	}
	return n
}

func TestThePotentialsProveEachAnswer(t *testing.T) {
	t.Parallel()
	seen := map[Status]int{}
	property.Check(t, 12_000, func(t testing.TB, r property.Dice) {
		n, solve := randomNetwork(r), solveBySimplex
		if way := r.IntN(3); way > 0 {
			solve = solveByScaling
			if way == 2 {
				n, solve = subdivided(r, n), func(n Network, _ int64, spend func(int) bool) Result { return Solve(n, spend) }
			}
			for k := range n.Arcs {
				n.Arcs[k].Capacity = min(n.Arcs[k].Capacity, 20)
			}
		}
		found := solve(n, 10, func(int) bool { return true })
		seen[found.Status]++
		switch found.Status {
		case Optimal:
			checkOptimum(t, n, found)
		case Infeasible:
			checkCut(t, n, found.Potentials)
		case Stopped:
			t.Fatalf("%v: stopped", n)
		}
	})
	if seen[Optimal] < property.Scaled(300) || seen[Infeasible] < property.Scaled(300) {
		t.Errorf("the sample is thin: %v", seen)
	}
}

func checkOptimum(t testing.TB, n Network, found Result) {
	t.Helper()
	left := slices.Clone(n.Supplies)
	for i, a := range n.Arcs {
		flow, reduced := found.Flows[i], a.Cost-found.Potentials[a.From]+found.Potentials[a.To]
		if flow < 0 || flow > a.Capacity || reduced > 0 && flow > 0 || reduced < 0 && flow < a.Capacity {
			t.Fatalf("%v: arc %d carries %d at a reduced cost of %d", n, i, flow, reduced)
		}
		left[a.From] -= flow
		left[a.To] += flow
	}
	if slices.ContainsFunc(left[1:], func(supply int64) bool { return supply != 0 }) {
		t.Fatalf("%v: the flow leaves %v", n, left)
	}
}

// checkCut adds up the nodes by their potentials: the supplies must then be more than the arcs can carry.
func checkCut(t testing.TB, n Network, potentials []int64) {
	t.Helper()
	excess := int64(0)
	for v, supply := range n.Supplies {
		excess += potentials[v] * supply
	}
	for _, a := range n.Arcs {
		if drop := potentials[a.From] - potentials[a.To]; drop > 0 && a.Capacity == Unlimited {
			t.Fatalf("%v: an arc without a limit crosses the cut", n)
		} else if drop > 0 {
			excess -= drop * a.Capacity
		}
	}
	if excess <= 0 {
		t.Fatalf("%v: the cut %v can carry the supplies", n, potentials)
	}
}

func TestItStopsOnWhatItCannotDo(t *testing.T) {
	t.Parallel()
	for name, arcs := range map[string][]Arc{
		"no cheapest flow": {{0, 1, -1, Unlimited}, {1, 0, 0, Unlimited}},
		"a huge cost":      {{0, 1, 1 << 60, 1}},
	} {
		if found := Solve(Network{make([]int64, 2), arcs}, func(int) bool { return true }); found.Status != Stopped {
			t.Errorf("%s: %v", name, found)
		}
	}
}
