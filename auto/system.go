package auto

import (
	"context"

	"quid/auto/internal/explain"
	"quid/notation"
	"quid/sequent"
)

// A System is the integer equations of a sequent, for other solvers to read.
// The sequent is provable exactly when whole numbers, none negative, satisfy
// the rows, and every place that an arc in use leaves can be reached along
// arcs in use from a place in Held.
type System struct {
	Variables []string // what each counts
	Rows      []Row
	Arcs      []Arc             // only with debts
	Held      []sequent.Formula // the places that hold a token at the start
}

// A Row is the equation Σ Terms = RHS. It may have no terms.
type Row struct {
	About string
	Terms []Term
	RHS   int64
}

// A Term is a multiple of a variable, which is given by its index.
type Term struct {
	Coefficient int64
	Variable    int
}

// An Arc is a transfer between two places. It is in use when its variable is positive.
type Arc struct {
	Variable int
	From, To sequent.Formula
}

// Equations returns the system that Decide solves for s, described in the given style.
func Equations(ctx context.Context, s sequent.Sequent, style notation.Style) (System, error) {
	e, err := translate(ctx, s, false)
	if err != nil {
		return System{}, err
	}
	variables, rows := explain.Meanings(e, style)
	system := System{Variables: variables}
	for i, r := range e.Rows {
		row := Row{About: rows[i], RHS: r.RHS}
		for _, t := range r.Terms {
			row.Terms = append(row.Terms, Term{t.Coef, int(t.Var)})
		}
		system.Rows = append(system.Rows, row)
	}
	for _, arc := range e.Arcs {
		system.Arcs = append(system.Arcs, Arc{int(arc.Var), e.Stocks[arc.From].Formula(), e.Stocks[arc.To].Formula()})
	}
	for _, stock := range e.Stocks {
		if stock.Held > 0 {
			system.Held = append(system.Held, stock.Formula())
		}
	}
	return system, nil
}
