package auto

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/solver/prune"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/judge"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

// A pooler pools every good that it can. If it has dice, it also lies about what its pools stand for.
type pooler struct {
	pipeline.Solver
	dice *rand.Rand
}

type poolingPruner struct {
	*prune.Pruner
	dice *rand.Rand
}

func (p pooler) Pruner(_ context.Context, m *equations.Market) judge.Pruner {
	return poolingPruner{prune.NewPooling(m), p.dice}
}

func (p poolingPruner) Pruning(ctx context.Context) (equations.Pruning, error) {
	pruning, err := p.Pruner.Pruning(ctx)
	if p.dice == nil {
		return pruning, err
	}
	pruning.Live = slices.DeleteFunc(pruning.Live, func(equations.Pattern) bool { return p.dice.IntN(4) == 0 })
	pruning.Pools = equations.Pools{}
	for _, from := range pooledGoods {
		for _, to := range pooledGoods {
			good := equations.Pattern{From: equations.Place{Resource: sequent.NameOf(from)}, To: equations.Place{Resource: sequent.NameOf(to)}}
			pruning.Pools[good.Opened()] = p.dice.Int64N(4) - 1
		}
	}
	return pruning, err
}

var pooledGoods, pooledAgents = []string{"c", "k"}, []string{"A", "B", "C", "D"}

// bazaar returns a small market in which most rules deal with anyone, with a goal that is a reshuffle of its tokens.
func bazaar(t testing.TB, r property.Dice) sequent.Sequent {
	t.Helper()
	agent := func() string { return pooledAgents[r.IntN(len(pooledAgents))] }
	var hyps, goal []string
	sizes := 1 + r.IntN(4)
	for _, who := range pooledAgents {
		for _, good := range pooledGoods {
			for range r.IntN(2 + sizes) {
				hyps, goal = append(hyps, good+"@"+who), append(goal, good+"@"+[]string{who, who, agent()}[r.IntN(3)])
			}
		}
	}
	for range 4 + r.IntN(16) {
		who := agent()
		transfer := func(variable string, gives bool) string {
			own := pooledGoods[r.IntN(2)]
			from, to := own+"@"+who, []string{own, pooledGoods[0]}[r.IntN(12)/11]+"@"+[]string{variable, "?x", agent()}[max(r.IntN(14)-11, 0)]
			if gives == (r.IntN(20) == 0) {
				from, to = to, from
			}
			return fmt.Sprintf("(%s -o %s)^%d", from, to, 1+r.IntN(sizes))
		}
		asked, promised := transfer("?x", false), transfer("?y", true)
		if one := r.IntN(6); one == 0 {
			asked = "I"
		} else if one == 1 {
			promised = "I"
		}
		hyps = append(hyps, fmt.Sprintf("%s(forall ?x ?y. %s --o %s)", []string{"!", ""}[r.IntN(12)/11], asked, promised))
	}
	return sample.Parse(t, strings.Join(hyps, ", ")+" |- "+strings.Join(append(goal, "I"), " * "))
}

