package sample

import (
	"math/rand/v2"
	"testing"

	"quid/dev/property"
	"quid/notation"
)

func TestEveryDrawnSequentIsWellFormed(t *testing.T) {
	t.Parallel()
	holds := func(t testing.TB, r property.Dice) {
		s := Any(r, 4)
		if err := s.Validate(); err != nil {
			t.Fatalf("%s: %v", notation.Style{}.Sequent(s), err)
		}
	}
	property.Check(t, 500, holds)
	holds(t, rand.New(rand.NewPCG(1, 2)))
}

func TestParseTakesTheAgentsFromTheText(t *testing.T) {
	t.Parallel()
	const text = "k@B, k@B -o k@A |- k@A"
	if s := Parse(t, text); (notation.Style{}).Sequent(s) != text || len(s.Agents) != 2 {
		t.Errorf("got %s over %v", notation.Style{}.Sequent(s), s.Agents)
	}
}
