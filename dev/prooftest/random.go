package prooftest

import (
	"context"
	"fmt"
	"strings"

	"quid/auto"
	"quid/dev/property"
	"quid/sequent"
	"quid/tactics"
)

// Auto is the decision procedure as a Prover.
var Auto = tactics.ProverFunc(func(ctx context.Context, s sequent.Sequent) (sequent.Theorem, bool, error) {
	result := auto.Decide(ctx, s)
	return result.Theorem, result.Answer == auto.Yes, result.Err
})

// RandomSequent returns the text of a small sequent whose goal is a tensor. A good share of them are provable.
func RandomSequent(r property.Dice) string {
	place := func() string { return fmt.Sprintf("%c@%c", "kkl"[r.IntN(3)], 'A'+r.IntN(3)) }
	var hyps, goal []string
	for range 2 + r.IntN(2) {
		from, via, to := place(), place(), place()
		t, u := "("+from+" -o "+to+")", "("+via+" -o "+from+")"
		choices := [][]string{ // a part of the goal, and hypotheses that may give it
			{from, from}, {to, from, t}, {to, from, "!" + t}, {to, from, t + " --o " + t}, {to, via, u, t}, {via, from, t},
			{to, via, "!(" + u + " * " + t + ")"}, {from + " * " + to, from, via, "!(" + t + " --o " + u + ")", u + " --o " + t},
			{to, from, "!(forall ?x. " + t + " --o (" + from + " -o " + to[:2] + "?x))"},
			{from, from + " * I"}, {"I", "!" + t}, {"I", "I --o I"}, {from, from, "(" + to + " -o " + via + ")", "(" + via + " -o " + to + ")"},
		}
		choice := choices[r.IntN(len(choices))]
		goal, hyps = append(goal, "("+choice[0]+")"), append(hyps, choice[1:]...)
	}
	if r.IntN(8) == 0 {
		t := "(" + place() + " -o " + place() + ")"
		goal, hyps = []string{t, []string{t, "I"}[r.IntN(2)]}, []string{t, "!" + t, "!I"}[:1+r.IntN(3)]
	}
	return []string{"", "debts on; "}[r.IntN(2)] + strings.Join(hyps, ", ") + " |- " + strings.Join(goal, " * ")
}
