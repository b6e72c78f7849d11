package session

import (
	"slices"
	"strings"

	"quid/internal/syntax"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// Goals is the state of the open proof: the result of a tactic at the prompt, and of `goals`.
type Goals struct {
	Theorem string
	Open    int
	Shown   []Goal // the first few, or all
	Search  string // if it is not empty, only the hypotheses that mention it are shown
}

// A Goal is an open goal, with as many hypotheses as were asked for.
type Goal struct {
	Hyps    []Hypothesis
	Hidden  int // how many more different hypotheses there are
	Formula sequent.Formula
}

// A Hypothesis is a formula with the labels of its copies, oldest first.
type Hypothesis struct {
	Labels  []string
	Formula sequent.Formula
	New     bool // the last tactic produced a copy
}

func (*Goals) result() {}

// How much fits on one screen.
const (
	screenHyps  = 18
	screenGoals = 20
)

// Goals returns one screen of the first goal, or nil if no proof is open.
func (s *Session) Goals() *Goals {
	if s.proof == nil {
		return nil
	}
	goals := &Goals{Theorem: s.proof.name, Open: s.proof.Open()}
	if goals.Open > 0 {
		goals.Shown = []Goal{fold(s.proof.Goal(0)).screen()}
	}
	return goals
}

func (s *Session) goals(_ *call, args *syntax.Topic) (Result, error) {
	if s.proof == nil {
		return nil, errNoProof
	}
	goals, limit := &Goals{Theorem: s.proof.name, Open: s.proof.Open()}, s.proof.Open()
	if args.Word == nil {
		limit = min(limit, screenGoals)
	} else if !strings.EqualFold(args.Word.Text, "all") {
		goals.Search = args.Word.Text
	}
	for i := range limit {
		goal := fold(s.proof.Goal(i))
		if args.Word == nil {
			goal = goal.screen()
		} else if goals.Search != "" {
			goal = goal.keep(func(h Hypothesis) bool { return s.mentions(h, goals.Search) })
		}
		goals.Shown = append(goals.Shown, goal)
	}
	return goals, nil
}

// fold gathers the copies of each hypothesis.
func fold(g tactics.Goal) Goal {
	goal, index := Goal{Formula: g.Formula()}, make(map[sequent.Formula]int, g.Len())
	for h := range g.Hyps() {
		i, seen := index[h.Formula]
		if !seen {
			i, index[h.Formula] = len(goal.Hyps), len(goal.Hyps)
			goal.Hyps = append(goal.Hyps, Hypothesis{Formula: h.Formula})
		}
		folded := &goal.Hyps[i]
		folded.Labels, folded.New = append(folded.Labels, h.Label), folded.New || h.New
	}
	return goal
}

// screen keeps the youngest hypotheses, since the policies come first and the work is done last.
func (g Goal) screen() Goal {
	g.Hidden = max(len(g.Hyps)-screenHyps, 0)
	g.Hyps = g.Hyps[g.Hidden:]
	return g
}

func (g Goal) keep(wanted func(Hypothesis) bool) Goal {
	before := len(g.Hyps)
	g.Hyps = slices.DeleteFunc(g.Hyps, func(h Hypothesis) bool { return !wanted(h) })
	g.Hidden = before - len(g.Hyps)
	return g
}

// mentions reports whether the word is a label or the name of h, or a place, agent or resource in it.
func (s *Session) mentions(h Hypothesis, word string) bool {
	if slices.Contains(h.Labels, word) || s.formulas.nameOf(h.Formula) == word {
		return true
	}
	for part := range strings.FieldsFuncSeq(notation.ASCII(h.Formula), func(r rune) bool { return strings.ContainsRune(" ()!^", r) }) {
		if resource, agent, isPlace := strings.Cut(part, "@"); isPlace && (word == part || word == resource || word == agent) {
			return true
		}
	}
	return false
}
