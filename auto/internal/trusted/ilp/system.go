// Package ilp describes integer linear programs, what a solver may claim about
// one, and the certificates behind such claims. It decides nothing, so the
// solver and the checker can both use it and still share no reasoning.
package ilp

import (
	"math/big"
	"slices"
)

// A Term is Coef times variable Var.
type Term struct {
	Var  int32
	Coef int64
}

// A Row is the equation Σ Terms = RHS. No variable occurs in it twice.
type Row struct {
	Terms []Term
	RHS   int64
	// Linking is a hint to the search, and means nothing to the checker: without
	// such rows the system tends to fall into small parts.
	Linking bool
	// Lazy is a hint too: the row seldom matters, and its last term is a slack that is in no other.
	Lazy bool
}

// An Arc from one node to another is in use when its variable is positive.
type Arc struct{ Var, From, To int32 }

// A System asks for Vars integers, none negative, that satisfy every row, such
// that each arc in use can be reached from a source along arcs in use.
type System struct {
	Vars    int
	Rows    []Row
	Arcs    []Arc
	Sources []bool // for each node
	Cost    []Term // to be minimised, where that is asked
}

// Clone returns a copy that shares no memory with s.
func (s *System) Clone() *System {
	size := 0
	for _, r := range s.Rows {
		size += len(r.Terms)
	}
	block := make([]Term, size)
	rows := slices.Clone(s.Rows)
	for i, r := range rows {
		n := copy(block, r.Terms)
		rows[i].Terms = block[:n:n]
		block = block[n:]
	}
	return &System{s.Vars, rows, slices.Clone(s.Arcs), slices.Clone(s.Sources), slices.Clone(s.Cost)}
}

// Extended returns the same system without a cost, to which rows and variables can be added without changing s.
func (s *System) Extended() *System {
	return &System{Vars: s.Vars, Rows: slices.Clip(s.Rows), Arcs: s.Arcs, Sources: s.Sources}
}

// NewTerm adds a variable, and returns a multiple of it.
func (s *System) NewTerm(coef int64) Term {
	s.Vars++
	return Term{Var: int32(s.Vars - 1), Coef: coef}
}

// AtMost adds Σ terms ≤ rhs, as an equation with a slack variable.
func (s *System) AtMost(rhs int64, terms ...Term) {
	terms = append(slices.Clip(terms), s.NewTerm(1))
	s.Rows = append(s.Rows, Row{Terms: terms, RHS: rhs})
}

// AtLeast adds Σ terms ≥ rhs, as an equation with a surplus variable.
func (s *System) AtLeast(rhs int64, terms ...Term) {
	terms = append(slices.Clip(terms), s.NewTerm(-1))
	s.Rows = append(s.Rows, Row{Terms: terms, RHS: rhs})
}

// Huge stands in a solution for any value that is at least as large.
const Huge = 1 << 60

// A Claim is what a solver says of a system. Unless it has Stopped, it has a
// solution or a certificate that there is none. Of a minimum it has both: a
// solution, and a certificate that none costs less.
type Claim struct {
	Solution    []int64
	Certificate Certificate
	Stopped     bool
	Bound       *big.Int // of a minimum, if known: no solution costs less
	Work        int64    // that it took, at about a nanosecond a unit
}
