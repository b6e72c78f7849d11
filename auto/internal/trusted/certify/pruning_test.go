package certify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"quid/auto/internal/trusted/equations"
	"quid/sequent"
)

// givers returns a market in which so many agents promise a coin to anyone, and as many ask anyone for a gem.
// Its pruning calls them all dead, the askers first.
func givers(tb testing.TB, agents int) (*equations.Market, equations.Pruning) {
	tb.Helper()
	x, s := sequent.NameOf("?x"), sequent.Sequent{Debts: true}
	var pruning equations.Pruning
	rule := func(asked, promised sequent.Formula) {
		pruning.Dead = append(pruning.Dead, equations.DeadClause{Clause: int32(len(s.Hyps))})
		s.Hyps = append(s.Hyps, sequent.Bang(sequent.Forall([]sequent.Name{x}, sequent.Contract(asked, promised))))
	}
	transfer := func(resource string, from, to sequent.Name) sequent.Formula {
		return sequent.Transfer(sequent.Atom(sequent.NameOf(resource), from), sequent.Atom(sequent.NameOf(resource), to))
	}
	for i := range agents {
		s.Agents = append(s.Agents, sequent.NameOf(fmt.Sprint("A", i)))
	}
	for _, agent := range s.Agents {
		rule(sequent.Tensor(transfer("gem", x, agent), transfer("coin", x, agent)), sequent.Unit())
	}
	for _, agent := range s.Agents {
		rule(sequent.Unit(), transfer("coin", agent, x))
	}
	m, err := equations.Read(context.Background(), s, false)
	if err != nil {
		tb.Fatal(err)
	}
	return m, pruning
}

func TestDeadClausesMustComeInAnOrderThatHolds(t *testing.T) {
	t.Parallel()
	m, pruning := givers(t, 3)
	if err := Pruning(t.Context(), m, pruning); err != nil {
		t.Error(err)
	}
	// Counting one asker out three times must not make up for the two that still stand.
	thrice := equations.Pruning{Dead: slices.Concat(slices.Repeat(pruning.Dead[:1], 3), pruning.Dead[3:])}
	slices.Reverse(pruning.Dead)
	for _, wrong := range []equations.Pruning{pruning, thrice, {}} {
		if Pruning(t.Context(), m, wrong) == nil {
			t.Errorf("%v is accepted", wrong)
		}
	}
}

func TestTheAuditObeysItsContext(t *testing.T) {
	t.Parallel()
	m, pruning := givers(t, 3)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, p := range []equations.Pruning{pruning, {}} {
		if err := Pruning(ctx, m, p); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func BenchmarkAudit(b *testing.B) {
	for _, agents := range []int{10_000, 100_000} {
		m, pruning := givers(b, agents)
		b.Run(fmt.Sprint(agents), func(b *testing.B) {
			for b.Loop() {
				if err := Pruning(b.Context(), m, pruning); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
