package formulas

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/serial"
	"quid/sequent"
)

// SortNames has the word for each sort of metavariable, as a statement writes it.
var SortNames = [...]string{
	sequent.AgentSort: "agent", sequent.ResourceSort: "resource", sequent.AllocationSort: "allocation",
	sequent.TransfersSort: "transfers", sequent.ContractsSort: "contracts", sequent.ContextSort: "context",
}

// SortNouns says what a variable of each sort stands for.
var SortNouns = [...]string{
	sequent.AgentSort: "an agent", sequent.ResourceSort: "a resource", sequent.AllocationSort: "an allocation",
	sequent.TransfersSort: "transfers", sequent.ContractsSort: "contracts", sequent.ContextSort: "hypotheses",
}

// VariableLists writes variables as a statement does, with a space before each list.
func VariableLists(variables []sequent.Metavariable) string {
	var out strings.Builder
	for i, v := range variables {
		opener := ", "
		if i == 0 || variables[i-1].Sort != v.Sort {
			opener = " ("
		}
		out.WriteString(opener + WrittenAgent(v.Name))
		if i == len(variables)-1 || variables[i+1].Sort != v.Sort {
			out.WriteString(": " + SortNames[v.Sort] + ")")
		}
	}
	return out.String()
}

// VariableNamed returns the variable whose name is written so.
func VariableNamed(variables []sequent.Metavariable, written string) (v sequent.Metavariable, found bool) {
	text := Unquoted(written)
	i := slices.IndexFunc(variables, func(v sequent.Metavariable) bool { return v.Name.String() == text })
	if i < 0 {
		return v, false
	}
	return variables[i], true
}

// IsName reports whether a metavariable of that sort stands for a name, and not for formulas.
func IsName(sort sequent.Sort) bool { return sort == sequent.AgentSort || sort == sequent.ResourceSort }

// IsGeneral reports whether a statement has variables or assumptions.
func IsGeneral(s sequent.Schema) bool { return len(s.Variables)+len(s.Assumptions) > 0 }

// OfSchema returns the formulas of a statement, and then those of its assumptions.
func OfSchema(s sequent.Schema) []sequent.Formula {
	all := Of(s.Sequent)
	for _, assumption := range s.Assumptions {
		all = append(all, Of(assumption)...)
	}
	return all
}

// Mentioned returns those of some variables that stand in the formulas, in the order of their first mention.
func Mentioned(variables map[sequent.Name]sequent.Sort, list ...sequent.Formula) (found []sequent.Name) {
	if len(variables) == 0 {
		return nil
	}
	var seen serial.Map[sequent.Name, struct{}]
	note := func(name sequent.Name) {
		if _, isVariable := variables[name]; !isVariable {
			return
		}
		if _, isNew := seen.Add(name); isNew {
			found = append(found, name)
		}
	}
	for f := range leaves(list) {
		if f.Op() == sequent.OpAtom {
			note(f.Resource())
			note(f.Agent())
		} else if f.Op() == sequent.OpMetavariable {
			note(f.Metavariable().Name)
		}
	}
	return found
}

// Metavariables returns those for formulas and contexts that stand in the formulas, in the order of their first mention.
func Metavariables(list ...sequent.Formula) []sequent.Formula {
	var found []sequent.Formula
	for f := range leaves(slices.DeleteFunc(slices.Clone(list), func(f sequent.Formula) bool { return !f.IsSchematic() })) {
		if f.Op() == sequent.OpMetavariable {
			found = append(found, f)
		}
	}
	return Distinct(found)
}

// Conditions says which variables must differ, given the transfers that the kernel wants kept apart.
// Each is such as "a ≠ b" or "(a ≠ b or r ≠ s)". A transfer whose ends no values could make equal has none.
func Conditions(variables []sequent.Metavariable, apart []sequent.Formula, unequal string) (conditions []string) {
	rank := func(name sequent.Name) int {
		return slices.IndexFunc(variables, func(v sequent.Metavariable) bool { return v.Name == name })
	}
	for _, t := range Distinct(slices.Clone(apart)) {
		var ways []string
		canMeet := !t.IsOpen()
		for _, pair := range [...][2]sequent.Name{{t.Left().Agent(), t.Right().Agent()}, {t.Left().Resource(), t.Right().Resource()}} {
			a, b := pair[0], pair[1]
			if rank(a) < 0 || rank(b) >= 0 && rank(b) < rank(a) {
				a, b = b, a
			}
			if a != b {
				canMeet = canMeet && rank(a) >= 0
				ways = append(ways, fmt.Sprint(Written(a), " ", unequal, " ", Written(b)))
			}
		}
		condition := strings.Join(ways, " or ")
		if len(ways) > 1 {
			condition = "(" + condition + ")"
		}
		if canMeet && !slices.Contains(conditions, condition) {
			conditions = append(conditions, condition)
		}
	}
	return conditions
}
