package command

import (
	"context"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
	"quid/session/internal/env"
)

// rewrittenRules returns the commands that write the rules of a refuted sequent again, with the prices or
// the limits of a repair, if that proves it. The formula of a range is nothing that a person would paste.
func (c Call) rewrittenRules(ctx context.Context, found auto.Repair, refuted *env.Record) (commands []string) {
	q, repaired := refuted.Sequent, found.Theorem.Sequent()
	if len(refuted.Names) != len(q.Hyps) || len(repaired.Hyps) < len(q.Hyps) {
		return nil
	}
	added := formulas.TallyOf(repaired.Hyps[len(q.Hyps):]...)
	q.Hyps = slices.Clone(q.Hyps)
	for i, name := range refuted.Names {
		more := moreUses(q.Hyps[i], added)
		if repaired.Hyps[i] == q.Hyps[i] && more == 0 {
			continue
		}
		old := c.Definition(name)
		if old == nil || !old.IsRule() || old.Formula != q.Hyps[i] || c.namesMoreThanAFormula(name) {
			return nil
		}
		text, err := c.repaired(old.Text, found.Prices, more)
		if err != nil {
			return nil
		}
		now, err := c.defined(c.ruleIn(text))
		if err != nil {
			return nil
		}
		q.Hyps[i] = now.Formula
		if !slices.Contains(commands, text) {
			commands = append(commands, "forget "+name, text)
		}
	}
	if commands == nil {
		return nil
	}
	decide := auto.Decide
	if refuted.IsOpen {
		decide = auto.Find
	}
	if decide(ctx, q).Answer != auto.Yes {
		return nil
	}
	return commands
}

// moreUses returns the most uses that some added formulas give to a limited rule, or to that of any one member.
func moreUses(f sequent.Formula, added *formulas.Tally) (most int) {
	for use := range f.Counts() {
		if formulas.IsLimited(use) {
			most = max(most, added.Count(use))
		}
	}
	return most
}

// namesMoreThanAFormula reports whether `forget` would take something else with it.
func (c Call) namesMoreThanAFormula(name string) bool {
	return c.Theorem(name) != nil || c.Tactic(name) != nil || slices.Contains(c.GroupNames(), name)
}

// ruleIn reads the text of a rule that has been accepted.
func (c Call) ruleIn(text string) *syntax.Rule {
	return slices.Collect(c.Table.Grammar.Commands(syntax.NewSource("", text)))[0].Args.(*syntax.Rule)
}

// repaired returns the text of a rule with some prices changed and some more uses. The rest stays as the user wrote it.
func (c Call) repaired(text string, prices []auto.Price, more int) (string, error) {
	written := c.ruleIn(text)
	r, err := c.meant(new(ruleRoom), written, nil)
	if err != nil {
		return "", err
	}
	// From the end backwards, so that the spans before stay good.
	alternatives := slices.Concat(r.Gives, r.Gets)
	for i, side := range slices.Backward(slices.Concat(written.Gives, written.Gets)) {
		for k, at := range slices.Backward(side.Clauses) {
			if clause, isChanged := repriced(alternatives[i][k], i >= len(r.Gives), prices); isChanged {
				text = text[:at.Giver.End] + " gives " + clause.Amount() + " " + text[at.Resource.Start:at.Receiver.End] +
					rule.Style{}.Arrival(clause) + text[at.Span().End:]
			}
		}
	}
	if r.Limit.IsSet && more > 0 {
		_, sides, _ := strings.Cut(text[written.Limit.Start:], ":")
		text = text[:written.Limit.Start] + r.Limit.Raised(more).String() + ":" + sides
	}
	return text, nil
}

// repriced returns a clause at the first of the prices that is about it, if any is.
func repriced(clause rule.Clause, isAsked bool, prices []auto.Price) (rule.Clause, bool) {
	for _, p := range prices {
		if changed, ok := clause.Repriced(p.Old, p.New); ok && p.Asked == isAsked && p.Resource == clause.Takes.Resource() {
			return changed, true
		}
	}
	return clause, false
}
