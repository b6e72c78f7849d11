package command

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"quid/auto"
	"quid/internal/formulas"
	"quid/internal/pause"
	"quid/internal/results"
	"quid/internal/syntax"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
)

// repairBudget is how long `explain` looks for repairs, unless the session has a timeout.
const repairBudget = 8 * time.Second

func (c Call) explain(args *syntax.OptionalName) (results.Result, error) {
	t, err := c.subject(args.Name)
	if err != nil {
		return nil, err
	}
	if t.open != nil && args.Name == nil && t.open.Aside() != nil {
		t = OfRecord(t.open.Aside())
	}
	switch {
	case t.open != nil:
		return c.explainOpenProof()
	case t.refuted():
		return c.diagnose(t.title(), t.record), nil
	}
	return results.Explained{Name: t.Name, Proof: t.derivation()}, nil
}

// explainOpenProof explains the first goal that is not provable or, if all are, the proof so far.
func (c Call) explainOpenProof() (results.Result, error) {
	p := c.Proof
	for i := range p.Open() {
		goal := p.Goal(i).Counted().Sequent()
		answer, err := c.Search(c.Ctx, goal)
		refuted := &env.Record{Stated: p.Stated.For(goal), Result: answer}
		switch {
		case err != nil:
			return nil, err
		case answer.Answer == auto.Yes:
			continue
		case p.Len() == 0:
			if slices.Equal(goal.Hyps, p.Stated.Sequent.Hyps) {
				refuted.Names = p.Stated.Names
			}
			return c.diagnose(p.Name, refuted), nil
		}
		d := c.diagnose(fmt.Sprintf("goal %d of %s", i+1, p.Name), refuted)
		d.Advice = c.adviceAtDeadEnd()
		return d, nil
	}
	return results.Explained{Name: p.Name, Proof: p.Derivation()}, nil
}

// adviceAtDeadEnd says whether a step or the statement is to blame, if that is quickly known.
func (c Call) adviceAtDeadEnd() string {
	ctx, cancel := pause.WithTimeout(c.Ctx, repairBudget/4)
	defer cancel()
	switch whole, _ := c.Search(ctx, c.Proof.Stated.Sequent); whole.Answer {
	case auto.Yes:
		return c.Proof.Name + " itself is provable, so a step has led astray: `undo` takes steps back."
	case auto.No:
		return c.Proof.Name + " itself is not provable either: after `restart`, `explain` says why."
	}
	return ""
}

func (c Call) diagnose(what string, refuted *env.Record) results.Diagnosis {
	style := c.OwnStyleOf(refuted.Stated)
	reasoning, cancel := c.SearchContext(c.Ctx)
	defer cancel()
	d := results.Diagnosis{Subject: what, Reason: refuted.Result.Explain(reasoning, style)}
	mending, cancel := pause.WithTimeout(c.Ctx, cmp.Or(c.Options.Timeout, repairBudget))
	defer cancel()
	for _, repair := range refuted.Result.Repairs(mending, style) {
		d.Repairs = append(d.Repairs, c.pasteable(repair, refuted, style))
	}
	return d
}

// pasteable gives a repair the commands that carry it out in the session as it stands.
func (c Call) pasteable(found auto.Repair, refuted *env.Record, style notation.Style) results.Repair {
	repair, q, rule := results.Repair{Text: found.Text}, found.Theorem.Sequent(), ""
	if q.Debts != c.Debts {
		if c.Proof != nil {
			repair.Commands = append(repair.Commands, "abort") // debts cannot change inside a proof
		}
		repair.Commands = append(repair.Commands, map[bool]string{false: "debts off", true: "debts on"}[q.Debts])
	}
	ctx, cancel := pause.WithTimeout(c.Ctx, cmp.Or(c.Options.Timeout, repairBudget))
	defer cancel()
	if rules := c.rewrittenRules(ctx, found, refuted); rules != nil {
		repair.Commands, q.Hyps = append(repair.Commands, rules...), refuted.Sequent.Hyps // whose names now mean the new rules
	}
	if found.Rule != "" {
		rule, q.Hyps = c.unusedName("repair"), q.Hyps[:len(q.Hyps)-1]
		repair.Commands = append(repair.Commands, fmt.Sprintf("rule %s of %s: %s", rule, formulas.WrittenAgent(found.Adopter), found.Rule))
	}
	question, end := "decide ", ""
	if refuted.IsOpen {
		question, end, q.Goal = "find "+c.unusedName("repaired")+": ", " * _", partReached(refuted.Sequent.Goal, q.Goal)
	}
	if text, short := c.retype(q, rule, style); short && c.hasAgentsFor(found.Theorem) {
		repair.Commands = append(repair.Commands, question+text+end)
	} else if rule != "" {
		repair.Text += " Add it to the hypotheses, unless they say `policies`."
	}
	return repair
}

// partReached returns as much of what was asked for as an allocation has.
func partReached(asked, allocation sequent.Formula) sequent.Formula {
	held, reached, whole := formulas.TallyOf(allocation), formulas.TallyOf(asked), true
	for i, r := range reached.Runs {
		reached.Runs[i].Count = min(r.Count, held.Count(r.Formula))
		whole = whole && reached.Runs[i] == r
	}
	if whole {
		return asked
	}
	return reached.Tensor()
}

func (c Call) unusedName(stem string) string {
	name := stem
	for n := 2; c.IsDefined(name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

// retype writes q as a person would, with one more rule if that is named. It gives up on a long sequent.
func (c Call) retype(q sequent.Sequent, newRule string, style notation.Style) (text string, short bool) {
	const longest = 1000
	style.Unicode, style.Limit = false, longest
	var policies []sequent.Formula
	for rule := range c.Rules() {
		policies = append(policies, rule.Formula)
	}
	var hyps []string
	for rest, size := q.Hyps, 0; len(rest) > 0; {
		hyp, n := style.Formula(rest[0]), 1
		if len(policies) > 1 && len(rest) >= len(policies) && slices.Equal(rest[:len(policies)], policies) {
			hyp, n, newRule = "policies", len(policies), ""
		}
		if hyps, rest, size = append(hyps, hyp), rest[n:], size+len(hyp); size >= longest {
			return "", false
		}
	}
	if newRule != "" {
		hyps = append(hyps, newRule)
	}
	text = strings.TrimSpace(strings.Join(hyps, ", ") + " |- " + style.Formula(q.Goal))
	return text, len(text) < longest
}

// hasAgentsFor reports whether the theorem's sequent, if it were typed now, would range over the agents that its proof chooses.
func (c Call) hasAgentsFor(theorem sequent.Theorem) bool {
	q, agents := theorem.Sequent(), c.Agents.Names
	if len(agents) == 0 {
		agents = formulas.Agents(formulas.Of(q)...)
	}
	missing := map[sequent.Name]bool{}
	for _, step := range theorem.Counted() {
		for _, agent := range step.Agents.Slice() {
			missing[agent] = true
		}
	}
	for _, agent := range agents {
		delete(missing, agent)
	}
	return len(missing) == 0
}
