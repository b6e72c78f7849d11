package auto_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
	"quid/session"
)

// stated returns the sequent of the goal that a script ends with, and the style that knows its names.
func stated(t testing.TB, script string) (sequent.Sequent, notation.Style) {
	t.Helper()
	s := session.New(session.Options{})
	s.Enter(t.Context(), script, func(r session.Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
	})
	proof, _ := s.Proof("it")
	return proof.Sequent(), s.Style()
}

func describe(s sequent.Sequent) string {
	return fmt.Sprintf("%s (debts %v)", notation.Style{}.Sequent(s), s.Debts)
}

// expanded replaces each reusable ∀ by all its instances.
func expanded(s sequent.Sequent) sequent.Sequent {
	var hyps []sequent.Formula
	for _, f := range s.Hyps {
		if f.Op() != sequent.OpBang || f.Body().Op() != sequent.OpForall {
			hyps = append(hyps, f)
			continue
		}
		for n := range len(s.Agents) * len(s.Agents) {
			agents := []sequent.Name{s.Agents[n%len(s.Agents)], s.Agents[n/len(s.Agents)]}
			if instance, ok := f.Body().Instance(agents[:len(f.Body().Variables())]); ok {
				hyps = append(hyps, sequent.Bang(instance))
			}
		}
	}
	s.Hyps = hyps
	return s
}

func TestQuantifiersMeanTheirInstances(t *testing.T) {
	t.Parallel()
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 6)
		if s.Goal.Is(sequent.Reusable) { // an instance could then meet a leaf by Ax
			return
		}
		got, want := auto.Decide(t.Context(), s), auto.Decide(t.Context(), expanded(s))
		if got.Answer != want.Answer || got.Answer == auto.Unknown || got.Certified() != (got.Answer == auto.No) {
			t.Fatalf("%s: %v (%v), but expanded %v (%v)", describe(s), got.Answer, got.Err, want.Answer, want.Err)
		}
	})
}

func transfers(t sequent.Theorem) map[sequent.Formula]int {
	counts := map[sequent.Formula]int{}
	for _, step := range t.Steps() {
		if step.Rule == sequent.TransferLeft {
			counts[step.On]++
		}
	}
	return counts
}

func TestNormalizeKeepsTheExchange(t *testing.T) {
	t.Parallel()
	moved := 0
	property.Check(t, 150, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 2)
		proof, _ := searchBlindly(s, 1, 1)
		theorem, err := sequent.Check(s, proof)
		if err != nil || !s.Goal.Is(sequent.Allocation) {
			return
		}
		normal, err := auto.Normalize(t.Context(), theorem)
		moved += len(transfers(theorem))
		if err != nil || !maps.Equal(transfers(normal), transfers(theorem)) {
			t.Fatalf("%s: %v became %v (%v)", describe(s), transfers(theorem), transfers(normal), err)
		}
	})
	if moved < property.Scaled(10) {
		t.Errorf("only %d transfers were tried", moved)
	}
}

func tokens(f sequent.Formula) []string {
	var list []string
	for place := range f.Factors() {
		if place != sequent.Unit() {
			list = append(list, notation.ASCII(place))
		}
	}
	slices.Sort(list)
	return list
}

// allocations returns every way to put n tokens on the places.
func allocations(places []sequent.Formula, n int) (all []sequent.Formula) {
	if n == 0 {
		return []sequent.Formula{sequent.Unit()}
	}
	for i, place := range places {
		for _, rest := range allocations(places[i:], n-1) {
			all = append(all, sequent.Tensor(place, rest))
		}
	}
	return all
}

func total[K comparable](counts map[K]int) (n int) {
	for _, count := range counts {
		n += count
	}
	return n
}

