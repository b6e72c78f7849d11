package session

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"quid/auto"
	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

// repairBudget is how long `explain` looks for repairs, unless the session has a timeout.
const repairBudget = 8 * time.Second

// Explained is the result of explain for a proof, finished or not.
type Explained struct {
	Name  string
	Proof tactics.Derivation
}

// Diagnosis is the result of explain for what is not provable.
type Diagnosis struct {
	Subject string // such as a name, or "goal 2 of swap"
	Reason  string
	Advice  string // how to go on with the open proof, if the subject is one of its goals
	Repairs []Repair
}

// A Repair is a change after which auto has proved the sequent.
type Repair struct {
	Text     string
	Commands []string // ready to paste; they end by deciding the changed sequent, unless it is long
}

func (Explained) result() {}
func (Diagnosis) result() {}

// An aside is a sequent that was decided while a proof stood at a mark.
type aside struct {
	*record
	mark tactics.Mark
}

// remember keeps an answer that has no name for `explain` and `show`.
func (s *Session) remember(r *record) {
	if s.latest = r; s.proof != nil {
		s.proof.aside = aside{r, s.proof.Mark()}
	}
}

func (s *Session) explain(c *call, args *syntax.OptionalName) (Result, error) {
	t, err := s.subject(c, args.Name)
	if err != nil {
		return nil, err
	}
	if p := t.open; p != nil && args.Name == nil && p.aside.record != nil && p.aside.mark == p.Mark() {
		t = p.aside.subject()
	}
	switch {
	case t.open != nil:
		return s.explainOpenProof(c.ctx)
	case t.refuted():
		return s.diagnose(c.ctx, t.title(), t.sequent, t.record.result), nil
	}
	return Explained{t.name, t.derivation()}, nil
}

// explainOpenProof explains the first goal that is not provable or, if all are, the proof so far.
func (s *Session) explainOpenProof(ctx context.Context) (Result, error) {
	p := s.proof
	for i := range p.Open() {
		goal := p.Goal(i).Sequent()
		result, err := s.search(ctx, goal)
		switch {
		case err != nil:
			return nil, err
		case result.Answer == auto.Yes:
			continue
		case p.Len() == 0:
			return s.diagnose(ctx, p.name, goal, result), nil
		}
		d := s.diagnose(ctx, fmt.Sprintf("goal %d of %s", i+1, p.name), goal, result)
		d.Advice = s.adviceAtDeadEnd(ctx)
		return d, nil
	}
	return Explained{p.name, p.Derivation()}, nil
}

// adviceAtDeadEnd says whether a step or the statement is to blame, if that is quickly known.
func (s *Session) adviceAtDeadEnd(ctx context.Context) string {
	ctx, cancel := context.WithTimeout(ctx, repairBudget/4)
	defer cancel()
	switch whole, _ := s.search(ctx, s.proof.sequent); whole.Answer {
	case auto.Yes:
		return s.proof.name + " itself is provable, so a step has led astray: `undo` takes steps back."
	case auto.No:
		return s.proof.name + " itself is not provable either: after `restart`, `explain` says why."
	}
	return ""
}

func (s *Session) diagnose(ctx context.Context, what string, q sequent.Sequent, result auto.Result) Diagnosis {
	reasoning, cancel := s.searchContext(ctx)
	defer cancel()
	d := Diagnosis{Subject: what, Reason: result.Explain(reasoning, s.Style())}
	mending, cancel := context.WithTimeout(ctx, cmp.Or(s.options.Timeout, repairBudget))
	defer cancel()
	for _, repair := range auto.Repairs(mending, q, s.Style()) {
		d.Repairs = append(d.Repairs, s.pasteable(repair))
	}
	return d
}

// pasteable gives a repair the commands that carry it out in the session as it stands.
func (s *Session) pasteable(found auto.Repair) Repair {
	repair, q, rule := Repair{Text: found.Text}, found.Theorem.Sequent(), ""
	if q.Debts != s.debts {
		if s.proof != nil {
			repair.Commands = append(repair.Commands, "abort") // debts cannot change inside a proof
		}
		repair.Commands = append(repair.Commands, map[bool]string{false: "debts off", true: "debts on"}[q.Debts])
	}
	if found.Rule != "" {
		rule, q.Hyps = s.unusedName("repair"), q.Hyps[:len(q.Hyps)-1]
		repair.Commands = append(repair.Commands, fmt.Sprintf("rule %s of %v: %s", rule, found.Adopter, found.Rule))
	}
	if text, short := s.retype(q, rule); short && s.hasAgentsFor(found.Theorem) {
		repair.Commands = append(repair.Commands, "decide "+text)
	} else if rule != "" {
		repair.Text += " Add it to the hypotheses, unless they say `policies`."
	}
	return repair
}

func (s *Session) unusedName(stem string) string {
	name := stem
	for n := 2; s.isDefined(name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

// retype writes q as a person would, with one more rule if that is named. It gives up on a long sequent.
func (s *Session) retype(q sequent.Sequent, newRule string) (text string, short bool) {
	const longest = 1000
	style := s.Style()
	style.Unicode, style.Limit = false, longest
	var policies []sequent.Formula
	for rule := range s.rules() {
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
func (s *Session) hasAgentsFor(theorem sequent.Theorem) bool {
	q, agents := theorem.Sequent(), s.agents.names
	if len(agents) == 0 {
		agents = agentsIn(append(q.Hyps, q.Goal))
	}
	missing := map[sequent.Name]bool{}
	for _, step := range theorem.Steps() {
		for _, agent := range step.Agents.Slice() {
			missing[agent] = true
		}
	}
	for _, agent := range agents {
		delete(missing, agent)
	}
	return len(missing) == 0
}
