package guide

import (
	"iter"
	"slices"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
)

func (c Completer) names(kind results.Word, entry *command.Entry, before string) []iter.Seq[string] {
	if entry.Offers != 0 && kind != results.FileWord {
		return c.offered(entry)
	}
	named, theorems := c.FormulaNames(), c.TheoremNames()
	if c.Proof != nil && entry.Role != command.Tactic {
		theorems = slices.Values(append(slices.Collect(theorems), c.Proof.Name))
	}
	switch kind {
	case results.AgentWord:
		if entry.Role == command.Tactic {
			return []iter.Seq[string]{c.agentNames()}
		}
		return []iter.Seq[string]{c.agentNames(), slices.Values(c.GroupNames())}
	case results.ResourceWord:
		return []iter.Seq[string]{c.resourceNames()}
	case results.FormulaWord:
		return c.formulaWords(c.variables())
	case results.ExchangeWord:
		return []iter.Seq[string]{c.agentNames(), c.resourceNames(), slices.Values(c.GroupNames())}
	case results.HypothesisWord:
		return []iter.Seq[string]{c.labels(entry, before)}
	case results.TheoremWord:
		return []iter.Seq[string]{theorems}
	case results.DefinedWord:
		return []iter.Seq[string]{named, theorems, c.TacticNames(), slices.Values(c.GroupNames())}
	case results.CommandWord:
		return []iter.Seq[string]{c.commandNames(true)}
	case results.NewNameWord, results.NumberWord, results.FileWord: // no list has them
	}
	return nil
}

// offered returns the kinds of name that an entry asks for itself.
func (c Completer) offered(entry *command.Entry) (kinds []iter.Seq[string]) {
	for offer, names := range map[command.NameKinds]iter.Seq[string]{
		command.Agents: c.agentNames(), command.Resources: c.resourceNames(), command.Formulas: c.FormulaNames(), command.Labels: c.labels(entry, ""),
	} {
		if entry.Offers&offer != 0 {
			kinds = append(kinds, names)
		}
	}
	return kinds
}

// labels yields those of the first goal that fit the command and are not given yet.
func (c Completer) labels(entry *command.Entry, before string) iter.Seq[string] {
	given := strings.Fields(strings.ReplaceAll(before, ",", " "))
	return func(yield func(string) bool) {
		if c.Proof == nil || c.Proof.Open() == 0 {
			return
		}
		goal := c.Proof.Goal(0)
		fitting := map[sequent.Formula]bool{}
		for h := range goal.Fitting(entry.Rule) {
			fitting[h.Formula] = true
		}
		for h := range goal.Counted().Hyps() {
			fits := fitting[h.Formula] || entry.Rule == sequent.Open
			if entry.Fits != nil {
				fits = entry.Fits(h.Formula)
			}
			if fits && !slices.Contains(given, h.Label) && !yield(h.Label) {
				return
			}
		}
	}
}

func (c Completer) agentNames() iter.Seq[string] {
	return c.withVariables(c.mentioned(&c.Agents, sequent.Formula.Agent), sequent.AgentSort)
}

func (c Completer) resourceNames() iter.Seq[string] {
	return c.withVariables(c.mentioned(&c.Resources, sequent.Formula.Resource), sequent.ResourceSort)
}

// mentioned yields the names on a roster or, if none is declared, those in the definitions and the open proof.
func (c Completer) mentioned(r *env.Roster, name func(atom sequent.Formula) sequent.Name) iter.Seq[string] {
	if len(r.Names) > 0 {
		return r.Texts
	}
	var all []sequent.Formula
	for d := range c.Definitions() {
		all = append(all, d.Formula)
	}
	if c.Proof != nil {
		all = append(all, formulas.OfSchema(c.Proof.Stated.Schema())...)
	}
	return func(yield func(string) bool) {
		seen := map[sequent.Name]bool{}
		for atom := range formulas.Places(slices.Compact(all)...) {
			n := name(atom)
			if !n.IsVariable() && !seen[n] && !yield(r.Written(n)) {
				return
			}
			seen[n] = true
		}
	}
}

// people yields the agents that may have a sheet in the theorem of that name, or else in what `show` takes without one.
func (c Completer) people(theorem string) iter.Seq[string] {
	var r roles.Roles
	switch record := c.Theorem(theorem); {
	case record != nil:
		r = record.Roles()
	case c.Proof != nil:
		r = c.Proof.Stated.Roles()
	case c.Latest != nil:
		r = c.Latest.Roles()
	}
	isHelper := func(agent string) bool { return r.IsHelper(sequent.Constant(formulas.Unquoted(agent))) }
	return slices.Values(slices.DeleteFunc(slices.Collect(c.agentNames()), isHelper))
}
