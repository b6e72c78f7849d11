package model

import (
	"context"
	"errors"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/model/hilbert"
	"quid/sequent"
)

// A Combination is a multiset of contracts that together promise just what they ask for.
type Combination struct {
	Terms     []Term
	Transfers sequent.Formula // !δ, where δ is all that they promise
}

// A Term is some copies of one ground body of a reusable contract.
type Term struct {
	Hyp   int // the first hypothesis that has the body
	Body  sequent.Formula
	Count int
}

// A LinearError is the refusal of a contract that is not reusable.
type LinearError struct{ Hyp int }

func (*LinearError) Error() string {
	return "this contract is not reusable, and the basis is that of reusable contracts; put `!` before it"
}

// Basis returns the minimal balanced combinations of the reusable contracts among the hypotheses
// of s: the Hilbert basis of the balance equations, with a variable for each distinct ground body.
// In an initial sequent their transfers can replace those contracts. The smallest come first.
func Basis(ctx context.Context, s sequent.Sequent) ([]Combination, error) {
	bodies, err := groundBodies(ctx, s)
	if err != nil {
		return nil, err
	}
	rows, columns := map[sequent.Formula]int32{}, make([]hilbert.Vector, len(bodies))
	for i, body := range bodies {
		var entries []hilbert.Entry
		eachTransfer(body.Body, func(t sequent.Formula, copies int64) {
			if _, seen := rows[t]; !seen {
				rows[t] = int32(len(rows))
			}
			entries = append(entries, hilbert.Entry{Index: rows[t], Value: copies})
		})
		columns[i] = hilbert.VectorOf(entries)
	}
	solutions, err := hilbert.Basis(ctx, columns, auto.Progress(ctx))
	if errors.Is(err, hilbert.ErrTooMany) || errors.Is(err, hilbert.ErrOverflow) {
		return nil, tooLarge("%v", err)
	}
	if err != nil {
		return nil, err
	}
	return combine(bodies, solutions)
}

// eachTransfer visits the transfers of some contracts, with their copies if promised, and those negated if asked for.
func eachTransfer(contracts sequent.Formula, visit func(t sequent.Formula, copies int64)) {
	side := func(transfers sequent.Formula, sign int64, times int) {
		for t, n := range transfers.Counts() {
			if t != sequent.Unit() {
				visit(t, sign*int64(formulas.Times(n, times)))
			}
		}
	}
	for contract, n := range contracts.Counts() {
		if contract != sequent.Unit() {
			side(contract.Right(), 1, n)
			side(contract.Left(), -1, n)
		}
	}
}

func combine(bodies []Term, solutions []hilbert.Vector) ([]Combination, error) {
	basis, leaves := make([]Combination, len(solutions)), 0
	for i, solution := range solutions {
		var promised formulas.Tally
		for _, entry := range solution {
			term := bodies[entry.Index]
			term.Count = int(entry.Value)
			eachTransfer(term.Body, func(t sequent.Formula, copies int64) {
				if copies > 0 {
					promised.Add(t, formulas.Times(int(copies), term.Count))
				}
			})
			basis[i].Terms = append(basis[i].Terms, term)
		}
		leaves += 2 * len(promised.Runs)
		if leaves >= sequent.MaxLeaves || promised.Total() > sequent.MaxTotal {
			return nil, tooLarge("the transfers of the basis are past the limit of 10,000,000 leaves, or of 10¹⁸ copies")
		}
		basis[i].Transfers = sequent.Bang(promised.Tensor())
	}
	return basis, nil
}
