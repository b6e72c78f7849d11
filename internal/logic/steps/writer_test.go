package steps_test

import (
	"errors"
	"testing"

	"quid/dev/property"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/notation"
	"quid/sequent"
)

// grouped joins the parts in some order and grouping.
func grouped(r property.Dice, parts []sequent.Formula) sequent.Formula {
	if len(parts) == 1 {
		return parts[0]
	}
	r.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	cut := 1 + r.IntN(len(parts)-1)
	return sequent.Tensor(grouped(r, parts[:cut]), grouped(r, parts[cut:]))
}

func TestReorderProvesAnyRegroupingInFewSteps(t *testing.T) {
	t.Parallel()
	leaves := sample.Parse(t, "k@A, l@B, I, k@A^3, l@B^1000000000, (k@A * l@B)^20 |- I").Hyps
	property.Check(t, 500, func(t testing.TB, r property.Dice) {
		parts := make([]sequent.Formula, 1+r.IntN(6))
		for i := range parts {
			parts[i] = property.OneOf(r, leaves...)
		}
		s := sequent.Sequent{Hyps: []sequent.Formula{grouped(r, parts)}, Goal: grouped(r, parts)}
		w := steps.NewWriter(t.Context(), 0)
		w.Reorder(s.Goal, formulas.Once(s.Hyps...)...)
		if _, err := sequent.Check(s, w.Steps); err != nil || w.Err != nil || len(w.Steps) > 200 {
			t.Fatalf("%s takes %d steps: %v", notation.Style{}.Sequent(s), len(w.Steps), errors.Join(err, w.Err))
		}
	})
}

func TestDeliverCutsOnlyWhereAPlaceGivesMoreThanItHolds(t *testing.T) {
	t.Parallel()
	for text, needsDebts := range map[string]bool{
		"k@A, k@A -o k@B |- k@B":                        false,
		"k@A, k@B, k@A -o k@B, k@B -o k@C |- k@C * k@B": false,
		"k@A, k@A -o k@B, k@B -o k@C |- k@C":            true,
	} {
		s := sample.Parse(t, text)
		w := steps.NewWriter(t.Context(), 0)
		w.Deliver(s.Goal, formulas.Once(s.Hyps...), 3)
		for _, s.Debts = range []bool{false, true} {
			if _, err := sequent.Check(s, w.Steps); (err == nil) != (s.Debts || !needsDebts) {
				t.Errorf("%s, with debts %v: %v", text, s.Debts, err)
			}
		}
	}
}