func TestOpenGoalsAgreeWithDecidingEachAllocation(t *testing.T) {
	t.Parallel()
	property.Check(t, 200, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 3)
		if !s.Goal.Is(sequent.Allocation) || len(tokens(s.Goal)) == 0 {
			return
		}
		values, places := map[sequent.Formula]int64{}, []sequent.Formula(nil)
		for _, agent := range s.Agents {
			for _, resource := range []string{"k", "l"} {
				places = append(places, sequent.Atom(sequent.NameOf(resource), agent))
				values[places[len(places)-1]] = r.Int64N(9) - 4
			}
		}
		worth := func(f sequent.Formula) (sum int64) {
			for place := range f.Factors() {
				sum += values[place]
			}
			return sum
		}
		start := sequent.TensorOf(slices.DeleteFunc(slices.Clone(s.Hyps), func(f sequent.Formula) bool { return f.Op() != sequent.OpAtom })...)
		open := s
		open.Goal = []sequent.Formula{sequent.Unit(), places[0], places[2]}[r.IntN(3)]
		var want, got []string
		var gains, sizes []int64
		for _, s.Goal = range allocations(places, len(tokens(s.Goal))) {
			result := auto.Decide(t.Context(), s)
			if result.Answer == auto.Yes && (open.Goal == sequent.Unit() || slices.Contains(tokens(s.Goal), notation.ASCII(open.Goal))) {
				want = append(want, fmt.Sprint(tokens(s.Goal)))
				gains, sizes = append(gains, worth(s.Goal)-worth(start)), append(sizes, int64(total(transfers(result.Theorem))))
			}
		}
		for theorem, err := range auto.Outcomes(t.Context(), open) {
			got = append(got, fmt.Sprint(tokens(theorem.Sequent().Goal)))
			if err != nil {
				t.Fatal(describe(open), err)
			}
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("%s: outcomes %v, want %v", describe(open), got, want)
		}
		best, found := auto.Best(t.Context(), open, values), auto.Find(t.Context(), open)
		if len(want) == 0 {
			if !best.Certified() || !found.Certified() || found.Reason(t.Context(), notation.Style{}) == "" {
				t.Fatalf("%s: best %v, find %v", describe(open), best.Answer, found.Answer)
			}
			return
		}
		if !best.Optimal || best.Gain.Int64() != slices.Max(gains) || worth(best.Theorem.Sequent().Goal)-worth(start) != slices.Max(gains) {
			t.Fatalf("%s: best gains %v (%v), want %d", describe(open), best.Gain, best.Err, slices.Max(gains))
		}
		if n := total(transfers(found.Theorem)); found.Answer != auto.Yes || int64(n) != slices.Min(sizes) {
			t.Fatalf("%s: find takes %d transfers (%v), want %d", describe(open), n, found.Err, slices.Min(sizes))
		}
	})
}

func TestHardNumbers(t *testing.T) {
	t.Parallel()
	const names = "let ab = k@A -o k@B; let ba = k@B -o k@A; let cd = l@C -o l@D; let dc = l@D -o l@C; let ef = m@E -o m@F; let fe = m@F -o m@E; " +
		"let gh = n@G -o n@H; let hg = n@H -o n@G; debts on; theorem it: "
	// Each link of the chain needs 100,000 times as much of the next, which ends beyond 2⁶³.
	const chain = "ab, !(ba * cd^100000), !(dc * ef^100000), !(fe * gh^100000), !(hg * (o@A -o o@B)^100000), k@A, l@C, m@E, n@G, o@A"
	for _, c := range []struct {
		sequent string
		answer  auto.Answer
		err     error
	}{
		{"!(ab^211), !(ba^199), k@A |- k@B", auto.Yes, nil},
		{"!(ab^10007), !(ba^9973), k@A |- k@B", auto.Yes, nil},
		{"!(ab^999983), !(ba^999979), k@A |- k@B", auto.Yes, nil},
		{"!(ab^10006), !(ba^9974), k@A |- k@B", auto.No, nil},
		{"!(ab^1001), !(ab^1003), !(ab^1007), k@A^30500 |- k@B^30500", auto.No, nil},
		{chain + ", !(o@B -o o@A) |- k@A * l@C * m@E * n@G * o@A", auto.Unknown, auto.ErrTooLarge},
		{chain + ", !((o@B -o o@A)^3) |- k@A * l@C * m@E * n@G * o@A", auto.No, nil},
	} {
		s, _ := stated(t, names+c.sequent)
		if got := auto.Decide(t.Context(), s); got.Answer != c.answer || !errors.Is(got.Err, c.err) {
			t.Errorf("%s: %v (%v), want %v (%v)", c.sequent, got.Answer, got.Err, c.answer, c.err)
		}
	}
}

func TestRulesThatCannotBeUsedAreNotExpanded(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	script := "debts on\n"
	for i := range 3000 {
		script += fmt.Sprintf("rule pay%d of A%[1]d: A%[1]d gives coin to anyone if anyone gives moon to A%[1]d\n", i)
		script += fmt.Sprintf("rule take%d of A%[1]d: nothing if anyone gives coin to A%[1]d\n", i)
	}
	s, _ := stated(t, script+"theorem it: policies, coin@A0 |- coin@A1")
	if got := auto.Decide(t.Context(), s); !got.Certified() {
		t.Errorf("%v (%v)", got.Answer, got.Err)
	}
}

func TestACancelledSearchIsUnknown(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"!(k@A -o k@B), k@A |- k@B", "!(k@A -o k@B), k@A |- k@C", "k@A |- I", "k@A -o k@B |- k@B -o k@A"} {
		s, _ := stated(t, "theorem it: "+text)
		if got := auto.Decide(ctx, s); got.Answer != auto.Unknown || !errors.Is(got.Err, context.Canceled) {
			t.Errorf("%s: %v (%v)", text, got.Answer, got.Err)
		}
	}
}
