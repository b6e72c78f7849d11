package theory

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quid/dev/programs"
)

func TestTheProjectListsEachFileAfterThoseThatItRequires(t *testing.T) {
	t.Parallel()
	project, err := os.ReadFile("_CoqProject")
	if err != nil {
		t.Fatal(err)
	}
	listed := regexp.MustCompile(`\w+\.v`).FindAllString(string(project), -1)
	s := source{included: map[Part]bool{}}
	for i, file := range listed {
		s.include(Part(strings.TrimSuffix(file, ".v")))
		if len(s.texts) != i+1 {
			t.Fatalf("%s comes too early", file)
		}
	}
	if present, _ := filepath.Glob("*.v"); !slices.Equal(present, slices.Sorted(slices.Values(listed))) {
		t.Errorf("the folder has %v", present)
	}
}

func TestTheTheoryAssumesNothing(t *testing.T) {
	t.Parallel()
	forbidden := regexp.MustCompile(`\b(Axioms?|Parameters?|Conjecture|Admitted|admit|Unset|Quid)\b|From [^C]\w* Require`)
	if word := forbidden.FindString(Source(Tactics, General, Optimum)); word != "" {
		t.Errorf("it has %q", word)
	}
}

// A solver need not use every inference, and a sound checker could refuse them all. So here each has a system that needs it.
const inferences = `
Definition over (n : positive) (l : list row) arcs :=
  Build_system n (fold_right (fun '(i, r) => PositiveMap.add i r) (PositiveMap.empty _) (indexed 1 l)) 1 arcs.
Definition odd := over 4 [[coef 2 2; coef 3 (-2); coef 1 (-1)]] [].
Definition half := over 4 [[coef 2 1; coef 3 1; coef 1 (-1)]; [coef 2 1; coef 3 (-1)]] [].
Definition apart := over 4 [[coef 2 1; coef 3 (-1)]; [coef 2 1; coef 3 (-1); coef 1 1]] [].
Definition empty_cycle := over 3 [[coef 2 1; coef 1 (-1)]] [(2, (2, 3)); (2, (3, 2))]%positive.
Definition fed := over 3 [[coef 2 1; coef 1 (-1)]] [(2, (2, 3)); (2, (3, 2)); (1, (1, 3))]%positive.
Definition both := Tighten [1; 2]%positive.
Definition idle nodes := [Idle 2 nodes; both; Close; both].

Goal forallb (fun '(s, certificate) => refutes s certificate && negb (refutes s (removelast certificate))) [
  (odd, [Divide [coef 1 1]]);
  (half, [AtMost 2 0; both; Close; both]);
  (half, [AtLeast 2 1; both; Close; both]);
  (half, [Below 3 [coef 2 1]; AtLeast 4 1; Tighten [3]%positive; Close; Tighten [3]%positive; both; Close; Tighten [3]%positive; both]);
  (apart, [Combine [coef 1 1; coef 2 (-1)]]);
  (apart, [Derive 3 [coef 1 1; coef 2 (-1)]; Tighten [3]%positive]);
  (empty_cycle, idle [2; 3]%positive)] = true.
Proof. vm_compute. reflexivity. Qed.

Goal [is_solution fed (valuation [1; 1]%N); is_solution empty_cycle (valuation [1; 1]%N); is_solution fed (valuation [1; 2]%N);
  refutes fed (idle [2; 3]%positive); refutes fed (idle [1; 2; 3]%positive)] = [true; false; false; false; false].
Proof. vm_compute. reflexivity. Qed.
`

func TestRocqAcceptsTheTheoryAndEachInference(t *testing.T) {
	t.Parallel()
	coqc := programs.Find(t, "coqc")
	theorems := []string{"equations_are_exact", "matrix_is_exact", "counts_prove", "certificate_refutes", "certificate_bounds", "checked", "checked_in_general"}
	text := Source(Optimum, General, Tactics) + inferences
	for _, theorem := range theorems {
		text += "Print Assumptions " + theorem + ".\n"
	}
	if output, err := programs.RunIn(t, t.TempDir(), coqc, "theory.v", text); err != nil || output != strings.Repeat("Closed under the global context\n", len(theorems)) {
		t.Errorf("%v\n%s", err, output)
	}
}
