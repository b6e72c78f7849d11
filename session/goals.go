package session

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"quid/internal/syntax"
	"quid/sequent"
	"quid/tactics"
)

// Goals is the state of the open proof: the result of a tactic at the prompt, and of `goals`.
type Goals struct {
	Theorem string
	Open    int
	Closed  int               // how many goals the tactic closed
	Shown   []Goal            // the first few, or all
	Next    []sequent.Formula // what the next few of the others are to prove
	Search  string            // if it is not empty, only the hypotheses that mention it are shown
	Page    int               // if it is not 0, only that page of the first goal's hypotheses is shown
	Pages   int
	Whole   bool // no formula is to be cut short; nor is ever the one whose label is searched for
}

// A Goal is an open goal, with as many hypotheses as were asked for.
type Goal struct {
	Hyps    []Hypothesis
	Hidden  int // how many more different hypotheses there are
	Formula sequent.Formula
	New     bool // the last tactic changed the formula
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
	screenHyps  = 15
	screenGoals = 20
	screenNext  = 2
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
	for i := 1; i < min(goals.Open, 1+screenNext); i++ {
		goals.Next = append(goals.Next, s.proof.Goal(i).Formula())
	}
	return goals
}

// progress returns a function for after a typed tactic. It says what has changed, and has the new goals watched.
func (s *Session) progress(c *call) func() *Goals {
	open, mark := s.proof.Open(), s.proof.Mark()
	if open == 0 || c.Name == "focus" || c.Name == "restart" {
		return s.Goals
	}
	before := s.proof.Goal(0).Sequent()
	return func() *Goals {
		goals := s.Goals()
		if goals.Closed = max(open-goals.Open, 0); goals.Closed == 0 && s.proof.Mark() != mark {
			goals.Shown[0].New = goals.Shown[0].Formula != before.Goal
			s.watch(goals.Open-open+1, SinceLastStep, &before)
		} else if goals.Closed > 0 && goals.Open > 0 { // the user may have been too quick for its own warning
			s.watch(1, SinceEarlier, nil)
		}
		return goals
	}
}

func (s *Session) goals(_ *call, args *syntax.Topic) (Result, error) {
	if s.proof == nil {
		return nil, errNoProof
	}
	goals, limit := &Goals{Theorem: s.proof.name, Open: s.proof.Open()}, s.proof.Open()
	if args.Word == nil {
		limit = min(limit, screenGoals)
	} else if page, err := strconv.Atoi(args.Word.Text); err == nil && limit > 0 {
		return s.page(page, args.Word.Span)
	} else if goals.Whole = strings.EqualFold(args.Word.Text, "all"); !goals.Whole {
		goals.Search = norm.NFC.String(args.Word.Text)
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

func (s *Session) page(page int, at syntax.Span) (Result, error) {
	goal := fold(s.proof.Goal(0))
	pages := max((len(goal.Hyps)+screenHyps-1)/screenHyps, 1)
	if page < 1 || page > pages {
		return nil, syntax.Errorf(at, "the hypotheses of the first goal fill %s; `focus n` turns to another goal", count(pages, "page"))
	}
	goal.Hyps = goal.Hyps[(page-1)*screenHyps : min(page*screenHyps, len(goal.Hyps))]
	return &Goals{Theorem: s.proof.name, Open: s.proof.Open(), Shown: []Goal{goal}, Page: page, Pages: pages}, nil
}

// fold gathers the copies of each hypothesis.
func fold(g tactics.Goal) Goal {
	const likely = 1 << 16 // a million copies of one formula need no room for a million
	size := min(g.Len(), likely)
	goal, index := Goal{Formula: g.Formula(), Hyps: make([]Hypothesis, 0, size)}, make(map[sequent.Formula]int, size)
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

// screen keeps what the work is about: what is new, then what must be used up, and of each the youngest.
func (g Goal) screen() Goal {
	if g.Hidden = max(len(g.Hyps)-screenHyps, 0); g.Hidden == 0 {
		return g
	}
	var chosen []int
	for _, wanted := range []func(Hypothesis) bool{
		func(h Hypothesis) bool { return h.New },
		func(h Hypothesis) bool { return !h.New && !h.Formula.Is(sequent.Reusable) },
		func(h Hypothesis) bool { return !h.New && h.Formula.Is(sequent.Reusable) },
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
	resource, agent, isPlace := strings.Cut(word, "@")
	for atom := range placesIn(h.Formula) {
		r, a := atom.Resource().String(), atom.Agent().String()
		if word == r || word == a || isPlace && (resource == r || resource == "") && (agent == a || agent == "") {
			return true
		}
	}
	return false
}

// placesIn yields each atom of the formulas once.
func placesIn(formulas ...sequent.Formula) iter.Seq[sequent.Formula] {
	return func(yield func(sequent.Formula) bool) {
		stack, seen := slices.Clone(formulas), map[sequent.Formula]bool{}
		for len(stack) > 0 {
			f := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; seen[f] {
				continue
			}
			switch seen[f] = true; f.Op() {
			case sequent.OpAtom:
				if !yield(f) {
					return
				}
			case sequent.OpBang, sequent.OpForall:
				stack = append(stack, f.Body())
			case sequent.OpTensor, sequent.OpTransfer, sequent.OpContract:
				stack = append(stack, f.Right(), f.Left())
			}
		}
	}
}
