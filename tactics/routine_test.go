package tactics_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/prooftest"
	"quid/dev/property"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

func TestRoutineTacticsSayWhatIsWrong(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"a@A * I, b@B^3 |- b@B * c@C", "rearrange", "spare: a@A and b@B (twice); missing: c@C"},
		{"t --o u * t |- I", "fulfil", "promised but not asked for: u"},
		{"t --o u, u --o t |- I", "fulfil", "`merge` joins the contracts first"},
		{"a@A, t, b@B |- a@B", "deliver", "left over"},
		{"t |- a@B", "deliver", "A lacks"},
		{"a@A, t, a@B -o a@C |- a@C", "deliver", "only with debts on"},
		{"a@A, R |- a@A", "deliver", "chooses no rule"},
	} {
		s := prooftest.Run(t, lets+c[0])
		if err := s.Try(c[1]); !errors.Is(err, tactics.ErrDoesNotApply) || !strings.Contains(err.Error(), c[2]) || s.Mark() != (tactics.Mark{}) {
			t.Errorf("%s, %s: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestDeliverClosesJustWhatAutoProves(t *testing.T) {
	t.Parallel()
	closed := 0
	property.Check(t, 4000, func(t testing.TB, random property.Dice) {
		place := func() sequent.Formula {
			return sequent.Atom(sequent.NameOf("kl"[random.IntN(5)/4:][:1]), sequent.NameOf("ABC"[random.IntN(3):][:1]))
		}
		s := sequent.Sequent{Debts: random.IntN(2) == 0}
		var wanted []sequent.Formula
		for range random.IntN(3) {
			s.Hyps, wanted = append(s.Hyps, place()), append(wanted, place())
		}
		for range random.IntN(4) {
			s.Hyps = append(s.Hyps, sequent.Tensor(sequent.Transfer(place(), place()), sequent.Unit()))
		}
		s.Goal = sequent.TensorOf(wanted...)
		p, err := tactics.New(s, nil)
		if err != nil {
			t.Fatal(err)
		}
		_, err = p.Deliver()
		if err == nil {
			closed++
			_, err = p.Qed()
		}
		if provable := auto.Decide(t.Context(), s).Answer == auto.Yes; provable != (err == nil) {
			t.Fatalf("%s, debts %v: auto says %v, and deliver %v", notation.Style{}.Sequent(s), s.Debts, provable, err)
		}
	})
	if closed < property.Scaled(400) {
		t.Errorf("only %d goals were closed", closed)
	}
}

// ring returns a goal in which each of n agents passes a thing on: before the contract is fulfilled, or after.
func ring(b *testing.B, n int, tactic string) *tactics.Proof {
	var before, after, gifts []sequent.Formula
	for i := range n {
		item := sequent.NameOf(fmt.Sprint("item", i))
		from, to := sequent.Atom(item, sequent.NameOf(fmt.Sprint("A", i))), sequent.Atom(item, sequent.NameOf(fmt.Sprint("A", (i+1)%n)))
		before, after, gifts = append(before, from), append(after, to), append(gifts, sequent.Transfer(from, to))
	}
	promised := sequent.TensorOf(gifts...)
	rand.New(rand.NewPCG(1, 1)).Shuffle(n, func(i, j int) { gifts[i], gifts[j] = gifts[j], gifts[i] })
	asked := sequent.TensorOf(gifts...)
	p, err := tactics.New(map[string]sequent.Sequent{
		"rearrange": {Hyps: []sequent.Formula{asked}, Goal: promised},
		"fulfil":    {Hyps: append(slices.Clip(before), sequent.Contract(asked, promised)), Goal: sequent.TensorOf(after...)},
		"deliver":   {Hyps: append(slices.Clip(before), asked), Goal: sequent.TensorOf(after...)},
	}[tactic], nil)
	if err != nil {
		b.Fatal(err)
	}
	return p
}

func BenchmarkRoutineOnARing(b *testing.B) {
	for _, tactic := range []string{"rearrange", "fulfil", "deliver"} {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(tactic, "/", n), func(b *testing.B) {
				s := prooftest.Script{Proof: ring(b, n, tactic)}
				for b.Loop() {
					if err := s.Try(tactic); err != nil {
						b.Fatal(err)
					}
					s.Restore(tactics.Mark{})
				}
			})
		}
	}
}
