package grade

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"quid/internal/base/spell"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/interp"
	"quid/tactics"
)

// A ban has the main names of the forbidden tactics. It is not changed once it is made.
type ban map[string]bool

// allDerived stands for every derived tactic.
const allDerived = "derived"

// namesOf returns the main names that a word stands for.
func namesOf(word string) (names []string, err error) {
	word = strings.TrimSpace(word)
	if strings.EqualFold(word, allDerived) {
		return namesWith(command.Derived), nil
	}
	entry := interp.Table.Lookup(word)
	switch {
	case entry == nil, entry.Role != command.Tactic && !entry.Has(command.Searches):
		var speller spell.Speller
		known := append(slices.Collect(interp.Table.Names()), allDerived)
		return nil, fmt.Errorf("there is no tactic %q to allow or forbid%s", word, speller.Suggest(word, slices.Values(known)))
	case entry.Role == command.Tactic && entry.Has(command.Searches):
		return namesWith(command.Searches), nil
	case entry.Has(command.UsesLemma): // since each can do the work of the other
		return namesWith(command.UsesLemma), nil
	}
	return []string{entry.Name}, nil
}

func namesWith(trait command.Trait) (names []string) {
	for e := range interp.Table.All() {
		if e.Has(trait) {
			names = append(names, e.Name)
		}
	}
	return names
}

// with returns the ban with some more words forbidden, and then some allowed. A word for one tactic outranks a word for several.
func (b ban) with(forbid, allow []string) (ban, error) {
	amended, single := maps.Clone(b), ban{}
	for i, word := range slices.Concat(forbid, allow) {
		names, err := namesOf(word)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			amended[name] = i < len(forbid)
		}
		if len(names) == 1 {
			single[names[0]] = i < len(forbid)
		}
	}
	maps.Copy(amended, single)
	return amended, nil
}

var banComment = regexp.MustCompile(`(?i)^\s*#\s*(forbid|allow)\s*:(.*)`)

// forExercise returns the ban as the comments directly above a statement amend it.
func (b ban) forExercise(statement *env.Statement) (ban, error) {
	var forbid, allow []string
	source := statement.Source
	for line := statement.Report.Line - 1; line > 0; line-- {
		text := source.Text[source.LineStart(line):source.LineStart(line+1)]
		if !strings.HasPrefix(strings.TrimSpace(text), "#") {
			break
		}
		match := banComment.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		listed := strings.Split(match[2], ",")
		if _, err := b.with(listed, nil); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", source.Name, line, err)
		}
		if strings.EqualFold(match[1], "allow") {
			allow = append(allow, listed...)
		} else {
			forbid = append(forbid, listed...)
		}
	}
	return b.with(forbid, allow)
}

// repeats gives the rule that a counted rule makes many times over.
var repeats = map[sequent.Rule]sequent.Rule{
	sequent.PowerLeft:  sequent.TensorLeft,
	sequent.PowerRight: sequent.TensorRight,
	sequent.PowerSplit: sequent.Split,
}

// breaches returns what is forbidden in a proof, or in a theorem that it rests on: first
// the tactics that were called, and then the rules that any other tactic has applied.
func (b ban) breaches(r *env.Record) (used []string) {
	note := func(name string) {
		if b[name] && !slices.Contains(used, name) {
			used = append(used, name)
		}
	}
	for _, name := range r.Tactics {
		note(name)
	}
	for _, theorem := range withLemmas(r) {
		proof := theorem.Derivation().Counted()
		steps := proof.Steps()
		for _, step := range steps {
			note(step.Rule.String())
			if plain, isCounted := repeats[step.Rule]; isCounted {
				note(plain.String())
			}
		}
		for _, stage := range proof.Stages() {
			if e := interp.Table.Entry(stage.Tactic); e != nil && e.Idle != "" && !slices.ContainsFunc(steps[stage.Start:stage.End], isTransfer) {
				note(e.Idle)
			}
			if onlyRearranges(theorem, stage, steps[stage.Start:stage.End]) {
				note(rearranging)
			}
		}
	}
	return used
}

func isTransfer(step sequent.Step) bool { return step.Rule == sequent.TransferLeft }

// rearranging is the tactic whose work `apply` does when it closes the bystanders of a theorem.
const rearranging = "rearrange"

// onlyRearranges reports whether a stage uses a lemma that moves nothing, such as I ⊢ I, on a part of the goal.
func onlyRearranges(r *env.Record, stage tactics.Stage, steps []sequent.Step) bool {
	verb, _, _ := strings.Cut(stage.Tactic, " ")
	if e := interp.Table.Entry(verb); e == nil || !e.Has(command.UsesLemma) || slices.ContainsFunc(steps, movesOrPromises) {
		return false
	}
	for c := range r.Contributions.All() {
		if c.Lemma != nil && strings.HasSuffix(stage.Tactic, " "+c.Lemma.Name) && isFramed(steps, c.Lemma) {
			return true
		}
	}
	return false
}

func movesOrPromises(step sequent.Step) bool {
	return isTransfer(step) || step.Rule == sequent.ContractLeft
}

// isFramed reports whether steps that start with the use of a lemma divide or reorder the goal more often than the lemma does.
func isFramed(steps []sequent.Step, lemma *env.Record) bool {
	return divisions(steps) > divisions(lemma.Derivation().Counted().Steps())
}

// divisions counts the steps that divide or reorder the goal, up to the first premise.
func divisions(steps []sequent.Step) (n int) {
	for _, step := range steps {
		if step.Rule == sequent.Open {
			break
		}
		if step.Rule == sequent.TensorRight || step.Rule == sequent.PowerRight || step.Rule == sequent.Arrange {
			n++
		}
	}
	return n
}
