package rocq

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/claimtest"
	"quid/dev/prooftest"
	"quid/internal/output/rocq/theory"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

const (
	oddCount  = `debts on; !((k@A -o k@B)^2), !((k@B -o k@A)^2), k@A^1000000000000 |- k@B^999999999999 * k@A`
	tooLittle = `let pay = cent@Gus -o cent@Finn; let sell = game@Finn -o game@Gus
!((pay^25 --o sell) * ((pay --o I) & I)^999999999975), !((sell --o I) * ((I --o pay) & I)^20), game@Finn, cent@Gus^30 |- game@Gus * cent@Finn^25 * cent@Gus^5`
)

// notProvable needs each condition of the equations, and each way to open a formula.
var notProvable = []string{
	"|- k@A", "k@A |- I", claimtest.EmptyCycle, oddCount, tooLittle,
	"k@A, k@A -o k@B, k@B -o k@C |- k@C",
	"k@A, (k@A -o k@C) --o (k@A -o k@B) |- k@B",
	"l@A, k@A -o k@A |- l@A",
	"debts on; l@A, k@A -o k@A |- l@A",
	"forall ?x. (k@A -o k@?x) --o (k@A -o k@?x), k@A, l@B |- k@A * l@B",
	"!(forall ?x. I & (forall ?y. ((k@?x -o k@?y)^2 --o (k@?x -o k@?y)^2) * (forall ?x. I --o I))), k@A^3, k@C |- k@B^3 * k@C",
	"!((k@A -o k@B)^6), !((k@A -o k@B)^10), !((k@A -o k@B)^15), k@A^31 |- k@A^2 * k@B^29",
	"debts on; !((g@A -o g@B) * (g@B -o g@A) * (k@A -o k@B)), !(g@C -o g@A), k@A, g@C |- k@B * g@C",
	strings.Replace(quotedNames, ` |- `, `^2 |- `, 1),
}

func TestRocqChecksEveryVerdictOnAnAllocation(t *testing.T) {
	t.Parallel()
	var items []results.Claim
	for _, text := range notProvable {
		items = append(items, claimtest.Refutation(t, "*) no", text))
	}
	for r := rand.New(rand.NewPCG(5, 6)); len(items) < 80; {
		no := claimtest.Refutation(t, "random", prooftest.RandomSequent(r))
		if s := no.Proof.Sequent(); s.Goal.Is(sequent.Allocation) && auto.Decide(t.Context(), s).Answer == auto.No {
			items = append(items, no)
		}
	}
	statements, err := planAll(t.Context(), items)
	if err != nil {
		t.Fatal(err)
	}
	for _, yes := range proofsOfEverySize(t) {
		s := planned{Claim: yes, method: byCountedSteps}
		if q := yes.Proof.Sequent(); q.Goal.Is(sequent.Allocation) {
			s.method = byCounts
			s.counts, err = theory.CountsOf(q, yes.Proof.Steps())
			if err != nil {
				t.Fatal(err)
			}
		}
		statements = append(statements, s)
	}
	text := rocqOf(t, statements)
	if refuted, mentioned := strings.Count(text, "\n  ~ proves "), strings.Count(text, "mention theorem_"); refuted != 80 || mentioned != countChecked(statements) {
		t.Errorf("%d refutations, and %d theorems in the last report", refuted, mentioned)
	}
	rocqAccepts(t, text, len(statements))
}

// best returns the proof that Ben gets two of Ana's three books, which is the most that she gives.
func best(t *testing.T) results.Claim {
	s := prooftest.Run(t, "(((book@Ana -o book@Ben) --o (book@Ana -o book@Ben)) & I)^2, book@Ana^3, pen@Ben |- pen@Ben").Sequent()
	book := sequent.NameOf("book")
	values := map[sequent.Formula]int64{sequent.Atom(book, sequent.NameOf("Ben")): 7, sequent.Atom(book, sequent.NameOf("Ana")): -1}
	found := auto.Best(t.Context(), s, values)
	if !found.Optimal {
		t.Fatal(found.Err)
	}
	return results.Claim{Name: "top", Proof: tactics.DerivationOf(found.Theorem, nil), Optimum: &results.Objective{Wanted: s.Goal, Values: values}}
}

func TestRocqRejectsAFalseStatementAndSpoiledEvidence(t *testing.T) {
	t.Parallel()
	text := written(t, claimtest.Refutation(t, "odd", oddCount), claimtest.Refutation(t, "cycle", claimtest.EmptyCycle), claimtest.ByAuto(t, "sale", saleInCents), best(t))
	certificate := regexp.MustCompile(`(?s)by_certificate certificate_refutes 2%N \[.*?\]\.\n`).FindString(text)
	rocqRejects(t, text,
		[2]string{"999999999999) ⊗ r_k @ a_A", "999999999998) ⊗ power (r_k @ a_A) 2"},                    // now provable
		[2]string{"! (r_g @ a_C ⊸ r_g @ a_A)]", "! (r_g @ a_C ⊸ r_g @ a_A); ! (r_g @ a_A ⊸ r_g @ a_C)]"}, // so is this
		[2]string{certificate, "by_certificate certificate_refutes 2%N [Tighten [1]%positive].\n"},
		[2]string{certificate, "by_certificate certificate_refutes 2%N [AtMost 2 (-1); Close].\n"}, // one case of two
		[2]string{certificate, "by_certificate certificate_refutes 2%N [AtMost 2 5; Close; AtMost 2 0].\n"},
		[2]string{"certificate_refutes 2%N", "certificate_refutes 1%N"}, // a rule left out
		[2]string{"power (r_cent @ a_Gus) 401", "power (r_cent @ a_Gus) 402"},
		[2]string{"took Once 1", "took Once 2"},
		[2]string{"valued (r_book @ a_Ben) (7)", "valued (r_book @ a_Ben) (-7)"},
	)
}

