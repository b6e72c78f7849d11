package equations

import (
	"cmp"
	"context"
	"slices"

	"quid/internal/base/serial"
	"quid/sequent"
)

// A Clause is a factor of the hypotheses that is neither a token nor I, or one way through a fork of another clause.
type Clause struct {
	Hyp       sequent.Formula
	Body      sequent.Formula // under its ! and ∀
	Copies    int64           // how often it must be used, or 0 if it is reusable or a way
	Variables []sequent.Name  // those of its ∀, then those free in it that are bound further out
	Parts     []Part
	Forks     []Fork
	Own       int32 // how many of the variables its ∀ binds
	Root      int32 // the clause of the hypothesis that it stands in, which may be itself
	Way       int32 // which way through its fork it is, from 1, or else 0
}

// spread appends, for each variable, the number of parts that it occurs in. A fork counts as two.
func (c *Clause) spread(counts []int) []int {
	counts = append(counts, make([]int, len(c.Variables))...)
	for _, part := range c.Parts {
		if part.FromVar != noVariable {
			counts[part.FromVar]++
		}
		if part.ToVar != noVariable && part.ToVar != part.FromVar {
			counts[part.ToVar]++
		}
	}
	for _, fork := range c.Forks {
		for _, v := range fork.at {
			counts[v] += 2
		}
	}
	return counts
}

// A clauseReader adds the factors of the hypotheses to a market. Wherever it looks
// at a connective it names them all, and refuses those that it has no meaning for.
type clauseReader struct {
	market *Market
	index  serial.Map[sequent.Formula, int32] // of the market's clauses
	block  block[Part]

	// Of the clause that is being read:
	positions positions // of its variables; those of earlier clauses stay, and are never asked for
	parts     []Part
	forks     []Fork
	total     int64                   // of the copies of its contracts, transfers and forks
	transfers []sequent.Formula       // of the first few parts, which are searched in turn
	later     map[sequent.Formula]int // the other parts
}

// read adds the copies of a factor.
func (r *clauseReader) read(ctx context.Context, f sequent.Formula, copies int64) error {
	switch f.Op() {
	case sequent.OpUnit:
		return nil
	case sequent.OpAtom:
		r.market.Entry(PlaceOf(f)).Held += copies
		return nil
	case sequent.OpBang: // two copies allow no more than one does
		return r.root(ctx, f, f.Body(), 0)
	case sequent.OpTransfer, sequent.OpContract, sequent.OpForall, sequent.OpChoice:
		return r.root(ctx, f, f, copies)
	case sequent.OpTensor, sequent.OpMetavariable: // the first is no factor, and the second has no equations
	}
	return ErrOperator
}

// root counts copies of the clause for hyp, each use of which gives body. It adds the clause if it is new.
func (r *clauseReader) root(ctx context.Context, hyp, body sequent.Formula, copies int64) error {
	position, isNew := r.index.Add(hyp)
	if !isNew {
		r.market.Clauses[*r.index.At(position)].Copies += copies
		return nil
	}
	i := int32(len(r.market.Clauses))
	*r.index.At(position) = i
	return r.add(ctx, Clause{Hyp: hyp, Body: body, Copies: copies, Root: i}, nil)
}

// add reads the body of a clause, in which some variables are bound further out. It adds the clause, and then its ways.
func (r *clauseReader) add(ctx context.Context, c Clause, outer []sequent.Name) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if c.Body.Op() == sequent.OpForall {
		c.Variables = c.Body.Variables()
		c.Own = int32(len(c.Variables))
		c.Body = c.Body.Body()
	}
	c.Variables = append(c.Variables, outer...)
	r.positions.note(c.Variables)
	r.parts = r.parts[:0]
	r.forks = nil
	r.total = 0
	r.transfers = r.transfers[:0]
	r.later = nil
	for f, copies := range c.Body.Counts() {
		if err := r.factorOfBody(f, int64(copies)); err != nil {
			return err
		}
	}
	c.Parts = r.block.copyOf(r.parts)
	c.Forks = r.forks
	c.setShares()
	r.market.Clauses = append(r.market.Clauses, c)
	return r.addWays(ctx, &c)
}

// factorOfBody counts transfers by their side alone. Which contract of a body has
// them does not matter, since all must be used, and ⊸⊸-split adds up their sides.
func (r *clauseReader) factorOfBody(f sequent.Formula, copies int64) error {
	switch f.Op() {
	case sequent.OpUnit, sequent.OpTransfer:
		return r.count(f, copies, Part{Free: 1})
	case sequent.OpContract:
		return cmp.Or(addUp(&r.total, copies, 1), r.count(f.Left(), copies, Part{Asked: 1}), r.count(f.Right(), copies, Part{Promised: 1}))
	case sequent.OpChoice, sequent.OpForall:
		free := freeIn(f)
		r.forks = append(r.forks, Fork{Formula: f, Copies: copies, Variables: free, at: r.positions.of(free)})
		return addUp(&r.total, copies, 1)
	case sequent.OpAtom, sequent.OpTensor, sequent.OpBang, sequent.OpMetavariable:
	}
	return ErrOperator
}

// count adds the transfers of some copies of a tensor to their parts, on one side.
func (r *clauseReader) count(transfers sequent.Formula, copies int64, side Part) error {
	if !transfers.Is(sequent.Transfers) {
		return ErrOperator
	}
	for t, n := range transfers.Counts() {
		if t == sequent.Unit() {
			continue
		}
		if t.Op() != sequent.OpTransfer {
			return ErrOperator
		}
		if err := addUp(&r.total, copies, int64(n)); err != nil {
			return err
		}
		all := copies * int64(n)
		part := r.part(t)
		part.Asked += all * side.Asked
		part.Promised += all * side.Promised
		part.Free += all * side.Free
	}
	return nil
}

// part returns the part for a transfer, and adds it if it is new.
func (r *clauseReader) part(t sequent.Formula) *Part {
	const few = 16
	if i := slices.Index(r.transfers, t); i >= 0 {
		return &r.parts[i]
	}
	if i, known := r.later[t]; known {
		return &r.parts[i]
	}
	i := len(r.parts)
	switch {
	case i < few:
		r.transfers = append(r.transfers, t)
	case i == few:
		r.later = map[sequent.Formula]int{t: i}
	default:
		r.later[t] = i
	}
	var part Part
	part.From, part.FromVar = r.end(t.Left())
	part.To, part.ToVar = r.end(t.Right())
	r.parts = append(r.parts, part)
	return &r.parts[i]
}

func (r *clauseReader) end(atom sequent.Formula) (at Place, variable int32) {
	if !atom.IsOpen() {
		return PlaceOf(atom), noVariable
	}
	return PlaceOf(atom).Opened(), r.positions[atom.Agent()]
}
