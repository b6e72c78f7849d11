package tactics

import (
	"cmp"
	"fmt"
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// Deliver closes a goal that is an allocation, when the hypotheses are only
// allocations and transfers. With debts on, it chains transfers by Cut.
func (p *Proof) Deliver() (int, error) {
	return p.stage(new("deliver"), func(goal *node) error {
		if !goal.formula.Is(sequent.Allocation) {
			return unmet("deliver needs an allocation on the right of ⊢; this goal is %s", describe(goal.formula))
		}
		others := slices.Collect(goal.hyps.except(nil, func(f sequent.Formula) bool { return !f.Is(sequent.Allocation | sequent.Transfers) }))
		if len(others) > 0 {
			return unmet("deliver allows only allocations and transfers, and chooses no rule; this goal also has %s%s",
				p.list(slices.Values(others), len(others)), cmp.Or(dropAdvice(goal.hyps), "; merge and fulfil turn contracts into transfers"))
		}
		hyps := goal.hyps.runs()
		if err := p.opaque(hyps, goal.formula); err != nil {
			return err
		}
		books := booksOf(hyps, goal.formula)
		if faults := books.faults(p.schema.Debts); faults != nil {
			return unmet("deliver cannot reach the goal: %s", words.Series(faults, "and"))
		}
		return p.closeBy(func(w *steps.Writer) { w.Deliver(goal.formula, hyps, len(books)) })
	})
}

// opaque returns an error unless the variables among some hypotheses are just those of the goal, since none can be moved or made.
func (p *Proof) opaque(hyps []formulas.Run, goal sequent.Formula) error {
	if !goal.IsSchematic() && !slices.ContainsFunc(hyps, func(r formulas.Run) bool { return r.Formula.IsSchematic() }) {
		return nil
	}
	spare, missing := difference(hyps, goal)
	isPlain := func(r formulas.Run) bool { return r.Formula.Op() != sequent.OpMetavariable }
	if faults := p.faults("left over", slices.DeleteFunc(spare, isPlain), "missing", slices.DeleteFunc(missing, isPlain)); faults != "" {
		return unmet("deliver cannot reach the goal, since no rule looks inside a variable%s", faults)
	}
	return nil
}

// An account is what happens at one place.
type account struct {
	place                           sequent.Formula
	held, arriving, leaving, wanted int
	targets                         []*account // of the transfers that leave it
	reached                         bool
}

type books []*account

func booksOf(hyps []formulas.Run, goal sequent.Formula) (all books) {
	index := map[sequent.Formula]*account{}
	at := func(place sequent.Formula) *account {
		a := index[place]
		if a == nil {
			a = &account{place: place}
			index[place], all = a, append(all, a)
		}
		return a
	}
	for _, hyp := range hyps {
		for f, n := range hyp.Formula.Counts() {
			n = formulas.Times(n, hyp.Count)
			if f.Op() == sequent.OpAtom {
				at(f).held = formulas.Plus(at(f).held, n)
			} else if f.Op() == sequent.OpTransfer {
				from, to := at(f.Left()), at(f.Right())
				from.targets, from.leaving, to.arriving = append(from.targets, to), formulas.Plus(from.leaving, n), formulas.Plus(to.arriving, n)
			}
		}
	}
	for f, n := range goal.Counts() {
		if f.Op() == sequent.OpAtom {
			at(f).wanted = formulas.Plus(at(f).wanted, n)
		}
	}
	return all
}

// faults says who lacks what, and what is left over.
func (b books) faults(debts bool) (faults []string) {
	for _, a := range b {
		agent, resource := formulas.WrittenAgent(a.place.Agent()), formulas.Written(a.place.Resource())
		switch surplus := a.held + a.arriving - a.leaving - a.wanted; {
		case surplus < 0:
			faults = append(faults, fmt.Sprintf("%v lacks %s %v", agent, words.Number(-surplus), resource))
		case surplus > 0:
			faults = append(faults, fmt.Sprintf("%v has %s %v left over", agent, words.Number(surplus), resource))
		}
	}
	if faults != nil {
		return faults
	}
	b.reach()
	for _, a := range b {
		agent, resource := formulas.WrittenAgent(a.place.Agent()), formulas.Written(a.place.Resource())
		switch {
		case a.leaving > 0 && !a.reached:
			faults = append(faults, fmt.Sprintf("%v lacks the %v to give, since none ever reaches them", agent, resource))
		case a.leaving > a.held && !debts:
			faults = append(faults, fmt.Sprintf("%v lacks %s %v at the start, and can pass on what arrives only with debts on", agent, words.Number(a.leaving-a.held), resource))
		}
	}
	return faults
}

// reach marks the places that a token can get to.
func (b books) reach() {
	pending := slices.DeleteFunc(slices.Clone(b), func(a *account) bool { return a.held == 0 })
	for len(pending) > 0 {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !a.reached {
			a.reached, pending = true, append(pending, a.targets...)
		}
	}
}
