package exchange

import (
	"context"
	"errors"

	"quid/auto"
	"quid/exchange/internal/hilbert"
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
		eachTransfer(body.Body, func(t sequent.Formula, sign int64) {
			if _, seen := rows[t]; !seen {
				rows[t] = int32(len(rows))
			}
			entries = append(entries, hilbert.Entry{Index: rows[t], Value: sign})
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

// eachTransfer visits the transfers of some contracts, with the sign 1 if promised and -1 if asked for.
func eachTransfer(contracts sequent.Formula, visit func(t sequent.Formula, sign int64)) {
	side := func(transfers sequent.Formula, sign int64) {
		for t := range transfers.Factors() {
			if t != sequent.Unit() {
				visit(t, sign)
			}
		}
	}
	for contract := range contracts.Factors() {
		if contract != sequent.Unit() {
			side(contract.Right(), 1)
			side(contract.Left(), -1)
		}
	}
}

func combine(bodies []Term, solutions []hilbert.Vector) ([]Combination, error) {
	basis, leaves := make([]Combination, len(solutions)), int64(0)
	for i, solution := range solutions {
		promised := tallyOf(sequent.Unit())
		for _, entry := range solution {
			term := bodies[entry.Index]
			term.Count = int(min(entry.Value, sequent.MaxLeaves))
			eachTransfer(term.Body, func(t sequent.Formula, sign int64) {
				if sign > 0 {
					promised.add(t, term.Count)
				}
				leaves += int64(term.Count) // each transfer has two leaves, and is visited on both sides
			})
			if leaves >= sequent.MaxLeaves {
				return nil, tooLarge("the transfers of the basis are past the limit of 10,000,000 leaves")
			}
			basis[i].Terms = append(basis[i].Terms, term)
		}
		basis[i].Transfers = sequent.Bang(promised.tensor())
	}
	return basis, nil
}
