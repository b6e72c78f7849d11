package command

import (
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/tactics"
)

// scope says what the names, counts and formulas of the command mean. A tactic reads each through it, since any may be a parameter.
func (c Call) scope() elaborate.Substitution {
	scope := c.arguments
	scope.Scope = c.Scope()
	return scope
}

// Formula gives a written formula its meaning.
func (c Call) Formula(f syntax.Formula) (sequent.Formula, error) { return c.scope().Formula(f) }

// asCount returns the count that the parser has taken for a hypothesis, which only the argument of a parameter shows.
func (c Call) asCount(hyp syntax.Formula) *syntax.Count {
	if terms := c.scope().Hypothesis(hyp).Terms; len(terms) == 1 && terms[0].Op == syntax.Numeral {
		return &syntax.Count{Span: hyp.Span()}
	}
	return nil
}

func listOf(h syntax.Hypothesis) []syntax.Formula {
	if h.Terms == nil {
		return nil
	}
	return []syntax.Formula{h.Formula}
}

func isNumberedLabel(word string) bool {
	return len(word) > 1 && strings.TrimRight(word, "0123456789") == "h"
}

// refs reads each hypothesis as a label and, failing that, as a formula.
func (c Call) refs(hyps []syntax.Formula) (refs []tactics.Ref, err error) {
	for _, hyp := range hyps {
		hyp = c.scope().Hypothesis(hyp)
		if hyp.IsPolicies() {
			for rule := range c.Rules() {
				refs = append(refs, tactics.Ref{Label: rule.Name, Formula: rule.Formula, HasFormula: true})
			}
			continue
		}
		ref := tactics.Ref{Label: hyp.Word()}
		named := c.Definition(ref.Label)
		_, isVariable := formulas.VariableNamed(c.Proof.Stated.Variables, ref.Label)
		onlyLabel := ref.Label != "" && !isVariable && (named == nil || named.Template != nil) && c.Proof.HasHad(ref.Label)
		ref.HasFormula = !onlyLabel
		if ref.HasFormula {
			ref.Formula, err = c.Formula(hyp)
			if err != nil && ref.Label != "" {
				return nil, c.unknownLabel(hyp, err)
			} else if err != nil {
				return nil, err
			}
		}
		refs = append(refs, ref)
	}
	return refs, nil
}

// listed returns a selection, which is empty if it is one parameter whose argument is `none`.
func (c Call) listed(hyps syntax.Selection) syntax.Selection {
	if len(hyps.List) != 1 {
		return hyps
	}
	if word := c.scope().Hypothesis(hyps.List[0]).Word(); word != hyps.List[0].Word() && strings.EqualFold(word, "none") {
		return syntax.Selection{}
	}
	return hyps
}

// countedRefs is refs for a list in which a count may stand before a hypothesis.
func (c Call) countedRefs(hyps syntax.Selection) (refs []tactics.Ref, err error) {
	for i := 0; i < len(hyps.List); i++ {
		count := c.asCount(hyps.List[i])
		if count != nil && i+1 < len(hyps.List) {
			i++
		} else if i < len(hyps.Counts) {
			count = hyps.Counts[i]
		}
		some, err := c.refs(hyps.List[i : i+1])
		copies := 1
		if err == nil && count != nil {
			copies, err = c.scope().Count(*count, sequent.MaxTotal)
		}
		if err != nil {
			return nil, err
		}
		for _, ref := range some {
			ref.More = copies - 1
			if copies > 0 {
				refs = append(refs, ref)
			}
		}
	}
	return refs, nil
}

func (c Call) unknownLabel(hyp syntax.Formula, asFormula error) error {
	word := hyp.Word()
	labels := slices.Clone(c.Proof.Stated.Names)
	if c.Proof.Open() > 0 {
		for h := range c.Proof.Goal(0).Counted().Hyps() {
			labels = append(labels, h.Label)
		}
	}
	advice := c.Speller.Suggest(word, slices.Values(slices.DeleteFunc(labels, func(name string) bool { return name == "" || isNumberedLabel(name) })))
	if lower := strings.ToLower(word); isNumberedLabel(lower) {
		advice = "; did you mean " + lower + "?"
	}
	if advice == "" {
		return syntax.Errorf(hyp.Span(), "no hypothesis has that label, and %v", asFormula)
	}
	return syntax.Errorf(hyp.Span(), "no hypothesis has the label %s%s", words.Shorten(word, 60), advice)
}

// agentsFor returns the agents after `with` in the order of the variables of the hypothesis.
func (c Call) agentsFor(rule sequent.Rule, hyp tactics.Ref, written syntax.Agents) ([]sequent.Name, error) {
	var agents []sequent.Name
	for _, name := range written.List {
		agent, err := c.scope().Agent(name)
		if err != nil {
			return nil, err
		}
		agents = append(agents, agent)
	}
	if written.Variables == nil {
		return agents, nil
	}
	variables := make([]sequent.Name, len(agents))
	for i, v := range written.Variables {
		variables[i] = v.Name
	}
	return c.Proof.AgentsFor(rule, hyp, variables, agents)
}
