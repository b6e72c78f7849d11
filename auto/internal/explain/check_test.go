package explain

import (
	"testing"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// diagnosisOf returns nil for a sequent that is provable.
func diagnosisOf(t testing.TB, s sequent.Sequent) *diagnosis {
	t.Helper()
	e, err := translate(t.Context(), s, false)
	if err != nil {
		t.Fatal(err)
	}
	_, refutation, err := pipeline.Judge(t.Context()).Decide(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	if refutation == nil {
		return nil
	}
	return newDiagnosis(t.Context(), refutation, notation.Style{}, Quick)
}

func TestACauseThatFailsItsCheckIsNotGiven(t *testing.T) {
	t.Parallel()
	d := diagnosisOf(t, sample.Parse(t, "!(k@A -o k@B), k@A, l@A |- k@B * l@B"))
	blame := func(place string) func() cause {
		return func() cause {
			return blaming(place, d.rowsByPlace()[equations.PlaceOf(sample.Parse(t, "|- "+place).Goal)]...)
		}
	}
	if got := d.simplestCause([]func() cause{blame("k@B"), blame("l@B")}); got != "l@B" {
		t.Errorf("the reason is %q", got)
	}
}

// A cause that is found must pass its check, or else the check is all that hides a false one.
func TestEveryCauseThatIsFoundPassesItsCheck(t *testing.T) {
	t.Parallel()
	checked := 0
	property.Check(t, 3000, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 5)
		d := diagnosisOf(t, s)
		if d == nil {
			return
		}
		for _, find := range d.causes() {
			c := find()
			checked += len(c.blamed)
			if !d.bearsOut(c) {
				t.Fatalf("%s: %s", notation.Style{}.Sequent(s), c.text)
			}
		}
	})
	if checked < property.Scaled(1000) {
		t.Errorf("only %d causes were checked", checked)
	}
}
