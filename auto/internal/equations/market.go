// Package equations turns a sequent into a system of integer equations that has
// a solution exactly when the sequent is provable. Every "no" rests on it;
// docs/trust.md argues why it is exact.
package equations

import (
	"errors"
	"slices"

	"quid/sequent"
)

// MaxVariables bounds the size of a system, and with it the memory of a search.
const MaxVariables = 3_000_000

// ErrTooMany says that a system would be larger than MaxVariables.
var ErrTooMany = errors.New("the rules have more than 3,000,000 instances that could take part, which is quid's limit")

// Anyone stands in a pattern for an agent that is not chosen yet.
var Anyone = sequent.NameOf("?")

// A Place is resource@agent.
type Place struct{ Resource, Agent sequent.Name }

// PlaceOf returns the place of an atom.
func PlaceOf(atom sequent.Formula) Place { return Place{atom.Resource(), atom.Agent()} }

// Formula returns the atom of p.
func (p Place) Formula() sequent.Formula { return sequent.Atom(p.Resource, p.Agent) }

// A Pattern is a transfer, either of whose agents may be Anyone.
type Pattern struct{ From, To Place }

// IsGround reports whether p is one transfer.
func (p Pattern) IsGround() bool { return p.From.Agent != Anyone && p.To.Agent != Anyone }

// A Part is all the copies of one transfer in a clause.
type Part struct {
	Pattern
	FromVar, ToVar        int32 // indexes into the clause's variables, or -1
	Asked, Promised, Free int64 // copies on the left of contracts, on their right, and in none
}

// A Clause is a factor of the hypotheses that is neither a token nor I.
type Clause struct {
	Hyp       sequent.Formula
	Body      sequent.Formula // under its ! and ∀
	Copies    int64           // how often it must be used, or 0 if it is reusable
	Variables []sequent.Name
	Parts     []Part
}

// A Market is a sequent, sorted into what is held, what is wanted and what may move.
type Market struct {
	Sequent sequent.Sequent
	Open    bool // the final allocation need only contain the goal
	Clauses []Clause
	Places  []Holding // those held or wanted, in the order written
	Agents  map[sequent.Name]bool
	index   map[Place]int32 // one more than the position in Places
}

// A Holding is how many tokens a place has at the start, and how many in the goal.
type Holding struct {
	Place
	Held, Wanted int64
}

// Read sorts out a valid sequent.
func Read(s sequent.Sequent, open bool) *Market {
	places := 2 * min(s.Goal.Size(), 2*len(s.Agents)) // a guess
	m := &Market{
		Sequent: s, Open: open, Clauses: make([]Clause, 0, len(s.Hyps)), Places: make([]Holding, 0, places),
		Agents: make(map[sequent.Name]bool, len(s.Agents)), index: make(map[Place]int32, places),
	}
	for _, agent := range s.Agents {
		m.Agents[agent] = true
	}
	seen := make(map[sequent.Formula]int32, len(s.Hyps))
	var reader partReader
	for _, hyp := range s.Hyps {
		for f := range hyp.Factors() {
			if f.Op() == sequent.OpAtom {
				m.Entry(PlaceOf(f)).Held++
			}
			if f.Is(sequent.Allocation) {
				continue
			}
			i, known := seen[f]
			if !known {
				i, seen[f] = int32(len(m.Clauses)), int32(len(m.Clauses))
				m.Clauses = append(m.Clauses, reader.clause(f))
			}
			if f.Op() != sequent.OpBang {
				m.Clauses[i].Copies++
			}
		}
	}
	for f := range s.Goal.Factors() {
		if f.Op() == sequent.OpAtom {
			m.Entry(PlaceOf(f)).Wanted++
		}
	}
	return m
}

// Entry returns the holding at a place, to be changed, and lists the place if it is new.
func (m *Market) Entry(p Place) *Holding {
	i := m.index[p]
	if i == 0 {
		m.Places = append(m.Places, Holding{Place: p})
		i, m.index[p] = int32(len(m.Places)), int32(len(m.Places))
	}
	return &m.Places[i-1]
}

// At returns the holding at a place.
func (m *Market) At(p Place) Holding {
	if i := m.index[p]; i > 0 {
		return m.Places[i-1]
	}
	return Holding{Place: p}
}

// CanLeave reports whether a transfer from p can be part of an exchange.
func (m *Market) CanLeave(p Place) bool { return m.Sequent.Debts || m.At(p).Held > 0 }

// CanArrive reports whether a transfer to p can be part of an exchange.
// Without debts, what arrives stays.
func (m *Market) CanArrive(p Place) bool { return m.Sequent.Debts || m.Open || m.At(p).Wanted > 0 }

// A partReader gathers the parts of one clause after another.
type partReader struct {
	variables []sequent.Name
	transfers []sequent.Formula
	index     map[sequent.Formula]int // of transfers, once they are too many to scan
	parts     []Part
	block     []Part
}

func (r *partReader) clause(hyp sequent.Formula) Clause {
	c := Clause{Hyp: hyp, Body: hyp}
	if c.Body.Op() == sequent.OpBang {
		c.Body = c.Body.Body()
	}
	if c.Body.Op() == sequent.OpForall {
		c.Variables, c.Body = c.Body.Variables(), c.Body.Body()
	}
	r.variables, r.transfers, r.parts, r.index = c.Variables, r.transfers[:0], r.parts[:0], nil
	for f := range c.Body.Factors() {
		if f.Op() != sequent.OpContract {
			r.add(f, Part{Free: 1})
			continue
		}
		r.add(f.Left(), Part{Asked: 1})
		r.add(f.Right(), Part{Promised: 1})
	}
	c.Parts = carve(&r.block, r.parts)
	return c
}

// carve copies a short list into a block that many share, which saves an allocation for each.
func carve[T Part | Pick | sequent.Name](block *[]T, list []T) (copied []T) {
	if len(*block) < len(list) {
		*block = make([]T, len(list)+255)
	}
	n := copy(*block, list)
	copied, *block = (*block)[:n:n], (*block)[n:]
	return copied
}

func (r *partReader) add(transfers sequent.Formula, copies Part) {
	for t := range transfers.Factors() {
		if t.Op() == sequent.OpTransfer {
			part := r.part(t)
			part.Asked += copies.Asked
			part.Promised += copies.Promised
			part.Free += copies.Free
		}
	}
}

func (r *partReader) part(t sequent.Formula) *Part {
	const scanned = 16
	if i := slices.Index(r.transfers[:min(scanned, len(r.transfers))], t); i >= 0 {
		return &r.parts[i]
	}
	if i, known := r.index[t]; known {
		return &r.parts[i]
	}
	if len(r.parts) == scanned {
		r.index = map[sequent.Formula]int{}
	}
	if r.index != nil {
		r.index[t] = len(r.parts)
	}
	var part Part
	part.From, part.FromVar = r.end(t.Left())
	part.To, part.ToVar = r.end(t.Right())
	r.transfers, r.parts = append(r.transfers, t), append(r.parts, part)
	return &r.parts[len(r.parts)-1]
}

func (r *partReader) end(atom sequent.Formula) (Place, int32) {
	if !atom.IsOpen() {
		return PlaceOf(atom), -1
	}
	return Place{atom.Resource(), Anyone}, int32(slices.Index(r.variables, atom.Agent()))
}
