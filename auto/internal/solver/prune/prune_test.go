package prune

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/auto/internal/trusted/certify"
	"quid/auto/internal/trusted/equations"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/notation"
	"quid/sequent"
)

func marketOf(t testing.TB, s sequent.Sequent, open bool) *equations.Market {
	t.Helper()
	m, err := equations.Read(t.Context(), s, open)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestWhatIsLive(t *testing.T) {
	t.Parallel()
	const offer, ask = "!(forall ?x. I --o (k@A -o k@?x))", "!(forall ?x. (k@?x -o k@B) --o I)"
	for text, want := range map[string]string{
		"k@A, k@A -o k@B |- k@B":                            "A>B",
		"k@A, k@A -o k@B |- k@C":                            "",
		"k@C, k@A -o k@B |- k@B":                            "",
		"k@A, " + offer + " |- k@B":                         "",
		"k@A, k@C, " + offer + ", " + ask + " |- k@B * k@C": "A>B",
		"k@A, k@B, !(forall ?x ?y. (k@?x -o k@?y) --o (k@?x -o k@?y)) |- k@B * k@C": "A>B A>C B>C",
	} {
		pruning, err := New(t.Context(), marketOf(t, sample.Parse(t, text), false)).Pruning(t.Context())
		var live []string
		for _, transfer := range pruning.Live {
			live = append(live, transfer.From.Agent.String()+">"+transfer.To.Agent.String())
		}
		slices.Sort(live)
		if got := strings.Join(live, " "); got != want || err != nil {
			t.Errorf("%s: %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestEveryPruningPassesTheAudit(t *testing.T) {
	t.Parallel()
	dead := 0
	property.Check(t, 4000, func(t testing.TB, r property.Dice) {
		s := sample.Sequent(r, 6)
		if !s.Goal.Is(sequent.Allocation) {
			return
		}
		m := marketOf(t, s, r.IntN(2) == 0)
		for _, p := range []*Pruner{newPruner(m, nil, false), newPruner(m, deadClauses(t.Context(), m), false)} {
			pruning, err := p.Pruning(t.Context())
			err = cmp.Or(err, certify.Pruning(t.Context(), m, pruning))
			if err != nil {
				t.Fatalf("%s: %v", notation.Style{}.Sequent(s), err)
			}
			dead += len(pruning.Dead)
		}
	})
	if dead < property.Scaled(1000) {
		t.Errorf("only %d clauses were dead", dead)
	}
}

// crowd returns the pruner of a market in which so many give k to anyone, and as many take it from anyone.
func crowd(t *testing.T, agents int, debts bool) *Pruner {
	t.Helper()
	var hyps, goal []string
	for i := range agents {
		hyps = append(hyps, fmt.Sprintf("k@A%d, !(forall ?x. I --o (k@A%[1]d -o k@?x)), !(forall ?x. (k@?x -o k@B%[1]d) --o I)", i))
		goal = append(goal, fmt.Sprint("k@B", i))
	}
	s := sample.Parse(t, strings.Join(hyps, ",")+"|-"+strings.Join(goal, "*"))
	s.Debts = debts
	return New(t.Context(), marketOf(t, s, false))
}

func TestACrowdIsPooled(t *testing.T) {
	t.Parallel()
	p := crowd(t, 1000, false)
	all, err := p.Pruning(t.Context())
	if err != nil || p.Crowded() || len(all.Live) > 0 || len(all.Pools) != 1 {
		t.Errorf("crowded: %v; %d transfers and %d pools (%v)", p.Crowded(), len(all.Live), len(all.Pools), err)
	}
}

func TestASampleOfACrowdIsSparseAndLeavesNobodyOut(t *testing.T) {
	t.Parallel()
	const agents = 1000
	p := crowd(t, agents, true)
	some, err := p.Sample(t.Context())
	ends := map[place]bool{}
	for _, transfer := range some.Live {
		ends[transfer.From], ends[transfer.To] = true, true
	}
	if err != nil || !p.Crowded() || len(some.Live) > agents*agents/10 || len(ends) != 2*agents {
		t.Errorf("crowded: %v; %d transfers between %d places (%v)", p.Crowded(), len(some.Live), len(ends), err)
	}
}
