// Package claimtest makes claims for the tests of exports.
package claimtest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"quid/dev/prooftest"
	"quid/internal/results"
	"quid/tactics"
)

// Of returns the proof that a script makes.
func Of(tb testing.TB, name, script string) results.Claim {
	p := prooftest.Run(tb, script)
	return results.Claim{Name: name, Proof: p.Derivation(), Names: p.Notation(true).Name}
}

// Finished returns the samples, and proofs by auto of n random sequents.
func Finished(tb testing.TB, n int) []results.Claim {
	items := []results.Claim{
		Of(tb, "swap", prooftest.Swap), Of(tb, "circle", prooftest.Circle), Of(tb, "Qed", prooftest.Relay),
		Of(tb, "every_rule'", prooftest.EveryRule), Of(tb, "花子", prooftest.OddNames), Of(tb, "次郎", "|- I; unit-right"),
	}
	for r := rand.New(rand.NewPCG(1, 2)); n > 0; {
		if theorem, provable, _ := prooftest.Auto(tb.Context(), prooftest.Run(tb, prooftest.RandomSequent(r)).Sequent()); provable {
			items, n = append(items, results.Claim{Name: "random", Proof: tactics.DerivationOf(theorem, nil)}), n-1
		}
	}
	return items
}

// ByAuto returns auto's proof of a sequent.
func ByAuto(t *testing.T, name, text string) results.Claim {
	t.Helper()
	p := prooftest.Run(t, text)
	theorem, provable, err := prooftest.Auto(t.Context(), p.Sequent())
	if !provable {
		t.Fatalf("%s is not proved: %v", text, err)
	}
	return results.Claim{Name: name, Proof: tactics.DerivationOf(theorem, nil), Names: p.Notation(true).Name}
}

// Refutation returns the claim that a sequent is not provable.
func Refutation(t *testing.T, name, text string) results.Claim {
	t.Helper()
	p := prooftest.Run(t, text)
	no, err := results.Claim{Name: name, Kind: results.Unprovable}.About(p.Sequent(), nil)
	if err != nil {
		t.Fatal(err)
	}
	no.Names = p.Notation(true).Name
	return no
}

// SaleAt returns the proof that a game is sold at a price.
func SaleAt(t *testing.T, cents int) results.Claim {
	return Of(t, "sale", fmt.Sprintf(`let finn = !((cent@Gus -o cent@Finn)^%d --o (game@Finn -o game@Gus))
		let gus = !((game@Finn -o game@Gus) --o (cent@Gus -o cent@Finn)^%[1]d)
		finn, gus, game@Finn, cent@Gus^%d |- game@Gus * cent@Finn^%[1]d * cent@Gus^401
		take 1 finn; take 1 gus; drop; merge; fulfil; deliver`, cents, cents+401))
}

// EmptyCycle is not provable, though its counts balance: no token enters its cycle.
const EmptyCycle = "debts on; g@A -o g@B, g@B -o g@A, g@C, !(g@C -o g@A) |- g@C"
