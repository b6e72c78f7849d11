package export

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"quid/dev/claimtest"
	"quid/dev/programs"
	"quid/dev/prooftest"
	"quid/internal/results"
)

func TestLaTeXCompilesAndFitsThePage(t *testing.T) {
	t.Parallel()
	pdflatex := programs.Find(t, "pdflatex")
	var scripts []rune
	for c := rune(0xaa); c < 0x500; c++ {
		if unicode.IsLetter(c) || unicode.IsMark(c) {
			scripts = append(scripts, c)
		}
	}
	items := append(claimtest.Finished(t, 10), claimtest.Of(t, "half", prooftest.Unfinished), claimtest.Of(t, "rings", prooftest.Rings(12, 7, 5)))
	for ; len(scripts) > 0; scripts = scripts[min(10, len(scripts)):] {
		items = append(items, results.Claim{Name: string(scripts[:min(10, len(scripts))]), Proof: items[5].Proof})
	}
	text := export(t, "latex", items...)
	log, err := run(t, pdflatex, "proof.tex", text)
	if err != nil || strings.Contains(log, "Overfull") {
		t.Errorf("%v\n%s", err, log)
	}
	for _, want := range []string{`\place{桃}{Zoë\_\textquotesingle{}}`, `a\textless{}b\&c\%\$\_\#\{\textbackslash{}x\}`, `\hypo{\subproof{2}}`} {
		if !strings.Contains(text, want) {
			t.Errorf("the document lacks %s", want)
		}
	}
}

// decided returns n random sequents and some chosen ones, with auto's verdicts.
func decided(t *testing.T, n int) (items []results.Claim, provable []bool) {
	texts := []string{"|- I", "|- k@A", claimtest.EmptyCycle, "k@A^2, !(k@A -o k@B)^2 |- k@A * k@B", prooftest.OddNames}
	for r := rand.New(rand.NewPCG(3, 4)); n > 0; n-- {
		texts = append(texts, prooftest.RandomSequent(r))
	}
	for _, text := range texts {
		sample := claimtest.Of(t, "case\n(check-sat)", text)
		_, yes, err := prooftest.Auto(t.Context(), sample.Proof.Sequent())
		if err != nil {
			t.Fatal(err)
		}
		items, provable = append(items, sample), append(provable, yes)
	}
	return items, provable
}

func TestZ3AgreesWithAuto(t *testing.T) {
	t.Parallel()
	z3 := programs.Find(t, "z3")
	items, provable := decided(t, 150)
	output, err := run(t, z3, "cases.smt2", export(t, "smt2", items...))
	verdicts := strings.Fields(output)
	if err != nil || len(verdicts) != len(items) {
		t.Fatalf("%v\n%s", err, output)
	}
	for i, verdict := range verdicts {
		if verdict != map[bool]string{true: "sat", false: "unsat"}[provable[i]] {
			t.Errorf("z3 says %s of\n%s", verdict, export(t, "smt2", items[i]))
		}
	}
}

func TestLPSolversAgreeWithAuto(t *testing.T) {
	t.Parallel()
	for solver, feasible := range map[string]string{"cbc": "Optimal solution found", "glpsol": "INTEGER OPTIMAL SOLUTION FOUND"} {
		t.Run(solver, func(t *testing.T) {
			program, verdicts := programs.Find(t, solver), map[bool]int{}
			items, provable := decided(t, 40)
			for i, sample := range items {
				text, err := try(t, "lp", sample)
				if err != nil && sample.Proof.Sequent().Debts {
					continue
				}
				output, err := run(t, program, "case.lp", text, map[string]string{"cbc": "solve", "glpsol": "--lp"}[solver])
				infeasible := strings.Contains(output, "infeasible") || strings.Contains(output, "HAS NO")
				verdicts[provable[i]]++
				if err != nil || provable[i] && !strings.Contains(output, feasible) || !provable[i] && !infeasible {
					t.Errorf("provable: %v, %v\n%s\n%s", provable[i], err, text, output)
				}
			}
			if verdicts[true] < 5 || verdicts[false] < 5 {
				t.Errorf("too few verdicts: %v", verdicts)
			}
		})
	}
}

func TestLPRefusesWhatItCannotState(t *testing.T) {
	t.Parallel()
	if _, err := try(t, "lp", claimtest.Of(t, "cycle", claimtest.EmptyCycle)); err == nil || !strings.HasSuffix(err.Error(), "use smt2") {
		t.Errorf("reachability: %v", err)
	}
	if _, err := try(t, "lp", claimtest.Finished(t, 0)...); err == nil || !strings.Contains(err.Error(), "--theorem swap") {
		t.Errorf("several sequents: %v", err)
	}
}
