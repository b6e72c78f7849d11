package sequent_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"quid/notation"
	"quid/sequent"
)

// drawFormulas makes formulas that share many parts, and holds equality of formulas to equality of texts.
func drawFormulas(t *testing.T, r *rand.Rand, known map[string]sequent.Formula, n int) {
	t.Helper()
	var pool []sequent.Formula
	for range n {
		f := sequent.Atom(sequent.NameOf(fmt.Sprint("r", r.IntN(40))), sequent.NameOf(fmt.Sprint("A", r.IntN(3))))
		if len(pool) > 0 {
			if other := pool[r.IntN(len(pool))]; other.Size() < 4 {
				f = sequent.Tensor(f, other)
			}
		}
		pool = append(pool, f)
		text := notation.ASCII(f)
		if old, seen := known[text]; seen && old != f {
			t.Fatalf("%s is stored twice", text)
		}
		known[text] = f
	}
	for text, f := range known {
		if got := notation.ASCII(f); got != text {
			t.Fatalf("%s has become %s", text, got)
		}
	}
}

func TestAReleaseKeepsWhatIsOlderAndUnique(t *testing.T) {
	defer sequent.Checkpoint()()
	r, older := rand.New(rand.NewPCG(1, 2)), map[string]sequent.Formula{}
	for _, n := range []int{5, 40_000, 50, 0, 20_000, 500} {
		drawFormulas(t, r, older, 300)
		known := maps.Clone(older)
		release := sequent.Checkpoint()
		drawFormulas(t, r, known, n)
		release()
	}
}

func TestATheoremDoesNotOutliveItsFormulas(t *testing.T) {
	prove := func(resource string) sequent.Theorem {
		f := sequent.Atom(sequent.NameOf(resource), sequent.NameOf("A"))
		theorem, err := sequent.Check(sequent.Sequent{Hyps: []sequent.Formula{f}, Goal: f}, []sequent.Step{{Rule: sequent.Ax, On: f}})
		if err != nil {
			t.Fatal(err)
		}
		return theorem
	}
	stands := func(theorem sequent.Theorem) (ok bool) {
		defer func() { ok = recover() == nil }()
		theorem.Sequent()
		return ok
	}
	before := prove("before")
	releaseOuter := sequent.Checkpoint()
	outer := prove("outer")
	releaseInner := sequent.Checkpoint()
	inner := prove("inner")
	releaseOuter()
	after := prove("after")
	releaseInner() // which is over already, and so frees nothing
	if !stands(before) || stands(outer) || stands(inner) || !stands(after) {
		t.Errorf("before, outer, inner and after stand: %v %v %v %v", stands(before), stands(outer), stands(inner), stands(after))
	}
	if got := notation.ASCII(after.Sequent().Goal); got != "after@A" {
		t.Errorf("after@A has become %s", got)
	}
}
