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
// The use of a theorem that comes with quid is a step like any other.
func sourcesOf(r *env.Record) (files []string) {
	for _, theorem := range withLemmas(r) {
		if interp.IsStandard(theorem) {
			continue
		}
		if theorem.Contributions == nil { // a search has made it
			files = append(files, theorem.Statement.Report.File)
		}
		for c := range theorem.Contributions.All() {
			if c.Lemma == nil {
				files = append(files, c.File)
			} else if interp.IsStandard(c.Lemma) {
				files = append(files, theorem.Statement.Report.File)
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
		if r.Statement.Report.File != reference && !interp.IsStandard(r) && theoremCloses(r, exercise) {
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

// standardSolution returns a theorem that comes with quid, that r rests on and that closes r at once, or nil.
// It goes by the submission's theorems, since the reference lacks one whose name it has taken.
func standardSolution(r *env.Record) *env.Record {
	for _, lemma := range withLemmas(r) {
		if interp.IsStandard(lemma) && theoremCloses(lemma, r) {
			return lemma
		}
	}
	return nil
}

// theoremCloses reports whether the exercise is the theorem or an instance of it. One with bystanders is more than that.
func theoremCloses(r, exercise *env.Record) bool {
	proof, err := tactics.NewGeneral(exercise.Schema(), nil)
	if err != nil || r.IsAdmitted() || r.IsRefuted() {
		return false
	}
	if !r.IsGeneral() {
		_, err = proof.Use(r.Name, r.Result.Theorem)
		return err == nil
	}
	if isRestated(r.Schema(), exercise.Schema()) { // though apply may need to be told its values
		return true
	}
	err = proof.ApplyTheorem(r.Application())
	for err == nil && proof.Open() > 0 {
		err = proof.Assumption()
	}
	return err == nil && (r.Sequent.Goal.Size() == exercise.Sequent.Goal.Size() || !isFramed(proof.Derivation().Counted().Steps(), r))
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
