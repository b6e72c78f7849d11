package session

import (
	"slices"
	"strings"

	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

func ruleTacticCommands() family {
	commands := []Command{
		{Rule: sequent.Ax, Summary: "closes a goal that is its only hypothesis", Example: "ax"},
		{Rule: sequent.UnitLeft, Summary: "removes a hypothesis I", Example: "unit-left h1"},
		{Rule: sequent.UnitRight, Summary: "closes the goal I when no hypothesis is left", Example: "unit-right"},
		{Rule: sequent.TensorLeft, Summary: "takes a hypothesis a ⊗ b apart", Example: "tensor-left h1"},
		{Rule: sequent.TensorRight, Summary: "proves the two sides of a ⊗ b apart; the listed hypotheses go to the first",
			Example: "tensor-right h1, h3", Keywords: []string{"none"}},
		{Rule: sequent.TransferLeft, Summary: "performs a transfer p ⊸ q, which turns the goal q into p", Example: "transfer-left h2"},
		{Rule: sequent.ContractLeft, Summary: "fulfils a contract that asks for just what it promises", Example: "contract-left h4"},
		{Rule: sequent.Split, Summary: "joins two contracts into one", Example: "split h3, h4"},
		{Rule: sequent.Cont, Summary: "copies a reusable hypothesis", Example: "cont sell"},
		{Rule: sequent.Weak, Summary: "discards a reusable hypothesis", Example: "weak sell"},
		{Rule: sequent.BangLeft, Summary: "spends a reusable hypothesis on one copy of its body", Example: "bang-left sell"},
		{Rule: sequent.ForallLeft, Summary: "chooses the agents of a quantified contract",
			Example: "forall-left h3 with Alice, Carl", Keywords: []string{"with"}, Takes: []Word{HypothesisWord, AgentWord}},
		{Rule: sequent.Cut, Summary: "reaches an allocation from the listed hypotheses, then goes on from it; needs debts on",
			Example: "cut lemon@Alice with h1, h2", Keywords: []string{"with", "none"}, Takes: []Word{FormulaWord, HypothesisWord}},
	}
	for i := range commands {
		c := &commands[i]
		c.Name, c.role = c.Rule.String(), tactic
		c.run = func(s *Session, call *call) (Result, error) { return nil, s.applyRule(call, c.Rule) }
		if c.Takes == nil && c.Rule.Premises() > 0 {
			c.Takes = []Word{HypothesisWord}
		}
	}
	return family{"Rule tactics", commands}
}

func (s *Session) applyRule(c *call, rule sequent.Rule) error {
	t, err := s.tactic(rule, c.Args)
	if err != nil {
		return err
	}
	return s.step(func(p *tactics.Proof) error {
		if rule != sequent.TensorRight || len(t.Hyps) > 0 || t.None {
			_, err := p.Apply(c.ctx, t)
			return err
		}
		ctx, cancel := s.searchContext(c.ctx)
		defer cancel()
		full, err := p.Apply(ctx, t)
		c.line.text = full.String() // so that a replay need not search for the division
		return err
	})
}

func (s *Session) tactic(rule sequent.Rule, args syntax.Args) (t tactics.Tactic, err error) {
	var hyps []syntax.Formula
	switch args := args.(type) {
	case *syntax.OnHypothesis:
		hyps = listOf(args.Hyp)
	case *syntax.Division:
		if args.First != nil {
			hyps = args.First.List
		}
	case *syntax.Split:
		if args.Hyps != nil {
			if hyps = args.Hyps.List; len(hyps) != 2 {
				return t, syntax.Errorf(hyps[len(hyps)-1].Span(), "split joins two contracts: name both, or neither")
			}
		}
	case *syntax.Instantiate:
		hyps = listOf(args.Hyp)
		t.Agents, err = s.agentList(args.Agents.List)
	case *syntax.Cut:
		hyps = args.First.List
		t.Cut, err = s.formula(args.Allocation)
	}
	if t.Rule = rule; err == nil {
		t.Hyps, err = s.refs(hyps)
	}
	division, _ := args.(*syntax.Division)
	t.None = division != nil && division.First != nil && len(t.Hyps) == 0
	return t, err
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
func (s *Session) refs(hyps []syntax.Formula) (refs []tactics.Ref, err error) {
	for _, hyp := range hyps {
		if hyp.IsPolicies() {
			for rule := range s.rules() {
				refs = append(refs, tactics.Ref{Label: rule.Name, Formula: rule.Formula, HasFormula: true})
			}
			continue
		}
		ref := tactics.Ref{Label: hyp.Word()}
		onlyLabel := ref.Label != "" && s.formulas.byName[ref.Label] == nil &&
			(isNumberedLabel(ref.Label) || slices.Contains(s.proof.names, ref.Label))
		if ref.HasFormula = !onlyLabel; ref.HasFormula {
			if ref.Formula, err = s.formula(hyp); err != nil && ref.Label != "" {
				return nil, s.unknownLabel(hyp)
			} else if err != nil {
				return nil, err
			}
		}
		refs = append(refs, ref)
	}
	return refs, nil
}

func (s *Session) unknownLabel(hyp syntax.Formula) error {
	word := hyp.Word()
	advice := s.speller.suggest(word, slices.Values(slices.DeleteFunc(slices.Clone(s.proof.names), func(name string) bool { return name == "" })))
	if lower := strings.ToLower(word); isNumberedLabel(lower) {
		advice = "; did you mean " + lower + "?"
	}
	if advice == "" {
		return syntax.Errorf(hyp.Span(), "no hypothesis has that label, and %v", s.unknownFormula(word, hyp.Span()))
	}
	return syntax.Errorf(hyp.Span(), "no hypothesis has the label %s%s", syntax.Shorten(word, 60), advice)
}
