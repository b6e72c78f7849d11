package unfold

import (
	"fmt"
	"testing"

	"quid/auto"
	"quid/dev/sample"
	"quid/sequent"
	"quid/tactics"
)

// payment returns a proof that so many coins change hands, beside another hypothesis.
func payment(t *testing.T, coins int, beside string) tactics.Derivation {
	s := sample.Parse(t, fmt.Sprintf("k@A^%d, (k@A -o k@B)^%[1]d, %s |- k@B^%[1]d", coins, beside))
	return tactics.DerivationOf(auto.Decide(t.Context(), s).Theorem, nil)
}

func TestAProofIsUnfoldedExactlyIfItFits(t *testing.T) {
	t.Parallel()
	counted := payment(t, 100, "I")
	plain, ok := Within(counted, 10_000)
	if _, err := sequent.Check(counted.Sequent(), plain.Steps()); !ok || err != nil || plain.Len() < 300 {
		t.Fatalf("it unfolds to %d steps: %v, %v", plain.Len(), ok, err)
	}
	_, fitsExactly := Within(counted, plain.Len())
	_, fitsInLess := Within(counted, plain.Len()-1)
	_, hugeFits := Within(payment(t, 1_000_000_000_000, "I"), 10_000)
	if !fitsExactly || fitsInLess || hugeFits {
		t.Errorf("it fits exactly: %v; in less: %v; a huge one: %v", fitsExactly, fitsInLess, hugeFits)
	}
}

func TestAProofWithAChoiceKeepsItsCountedStepsSooner(t *testing.T) {
	t.Parallel()
	for beside, want := range map[string]bool{"I": true, "(I --o I) & I": false, "!(forall ?x. ((I --o I) & I))": false} {
		if _, got := ToStore(payment(t, 1000, beside), 100_000); got != want {
			t.Errorf("beside %s, it is unfolded: %v", beside, got)
		}
	}
}
