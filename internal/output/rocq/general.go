package rocq

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/internal/results"
	"quid/sequent"
)

// This file states what is claimed of all values of some variables, and hands its proof to General.v.

// sorts says how a variable of each sort is bound: the prefix of its identifier, its type, and what is asked of its value.
var sorts = [...]struct{ prefix, rocqType, kind string }{
	sequent.AgentSort:      {"A_", "string", ""},
	sequent.ResourceSort:   {"R_", "string", ""},
	sequent.AllocationSort: {"σ_", "formula", "Allocation"},
	sequent.TransfersSort:  {"δ_", "formula", "Transfers"},
	sequent.ContractsSort:  {"θ_", "formula", "Contracts"},
	sequent.ContextSort:    {"Φ_", "list formula", ""},
}

// planGeneral is plan for a claim with variables or assumptions.
func (s *planned) planGeneral(ctx context.Context) (what string, err error) {
	g := s.Proof.Schema()
	switch {
	case !s.isGeneral || s.Optimum != nil || s.Kind != results.Provable && s.Kind != results.Unprovable:
		return "the answer", errors.New("it is about the variables of a general theorem")
	case s.Kind == results.Unprovable && len(g.Assumptions) > 0:
		return results.TheRefutation, errors.New("it assumes sequents")
	case s.Kind == results.Unprovable:
		return results.TheRefutation, s.planRefutation(ctx, subst.WithStandIns(g))
	case s.Proof.Open() > 0:
		return results.TheProof, results.Unfinished("rocq")
	case !fitsCounted(s.Proof):
		return results.TheProof, pastLimit(errors.New("for a general theorem, that takes 5,000 steps, 4,000 places in a sequent and 1,000,000 in all of them"), "script")
	}
	apart, err := s.Proof.Check()
	s.method, s.apart = byCountedSteps, slices.DeleteFunc(formulas.Distinct(apart), sequent.Formula.IsOpen)
	return results.TheProof, err
}

// bound returns the identifier of a variable, which is the same in each theorem that has it.
func (r *writer) bound(v sequent.Metavariable) string {
	prefix, name := sorts[v.Sort].prefix, v.Name.String()
	if r.identifiers[prefix+name] == "" {
		r.identifiers[prefix+name] = r.identifier(prefix, name)
	}
	return r.identifiers[prefix+name]
}

// placeholder is the string that stands for a variable in a proof. No constant is that string.
func placeholder(v sequent.Metavariable) string {
	return "(placeholder " + quoted(v.Name.String()) + ")"
}

// writeVariablesAs sets how the variables of a statement are written from here on.
func (r *writer) writeVariablesAs(g sequent.Schema, text func(sequent.Metavariable) string) {
	r.variables = map[sequent.Name]string{}
	r.sorts = map[sequent.Name]sequent.Sort{}
	for _, v := range g.Variables {
		r.variables[v.Name], r.sorts[v.Name] = text(v), v.Sort
	}
}

// binders returns the variables as forall takes them, with those of one sort together.
func (r *writer) binders(variables []sequent.Metavariable) (binders []string) {
	var group []string
	for i, v := range variables {
		group = append(group, r.bound(v))
		if i+1 == len(variables) || variables[i+1].Sort != v.Sort {
			binders, group = append(binders, "("+strings.Join(group, " ")+" : "+sorts[v.Sort].rocqType+")"), nil
		}
	}
	return binders
}

// kinds returns the premises that each formula is closed and of its kind.
func (r *writer) kinds(variables []sequent.Metavariable) (premises []string) {
	for _, v := range variables {
		if kind := sorts[v.Sort].kind; kind != "" {
			premises = append(premises, kind+" "+r.bound(v))
		}
	}
	return premises
}

// hypsWithContexts writes hypotheses in their order, as lists that are joined by ++.
func (r *writer) hypsWithContexts(hyps []sequent.Formula) string {
	var pieces []string
	for len(hyps) > 0 {
		n := slices.IndexFunc(hyps, func(f sequent.Formula) bool { return f.Is(sequent.Context) })
		if n < 0 {
			n = len(hyps)
		}
		if n == 0 {
			pieces, hyps = append(pieces, r.formula(hyps[0])), hyps[1:]
		} else {
			pieces, hyps = append(pieces, listOf(hyps[:n], r.formula)), hyps[n:]
		}
	}
	switch len(pieces) {
	case 0:
		return "[]"
	case 1:
		return pieces[0]
	}
	return "(" + strings.Join(pieces, " ++ ") + ")"
}

func (r *writer) judgment(setting string, q sequent.Sequent) string {
	return fmt.Sprintf("proves %s %s (%s)", setting, r.hypsWithContexts(q.Hyps), r.formula(q.Goal))
}

// quantified writes a statement with each group of premises on a line.
func quantified(binders []string, premises [][]string, conclusion string) string {
	text := "forall " + strings.Join(binders, " ") + ",\n  "
	for _, group := range premises {
		if len(group) > 0 {
			text += strings.Join(group, " -> ") + " ->\n  "
		}
	}
	return text + conclusion
}

