package grade

import (
	"context"
	"slices"

	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/interp"
	"quid/tactics"
)

// withLemmas returns a theorem and those that it rests on, each once.
func withLemmas(r *env.Record) []*env.Record {
	all, seen := []*env.Record{r}, map[*env.Record]bool{r: true}
	for i := 0; i < len(all); i++ {
		for c := range all[i].Contributions.All() {
			if c.Lemma != nil && !seen[c.Lemma] {
				seen[c.Lemma] = true
				all = append(all, c.Lemma)
			}
		}
	}
	return all
}

// sourcesOf returns the files that the steps of a theorem come from, in alphabetical order.
func sourcesOf(r *env.Record) (files []string) {
	for _, theorem := range withLemmas(r) {
		if theorem.Contributions == nil { // a search has made it
			files = append(files, theorem.Statement.Report.File)
		}
		for c := range theorem.Contributions.All() {
			if c.Lemma == nil {
				files = append(files, c.File)
			}
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// solutionsOf returns the keys of the loaded files that hold a solution of an exercise. Such a file has a
// theorem or a tactic that closes it at once, or a proof of it takes all its steps from files like that one.
func solutionsOf(ctx context.Context, in *interp.Interpreter, exercise *env.Record, reference string) map[string]bool {
	solutions := map[string]bool{}
	add := func(proof *env.Record) {
		stated := proof.Statement.Report.File
		solutions[keyOf(stated)] = true
		if slices.Contains(sourcesOf(proof), stated) {
			return
		}
		for c := range proof.Contributions.All() {
			solutions[keyOf(c.File)] = true
		}
	}
	if !exercise.IsAdmitted() {
		add(exercise)
	}
	for _, r := range in.Env.Records {
		if r.Statement.Report.File != reference && theoremCloses(r, exercise) {
			add(r)
		}
	}
	for name := range in.Env.TacticNames() {
		t := in.Env.Tactic(name)
		if file := t.Source.Name; file != reference && !solutions[keyOf(file)] && tacticCloses(ctx, in, t, exercise) {
			solutions[keyOf(file)] = true
		}
	}
	delete(solutions, keyOf(reference))
	return solutions
}

func theoremCloses(r, exercise *env.Record) bool {
	proof, err := tactics.New(exercise.Sequent, nil)
	if err != nil || r.IsAdmitted() || r.IsRefuted() {
		return false
	}
	_, err = proof.Use(r.Name, r.Result.Theorem)
	return err == nil
}

// tacticCloses leaves a proof open in the session.
func tacticCloses(ctx context.Context, in *interp.Interpreter, t *env.Tactic, exercise *env.Record) bool {
	if len(t.Parameters) > 0 || in.Env.Begin(exercise.Name, exercise.Stated, exercise.Statement, true) != nil {
		return false
	}
	proof := in.Env.Proof
	in.Enter(ctx, t.Name.Text, func(results.Report) {})
	return proof.Left() == 0 && proof.Admitted() == 0
}
