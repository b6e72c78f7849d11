package command

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

// How much fits on one screen.
const (
	screenHyps  = 15
	screenGoals = 20
	screenNext  = 2
)

// Screen returns one screen of the first goal, or nil if no proof is open.
func Screen(e *env.Env) *results.Goals {
	p := e.Proof
	if p == nil {
		return nil
	}
	goals := countGoals(p)
	if goals.Open > 0 {
		goals.Shown = []results.Goal{screenful(fold(p.Goal(0)))}
	}
	for i := 1; i < min(goals.Open, 1+screenNext); i++ {
		goals.Next = append(goals.Next, p.Goal(i).Formula())
	}
	return goals
}

func countGoals(p *env.Proof) *results.Goals {
	_, next := p.Bullets()
	goals := &results.Goals{Theorem: p.Name, Open: p.Open(), Hidden: p.Hidden(), Bullet: next, Admitted: p.Admitted()}
	if p.Stated.IsGeneral() {
		schema := p.Schema()
		goals.Variables, goals.Assumptions = schema.Variables, schema.Assumptions
	}
	return goals
}

func goalsEntry() Entry {
	return Entry{Name: "goals", Arguments: "[all|PAGE|WORD]", Effect: syntax.ListsGoals, Offers: Labels | Agents | Resources,
		Summary: "shows the open goals; with all, every hypothesis; with a word, those that mention it; with a number, that page of them",
		Help: "A • marks what the last step made, and ×3 three copies. Holdings are green, transfers cyan, contracts magenta " +
			"and what is reusable blue. `goals 2` shows the second page of a long list of hypotheses.",
		Example: "goals kiwi", Takes: []results.Word{results.FormulaWord}, Keywords: []string{"all"}, Run: Giving(Call.goals)}
}

func (c Call) goals(args *syntax.Topic) (*results.Goals, error) {
	if c.Proof == nil {
		return nil, env.ErrNoProof
	}
	goals, limit := countGoals(c.Proof), c.Proof.Open()
	if args.Word == nil {
		limit = min(limit, screenGoals)
	} else if page, err := strconv.Atoi(args.Word.Text); err == nil && limit > 0 {
		return c.page(page, args.Word.Span)
	} else {
		goals.Whole = strings.EqualFold(args.Word.Text, "all")
		if !goals.Whole {
			goals.Search = norm.NFC.String(args.Word.Text)
		}
	}
	for i := range limit {
		goal := fold(c.Proof.Goal(i))
		if args.Word == nil {
			goal = screenful(goal)
		} else if goals.Search != "" {
			goal = keep(goal, func(h results.Hypothesis) bool { return c.mentions(h, goals.Search) })
		}
		goals.Shown = append(goals.Shown, goal)
	}
	return goals, nil
}

func (c Call) page(page int, at syntax.Span) (*results.Goals, error) {
	goal := fold(c.Proof.Goal(0))
	pages := max((len(goal.Hyps)+screenHyps-1)/screenHyps, 1)
	if page < 1 || page > pages {
		return nil, syntax.Errorf(at, "the hypotheses of the first goal fill %s; `focus n` turns to another goal", words.Count(pages, "page"))
	}
	goal.Hyps = goal.Hyps[(page-1)*screenHyps : min(page*screenHyps, len(goal.Hyps))]
	return &results.Goals{Theorem: c.Proof.Name, Open: c.Proof.Open(), Shown: []results.Goal{goal}, Page: page, Pages: pages}, nil
}

// fold gathers the copies of each hypothesis.
func fold(g tactics.Goal) results.Goal {
	const listed = 1 << 12 // past so many hypotheses, a run has only its first and its last label
	if g.Len() > listed {
		g = g.Counted()
	}
	size := min(g.Len(), listed)
	goal, index := results.Goal{Formula: g.Formula(), Hyps: make([]results.Hypothesis, 0, size)}, make(map[sequent.Formula]int, size)
	for h := range g.Hyps() {
		i, seen := index[h.Formula]
		if !seen {
			i, index[h.Formula] = len(goal.Hyps), len(goal.Hyps)
			goal.Hyps = append(goal.Hyps, results.Hypothesis{Formula: h.Formula})
		}
		folded := &goal.Hyps[i]
		folded.Labels, folded.Copies, folded.New = append(folded.Labels, h.Label), folded.Copies+1+h.More, folded.New || h.New
		if h.More > 0 {
			folded.Labels = append(folded.Labels, h.Last)
		}
	}
	return goal
}

// screenful keeps what the work is about: what is new, then what must be used up, and of each the youngest.
func screenful(g results.Goal) results.Goal {
	g.Hidden = max(len(g.Hyps)-screenHyps, 0)
	if g.Hidden == 0 {
		return g
	}
	var chosen []int
	for _, wanted := range []func(results.Hypothesis) bool{
		func(h results.Hypothesis) bool { return h.New },
		func(h results.Hypothesis) bool { return !h.New && !h.Formula.Is(sequent.Reusable) },
		func(h results.Hypothesis) bool { return !h.New && h.Formula.Is(sequent.Reusable) },
	} {
		for i := len(g.Hyps) - 1; i >= 0 && len(chosen) < screenHyps; i-- {
			if wanted(g.Hyps[i]) {
				chosen = append(chosen, i)
			}
		}
	}
	all := g.Hyps
	g.Hyps = nil
	for _, i := range slices.Sorted(slices.Values(chosen)) {
		g.Hyps = append(g.Hyps, all[i])
	}
	return g
}

func keep(g results.Goal, wanted func(results.Hypothesis) bool) results.Goal {
	before := len(g.Hyps)
	g.Hyps = slices.DeleteFunc(g.Hyps, func(h results.Hypothesis) bool { return !wanted(h) })
	g.Hidden = before - len(g.Hyps)
	return g
}

// mentions reports whether the word is a label or the name of h, or a place, agent or resource in it.
func (c Call) mentions(h results.Hypothesis, word string) bool {
	if slices.Contains(h.Labels, word) || c.Style().Name(h.Formula) == word {
		return true
	}
	return env.HasPlace(word, h.Formula)
}
