package tactics_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/dev/prooftest"
	"quid/notation"
	"quid/tactics"
)

// takenRing returns a ring of three in which each rule has been taken n times.
func takenRing(t *testing.T, n int) *prooftest.Script {
	return prooftest.Run(t, strings.ReplaceAll(`let a = !((z@C -o z@A) --o (x@A -o x@B))
		let b = !((x@A -o x@B) --o (y@B -o y@C))
		let c = !((y@B -o y@C) --o (z@C -o z@A))
		a, b, c, x@A^N, y@B^N, z@C^N |- x@B^N * y@C^N * z@A^N
		take N a; take N b; take N c`, "N", fmt.Sprint(n)))
}

func mustAll(s *prooftest.Script, script string) {
	for tactic := range strings.SplitSeq(script, "; ") {
		s.Must(tactic)
	}
}

func TestARingByHandCostsTheSameAtEveryAmount(t *testing.T) {
	t.Parallel()
	for _, n := range []int{9, 16, 300, 300_000, 1_000_001, 300_000_000_000} {
		for _, script := range []string{"drop; merge; fulfil; deliver", "merge; drop; fulfil; deliver"} {
			s := takenRing(t, n)
			mustAll(s, script)
			if theorem, err := s.Qed(); err != nil || len(theorem.Counted()) != 60 {
				t.Fatalf("%s at %d: %d steps, %v", script, n, len(theorem.Counted()), err)
			}
			end := 0
			for _, stage := range s.Derivation().Counted().Stages() {
				if stage.Start != end || stage.Tactic == "merge" && stage.End-stage.Start != 5 {
					t.Errorf("%s at %d: %+v follows step %d", script, n, stage, end)
				}
				end = stage.End
			}
		}
	}
}

func TestUndoBringsBackTheRoundsOfAMerge(t *testing.T) {
	t.Parallel()
	s := takenRing(t, 300)
	var marks []tactics.Mark
	var proofs []tactics.Derivation
	for _, tactic := range []string{"merge", "drop", "fulfil", "deliver"} {
		s.Must(tactic)
		marks, proofs = append(marks, s.Mark()), append(proofs, s.Derivation().Counted())
	}
	for _, i := range []int{1, 3, 0, 2, 1, 0, 3} {
		s.Restore(marks[i])
		if now := s.Derivation().Counted(); !slices.Equal(now.Steps(), proofs[i].Steps()) || !slices.Equal(now.Stages(), proofs[i].Stages()) {
			t.Fatalf("state %d is not restored", i)
		}
	}
	s.Restore(marks[1])
	mustAll(s, "contract-left; rearrange; rearrange; deliver")
	if _, err := s.Qed(); err != nil {
		t.Error(err)
	}
}

func TestMergeKeepsItsRoundsWhereAScriptMayDependOnThem(t *testing.T) {
	t.Parallel()
	const k = "(k@A -o k@B)"
	for n, want := range map[int]string{12: "((" + k + "^2)^2)^2 * (" + k + "^2)^2", 1_000_001: k + "^1000001"} {
		s := prooftest.Run(t, fmt.Sprintf("let r = !(%s --o %[1]s); r |- I; take %d r; drop; merge", k, n))
		for h := range s.Goal(0).Hyps() {
			if h.Formula.Left() != s.Formula(want) {
				t.Errorf("%d copies give %s", n, notation.ASCII(h.Formula))
			}
		}
	}
}
