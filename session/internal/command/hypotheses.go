package command

import (
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/sequent"
	"quid/tactics"
)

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
		if hyp.IsPolicies() {
			for rule := range c.Rules() {
				refs = append(refs, tactics.Ref{Label: rule.Name, Formula: rule.Formula, HasFormula: true})
			}
			continue
		}
		ref := tactics.Ref{Label: hyp.Word()}
		onlyLabel := ref.Label != "" && c.Definition(ref.Label) == nil && c.Proof.HasHad(ref.Label)
		ref.HasFormula = !onlyLabel
		if ref.HasFormula {
			ref.Formula, err = c.Formula(hyp)
			if err != nil && ref.Label != "" {
				return nil, c.unknownLabel(hyp)
			} else if err != nil {
				return nil, err
			}
		}
		refs = append(refs, ref)
	}
	return refs, nil
}

// countedRefs is refs for a list in which a count may stand before a hypothesis.
func (c Call) countedRefs(hyps syntax.Selection) (refs []tactics.Ref, err error) {
	for i, count := range hyps.Counts {
		some, err := c.refs(hyps.List[i : i+1])
		if err != nil {
			return nil, err
		}
		for k := 0; count != nil && k < len(some); k++ {
			some[k].More = count.N - 1
		}
		if count == nil || count.N > 0 {
			refs = append(refs, some...)
		}
	}
	rest, err := c.refs(hyps.List[len(hyps.Counts):])
	return append(refs, rest...), err
}

func (c Call) unknownLabel(hyp syntax.Formula) error {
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
		_, unknown := c.Named(word, hyp.Span())
		return syntax.Errorf(hyp.Span(), "no hypothesis has that label, and %v", unknown)
	}
	return syntax.Errorf(hyp.Span(), "no hypothesis has the label %s%s", words.Shorten(word, 60), advice)
}

// agentsFor returns the agents after `with` in the order of the variables of the hypothesis.
func (c Call) agentsFor(rule sequent.Rule, hyp tactics.Ref, written syntax.Agents) ([]sequent.Name, error) {
	agents, err := c.AgentList(written.List)
	if err != nil || written.Variables == nil {
		return agents, err
	}
	variables := make([]sequent.Name, len(agents))
	for i, v := range written.Variables {
		variables[i] = v.Name
	}
	return c.Proof.AgentsFor(rule, hyp, variables, agents)
}
