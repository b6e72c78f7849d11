package rocq

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quid/dev/claimtest"
	"quid/dev/prooftest"
	"quid/internal/logic/formulas"
	"quid/internal/output/rocq/theory"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

var (
	merge  = derived((*tactics.Proof).Merge)
	unpack = derived((*tactics.Proof).Unpack)
	fulfil = derived(func(p *tactics.Proof) (int, error) { return p.Fulfil(tactics.Ref{}) })
)

func direct(t *testing.T) results.Claim {
	return general(t, "direct", "F, d --o e, e --o d |- s if F, d, e |- s", merge, fulfil, unpack)
}

func barter(t *testing.T) results.Claim {
	return general(t, "barter", "r@a, q@b, (q@b -o q@a) --o (r@a -o r@b), (r@a -o r@b) --o (q@b -o q@a) |- r@b * q@a", applying(direct(t), 1, nil))
}

func beside(t *testing.T) results.Claim {
	return general(t, "beside", "F, G |- s * t if F |- s if G |- t", byRule(t, sequent.TensorRight, "F"))
}

func chain(t *testing.T) results.Claim {
	return general(t, "chain", "debts on; F, G |- t if F |- s if G, s |- t", byTactic(t, tactics.Tactic{Rule: sequent.Cut, Cut: formulaOf(t, "s")}, "F"))
}

// opened needs a in the range of ∀, and a condition of each form.
func opened(t *testing.T) results.Claim {
	const body = "((r@?x -o r@b) --o (r@?x -o q@Ann)) * ((k@?x -o l@b) --o (r@b -o r@?x)) * (forall ?y. (r@?y -o r@?x) --o d) * c"
	open := byTactic(t, tactics.Tactic{Rule: sequent.ForallLeft, Agents: []sequent.Name{letter("a").Name}}, "")
	return general(t, "opened", "F, forall ?x. "+body+" |- s if "+strings.ReplaceAll(body, "?x", "a")+", F |- s", open)
}

// arranged returns plain theorems whose proofs have Arrange: a small one, and a counted one.
func arranged(t *testing.T) []results.Claim {
	const contracts = "(l@B -o l@A) --o (k@A -o k@B), (k@A -o k@B) --o (l@B -o l@A)"
	sale := general(t, "sale", "!((m@B -o m@A)^3 --o (k@A -o k@B)), !((k@A -o k@B) --o (m@B -o m@A)^3), k@A, m@B^3 |- k@B * m@A^3")
	claims := []results.Claim{
		general(t, "bystander", "cat@C, l@B, k@A, "+contracts+" |- l@A * cat@C * k@B", applying(barter(t), 1, nil)),
		general(t, "sales", "!((m@B -o m@A)^3 --o (k@A -o k@B)), !((k@A -o k@B) --o (m@B -o m@A)^3), k@A^1000000, m@B^3000001 |- m@B * m@A^3000000 * k@B^1000000",
			applying(sale, 1_000_000, nil)),
	}
	for _, claim := range claims {
		if !slices.ContainsFunc(claim.Proof.Counted().Steps(), func(s sequent.Step) bool { return s.Rule == sequent.Arrange }) {
			t.Fatalf("%s has no Arrange", claim.Name)
		}
	}
	return claims
}

func TestRocqAcceptsArrangeByEachMethod(t *testing.T) {
	t.Parallel()
	claims := arranged(t)
	statements := []planned{{Claim: claims[0], method: stepByStep}}
	for _, claim := range claims {
		claim.Proof = claim.Proof.Counted()
		counts, err := theory.CountsOf(claim.Proof.Sequent(), claim.Proof.Steps())
		if err != nil {
			t.Fatal(err)
		}
		statements = append(statements, planned{Claim: claim, method: byCountedSteps}, planned{Claim: claim, method: byCounts, counts: counts})
	}
	rocqAccepts(t, rocqOf(t, statements), len(statements))
}

