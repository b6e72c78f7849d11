package guide

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"quid/internal/base/pause"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/tactics"
)

const (
	movesBudget    = time.Second
	movesPerTactic = 25 // all instances of two variables among five agents
)

// A mover tries tactics on the first goal, takes each back, and keeps those that apply.
type mover struct {
	call  command.Call // whose context ends with the budget
	proof *tactics.Proof
	judge *judge
	moves []results.Move
	more  bool
}

// Moves returns the tactics that act on the first goal's hypothesis with that label, or on its conclusion for "".
func Moves(ctx context.Context, e *env.Env, label string) (moves []results.Move, more bool) {
	if e.Proof == nil || e.Proof.Open() == 0 {
		return nil, false
	}
	defer e.Proof.Obey(ctx)()
	ctx, cancel := pause.WithTimeout(ctx, movesBudget)
	defer cancel()
	m := &mover{call: command.Call{Env: e, Ctx: ctx}, proof: e.Proof.Proof, judge: newJudge(ctx, e)}
	way := m.judge.wayOn() // so the judge also knows the goals on that way
	hyps := slices.Collect(m.proof.Goal(0).Counted().Hyps())
	if label == "" {
		m.closers()
		m.theorems(label)
		if way != nil && way.divides {
			m.try(way.text, way.run)
		}
		m.hinted(func(t tactics.Tactic) bool {
			return slices.Contains([]sequent.Rule{sequent.TensorRight, sequent.PowerRight, sequent.Cut}, t.Rule)
		})
	} else if at := slices.IndexFunc(hyps, func(h tactics.Hypothesis) bool { return h.Label == label }); at >= 0 {
		m.closers()
		m.onHypothesis(hyps[at], slices.Delete(slices.Clone(hyps), at, at+1))
		m.theorems(label)
	}
	return m.moves, m.more
}

// closers tries the tactics that use up the whole goal.
func (m *mover) closers() {
	if m.proof.Goal(0).IsAssumed() {
		assumed := assumptionStep(m.call.Env)
		m.try(assumed.text, assumed.run)
	}
	m.rule(tactics.Tactic{Rule: sequent.Ax})
	m.rule(tactics.Tactic{Rule: sequent.UnitRight})
	for _, t := range command.Triable() {
		if t.Effect == syntax.ClosesGoal && len(m.moves) == 0 { // one way to close it is enough
			m.try(t.Name, func() (int, error) { return t.Run.Try(m.proof) })
		}
	}
}

func (m *mover) onHypothesis(h tactics.Hypothesis, others []tactics.Hypothesis) {
	p, f, ref := m.proof, h.Formula, tactics.ByLabel(h.Label)
	on := func(rules ...sequent.Rule) {
		for _, rule := range rules {
			m.rule(tactics.Tactic{Rule: rule, Hyps: []tactics.Ref{ref}})
		}
	}
	if base, _ := f.Run(); f.Op() == sequent.OpBang || formulas.IsLimited(base) {
		m.takes(h)
		m.try("drop", p.Drop)
	}
	switch f.Op() {
	case sequent.OpBang:
		on(sequent.Cont, sequent.BangLeft, sequent.Weak)
	case sequent.OpForall:
		for _, agents := range m.instances(f) {
			m.rule(tactics.Tactic{Rule: sequent.ForallLeft, Hyps: []tactics.Ref{ref}, Agents: agents})
		}
	case sequent.OpChoice:
		m.choices(h)
	case sequent.OpContract:
		m.try("merge", p.Merge)
		m.try("fulfil "+h.Label, func() (int, error) { return p.Fulfil(ref) })
		m.splits(h, others)
		on(sequent.ContractLeft)
	case sequent.OpTransfer:
		on(sequent.TransferLeft)
	case sequent.OpUnit, sequent.OpAtom, sequent.OpTensor, sequent.OpMetavariable:
		if f.Op() == sequent.OpTensor || f == sequent.Unit() {
			m.try("unpack", p.Unpack)
		}
		on(sequent.TensorLeft, sequent.UnitLeft)
	}
	if f.Is(sequent.Allocation) || f.Is(sequent.Transfers) {
		m.hinted(func(t tactics.Tactic) bool { return slices.Contains(t.Hyps, ref) })
	}
}

// takes tries the uses that auto's proof makes of a rule, since there may be too many to find those among all, and then the others.
func (m *mover) takes(h tactics.Hypothesis) {
	take := func(use tactics.Use) {
		m.try(command.TakeText(use), func() (int, error) { return m.proof.Take(use.Count, tactics.ByLabel(use.Label), use.Agents) })
	}
	if proof, found := m.model(); found {
		for _, use := range proof.Uses() {
			if use.Label == h.Label {
				take(use)
			}
		}
	}
	body, _ := h.Formula.Run()
	if h.Formula.Op() == sequent.OpBang {
		body = h.Formula.Body()
	} else {
		body = body.Left()
	}
	if body.Op() != sequent.OpForall {
		take(tactics.Use{Label: h.Label, Count: 1})
		return
	}
	for _, agents := range m.instances(body) {
		take(tactics.Use{Label: h.Label, Count: 1, Agents: agents})
	}
}

