package formulas_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"quid/dev/property"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/notation"
)

func TestCountsStopAtTheLimitAndNeverWrap(t *testing.T) {
	t.Parallel()
	limit := big.NewInt(formulas.TooMany)
	capped := func(n *big.Int) int {
		return int(slices.MinFunc([]*big.Int{n, limit}, (*big.Int).Cmp).Int64())
	}
	property.Check(t, 2000, func(t testing.TB, r property.Dice) {
		a, b := r.Int64N(formulas.TooMany+1), r.Int64N(formulas.TooMany+1)
		sum, product := new(big.Int).Add(big.NewInt(a), big.NewInt(b)), new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
		if formulas.Plus(int(a), int(b)) != capped(sum) || formulas.Times(int(a), int(b)) != capped(product) {
			t.Fatalf("%d and %d give %d and %d", a, b, formulas.Plus(int(a), int(b)), formulas.Times(int(a), int(b)))
		}
	})
}

func TestANameIsQuotedOnlyWhereItMustBe(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{"Ana": "Ana", "李": "李", "Jo-Anne": `"Jo-Anne"`, "7up": `"7up"`, `a "b"`: `"a ""b"""`} {
		if got := formulas.Quoted(text); got != want || formulas.Unquoted(got) != text {
			t.Errorf("%s is written %s, which reads as %s", text, got, formulas.Unquoted(got))
		}
	}
}

func TestATallyCountsLeavesInTheOrderOfTheirFirstMention(t *testing.T) {
	t.Parallel()
	s := sample.Parse(t, "l@B * I * (k@A * l@B)^1000, k@A^2 |- k@A")
	tally := formulas.TallyOf(s.Hyps...)
	tally.Add(s.Goal, -1)
	if got := notation.ASCII(tally.Tensor()); got != "l@B^1001 * k@A^1001" || tally.Total() != 2002 {
		t.Errorf("%s has %d leaves", got, tally.Total())
	}
}

func TestOptionalAndLimitedChoices(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"I --o I":                     "1 false",
		"(I --o I) & I":               "2 true",
		"(I --o I) & (I --o I)":       "2 false",
		"(I --o I) & (I --o I) & I":   "3 true",
		"((I --o I) & (I --o I)) & I": "2 true",
	} {
		f := sample.Parse(t, text+" |- I").Hyps[0]
		alternatives := formulas.Alternatives(f)
		if got := fmt.Sprint(len(alternatives), formulas.IsOptional(f)); got != want || formulas.ChoiceOf(alternatives...) != f {
			t.Errorf("%s gives %s, not %s", text, got, want)
		}
	}
}