func generalTheorems(t *testing.T) []results.Claim {
	takeTwo := derived(func(p *tactics.Proof) (int, error) { return p.Take(2, refsOf(t, "!c")[0], nil) })
	cutAtB := map[sequent.Metavariable]tactics.Value{letter("s"): {Formula: formulaOf(t, "k@B")}, letter("F"): {Hyps: refsOf(t, "k@A, k@A -o k@B")}}
	threeFactors := func(p *tactics.Proof) error { // a counted ⊗-right that makes no power
		theorem, err := sequent.Check(p.Sequent(), []sequent.Step{
			{Rule: sequent.TensorRight, Count: 3}, {Rule: sequent.Ax, On: formulaOf(t, "s")}, {Rule: sequent.Ax, On: formulaOf(t, "t")},
		})
		return errors.Join(err, p.Close(theorem))
	}
	named := barter(t)
	named.Names = func(f sequent.Formula) string { return map[sequent.Op]string{sequent.OpTransfer: "gift"}[f.Op()] }
	odd := sequent.NewMetavariable(`"*) range`, sequent.AllocationSort)
	oddly := sequent.Schema{Sequent: sequent.Sequent{Hyps: []sequent.Formula{odd.Formula()}, Goal: odd.Formula()}, Variables: []sequent.Metavariable{odd}}
	return []results.Claim{
		direct(t), barter(t), beside(t), chain(t), opened(t), named, finish(t, "oddly", begin(t, oddly)),
		general(t, "circular", "F, d --o e, e --o f, f --o d |- s if F, d, e, f |- s", merge, fulfil, unpack),
		general(t, "twice", "F, !c |- s if F, c, c |- s", takeTwo, byRule(t, sequent.Weak, "")),
		general(t, "commutes", "s * t |- t * s"), general(t, "unit", "s |- I * s"),
		general(t, "relay", "debts on; k@A, k@A -o k@B, k@B -o k@C |- k@C", applying(chain(t), 1, cutAtB)),
		general(t, "doubled", "F, t, F |- s * t * s if G |- d if F |- s",
			byRule(t, sequent.TensorRight, "F"), (*tactics.Proof).Assumption, byRule(t, sequent.TensorRight, "t")),
		general(t, "squared", "F, F |- s^2 if F |- s", byRule(t, sequent.PowerRight, "")),
		general(t, "no_variable", "k@A, I |- k@B if k@A |- k@B", unpack),
		general(t, "twins", "forall ?x. (r@?x -o plain_r@plain_a) --o (r@?x -o plain_r@plain_a), r@a, plain_r@a |- plain_r@a * plain_r@plain_a"),
		general(t, "huge", "s^1000000000000, t, !(d --o d), !c |- t * s^1000000000000"),
		general(t, "huge_transfers", "!d |- d^1000000000000"),
		general(t, "huge_cycle", "debts on; r@a, (r@a -o r@b)^1000000000000, (r@b -o r@a)^1000000000000 |- r@a"),
		general(t, "huge_rule", "!(forall ?x. (r@?x -o r@b)^1000000 --o (r@?x -o r@b)^1000000), r@a^1000000000000 |- r@b^1000000000000"),
		general(t, "factors", "s, s, s, t |- s * s * s * t", threeFactors),
		general(t, "framed", "t, r@a^1000000, !((r@a -o r@b) --o (r@a -o r@b)), s |- s * r@b^1000000 * t",
			applying(general(t, "one", "r@a, !((r@a -o r@b) --o (r@a -o r@b)) |- r@b"), 1_000_000, nil)),
	}
}

// uses takes instances in Rocq: with values that are equal, with contexts of any length, and with a ∀ as a value.
const uses = `
Definition coin := "coin" @ Agent "Ann".
Goal proves false [] [coin; coin; (coin ⊸ coin) ⊸⊸ (coin ⊸ coin); (coin ⊸ coin) ⊸⊸ (coin ⊸ coin)] (coin ⊗ coin).
Proof. exact (theorem_barter false [] "Ann" "Ann" "coin" "coin"). Qed.

Goal proves true [] [coin; coin ⊸ coin; One ⊸⊸ One; One ⊸⊸ One] coin.
Proof.
  apply (theorem_direct true [] coin One One [coin; coin ⊸ coin]); try reflexivity.
  cbn. unit_left 2. unit_left 2. transfer_left 1. ax.
Qed.

Goal proves false [] [coin] (One ⊗ coin).
Proof. exact (theorem_beside false [] One coin [] [coin] eq_refl eq_refl UnitRight (Ax _)). Qed.

Goal forall θ, θ = Forall ["?x"] (("k" @ Var "?x" ⊸ coin) ⊸⊸ One) & One -> proves false [] [θ; θ] One -> proves false [] [!θ] One.
Proof. intros θ ->. exact (theorem_twice false [] One _ [] eq_refl (eq_refl : Contracts (Forall ["?x"] (("k" @ Var "?x" ⊸ coin) ⊸⊸ One) & One))). Qed.

Goal exists Φ, List.length Φ = 3 /\ proves false [Agent "a"] Φ ("r" @ Agent "a" ⊗ "r" @ Agent "a").
Proof. eexists. split; [|apply (theorem_twins false _ "a" "gold"); [now left | right; discriminate]]. reflexivity. Qed.
`

func TestRocqAcceptsGeneralTheoremsAndTheirInstances(t *testing.T) {
	t.Parallel()
	claims := generalTheorems(t)
	for r := rand.New(rand.NewPCG(24, 4)); len(claims) < 70; {
		claims = append(claims, randomGeneral(t, r))
	}
	made := map[sequent.Rule]bool{}
	for _, claim := range claims {
		for _, step := range claim.Proof.Counted().Steps() {
			made[step.Rule] = made[step.Rule] || formulas.IsGeneral(claim.Proof.Schema())
		}
	}
	for rule := range sequent.Arrange + 1 {
		if !made[rule] {
			t.Errorf("no general proof has %v", rule)
		}
	}
	rocqAccepts(t, written(t, claims...)+uses, len(claims))
}