func TestTheRocqFileHasTheTheoryOnlyIfItNeedsIt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		item  results.Claim
		parts string
	}{
		{claimtest.Of(t, "small", prooftest.Swap), ""},
		{claimtest.ByAuto(t, "leaves", manyLeaves), "checked"},
		{claimtest.ByAuto(t, "sale", saleInCents), "equations_are_exact"},
		{claimtest.Refutation(t, "no", "k@A |- I"), "equations_are_exact"},
		{best(t), "equations_are_exact certificate_bounds"},
	} {
		text := written(t, c.item)
		for _, theorem := range []string{"checked", "equations_are_exact", "certificate_bounds"} {
			if has := strings.Contains(text, "Theorem "+theorem+" "); has != strings.Contains(c.parts, theorem) {
				t.Errorf("the file for %s has %s: %v", c.item.Name, theorem, has)
			}
		}
	}
}

// among returns a rule with an instance for each two of n agents.
func among(n int) string {
	tokens := make([]string, n)
	for i := range tokens {
		tokens[i] = fmt.Sprintf("k@A%d", i)
	}
	return "!(forall ?x ?y. (k@?x -o k@?y) --o (k@?x -o k@?y)), " + strings.Join(tokens, " * ")
}

func TestRocqRefusesWhatIsPastItsLimits(t *testing.T) {
	t.Parallel()
	written(t, claimtest.Refutation(t, "within", among(100)+" |- I"), claimtest.Of(t, "large", prooftest.Rings(3001)))
	for limit, large := range map[string]results.Claim{
		"more than 10,000 ground instances": claimtest.Refutation(t, "past", among(101)+" |- I"),
		"are more than 10,000; use script":  claimtest.Of(t, "past", prooftest.Rings(5001)),
		"more than 10¹⁸":                    claimtest.Refutation(t, "past", "!(((k@A -o k@B)^1000000000000 --o I)^1000000000000) |- k@A"),
	} {
		if text, _, err := write(t, claimtest.Of(t, "small", prooftest.Relay), large); text != "" || !errors.Is(err, results.ErrTooLarge) || !strings.Contains(err.Error(), limit) {
			t.Errorf("%s: wrote %d bytes, %v", limit, len(text), err)
		}
		large.IsAnswer = true // which is only passed over
		if text := written(t, claimtest.Of(t, "small", prooftest.Relay), large); !strings.Contains(text, limit) {
			t.Errorf("%s is not named in the file", limit)
		}
	}
}

func TestRocqChecksAnswersAndRejectsFalseOnes(t *testing.T) {
	t.Parallel()
	s := prooftest.Run(t, "!(k@A -o k@B), k@A^2, l@A |- k@B^3").Sequent()
	values := map[sequent.Formula]int64{sequent.Atom(sequent.NameOf("k"), sequent.NameOf("B")): 5, sequent.Atom(sequent.NameOf("k"), sequent.NameOf("C")): 100}
	none, noneErr := results.Claim{Name: "none", Kind: results.Unattainable}.About(s, nil)
	bound, boundErr := results.Claim{Name: "bound", Kind: results.Unbeaten, Optimum: &results.Objective{Values: values}}.About(s, nil)
	sum, sumErr := results.Claim{Name: "sum", Kind: results.Valued, Values: values, Total: big.NewInt(15_000_000_000)}.
		About(sequent.Sequent{Goal: sequent.Power(s.Goal, 1_000_000_000)}, nil)
	if err := errors.Join(noneErr, boundErr, sumErr); err != nil {
		t.Fatal(err)
	}
	rocqRejects(t, written(t, none, bound, sum),
		[2]string{"power (r_k @ a_A) 2", "power (r_k @ a_A) 3"},
		[2]string{"valued (r_k @ a_C) (100)", "valued (r_l @ a_A) (100)"}, // a value is stated though no token reaches its place
		[2]string{"(15000000000)%Z", "(15000000001)%Z"},
	)
	rocqAccepts(t, written(t, slices.Repeat([]results.Claim{none, bound, sum}, 8)...), 24)
}

func TestRocqSaysWhatItPassesOver(t *testing.T) {
	t.Parallel()
	leaf, crowded := claimtest.Refutation(t, "leaf *)", "|- k@A -o k@B"), claimtest.ByAuto(t, "crowded", among(101)+" |- k@A0^101")
	crowded.Optimum = &results.Objective{}
	text, omitted, err := write(t, leaf, crowded)
	if err != nil {
		t.Fatal(err)
	}
	want := "leaf *): the refutation, since its goal is no allocation\n" +
		"crowded: that no allocation is worth more, since it has more than 10,000 ground instances"
	if got := strings.Join(omitted, "\n"); got != want || strings.Count(text, "(* Passed over for ") != 2 {
		t.Errorf("got %s", got)
	}
	if text, _, err := write(t, leaf); text != "" || err == nil || !strings.Contains(err.Error(), "goal is no allocation") {
		t.Errorf("alone: %v", err)
	}
	rocqAccepts(t, written(t, leaf, claimtest.Of(t, "small", prooftest.Relay)), 1)
}
