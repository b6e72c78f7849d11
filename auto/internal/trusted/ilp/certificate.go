package ilp

import "math/big"

// A Certificate is a tree of case splits whose leaves are contradictions,
// written out depth first. An Assume step opens the first case of a split.
// Close ends that case, which must have reached a contradiction, and goes on
// in the second. The last case must end in a contradiction too.
//
// Rows are named by number: first those of the system, then the row
// "cost ≤ cutoff", then those that steps define. An inequality is kept as an
// equation with a slack variable of its own, which steps call Vars plus the row's number.
type Certificate []Step

// A Step is one of the types below.
type Step interface{ step() }

// A Sum is a linear combination of rows. Its weights are in Large if that is not nil.
type Sum struct {
	Rows    []int32
	Weights []int64
	Large   []*big.Int
}

// AssumeBound splits on Var ≤ Bound, or with AtLeast on Var ≥ Bound.
type AssumeBound struct {
	Var     int32
	AtLeast bool
	Bound   *big.Int
}

// AssumeRow splits on Σ Terms ≤ RHS. In either case, Row is what holds.
type AssumeRow struct {
	Row   int32
	Terms []Term
	RHS   *big.Int
}

// AssumeIdle splits on nodes of which none is a source. Either no arc that
// leaves one of them is in use, or an arc in use enters them from outside,
// which is then Row.
type AssumeIdle struct {
	Row   int32
	Nodes []int32
}

// Close ends the first case of the latest open split.
type Close struct{}

// Tighten narrows the bounds of the variables by each row in turn. A row that
// the bounds cannot meet is a contradiction.
type Tighten []int32

// Combine is Tighten by a combination of rows: Farkas's lemma, and reduced cost fixing.
type Combine Sum

// Divide is a contradiction by a combination of rows in which a number divides
// the coefficient of every variable that is not fixed, but not the rest.
type Divide Sum

// Derive defines Row as a combination of rows.
type Derive struct {
	Row int32
	Sum
}

func (AssumeBound) step() {}
func (AssumeRow) step()   {}
func (AssumeIdle) step()  {}
func (Close) step()       {}
func (Tighten) step()     {}
func (Combine) step()     {}
func (Divide) step()      {}
func (Derive) step()      {}
