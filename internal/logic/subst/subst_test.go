package subst_test

import (
	"slices"
	"testing"

	"quid/dev/property"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/notation"
	"quid/sequent"
)

func TestSwappingTwoAgentsTwiceChangesNothing(t *testing.T) {
	t.Parallel()
	a, b := sequent.NameOf("A"), sequent.NameOf("B")
	property.Check(t, 300, func(t testing.TB, r property.Dice) {
		swap := &subst.Substitution{Agents: map[sequent.Name]sequent.Name{a: b, b: a}}
		for _, f := range formulas.Of(sample.Any(r, 3)) {
			swapped := swap.Formula(f)
			if swap.Formula(swapped) != f || slices.Contains(formulas.Agents(f), a) != slices.Contains(formulas.Agents(swapped), b) {
				t.Fatalf("%s becomes %s", notation.ASCII(f), notation.ASCII(swapped))
			}
		}
	})
}

func TestAValueIsNotLookedInto(t *testing.T) {
	t.Parallel()
	s, u := sequent.NewMetavariable("s", sequent.AllocationSort).Formula(), sequent.NewMetavariable("u", sequent.AllocationSort).Formula()
	token := sample.Parse(t, "|- k@A").Goal
	values := subst.Substitution{
		Agents:   map[sequent.Name]sequent.Name{token.Agent(): sequent.NameOf("B")},
		Formulas: map[sequent.Formula]sequent.Formula{s: sequent.Tensor(u, token), u: s},
	}
	if got := notation.ASCII(values.Formula(sequent.TensorOf(s, token, sequent.Power(u, 3)))); got != "(u * k@A) * k@B * s^3" {
		t.Error(got)
	}
}
