package auto

import (
	"cmp"
	"context"
	"errors"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/rocqcert"
	"quid/auto/internal/trusted/ilp"
	"quid/sequent"
)

// Certificate returns the steps of a certificate that the system has no solution, in the syntax that
// docs/dev/theory.md gives. The checker has accepted it. An arc with the variable −1 is always in use.
// If work is positive, the search gives up after that much, at about a nanosecond a unit.
func (s System) Certificate(ctx context.Context, work int64) ([]string, error) {
	system, err := s.withConstant()
	if err != nil {
		return nil, err
	}
	found, err := pipeline.Judge(ctx).Solve(ctx, system, work)
	switch {
	case ctx.Err() != nil || errors.Is(err, ErrFault):
		return nil, cmp.Or(ctx.Err(), err)
	case err != nil:
		return nil, errors.New("the search for a certificate gave up")
	case found.Solution != nil:
		return nil, errors.New("the equations have a solution")
	}
	return rocqcert.Spell(system, found.Certificate), nil
}

var errSystem = errors.New("the system names a variable that it does not have, or one twice in a row")

// withConstant returns the system after one more variable, and a row that makes it 1. Its nodes
// are one without arcs, and then the places as they first appear.
func (s System) withConstant() (*ilp.System, error) {
	system := &ilp.System{Vars: 1 + len(s.Variables), Rows: []ilp.Row{{Terms: []ilp.Term{{Coef: 1}}, RHS: 1}}, Sources: []bool{true}}
	lastRow := make([]int, len(s.Variables))
	for i, r := range s.Rows {
		row := ilp.Row{RHS: r.RHS}
		for _, t := range r.Terms {
			if t.Variable < 0 || t.Variable >= len(lastRow) || lastRow[t.Variable] > i {
				return nil, errSystem
			}
			lastRow[t.Variable] = i + 1
			if t.Coefficient != 0 {
				row.Terms = append(row.Terms, ilp.Term{Var: int32(1 + t.Variable), Coef: t.Coefficient})
			}
		}
		system.Rows = append(system.Rows, row)
	}

	nodes := map[sequent.Formula]int32{}
	node := func(place sequent.Formula) int32 {
		if nodes[place] == 0 {
			nodes[place], system.Sources = int32(len(system.Sources)), append(system.Sources, false)
		}
		return nodes[place]
	}
	for _, place := range s.Held {
		held := node(place)
		system.Sources[held] = true
	}
	for _, arc := range s.Arcs {
		if arc.Variable < -1 || arc.Variable >= len(s.Variables) {
			return nil, errSystem
		}
		system.Arcs = append(system.Arcs, ilp.Arc{Var: int32(1 + arc.Variable), From: node(arc.From), To: node(arc.To)})
	}
	return system, nil
}
