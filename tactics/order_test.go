package tactics_test

import (
	"testing"

	"quid/sequent"
	"quid/tactics"
)

func TestAnAdmittedGoalComesBackAfterUndoAndRedo(t *testing.T) {
	t.Parallel()
	k, m := sequent.Atom(sequent.NameOf("k"), sequent.NameOf("A")), sequent.Atom(sequent.NameOf("m"), sequent.NameOf("B"))
	p, err := tactics.New(sequent.Sequent{Hyps: []sequent.Formula{k, m}, Goal: sequent.Tensor(k, m)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := p.Apply(t.Context(), tactics.Tactic{Rule: sequent.TensorRight, Hyps: []tactics.Ref{tactics.ByLabel("h1")}}); err != nil {
		t.Fatal(err)
	}
	divided := p.Mark()
	if err := p.Admit(); err != nil {
		t.Fatal(err)
	}
	for _, mark := range []tactics.Mark{{}, p.Mark(), divided} {
		p.Restore(mark)
	}
	if hyps := p.Goal(0).Sequent().Hyps; len(hyps) != 1 || hyps[0] != k {
		t.Errorf("the first goal has the hypotheses %v", hyps)
	}
}
