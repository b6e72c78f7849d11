package sequent_test

import (
	"fmt"
	"slices"
	"testing"

	"quid/sequent"
)

func TestALargeContextIsHeldToEachHypothesis(t *testing.T) {
	t.Parallel()
	var hyps []sequent.Formula
	var steps []sequent.Step
	for i := range 200 {
		f := sequent.Atom(sequent.NameOf(fmt.Sprint("large", i%150)), sequent.NameOf("A"))
		hyps, steps = append(hyps, f), append(steps, sequent.Step{Rule: sequent.TensorRight}, sequent.Step{Rule: sequent.Ax, On: f})
	}
	steps = slices.Delete(steps, len(steps)-2, len(steps)-1)
	proves := func(with []sequent.Formula) bool {
		_, err := sequent.Check(sequent.Sequent{Hyps: with, Goal: sequent.TensorOf(hyps...)}, steps)
		return err == nil
	}
	if !proves(hyps) {
		t.Fatal("the proof is refused")
	}
	for i, f := range hyps {
		fewer, more := slices.Delete(slices.Clone(hyps), i, i+1), append(slices.Clip(hyps), f)
		if proves(fewer) || proves(more) || proves(append(fewer, hyps[(i+32)%len(hyps)])) {
			t.Errorf("it passes with hypothesis %d dropped, doubled or exchanged", i)
		}
	}
}