// agentsOpenedWith returns the agents that ∀-left puts in, each once.
func agentsOpenedWith(proof []sequent.Step) (agents []sequent.Name) {
	for _, step := range proof {
		if step.Rule == sequent.ForallLeft {
			agents = append(agents, step.Agents.Slice()...)
		}
	}
	return formulas.Distinct(agents)
}

// conditions returns the premises of [formulas.Conditions], in Rocq's words.
func (r *writer) conditions(variables []sequent.Metavariable, apart []sequent.Formula) (premises []string) {
	stated := map[string]bool{}
	for _, t := range apart {
		if formulas.Conditions(variables, []sequent.Formula{t}, "") == nil {
			continue
		}
		var ways []string
		for _, pair := range [...][2]sequent.Name{{t.Left().Agent(), t.Right().Agent()}, {t.Left().Resource(), t.Right().Resource()}} {
			if pair[0] != pair[1] {
				ways = append(ways, r.inequality(pair[0], pair[1]))
			}
		}
		if premise := strings.Join(ways, ` \/ `); !stated[premise] {
			stated[premise], premises = true, append(premises, premise)
		}
	}
	return premises
}

// inequality writes that two names differ, in one order whichever is given first, and with a variable on the left.
func (r *writer) inequality(a, b sequent.Name) string {
	left, right := r.variables[a], r.variables[b]
	switch {
	case left == "":
		left, right = right, quoted(a.String())
	case right == "":
		right = quoted(b.String())
	case right < left:
		left, right = right, left
	}
	return left + " <> " + right
}

// generalTheorem holds for any range that has the agents which its proof puts in, and with debts too if it needs none.
func (r *writer) generalTheorem(name string, s planned) string {
	g, used := s.Proof.Schema(), agentsOpenedWith(s.Proof.Steps())
	r.writeVariablesAs(g, r.bound)
	debts, settings, introduced := "true", []string{"(range : list agent)"}, []string{"range"}
	if !g.Debts {
		debts, settings, introduced = "debts", slices.Insert(settings, 0, "(debts : bool)"), slices.Insert(introduced, 0, "debts")
	}
	var inRange []string
	for _, agent := range used {
		inRange = append(inRange, "In "+r.agent(agent)+" range")
	}
	premises := [][]string{r.kinds(g.Variables), inRange, r.conditions(g.Variables, s.apart)}
	for _, v := range g.Variables {
		introduced = append(introduced, r.bound(v))
	}
	introduced = append(introduced, slices.Repeat([]string{"?"}, len(slices.Concat(premises...)))...)
	for _, assumption := range g.Assumptions {
		premises = append(premises, []string{r.judgment(debts+" range", assumption)})
	}
	statement := quantified(append(settings, r.binders(g.Variables)...), premises, r.judgment(debts+" range", g.Sequent))

	r.writeVariablesAs(g, placeholder)
	assumed := listOf(g.Assumptions, func(q sequent.Sequent) string { return "(" + listOf(q.Hyps, r.term) + ", " + r.term(q.Goal) + ")" })
	arguments := []string{
		debts + " range " + r.valueTables(g.Variables),
		listOf(used, r.agent) + " " + listOf(s.apart, r.term),
		strconv.FormatBool(g.Debts) + " " + assumed + " " + listOf(g.Hyps, r.term) + " " + r.term(g.Goal) + " " + r.countedSteps(s.Proof),
	}
	proof := fmt.Sprintf("  intros %s.\n  for_all_values (checked_in_general %s).\nQed.", strings.Join(introduced, " "), strings.Join(arguments, "\n    "))
	return theoremText(name, statement, proof) + printAssumptions(name)
}

// valueTables pairs the variables with what stands for them: the names, the allocations, the other formulas and the contexts.
func (r *writer) valueTables(variables []sequent.Metavariable) string {
	table := func(wanted ...sequent.Sort) string {
		some := slices.DeleteFunc(slices.Clone(variables), func(v sequent.Metavariable) bool { return !slices.Contains(wanted, v.Sort) })
		return listOf(some, func(v sequent.Metavariable) string { return "(" + placeholder(v) + ", " + r.bound(v) + ")" })
	}
	return strings.Join([]string{
		table(sequent.AgentSort, sequent.ResourceSort), table(sequent.AllocationSort),
		table(sequent.TransfersSort, sequent.ContractsSort), table(sequent.ContextSort),
	}, "\n    ")
}

// standInTerm returns the term that the checker reads in the place of a variable for formulas.
func standInTerm(v sequent.Metavariable) string {
	switch v.Sort {
	case sequent.AllocationSort:
		return "for_allocation " + placeholder(v)
	case sequent.ContextSort:
		return "for_context " + placeholder(v)
	case sequent.AgentSort, sequent.ResourceSort, sequent.TransfersSort, sequent.ContractsSort: // the last two are alike to the checker
	}
	return "for_formula " + placeholder(v)
}
