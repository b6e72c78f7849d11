package guide

import (
	"cmp"
	"context"
	"slices"
	"time"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/tactics"
)

// hintBudget is the time for judging the rule tactics after the first, and again for the derived ones.
const hintBudget = 300 * time.Millisecond

func hintEntry() command.Entry {
	return command.Entry{Name: "hint",
		Summary: "lists the tactics and the theorems that apply, derived tactics before the rules, with dead ends marked and last",
		Example: "hint", Run: command.Giving(hint)}
}

func hint(c command.Call, _ *syntax.None) (*results.Hints, error) {
	switch {
	case c.Proof == nil:
		return nil, env.ErrNoProof
	case c.Proof.Open() == 0:
		next := results.Hint{Text: "qed", Outlook: tactics.Provable}
		if _, bullet := c.Proof.Bullets(); bullet != "" || c.Proof.Admitted() > 0 {
			next = results.Hint{Text: cmp.Or(bullet, "qed"), Outlook: tactics.Unknown}
		}
		return &results.Hints{List: []results.Hint{next}}, nil
	}
	ctx, cancel := c.PartContext(c.Ctx) // the tactics that apply can be listed without an outlook
	defer cancel()
	rules, more, err := c.Proof.Hints(ctx, hintBudget)
	if c.Ctx.Err() != nil {
		return nil, c.GaveUp(c.Ctx.Err())
	} else if err != nil {
		return nil, err
	}
	j := newJudge(c.Ctx, c.Env)
	way := wayHints(c, j)
	closing, opening, hasMore := theoremHints(c, j)
	list := slices.Concat(way, closing, derivedHints(c, j))
	derived := len(list)
	list = append(list, ruleHints(c, j, rules)...)
	if err := c.Ctx.Err(); err != nil { // some are missing
		return nil, c.GaveUp(err)
	}
	// A theorem that leaves goals may lead in a circle, so it never takes the first place from a step that leads to a proof.
	leading := slices.IndexFunc(list, func(h results.Hint) bool { return h.Outlook == tactics.Provable })
	list = withoutRepeats(slices.Insert(list, max(derived, leading+1), opening...))
	slices.SortStableFunc(list, func(a, b results.Hint) int { return int(a.Outlook) - int(b.Outlook) })
	return &results.Hints{List: list, More: more || hasMore}, nil
}

func withoutRepeats(hints []results.Hint) []results.Hint {
	seen := map[string]bool{}
	return slices.DeleteFunc(hints, func(h results.Hint) bool {
		isRepeated := seen[h.Text]
		seen[h.Text] = true
		return isRepeated
	})
}

// wayHints returns the hint that leads to the assumptions, if the goal needs one and it is found.
func wayHints(c command.Call, j *judge) []results.Hint {
	defer j.allow(c.Ctx, 3*hintBudget)()
	if first := j.wayOn(); first != nil {
		return []results.Hint{{Text: first.text, Outlook: tactics.Provable}}
	}
	return nil
}

// theoremHints returns a few uses of theorems that close the goal, and a few that leave goals.
func theoremHints(c command.Call, j *judge) (closing, opening []results.Hint, more bool) {
	const few = 5
	ctx, cancel := pause.WithTimeout(c.Ctx, hintBudget)
	defer cancel()
	fits := slices.Collect(applications(ctx, c.Env)) // before any is judged, which may take all the time
	more = ctx.Err() != nil
	defer j.allow(c.Ctx, hintBudget)()
	for i, s := range fits {
		if i >= few && j.ctx.Err() != nil {
			return closing, opening, true
		}
		left, outlook, applies := j.try(s)
		list := &opening
		if left == 0 {
			list = &closing
		}
		if applies && len(*list) < few {
			*list = append(*list, results.Hint{Text: s.text, Outlook: outlook})
		} else if applies {
			more = true
		}
	}
	return closing, opening, more
}

// ruleHints judges again those rules whose goals may follow from the assumptions.
func ruleHints(c command.Call, j *judge, rules []tactics.Hint) (list []results.Hint) {
	defer j.allow(c.Ctx, hintBudget)()
	for _, h := range rules {
		if h.Outlook == tactics.Unknown && j.hasAssumptions() {
			_, h.Outlook, _ = j.try(j.ruleStep(h.Tactic))
		}
		list = append(list, results.Hint{Text: h.Tactic.Text(notation.Style{}), Outlook: h.Outlook})
	}
	return list
}

// derivedHints returns the derived tactics that fit, in the order in which a short proof has them.
func derivedHints(c command.Call, j *judge) []results.Hint {
	defer j.allow(c.Ctx, hintBudget)()
	p := c.Proof.Proof
	var closing, taking, others, last []results.Hint
	try := func(list *[]results.Hint, text string, tactic func() (int, error)) {
		defer p.Restore(p.Mark())
		open := p.Open()
		switch steps, err := tactic(); {
		case err != nil || steps == 0:
		case p.Open() == open:
			*list = append(*list, results.Hint{Text: text, Outlook: j.outlook(1)})
		case steps > 1 && closing == nil:
			closing = []results.Hint{{Text: text, Outlook: tactics.Provable}}
		}
	}
	uses, choice := nextDecisions(j.ctx, c)
	if choice != "" {
		taking = append(taking, results.Hint{Text: choice, Outlook: tactics.Provable})
	}
	for _, use := range uses {
		try(&taking, command.TakeText(use), func() (int, error) { return p.Take(use.Count, tactics.ByLabel(use.Label), use.Agents) })
	}
	for _, t := range command.Triable() {
		list := &others
		if t.Has(command.HintedLast) {
			list = &last
		}
		try(list, t.Name, func() (int, error) { return t.Run.Try(p) })
	}
	return slices.Concat(closing, taking, others, last)
}

// nextDecisions returns the first few uses that auto's proof makes of the first goal's rules, and its first other choice.
func nextDecisions(ctx context.Context, c command.Call) (uses []tactics.Use, choice string) {
	const few = 4
	proof, found := modelProof(ctx, c)
	if !found {
		return nil, ""
	}
	// A θ & I that no name marks as a rule is part of a range, for which `choose` says more.
	uses = slices.DeleteFunc(proof.Uses(), func(u tactics.Use) bool {
		return u.Formula.Op() != sequent.OpBang && c.Definition(u.Label) == nil || u.Formula.Op() == sequent.OpForall
	})
	if len(uses) == 0 {
		choice = command.NextChoice(c.Proof.Proof, proof.Counted())
	}
	return uses[:min(len(uses), few)], choice
}

// modelProof returns auto's proof of the first goal, if it finds one.
func modelProof(ctx context.Context, c command.Call) (proof tactics.Derivation, found bool) {
	result, _ := c.Search(ctx, c.Proof.Goal(0).Counted().Sequent())
	if result.Answer != auto.Yes {
		return proof, false
	}
	proof, err := c.Proof.Continuation(result.Theorem)
	return proof, err == nil
}
