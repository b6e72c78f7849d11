package session

import (
	"context"
	"slices"
	"strconv"
	"time"

	"quid/auto"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// Hints is the result of hint.
type Hints struct {
	List []Hint // if the goal is provable, the first is the first step of auto's proof
	More bool   // others apply as well
}

// A Hint is a tactic that applies, ready to type.
type Hint struct {
	Text    string
	Outlook tactics.Outlook
}

func (Hints) result() {}

// hintBudget is the time for judging the rule tactics after the first, and again for the derived ones.
const hintBudget = 300 * time.Millisecond

func (s *Session) hint(c *call) (Result, error) {
	switch {
	case s.proof == nil:
		return nil, errNoProof
	case s.proof.Open() == 0:
		return Hints{List: []Hint{{"qed", tactics.Provable}}}, nil
	}
	rules, more, err := s.proof.Hints(c.ctx, hintBudget)
	if c.ctx.Err() != nil {
		return nil, s.gaveUp(c.ctx.Err())
	} else if err != nil {
		return nil, err
	}
	var list []Hint
	for _, h := range rules {
		list = append(list, Hint{h.Tactic.Text(notation.Style{}), h.Outlook})
	}
	list = slices.Insert(list, min(len(list), 1), s.derivedHints(c.ctx)...)
	slices.SortStableFunc(list, func(a, b Hint) int { return int(a.Outlook) - int(b.Outlook) })
	return Hints{list, more}, nil
}

// derivedHints returns the derived tactics that do more than one rule would.
func (s *Session) derivedHints(ctx context.Context) (hints []Hint) {
	ctx, cancel := context.WithTimeout(ctx, hintBudget)
	defer cancel()
	p := s.proof.Proof
	try := func(text string, tactic func() (int, error)) {
		defer p.Restore(p.Mark())
		if steps, err := tactic(); err == nil && steps > 1 {
			hints = append(hints, Hint{text, s.outlook(ctx)})
		}
	}
	for _, use := range s.neededUses(ctx) {
		text, joint := "take "+use.Label, " with "
		if use.Count > 1 {
			text = "take " + strconv.Itoa(use.Count) + " " + use.Label
		}
		for _, agent := range use.Agents {
			text, joint = text+joint+agent.String(), ", "
		}
		try(text, func() (int, error) { return p.Take(use.Count, tactics.ByLabel(use.Label), use.Agents) })
	}
	try("unpack", p.Unpack)
	try("drop", p.Drop)
	try("merge", p.Merge)
	return hints
}

// neededUses returns the first few uses that auto's proof makes of the first goal's reusable hypotheses.
func (s *Session) neededUses(ctx context.Context) []tactics.Use {
	const few = 4
	result, _ := s.search(ctx, s.proof.Goal(0).Sequent())
	if result.Answer != auto.Yes {
		return nil
	}
	proof, err := s.proof.Continuation(result.Theorem)
	if err != nil {
		return nil
	}
	uses := slices.DeleteFunc(proof.Uses(), func(u tactics.Use) bool { return u.Formula.Op() != sequent.OpBang })
	return uses[:min(len(uses), few)]
}

func (s *Session) outlook(ctx context.Context) tactics.Outlook {
	if ctx.Err() != nil {
		return tactics.Unknown
	}
	result, _ := s.search(ctx, s.proof.Goal(0).Sequent())
	return [...]tactics.Outlook{auto.Unknown: tactics.Unknown, auto.Yes: tactics.Provable, auto.No: tactics.DeadEnd}[result.Answer]
}