func TestPoolsMeanThePairsWrittenOut(t *testing.T) {
	t.Parallel()
	pairs, pooled := t.Context(), withSolver(t.Context(), pooler{})
	answers, selfDealers := map[Answer]int{}, 0
	property.Check(t, 500, func(t testing.TB, r property.Dice) {
		s, lying := bazaar(t, r), withSolver(t.Context(), pooler{dice: property.Rand(r)})
		if e, _ := translate(pairs, s, false); len(e.Pools) > 0 {
			t.Fatal("so small a market should have no pool")
		}
		want := Decide(pairs, s).Answer
		if got := Decide(pooled, s); got.Answer != want || want == Unknown {
			t.Fatalf("%s: %v (%v) with pools, and %v without", notation.Style{}.Sequent(s), got.Answer, got.Err, want)
		}
		if got := Decide(lying, s).Answer; got != want && got != Unknown {
			t.Fatalf("%s: %v with false pools", notation.Style{}.Sequent(s), got)
		}
		answers[want]++

		values := map[sequent.Formula]int64{}
		for _, who := range pooledAgents {
			for _, good := range pooledGoods {
				values[sequent.Atom(sequent.NameOf(good), sequent.NameOf(who))] = r.Int64N(9)
			}
		}
		s.Goal = sequent.Unit()
		best := Best(pairs, s, values)
		if got := Best(pooled, s, values); got.Answer != best.Answer || got.Optimal && got.Gain.Cmp(best.Gain) != 0 {
			t.Fatalf("%s: gains %v (%v) with pools, and %v without", notation.Style{}.Sequent(s), got.Gain, got.Err, best.Gain)
		}
		if best.Optimal && best.Gain.Sign() > 0 {
			if got := Decide(pooled, best.Theorem.Sequent()); got.Answer != Yes {
				t.Fatalf("%s: %v (%v) with pools", notation.Style{}.Sequent(best.Theorem.Sequent()), got.Answer, got.Err)
			}
			answers[Yes]++
		}
		if got := Best(lying, s, values); got.Answer != Unknown && (got.Answer != best.Answer || got.Optimal && got.Gain.Cmp(best.Gain) != 0) {
			t.Fatalf("%s: gains %v with false pools, and %v without", notation.Style{}.Sequent(s), got.Gain, best.Gain)
		}
		if e, _ := translate(pooled, s, true); slices.ContainsFunc(e.Notes, func(n equations.Note) bool { return n.Kind == equations.Others }) {
			selfDealers++
		}
	})
	if answers[Yes] < property.Scaled(30) || answers[No] < property.Scaled(30) || selfDealers < property.Scaled(200) {
		t.Errorf("the sample is thin: %v, and %d markets with someone on both sides of a pool", answers, selfDealers)
	}
}

func TestAParcelHasAsManyLotsAsItNeeds(t *testing.T) {
	t.Parallel()
	ctx := withSolver(t.Context(), pooler{})
	for given := 1; given <= 7; given++ {
		for taken := 1; taken <= 7; taken++ {
			text := fmt.Sprintf("k@A^%d, !(forall ?x. I --o (k@A -o k@?x)^%d), !(forall ?x. (k@?x -o k@B)^%d --o I) |- k@B^%[1]d", given*taken, given, taken)
			s := sample.Parse(t, text)
			e, _ := translate(ctx, s, false)
			if got := Decide(ctx, s); got.Answer != Yes || len(e.Pruning.Live) > 0 {
				t.Errorf("%s: %v (%v), with %d transfers outside the pools", text, got.Answer, got.Err, len(e.Pruning.Live))
			}
		}
	}
}

func TestNobodyPaysThemselvesThroughAPool(t *testing.T) {
	t.Parallel()
	// Each would give k to B for a coin from anyone, and give a coin away. Only A has a k.
	rules := func(agents ...string) (text string) {
		for _, who := range agents {
			text += fmt.Sprintf("c@%[1]s, !(forall ?x. I --o (c@%[1]s -o c@?x)), ", who)
		}
		return text + "k@A, !(forall ?x. (c@?x -o c@A) --o (k@A -o k@B)), !((k@A -o k@B) --o I)"
	}
	ctx := withSolver(t.Context(), pooler{})
	for text, want := range map[string]Answer{
		rules("A") + " |- k@B * c@A":            No,
		rules("A", "C") + " |- k@B * c@A * c@C": No,
		rules("A", "C") + " |- k@B * c@A * c@A": Yes,
	} {
		s := sample.Parse(t, text)
		if e, _ := translate(ctx, s, false); len(e.Pools) == 0 {
			t.Errorf("%s has no pool", text)
		}
		if got := Decide(ctx, s); got.Answer != want {
			t.Errorf("%s: %v (%v)", text, got.Answer, got.Err)
		}
	}
}
