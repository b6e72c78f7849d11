// Package equations turns a sequent into a system of integer equations that has
// a solution exactly when the sequent is provable. A "no" rests on one half of
// that: every proof gives a solution. docs/dev/theory.md argues it in full.
//
// [Read] sorts the sequent into a [Market]: tokens, and clauses whose transfers
// are counted by side. [Translate] then makes a variable for each way to use a
// clause, and rows that every proof's counts satisfy.
//
// For a goal that is an allocation the rows say that contracts balance and that
// tokens are conserved (tokens.go). Quantifiers are not expanded: a variable of a
// clause is ground by a join against the live transfers (join.go) or, if it occurs
// in one transfer only, left to a lot (lots.go), which may draw on pools (pools.go, parcels.go).
// For any other goal the rows say that the hypotheses yield its leaves (leaves.go).
// Either way, each copy of a choice or of an inner ∀ is taken one way (forks.go).
package equations
