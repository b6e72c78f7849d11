// Package certify checks what a solver claims, in exact arithmetic: a solution,
// a pruning, or a certificate that a system has no solution or no cheaper one.
// It shares no code with the solver.
//
// A certificate is replayed in the manner of VIPR (Cheung, Gleixner and Steffy).
// The checker keeps the present case: some rows, and bounds on each variable.
// Every step preserves one invariant: a solution of the system that meets the
// assumptions of the open splits satisfies those rows and bounds. So a case in
// which they contradict each other holds no solution. Each split covers all
// integers, so once every case is contradicted there is no solution at all.
//
// A solver may still hold the memory of its certificate. So the checker reads
// each part of it once, or copies it before it looks at it.
package certify

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"quid/auto/internal/trusted/ilp"
)

type checker struct {
	system *ilp.System

	given   []row          // the rows of the system
	defined map[int32]*row // the others that hold in this case, by their numbers
	history []int32        // those numbers, in order

	bounds []bounds // of the system's variables, and then of the slacks of defined rows
	trail  []change
	splits []split

	contradicted bool // the present case holds no solution

	sum     []number // by variable; all zero between steps
	scratch []term
}

// Check returns nil if the certificate shows that the system has no solution,
// or with a cutoff, none whose cost is at most that.
func Check(ctx context.Context, system *ilp.System, cutoff *big.Int, certificate ilp.Certificate) error {
	c := checker{
		system:  system,
		given:   make([]row, len(system.Rows)),
		defined: map[int32]*row{},
		bounds:  make([]bounds, system.Vars, system.Vars+1),
	}
	for i, r := range system.Rows {
		c.given[i] = row{convert(r.Terms), whole(r.RHS), noSlack}
	}
	if cutoff != nil {
		c.defineAtMost(int32(len(system.Rows)), convert(system.Cost), fromBig(cutoff))
	}
	for i, step := range certificate {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !c.apply(step) {
			return fmt.Errorf("step %d of the certificate does not hold", i+1)
		}
	}
	if !c.contradicted || len(c.splits) > 0 {
		return errors.New("the certificate ends before every case is refuted")
	}
	return nil
}

// apply takes one step, and reports whether it is well formed. It refuses a kind of step that it does not know.
func (c *checker) apply(step ilp.Step) bool {
	switch s := step.(type) {
	case ilp.AssumeBound:
		return c.assumeBound(s)
	case ilp.AssumeRow:
		return c.assumeRow(s)
	case ilp.AssumeIdle:
		return c.assumeIdle(s)
	case ilp.Close:
		return c.close()
	}
	if c.contradicted { // it may come sooner than in the search, and then this case needs no more steps
		return true
	}
	switch s := step.(type) {
	case ilp.Tighten:
		return c.tightenEach(s)
	case ilp.Combine:
		return c.combine(ilp.Sum(s), c.tighten)
	case ilp.Divide:
		return c.combine(ilp.Sum(s), c.divide)
	case ilp.Derive:
		return c.derive(s)
	}
	return false
}
