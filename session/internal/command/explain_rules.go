package command

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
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
		text := loosened(repriced(old.Text, found.Prices), more)
		now, err := c.defined(ruleIn(text))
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
func moreUses(rule sequent.Formula, added *formulas.Tally) (most int) {
	for use := range rule.Counts() {
		if formulas.IsLimited(use) {
			most = max(most, added.Count(use))
		}
	}
	return most
}

// loosened returns the text of a rule with a higher limit.
func loosened(text string, more int) string {
	limit := ruleIn(text).Limit
	if limit == nil || more == 0 {
		return text
	}
	_, sides, _ := strings.Cut(text[limit.Start:], ":")
	return fmt.Sprintf("%sat most %d times:%s", text[:limit.Start], min(limit.N+more, sequent.MaxPower), sides)
}

// namesMoreThanAFormula reports whether `forget` would take something else with it.
func (c Call) namesMoreThanAFormula(name string) bool {
	return c.Theorem(name) != nil || c.Tactic(name) != nil || slices.Contains(c.GroupNames(), name)
}

// ruleIn reads the text of a rule that has been accepted.
func ruleIn(text string) *syntax.Rule {
	return slices.Collect(syntax.NewSource("", text).Commands())[0].Args.(*syntax.Rule)
}

// repriced returns the text of a rule with those amounts changed.
func repriced(text string, prices []auto.Price) string {
	rule := ruleIn(text)
	for i, side := range slices.Backward(slices.Concat(rule.Gives, rule.Gets)) { // so that the spans before stay good
		for _, clause := range slices.Backward(side.Clauses) {
			if amount := newAmount(clause, i >= len(rule.Gives), prices); amount != "" {
				text = text[:clause.Giver.End] + " gives " + amount + " " + text[clause.Resource.Start:]
			}
		}
	}
	return text
}

// newAmount returns the amount of a clause with one end moved, or "" if no price is about it.
func newAmount(clause syntax.Clause, asked bool, prices []auto.Price) string {
	least, most := clause.Count, clause.Count+clause.More
	i := slices.IndexFunc(prices, func(p auto.Price) bool {
		return p.Asked == asked && p.Resource == clause.Resource.Name && (p.Old == least || p.Old == most)
	})
	if i < 0 || clause.Picks != nil {
		return ""
	}
	least, most = min(least, prices[i].New), max(most, prices[i].New)
	switch {
	case clause.More == 0:
		return fmt.Sprint(prices[i].New)
	case least == 0:
		return fmt.Sprint("up to ", most)
	case most == sequent.MaxPower:
		return fmt.Sprint("at least ", least)
	}
	return fmt.Sprint(least, "..", most)
}
