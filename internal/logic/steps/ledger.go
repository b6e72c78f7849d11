package steps

import (
	"iter"
	"slices"

	"quid/internal/base/serial"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Made yields each step of a proof with how often it is made, once its own count and those below it are multiplied out.
func Made(proof []sequent.Step) iter.Seq2[sequent.Step, int] {
	return func(yield func(sequent.Step, int) bool) {
		repeats := append(make([]int, 0, 16), 1) // of the subproofs to come, the next one last
		for _, step := range proof {
			outer := repeats[len(repeats)-1]
			repeats = repeats[:len(repeats)-1]
			made := outer
			if step.Count > 1 {
				made = formulas.Times(outer, step.Count)
			}
			for i := range step.Rule.Premises() {
				if i > 0 || step.Rule == sequent.PowerRight {
					repeats = append(repeats, made)
				} else {
					repeats = append(repeats, outer)
				}
			}
			if !yield(step, made) {
				return
			}
		}
	}
}

// A Ledger holds the decisions of a proof: for each !, ∀ and & formula the steps that open it, each with its count.
type Ledger struct {
	steps serial.Map[sequent.Formula, []sequent.Step]
}

// NewLedger returns an empty ledger with room for so many formulas.
func NewLedger(room int) *Ledger {
	return &Ledger{serial.MapFor[sequent.Formula, []sequent.Step](room)}
}

// Len returns how many formulas have had a step.
func (l *Ledger) Len() int { return l.steps.Len() }

// On returns the steps that are left on f.
func (l *Ledger) On(f sequent.Formula) []sequent.Step { return l.steps.Get(f) }

// LedgerOf returns the decisions of a proof.
func LedgerOf(proof []sequent.Step) *Ledger {
	l := new(Ledger)
	for step, n := range Made(proof) {
		if step.Rule == sequent.BangLeft || step.Rule == sequent.ForallLeft || step.Rule == sequent.ChoiceLeft {
			l.Add(step, n)
		}
	}
	return l
}

// Add books a step n times.
func (l *Ledger) Add(step sequent.Step, n int) {
	list := l.On(step.On)
	if last := len(list) - 1; last >= 0 && decideAlike(list[last], step) {
		list[last].Count = formulas.Plus(list[last].Count, n)
	} else if n > 0 {
		step.Count = n
		list = append(list, step)
		*l.steps.Entry(step.On) = list
	}
}

// Draw takes out the first steps on f, up to n of them, and passes each on with its count. It returns how many are lacking.
func (l *Ledger) Draw(f sequent.Formula, n int, visit func(sequent.Step)) (lacking int) {
	position, known := l.steps.Find(f)
	for known && n > 0 && len(*l.steps.At(position)) > 0 {
		list := *l.steps.At(position)
		step := list[0]
		step.Count = min(step.Count, n)
		list[0].Count -= step.Count
		if list[0].Count == 0 {
			*l.steps.At(position) = list[1:]
		}
		n -= step.Count
		visit(step)
	}
	return n
}

// Remove takes out up to n of one decision, wherever it stands among those on its formula.
func (l *Ledger) Remove(made sequent.Step, n int) {
	list := l.steps.Entry(made.On)
	for i, step := range *list {
		if decideAlike(step, made) {
			taken := min(step.Count, n)
			(*list)[i].Count -= taken
			n -= taken
		}
	}
	*list = slices.DeleteFunc(*list, func(step sequent.Step) bool { return step.Count == 0 })
}

// decideAlike reports whether two steps on one formula take the same alternative and the same agents.
func decideAlike(a, b sequent.Step) bool { return a.Second == b.Second && a.Agents == b.Agents }

// Opened returns what a step of a ledger makes of its formula.
func Opened(step sequent.Step) sequent.Formula {
	if step.Rule == sequent.BangLeft {
		return step.On.Body()
	}
	if step.Rule == sequent.ChoiceLeft {
		return step.Second
	}
	instance, _ := step.On.Instance(step.Agents.Slice())
	return instance
}

// Settle deals the decisions out to n uses of some contracts, and takes them out of the ledger. It yields each
// different use as its contracts, with how often it is made. It leaves out what is declined, or not decided yet.
func (l *Ledger) Settle(body sequent.Formula, n int) iter.Seq2[[]formulas.Run, int] {
	return func(yield func([]formulas.Run, int) bool) {
		for n > 0 {
			use := settlement{ledger: l}
			use.add(body, 1)
			alike := n
			for _, drawn := range use.drawn.Runs {
				if list := l.On(drawn.Formula); len(list) > 0 {
					alike = min(alike, max(list[0].Count/drawn.Count, 1))
				}
			}
			for _, drawn := range use.drawn.Runs {
				l.Draw(drawn.Formula, formulas.Times(drawn.Count, alike), func(sequent.Step) {})
			}
			n -= alike
			if use.contracts.Runs != nil && !yield(use.contracts.Runs, alike) {
				return
			}
		}
	}
}

// A settlement is one use, made with the first decisions of a ledger, which it leaves there.
type settlement struct {
	ledger           *Ledger
	drawn, contracts formulas.Tally
}

func (s *settlement) add(contracts sequent.Formula, n int) {
	for f, copies := range contracts.Counts() {
		copies = formulas.Times(copies, n)
		if f.Op() == sequent.OpContract {
			s.contracts.Add(f, copies)
		} else if formulas.IsFork(f) {
			s.decide(f, copies)
		}
	}
}

func (s *settlement) decide(fork sequent.Formula, n int) {
	passed := s.drawn.Count(fork)
	s.drawn.Add(fork, n)
	for _, step := range s.ledger.On(fork) {
		if taken := min(step.Count-passed, n); taken > 0 {
			s.add(Opened(step), taken)
			n -= taken
		}
		passed = max(passed-step.Count, 0)
		if n == 0 {
			return
		}
	}
}

// Decline takes n copies of an optional formula to I.
func (w *Writer) Decline(f sequent.Formula, n int) {
	for f != sequent.Unit() {
		next := f.Right()
		if formulas.CanDecline(f.Left()) {
			next = f.Left()
		}
		w.Repeat(sequent.Step{Rule: sequent.ChoiceLeft, On: f, Second: next}, n)
		f = next
	}
}
