package equations

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"quid/internal/base/serial"
	"quid/sequent"
)

// ErrOperator says that a formula has a connective where the equations know of none.
var ErrOperator = errors.New("the equations do not cover a connective of this sequent")

// ErrTotal says that some counts add up to more than sequent.MaxTotal.
var ErrTotal = errors.New("the counts of the sequent come to more than 10¹⁸, which is quid's limit")

// addUp adds the product of two positive counts to a total, unless that would pass the limit.
func addUp(total *int64, a, b int64) error {
	if a > (sequent.MaxTotal-*total)/b {
		return ErrTotal
	}
	*total += a * b
	return nil
}

// A Market is a sequent, sorted into what is held, what is wanted and what may move.
type Market struct {
	Sequent sequent.Sequent
	Open    bool // the final allocation need only contain the goal
	Clauses []Clause
	Places  []Holding // those held or wanted, in the order written
	Agents  serial.Names
	index   serial.Map[Place, struct{}] // has the places at the same positions

	// outerAt says, by clause, where each variable that is bound further out stands among those of its fork.
	// Few clauses have one. Only Read writes it, so clones share it.
	outerAt map[int32][]int32
}

// A Holding is how many tokens a place has at the start, and how many in the goal.
type Holding struct {
	Place
	Held, Wanted int64
}

// Read sorts out a valid sequent. It takes every tensor among the hypotheses
// apart, which changes nothing that is provable, since ⊗-left and I-left can always come first.
func Read(ctx context.Context, s sequent.Sequent, open bool) (*Market, error) {
	if s.Goal.IsSchematic() {
		return nil, ErrOperator
	}
	places := 2 * min(s.Goal.Size(), 2*len(s.Agents)) // a guess
	m := &Market{
		outerAt: map[int32][]int32{},
		Sequent: s,
		Open:    open,
		Clauses: make([]Clause, 0, guessClauses(s)),
		Places:  make([]Holding, 0, places),
		Agents:  serial.NamesOf(s.Agents),
		index:   serial.MapFor[Place, struct{}](places),
	}
	clauses := clauseReader{market: m, positions: positions{}, index: serial.MapFor[sequent.Formula, int32](len(s.Hyps))}
	var had, wanted int64
	for _, hyp := range s.Hyps {
		for f, n := range hyp.Counts() {
			if err := cmp.Or(addUp(&had, int64(n), 1), clauses.read(ctx, f, int64(n))); err != nil {
				return nil, err
			}
		}
	}
	for f, n := range s.Goal.Counts() {
		if err := addUp(&wanted, int64(n), 1); err != nil {
			return nil, err
		}
		if f.Op() == sequent.OpAtom { // and so the goal is an allocation
			m.Entry(PlaceOf(f)).Wanted += int64(n)
		}
	}
	return m, nil
}

// guessClauses counts one for each hypothesis, and two ways for each that is copies of a choice.
func guessClauses(s sequent.Sequent) int {
	clauses := len(s.Hyps)
	for _, hyp := range s.Hyps {
		if base, _ := hyp.Run(); base.Op() == sequent.OpChoice {
			clauses += 2
		}
	}
	return clauses
}

// Clone returns a copy that shares no memory with m.
func (m *Market) Clone() *Market {
	clone := &Market{m.Sequent, m.Open, slices.Clone(m.Clauses), slices.Clone(m.Places), slices.Clone(m.Agents), m.index.Clone(), m.outerAt}
	clone.Sequent.Hyps = slices.Clone(m.Sequent.Hyps)
	clone.Sequent.Agents = slices.Clone(m.Sequent.Agents)
	var parts block[Part]
	var names block[sequent.Name]
	for i, c := range m.Clauses {
		clone.Clauses[i].Parts = parts.copyOf(c.Parts)
		clone.Clauses[i].Variables = names.copyOf(c.Variables)
		clone.Clauses[i].Forks = slices.Clone(c.Forks)
		for k, fork := range c.Forks {
			clone.Clauses[i].Forks[k] = Fork{fork.Formula, fork.Copies, names.copyOf(fork.Variables), slices.Clone(fork.Ways), slices.Clone(fork.at)}
		}
	}
	return clone
}

// Entry returns the holding at a place, to be changed, and lists the place if it is new.
func (m *Market) Entry(p Place) *Holding {
	i, isNew := m.index.Add(p)
	if isNew {
		m.Places = append(m.Places, Holding{Place: p})
	}
	return &m.Places[i]
}

// At returns the holding at a place.
func (m *Market) At(p Place) Holding {
	if i, listed := m.index.Find(p); listed {
		return m.Places[i]
	}
	return Holding{Place: p}
}

// CanLeave reports whether a transfer from p can be part of an exchange.
// Without debts, only what is held at the start can be given.
func (m *Market) CanLeave(p Place) bool { return m.Sequent.Debts || m.At(p).Held > 0 }

// CanArrive reports whether a transfer to p can be part of an exchange.
// Without debts, what arrives stays, so a goal that is fixed must want it.
func (m *Market) CanArrive(p Place) bool { return m.Sequent.Debts || m.Open || m.At(p).Wanted > 0 }

// IsPossible reports whether those ends of a pattern that are not open allow a transfer.
func (m *Market) IsPossible(p Pattern) bool {
	if !p.To.IsOpen() && !m.CanArrive(p.To) {
		return false
	}
	return p.From.IsOpen() || m.CanLeave(p.From)
}

// HasPart reports whether a dead clause names a clause of the market, and one of its parts.
func (m *Market) HasPart(d DeadClause) bool {
	if d.Clause < 0 || int(d.Clause) >= len(m.Clauses) {
		return false
	}
	return d.Part >= 0 && int(d.Part) < len(m.Clauses[d.Clause].Parts)
}

// A block is memory that many short lists share, which saves an allocation for each.
type block[T Part | Pick | sequent.Name] []T

func (b *block[T]) copyOf(list []T) []T {
	if len(*b) < len(list) {
		*b = make([]T, len(list)+255)
	}
	n := copy(*b, list)
	copied := (*b)[:n:n]
	*b = (*b)[n:]
	return copied
}
