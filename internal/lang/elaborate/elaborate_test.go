package elaborate

import (
	"strings"
	"testing"

	"quid/sequent"
)

func TestWrittenFormulasHaveTheirMeaning(t *testing.T) {
	t.Parallel()
	place := func(agent string) sequent.Formula { return sequent.Atom(sequent.NameOf("k"), sequent.NameOf(agent)) }
	a, b, unit := place("A"), place("B"), sequent.Unit()
	gift := sequent.Transfer(a, b)
	for text, want := range map[string]sequent.Formula{
		"k@A * k@B * I":     sequent.Tensor(a, sequent.Tensor(b, unit)),
		"(k@A * k@B) * I":   sequent.Tensor(sequent.Tensor(a, b), unit),
		"k@A^0":             unit,
		`k@"A"^3`:           sequent.Power(a, 3),
		"!gift":             sequent.Bang(gift),
		"gift --o I & I":    sequent.Choice(sequent.Contract(gift, unit), unit),
		"k@A ⊸ k@B ⊸⊸ gift": sequent.Contract(gift, gift),
	} {
		if got, err := Text(text, Names{"gift": gift}); err != nil || got != want {
			t.Errorf("%s has another meaning (%v)", text, err)
		}
	}
}

func TestAFormulaWithoutAMeaningIsRefusedWithTheReason(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"missing":                       "missing",
		"k@A * (k@A -o k@B)":            "transfer",
		"k@A --o I":                     "allocation",
		"I --o (k@A -o k@?x)":           "?x",
		"(k@A^1000000000000)^100000000": "limit",
	} {
		if _, err := Text(text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, which lacks %q", text, err, want)
		}
	}
}
