package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

// A mended is a repair on its way to being commands.
type mended struct {
	auto.Repair
	refuted *env.Record
	sequent sequent.Sequent // to ask about once the declarations have run
	declare []string        // the commands that change rules, or add one
	added   []string        // the names of further hypotheses
}

// repairs returns those of a refuted sequent. Finish gives each its commands, and reports whether it can be typed.
func (c Call) repairs(refuted *env.Record, finish func(mended) (results.Repair, bool)) (repairs []results.Repair) {
	if refuted.IsGeneral() { // a repair would be a change to one instance
		return nil
	}
	ctx, cancel := c.repairContext()
	defer cancel()
	for _, found := range refuted.Result.Repairs(ctx, c.OwnStyleOf(refuted.Stated)) {
		if repair, ok := finish(c.mend(found, refuted)); ok {
			repairs = append(repairs, repair)
		}
	}
	return repairs
}

func (c Call) repairContext() (context.Context, context.CancelFunc) {
	if c.Options.Timeout > 0 {
		return c.PartContext(c.Ctx)
	}
	return pause.WithTimeout(c.Ctx, repairBudget)
}

// mend finds the declarations that carry a repair out in the session as it stands.
func (c Call) mend(found auto.Repair, refuted *env.Record) mended {
	ctx, cancel := c.repairContext()
	defer cancel()
	m := mended{Repair: found, refuted: refuted, sequent: found.Theorem.Sequent(), declare: c.rewrittenRules(ctx, found, refuted)}
	if m.declare != nil {
		m.sequent.Hyps = refuted.Sequent.Hyps // whose names now mean the new rules
	}
	if found.Rule != "" {
		name := c.unusedName("repair")
		m.sequent.Hyps, m.added = m.sequent.Hyps[:len(m.sequent.Hyps)-1], []string{name}
		m.declare = append(m.declare, fmt.Sprintf("rule %s of %s: %s", name, formulas.WrittenAgent(found.Adopter), found.Rule))
	}
	return m
}

func debtsCommand(on bool) string { return map[bool]string{false: "debts off", true: "debts on"}[on] }

// askedAgain ends a repair with the question about the changed sequent.
func (c Call) askedAgain(m mended) (results.Repair, bool) {
	const longest = 1000
	repair := results.Repair{Text: m.Text, Commands: m.declare}
	question, end := "decide ", ""
	if m.refuted.IsOpen {
		question, end, m.sequent.Goal = "find "+c.unusedName("repaired")+": ", " * _", partReached(m.refuted.Sequent.Goal, m.sequent.Goal)
	}
	if text, fits := c.retype(m, longest); fits && c.hasAgentsFor(m.Theorem) {
		repair.Commands = append(repair.Commands, question+text+end)
	} else if m.Rule != "" {
		repair.Text += " Add it to the hypotheses, unless they say `policies`."
	}
	if m.sequent.Debts == c.Debts {
		return repair, true
	}
	repair.Commands = slices.Insert(repair.Commands, 0, debtsCommand(m.sequent.Debts))
	if c.Proof == nil {
		return repair, true
	}
	return c.besideProof(repair)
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

// retype writes the sequent of a repair as a person would, and reports whether that fits in so many bytes.
func (c Call) retype(m mended, longest int) (text string, fits bool) {
	style := c.OwnStyleOf(m.refuted.Stated)
	style.Unicode, style.Limit = false, longest
	var policies []sequent.Formula
	for rule := range c.Rules() {
		policies = append(policies, rule.Formula)
	}
	var hyps []string
	for i, size := 0, 0; i < len(m.sequent.Hyps); {
		rest := m.sequent.Hyps[i:]
		hyp, n := cmp.Or(c.nameOfHypothesis(m.refuted.Names, i, rest[0]), style.Formula(rest[0])), 1
		if len(policies) > 1 && len(rest) >= len(policies) && slices.Equal(rest[:len(policies)], policies) {
			hyp, n = "policies", len(policies)
			if m.Rule != "" {
				m.added = nil
			}
		}
		hyps, i, size = append(hyps, hyp), i+n, size+len(hyp)
		if size >= longest {
			return "", false
		}
	}
	text = strings.TrimSpace(strings.Join(append(hyps, m.added...), ", ") + " |- " + style.Formula(m.sequent.Goal))
	return text, len(text) < longest
}

// nameOfHypothesis returns the name that hypothesis i was given by, if that stands for f.
func (c Call) nameOfHypothesis(names []string, i int, f sequent.Formula) string {
	if i < len(names) && c.Definition(names[i]) != nil && c.Definition(names[i]).Formula == f {
		return names[i]
	}
	return ""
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
