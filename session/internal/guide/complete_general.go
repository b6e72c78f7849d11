package guide

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/session/internal/command"
)

// variableList matches one such as (a, b: agent), and unfinishedList one that ends before its kind.
var (
	variableList   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\(([^():]+):\s*(\pL+)\s*\)`) })
	unfinishedList = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[^():]*(?:\([^()]*\)\s*)*\([^():@]*(:\s*)?$`) })
)

// inStatement returns the words that may follow in a statement, if it has variables so far.
func (c Completer) inStatement(entry *command.Entry, before string) (kinds []iter.Seq[string], hasVariables bool) {
	if m := unfinishedList().FindStringSubmatch(before); m != nil && m[1] != "" {
		return []iter.Seq[string]{ended(slices.Values(strings.Fields(strings.Join(formulas.SortNames[:], " "))), ")")}, true
	} else if m != nil && entry.Defines() {
		return nil, true // the name of a variable
	}
	var variables []sequent.Metavariable
	for _, m := range variableList().FindAllStringSubmatch(before, -1) {
		sort := slices.Index(formulas.SortNames[:], strings.ToLower(m[2]))
		for name := range strings.SplitSeq(m[1], ",") {
			if text := formulas.Unquoted(strings.TrimSpace(name)); text != "" && sort >= 0 {
				variables = append(variables, sequent.NewMetavariable(text, sequent.Sort(sort)))
			}
		}
	}
	if strings.HasSuffix(before, "@") {
		return []iter.Seq[string]{c.agentNames(), namesOf(variables, sequent.AgentSort)}, variables != nil
	}
	return append(c.formulaWords(variables), ended(slices.Values(entry.Keywords), " ")), variables != nil
}

// formulaWords returns the words that may start a formula, where some variables are in force.
func (c Completer) formulaWords(variables []sequent.Metavariable) []iter.Seq[string] {
	return []iter.Seq[string]{
		c.FormulaNames(), ended(c.resourceNames(), "@"), ended(namesOf(variables, sequent.ResourceSort), "@"),
		namesOf(variables, sequent.AllocationSort, sequent.TransfersSort, sequent.ContractsSort, sequent.ContextSort),
	}
}

// variables returns those of the open proof.
func (c Completer) variables() []sequent.Metavariable {
	if c.Proof == nil {
		return nil
	}
	return c.Proof.Stated.Variables
}

// withVariables adds the open proof's variables of one sort to some names.
func (c Completer) withVariables(names iter.Seq[string], sort sequent.Sort) iter.Seq[string] {
	return slices.Values(slices.AppendSeq(slices.Collect(namesOf(c.variables(), sort)), names))
}

func namesOf(variables []sequent.Metavariable, sorts ...sequent.Sort) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, v := range variables {
			if slices.Contains(sorts, v.Sort) && !yield(formulas.Written(v.Name)) {
				return
			}
		}
	}
}

// inApplication returns the words that may follow in the use of a theorem: its name, `with`, a variable or a value.
func (c Completer) inApplication(entry *command.Entry, before string) []iter.Seq[string] {
	head, bindings, hasWith := strings.Cut(before, " with ")
	head = strings.TrimSpace(strings.TrimLeft(head, "0123456789"))
	if head == "" {
		isRefuted := func(name string) bool { return c.Theorem(name).IsRefuted() }
		return []iter.Seq[string]{slices.Values(slices.DeleteFunc(slices.Collect(c.TheoremNames()), isRefuted))}
	}
	theorem := c.Theorem(head)
	switch {
	case theorem == nil || theorem.Variables == nil:
		return nil
	case !hasWith:
		return []iter.Seq[string]{slices.Values([]string{"with "})}
	}
	given := splitBindings(bindings)
	name, value, hasValue := strings.Cut(given[len(given)-1], "=")
	if !hasValue {
		var left []string
		for _, v := range theorem.Variables {
			lead := formulas.Written(v.Name) + "="
			if !slices.ContainsFunc(given, func(b string) bool { return strings.HasPrefix(strings.ReplaceAll(b, " ", ""), lead) }) {
				left = append(left, formulas.Written(v.Name)+" = ")
			}
		}
		return []iter.Seq[string]{slices.Values(left)}
	}
	switch v, isVariable := formulas.VariableNamed(theorem.Variables, strings.TrimSpace(name)); {
	case !isVariable:
		return nil
	case v.Sort == sequent.AgentSort:
		return []iter.Seq[string]{c.agentNames()}
	case v.Sort == sequent.ResourceSort:
		return []iter.Seq[string]{c.resourceNames()}
	case v.Sort != sequent.ContextSort:
		return c.formulaWords(c.variables())
	case strings.TrimSpace(value) == "":
		return []iter.Seq[string]{c.labels(entry, ""), slices.Values([]string{"none"})}
	}
	return []iter.Seq[string]{c.labels(entry, strings.ReplaceAll(value, "(", " "))}
}

// splitBindings cuts a text at the commas outside parentheses.
func splitBindings(text string) (bindings []string) {
	start, depth := 0, 0
	for at := 0; ; at++ {
		next := syntax.IndexOutsideQuotes(text[at:], "(),")
		if next < 0 {
			return append(bindings, text[start:])
		}
		at += next
		switch {
		case text[at] == '(':
			depth++
		case text[at] == ')':
			depth--
		case depth == 0:
			bindings, start = append(bindings, text[start:at]), at+1
		}
	}
}