func TestAGeneralStatementReadsAsInThePaper(t *testing.T) {
	t.Parallel()
	text := written(t, direct(t), opened(t))
	for _, want := range []string{`
Theorem theorem_direct :
  forall (debts : bool) (range : list agent) (σ_s : formula) (δ_d δ_e : formula) (Φ_F : list formula),
  Allocation σ_s -> Transfers δ_d -> Transfers δ_e ->
  proves debts range (Φ_F ++ [δ_d; δ_e]) (σ_s) ->
  proves debts range (Φ_F ++ [δ_d ⊸⊸ δ_e; δ_e ⊸⊸ δ_d]) (σ_s).
`, `
  Allocation σ_s -> Transfers δ_d -> Contracts θ_c ->
  In (Agent A_a) range ->
  A_a <> A_b -> A_a <> "Ann" \/ R_q <> R_r ->
  proves `} {
		if !strings.Contains(text, want) {
			t.Errorf("%s\nis not in%s", want, statementsOf(text))
		}
	}
	if plain := written(t, claimtest.Of(t, "small", prooftest.Swap), claimtest.ByAuto(t, "leaves", manyLeaves)); strings.Contains(plain, "placeholder") {
		t.Error("a file with no variables has their theory")
	}
}

func TestRocqRejectsASpoiledGeneralStatement(t *testing.T) {
	t.Parallel()
	rocqRejects(t, written(t, beside(t), chain(t), opened(t)),
		[2]string{"A_a <> A_b ->", "True ->"},
		[2]string{`A_a <> "Ann" \/ R_q <> R_r ->`, `A_a <> "Ann" \/ A_b <> "Ann" ->`},
		[2]string{"In (Agent A_a) range", "In (Agent A_b) range"},
		[2]string{"Allocation σ_t", "Transfers σ_t"},
		[2]string{"Contracts θ_c", "True"},
		[2]string{"  proves debts range Φ_G (σ_t) ->\n", ""},
		[2]string{"(Φ_F ++ Φ_G) (σ_s ⊗ σ_t)", "Φ_F (σ_s ⊗ σ_t)"},
		[2]string{"true range", "false range"},
		[2]string{"SAssumed 1", "SAssumed 0"},
	)
}

func TestRocqChecksThatSomeInstanceFails(t *testing.T) {
	t.Parallel()
	claims := []results.Claim{
		refuted(t, "copies", "s |- s * s"), refuted(t, "spare", "s, d |- s"), refuted(t, "unmet", "c, s^1000000000000 |- s^1000000000000"),
		refuted(t, "gift", "r@a, I --o (r@a -o r@b) |- r@b"), refuted(t, "twins", "r@a |- plain_r@plain_a"),
		refuted(t, "context", "debts on; F, k@A, F, !(forall ?x. (k@?x -o k@a) --o I) |- k@A"),
	}
	// With so many, each reports on its own part. The other two put every part of the theory in the file.
	many := slices.Concat([]results.Claim{direct(t), best(t)}, slices.Repeat(claims, 4))
	rocqAccepts(t, written(t, many...), len(many)+1)
	text := written(t, claims[0])
	if want := "~ forall (σ_s : formula),\n  Allocation σ_s ->\n  proves false [] [σ_s] (power (σ_s) 2).\n"; !strings.Contains(text, want) {
		t.Errorf("got %s", statementsOf(text))
	}
	rocqRejects(t, text, [2]string{"[σ_s]", "[σ_s; σ_s]"})
}

func TestRocqSaysWhichGeneralClaimsItLeavesOut(t *testing.T) {
	t.Parallel()
	undeclared, err := results.Claim{Name: "inside", Kind: results.Unprovable}.About(schemaOf(t, "s |- I").Sequent, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, omitted, err := write(t, direct(t), refuted(t, "leaf", "|- d"), refuted(t, "assumes", "|- s if |- t"), undeclared)
	want := []string{
		"leaf: the refutation, since its goal is no allocation", "assumes: the refutation, since it assumes sequents",
		"inside: the answer, since it is about the variables of a general theorem",
	}
	if err != nil || !slices.Equal(omitted, want) {
		t.Errorf("got %q, %v", omitted, err)
	}
	if _, _, err := write(t, results.Claim{Name: "open", Proof: begin(t, schemaOf(t, "|- s if |- s")).Derivation()}); !errors.Is(err, results.ErrUnfinished) {
		t.Errorf("an open goal gives %v", err)
	}
}
