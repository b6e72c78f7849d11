package grade

import (
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

// This file says how a submitted statement departs from an exercise. Each function returns "" if it does not.

var style = notation.Style{Unicode: true, Shortfalls: true, Limit: 160}

// changeInProof is for a theorem, finished or not. apart has the conditions of a finished one.
func (e exercise) changeInProof(theirs sequent.Schema, steps []sequent.Step, apart []sequent.Formula) string {
	if change := e.changeInStatement(theirs, apart); change != "" {
		return change
	}
	if theirs.Debts && !e.schema.Debts {
		return "debts are on, and the exercise has them off"
	}
	known := formulas.Positions(slices.Concat(e.schema.Agents, namesOfVariables(theirs)))
	for _, step := range steps {
		if step.Rule != sequent.ForallLeft {
			continue
		}
		if agent, found := firstStranger(step.Agents.Slice(), known); found {
			return "a ∀ is opened at " + formulas.WrittenAgent(agent) + ", who is no agent of the exercise"
		}
	}
	return ""
}

// changeInRefutation turns the settings round: what makes a sequent harder to prove makes it easier to refute.
func (e exercise) changeInRefutation(theirs sequent.Schema) string {
	if change := e.changeInStatement(theirs, nil); change != "" {
		return change
	}
	if e.schema.Debts && !theirs.Debts {
		return "debts are off, and the exercise has them on"
	}
	known := formulas.Positions(slices.Concat(theirs.Agents, namesOfVariables(e.schema)))
	if agent, found := firstStranger(e.schema.Agents, known); found && hasForall(theirs.Hyps) {
		return "the agent " + formulas.WrittenAgent(agent) + " is left out"
	}
	return ""
}

// hasForall reports whether some hypotheses have a ∀, without which it does not matter who the agents are.
func hasForall(hyps []sequent.Formula) bool {
	for pending := slices.Clone(hyps); len(pending) > 0; pending = pending[1:] {
		f, _ := pending[0].Run()
		switch f.Op() {
		case sequent.OpForall:
			return true
		case sequent.OpBang:
			pending = append(pending, f.Body())
		case sequent.OpTensor, sequent.OpChoice:
			pending = append(pending, f.Left(), f.Right())
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpContract, sequent.OpMetavariable:
		}
	}
	return false
}

func firstStranger(agents []sequent.Name, known map[sequent.Name]int) (agent sequent.Name, found bool) {
	for _, agent := range agents {
		if _, isKnown := known[agent]; !isKnown {
			return agent, true
		}
	}
	return agent, false
}

func namesOfVariables(s sequent.Schema) (names []sequent.Name) {
	for _, v := range s.Variables {
		names = append(names, v.Name)
	}
	return names
}

// changeInStatement compares the variables, the sequent, the assumptions and the conditions.
func (e exercise) changeInStatement(theirs sequent.Schema, apart []sequent.Formula) (change string) {
	if change := changeInCounts(theirs, e.schema); change != "" {
		return change
	}
	search := newRenamings(theirs, e.schema)
	for renaming := range search.all {
		change = e.conditions.exceededBy(renaming, apart)
		if change == "" {
			return ""
		}
	}
	switch {
	case change != "":
		return change
	case search.gaveUp():
		return "there are too many ways to pair its variables with the exercise's; keep their names"
	}
	return changeInFormulas(theirs, renamed(e.schema, pairing(e.schema, theirs)))
}

// isRestated reports whether two statements differ only in names of variables, and in order.
func isRestated(a, b sequent.Schema) bool { return exercise{schema: a}.changeInStatement(b, nil) == "" }

func changeInCounts(theirs, ours sequent.Schema) string {
	count := func(s sequent.Schema, sort sequent.Sort) int { return len(variablesOf(s, sort)) }
	for sort, kind := range formulas.SortNames {
		if n, want := count(theirs, sequent.Sort(sort)), count(ours, sequent.Sort(sort)); n != want {
			return "it has " + words.Count(n, "variable") + " of the kind " + kind + ", and the exercise has " + words.Count(want, "variable")
		}
	}
	if n, want := len(theirs.Assumptions), len(ours.Assumptions); n != want {
		return "it assumes " + words.Count(n, "sequent") + ", and the exercise assumes " + words.Count(want, "sequent")
	}
	return ""
}

// changeInFormulas names one difference between statements that have the same variables.
func changeInFormulas(theirs, ours sequent.Schema) string {
	if theirs.Goal != ours.Goal {
		return "the goal is " + style.Formula(theirs.Goal) + ", not " + style.Formula(ours.Goal)
	}
	if i := firstSurplus(theirs.Hyps, ours.Hyps); i >= 0 {
		return "the hypothesis " + style.Formula(theirs.Hyps[i]) + " is added, or differs from the exercise's"
	}
	if i := firstSurplus(ours.Hyps, theirs.Hyps); i >= 0 {
		return "the hypothesis " + style.Formula(ours.Hyps[i]) + " is left out"
	}
	if i := firstSurplus(keysOf(theirs.Assumptions), keysOf(ours.Assumptions)); i >= 0 {
		return "the assumption " + style.Sequent(theirs.Assumptions[i]) + " differs from the exercise's"
	}
	return "the statement differs from the exercise's"
}

// firstSurplus returns the index of an element of which some has more copies than others, or -1.
func firstSurplus[T comparable](some, others []T) int {
	copies := map[T]int{}
	for _, element := range others {
		copies[element]++
	}
	for i, element := range some {
		copies[element]--
		if copies[element] < 0 {
			return i
		}
	}
	return -1
}
