package rocq

import (
	"bufio"
	"errors"
	"strings"
	"testing"

	"quid/dev/claimtest"
	"quid/dev/programs"
	"quid/dev/prooftest"
	"quid/internal/results"
)

// rocqAccepts requires that a file compiles, and that so many statements in it rest on no axiom.
func rocqAccepts(t *testing.T, text string, statements int) {
	t.Helper()
	output, err := programs.RunIn(t, t.TempDir(), programs.Find(t, "coqc"), "proof.v", text)
	if err != nil || strings.Count(output, "Closed under the global context") != statements {
		t.Errorf("%v\n%s", err, output)
	}
}

// rocqRejects requires that a file compiles, and that each change to its statements makes a proof fail.
func rocqRejects(t *testing.T, text string, changes ...[2]string) {
	t.Helper()
	coqc, folder := programs.Find(t, "coqc"), t.TempDir()
	compile := func(file, text string) (string, error) { return programs.RunIn(t, folder, coqc, file, text) }
	const imports = "Require Import theory.\nOpen Scope string_scope.\nOpen Scope list_scope.\n"
	shared, statements, _ := strings.Cut(text, heading)
	for _, file := range [][2]string{{"theory.v", shared}, {"proof.v", imports + statements}} {
		if output, err := compile(file[0], file[1]); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}
	for _, change := range changes {
		if !strings.Contains(statements, change[0]) {
			t.Fatalf("%q is not in\n%s", change[0], statements)
		}
		output, err := compile("proof.v", imports+strings.ReplaceAll(statements, change[0], change[1]))
		if err == nil || strings.Contains(output, "Syntax error") || strings.Contains(output, "was not found") {
			t.Errorf("with %q: %v\n%s", change[1], err, output)
		}
	}
}

// rocqOf writes statements whose methods have been chosen.
func rocqOf(t *testing.T, statements []planned) string {
	var text strings.Builder
	w := bufio.NewWriter(&text)
	writeStatements(w, statements)
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestRocqAcceptsTheProofsWithoutAxioms(t *testing.T) {
	t.Parallel()
	items := append(claimtest.Finished(t, 15), claimtest.ByAuto(t, "choice", choices), claimtest.ByAuto(t, `"*) Qed. (* """`, quotedNames))
	rocqAccepts(t, written(t, items...), len(items))
}

func TestRocqRejectsASpoiledProof(t *testing.T) {
	t.Parallel()
	rocqRejects(t, written(t, claimtest.Of(t, "every", prooftest.EveryRule)),
		[2]string{"weak ", "bang_left "}, [2]string{"proves true", "proves false"},
		[2]string{"[a_B; a_A]", "[a_B]"}, [2]string{"⊗ r_l @ a_A) ⊗ One", "⊗ r_l @ a_B) ⊗ One"})
}

const (
	choices     = `k@A^2, (I & (forall ?x. (k@A -o k@?x) --o (k@A -o k@?x)))^3, ((k@A -o k@C) --o I) & I |- k@B * k@C`
	saleInCents = `let pay = (cent@Gus -o cent@Finn)^2599; let sell = game@Finn -o game@Gus
!(pay --o sell), !(sell --o pay), game@Finn, cent@Gus^3000 |- game@Gus * cent@Finn^2599 * cent@Gus^401`
	quotedNames = `let "<script>" = "7 ""Lamps"" (*"@"c\d\" -o "100%"@"שלום *)"
!(forall ?x. ("7 ""Lamps"" (*"@?x -o "100%"@"שלום *)") --o "<script>"), "7 ""Lamps"" (*"@"c\d\" |- "100%"@"שלום *)"`
	manyLeaves = `!(k@A -o k@B) |- (k@A -o k@B)^1000000000000`
)

// powers are provable sequents that are far too large to write out.
var powers = []string{
	saleInCents, manyLeaves,
	`k@A^1000000000000, l@A |- k@A * k@A * l@A * k@A^999999999998`,
	`(k@A^1000)^1000000, ((I --o I)^1000000 & I)^1000000 |- (k@A * I * k@A)^500000000`,
	`(I & (forall ?x. (k@?x -o k@B) --o (k@?x -o k@B)))^1000000000000, k@A^70000000000 * k@C^5 |- k@B^70000000005`,
	`debts on; k@A, (k@A -o k@B)^1000000000000, (k@B -o k@A)^1000000000000 |- k@A`,
	strings.NewReplacer(`"c\d\" |-`, `"c\d\"^1000000000000 |-`).Replace(quotedNames) + "^1000000000000",
}

// proofsOfEverySize has small proofs too, since those use more of the rules.
func proofsOfEverySize(t *testing.T) []results.Claim {
	items := append(claimtest.Finished(t, 15), claimtest.ByAuto(t, "choice", choices))
	for _, text := range powers {
		items = append(items, claimtest.ByAuto(t, "power", text))
	}
	for i := range items {
		items[i].Proof = items[i].Proof.Counted()
	}
	return items
}

func TestRocqAcceptsCountedSteps(t *testing.T) {
	t.Parallel()
	var statements []planned
	for _, item := range proofsOfEverySize(t) {
		statements = append(statements, planned{Claim: item, method: byCountedSteps})
	}
	rocqAccepts(t, rocqOf(t, statements), len(statements))
}

func TestRocqRejectsASpoiledCount(t *testing.T) {
	t.Parallel()
	rocqRejects(t, written(t, claimtest.ByAuto(t, "leaves", manyLeaves)), [2]string{"999999999999", "999999999998"})
}

// write returns the file for some claims, and what it leaves out.
func write(t *testing.T, claims ...results.Claim) (text string, omitted []string, err error) {
	for i := range claims {
		claims[i].Proof = claims[i].Proof.Counted()
	}
	var out strings.Builder
	w := bufio.NewWriter(&out)
	err = Write(t.Context(), w, claims, func(o results.Omission) { omitted = append(omitted, o.Name+": "+o.What) })
	err = errors.Join(err, w.Flush())
	return out.String(), omitted, err
}

func written(t *testing.T, claims ...results.Claim) string {
	t.Helper()
	text, _, err := write(t, claims...)
	if err != nil {
		t.Fatal(err)
	}
	return text
}
