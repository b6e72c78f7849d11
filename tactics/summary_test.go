package tactics_test

import (
	"slices"
	"testing"

	"quid/sequent"
	"quid/tactics"
)

func TestAnExchangeIsInAlphabeticalOrderHoweverLongTheNames(t *testing.T) {
	t.Parallel()
	var want []sequent.Formula
	for _, giver := range []string{"Alex", "Alexande", "Alexander", "Alexandra", "Bo", "Émile"} {
		for _, receiver := range []string{"Y", "Z"} {
			for _, resource := range []string{"k", "l"} {
				r := sequent.NameOf(resource)
				want = append(want, sequent.Transfer(sequent.Atom(r, sequent.NameOf(giver)), sequent.Atom(r, sequent.NameOf(receiver))))
			}
		}
	}
	var hyps, goal []sequent.Formula
	var steps []sequent.Step
	for _, f := range slices.Backward(want) {
		hyps, goal = append(hyps, f, f.Left()), append(goal, f.Right())
		steps = append(steps, sequent.Step{Rule: sequent.TensorRight}, sequent.Step{Rule: sequent.TransferLeft, On: f}, sequent.Step{Rule: sequent.Ax, On: f.Left()})
	}
	theorem, err := sequent.Check(sequent.Sequent{Hyps: hyps, Goal: sequent.TensorOf(goal...)}, slices.Delete(steps, len(steps)-3, len(steps)-2))
	if err != nil {
		t.Fatal(err)
	}
	got := tactics.DerivationOf(theorem, nil).Exchange()
	if !slices.EqualFunc(got, want, func(made tactics.Transfer, f sequent.Formula) bool { return made.Formula == f && made.Count == 1 }) {
		t.Errorf("the exchange is %v, not %v", got, want)
	}
}