// model returns auto's proof of the first goal, if it soon finds one.
func (m *mover) model() (proof tactics.Derivation, found bool) {
	ctx, cancel := pause.WithTimeout(m.call.Ctx, movesBudget/2)
	defer cancel()
	return modelProof(ctx, m.call)
}

// instances returns the first few lists of agents that a ∀ allows.
func (m *mover) instances(f sequent.Formula) [][]sequent.Name {
	lists, more := instances(f, m.proof.Sequent().Agents)
	m.more = m.more || more
	return lists
}

// theorems tries the first few that fit. With a label, it keeps those that use that hypothesis up.
func (m *mover) theorems(label string) {
	ctx, cancel := pause.WithTimeout(m.call.Ctx, movesBudget/2)
	defer cancel()
	before := len(m.moves)
	for s := range applications(ctx, m.call.Env) {
		if len(m.moves)-before == movesPerTactic {
			m.more = true
			return
		}
		m.try(s.text, func() (int, error) {
			others := m.proof.Open() - 1
			made, err := s.run()
			if err == nil && m.isAmong(label, m.proof.Open()-others) {
				return 0, nil
			}
			return made, err
		})
	}
	m.more = m.more || ctx.Err() != nil
}

// isAmong reports whether one of the first few goals has a hypothesis with that label.
func (m *mover) isAmong(label string, goals int) bool {
	for i := 0; label != "" && i < goals; i++ {
		for h := range m.proof.Goal(i).Counted().Hyps() {
			if h.Label == label {
				return true
			}
		}
	}
	return false
}

// choices tries each alternative for as many copies as auto's proof does, as for the price in a range, and then for one.
func (m *mover) choices(h tactics.Hypothesis) {
	choose := func(side, copies int, times string) {
		m.try(fmt.Sprintf("choose %s with %d%s", h.Label, side, times), func() (int, error) { return m.proof.Choose(tactics.ByLabel(h.Label), side, copies) })
	}
	alternatives := formulas.Alternatives(h.Formula)
	if proof, found := m.model(); found {
		ledger, list := steps.LedgerOf(proof.Counted().Steps()), h.Formula
		for i, alternative := range alternatives {
			copies := 0
			for _, step := range ledger.On(list) {
				if step.Second == alternative {
					copies += step.Count
				}
			}
			if copies > 1 {
				choose(i+1, copies, " times "+strconv.Itoa(copies))
			} else if copies == 1 {
				choose(i+1, 1, "")
			}
			if i < len(alternatives)-2 {
				list = list.Right()
			}
		}
	}
	m.more = m.more || len(alternatives) > movesPerTactic
	for i := range min(len(alternatives), movesPerTactic) {
		choose(i+1, 1, "")
	}
}

func (m *mover) splits(h tactics.Hypothesis, others []tactics.Hypothesis) {
	if h.More > 0 {
		others = append(others, tactics.Hypothesis{Label: h.Last, Formula: h.Formula})
	}
	others = slices.DeleteFunc(others, func(other tactics.Hypothesis) bool { return other.Formula.Op() != sequent.OpContract })
	m.more = m.more || len(others) > movesPerTactic
	for _, other := range others[:min(len(others), movesPerTactic)] {
		m.rule(tactics.Tactic{Rule: sequent.Split, Hyps: []tactics.Ref{tactics.ByLabel(h.Label), tactics.ByLabel(other.Label)}})
	}
}

// hinted tries some of the rule tactics that `hint` lists, for their arguments take a search to find.
func (m *mover) hinted(wanted func(tactics.Tactic) bool) {
	ctx, cancel := pause.WithTimeout(m.call.Ctx, movesBudget/2)
	defer cancel()
	hints, more, _ := m.proof.Hints(ctx, hintBudget) // without any, the other moves still stand
	for _, h := range hints {
		if wanted(h.Tactic) {
			m.rule(h.Tactic)
			m.more = m.more || more && h.Tactic.Rule == sequent.TensorRight
		}
	}
}

func (m *mover) rule(t tactics.Tactic) {
	m.try(t.Text(m.call.Style()), func() (int, error) {
		_, err := m.proof.Apply(m.call.Ctx, t)
		return 1, err
	})
}

// try keeps a tactic if it makes a step. The tactic returns how many it has made.
func (m *mover) try(text string, tactic func() (int, error)) {
	const few = 4
	p := m.proof
	if slices.ContainsFunc(m.moves, func(move results.Move) bool { return move.Text == text }) {
		return
	}
	defer p.Restore(p.Mark())
	others := p.Open() - 1
	if made, err := tactic(); err != nil || made == 0 {
		return
	}
	move := results.Move{Text: text, Leaves: p.Open() - others}
	if move.Leaves == 1 {
		for _, h := range p.Goal(0).Counted().NewHyps() {
			if len(move.Makes) < few {
				move.Makes = append(move.Makes, formulas.Copies(h.Formula, 1+h.More))
			}
		}
	}
	move.Outlook = m.judge.outlook(move.Leaves)
	m.moves = append(m.moves, move)
}
