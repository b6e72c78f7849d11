package equations_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"quid/auto/internal/trusted/equations"
	"quid/dev/sample"
	"quid/sequent"
)

func TestAForkHasTheVariablesThatAreFreeInIt(t *testing.T) {
	t.Parallel()
	s := sample.Parse(t, "!(forall ?x ?y ?z. ((I --o (k@?z -o k@A)) & (forall ?y. I --o (k@?y -o k@?x)) & I)) |- I")
	m, err := equations.Read(t.Context(), s, false)
	if err != nil {
		t.Fatal(err)
	}
	got := []string{fmt.Sprint(m.Clauses[0].Forks[0].Variables)}
	for _, way := range m.Clauses[1:] {
		got = append(got, fmt.Sprint(way.Variables))
	}
	if want := []string{"[?z ?x]", "[?z]", "[?y ?x]", "[]"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// wideChoice has one alternative for each of n variables.
func wideChoice(n int) sequent.Sequent {
	k, a := sequent.NameOf("k"), sequent.NameOf("A")
	variables, choice := make([]sequent.Name, n), sequent.Unit()
	for i := range variables {
		variables[i] = sequent.NameOf(fmt.Sprint("?x", i))
		gift := sequent.Transfer(sequent.Atom(k, a), sequent.Atom(k, variables[i]))
		choice = sequent.Choice(sequent.Contract(sequent.Unit(), gift), choice)
	}
	return sequent.Sequent{Hyps: []sequent.Formula{sequent.Bang(sequent.Forall(variables, choice))}, Agents: []sequent.Name{a, sequent.NameOf("B")}}
}

func TestAWideChoiceIsReadInProportionToItsSize(t *testing.T) {
	t.Parallel()
	const n = 30_000
	m, err := equations.Read(t.Context(), wideChoice(n), false)
	if err != nil {
		t.Fatal(err)
	}
	listed := 0
	for _, c := range m.Clauses {
		listed += len(c.Variables)
	}
	if listed != 2*n {
		t.Errorf("the clauses list %d variables, want %d", listed, 2*n)
	}
}

func TestReadingCanBeInterrupted(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := equations.Read(ctx, wideChoice(3), false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
