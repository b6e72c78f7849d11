package equations

import (
	"context"

	"quid/auto/internal/ilp"
	"quid/sequent"
)

// A Pruning says what is left out of the equations of an allocation goal. It
// is the first part of a certificate, and is not trusted until it is audited.
type Pruning struct {
	// Dead lists clauses that cannot be used. Each has a part that nothing can
	// answer once the clauses before it are gone.
	Dead []DeadClause
	// Live has every transfer that the other clauses can make.
	Live []Pattern
}

// A DeadClause names a clause, and the part that rules it out.
type DeadClause struct{ Clause, Part int32 }

// Equations are the system of a market, with the meaning of each row and variable.
type Equations struct {
	ilp.System
	Market  *Market
	Pruning Pruning
	Notes   []Note  // for each row
	Moves   []int64 // for each variable, the transfers that one more of it makes
	Uses    []Use
	Lots    []Lot
	Stocks  []Stock           // for each node
	Leaves  []sequent.Formula // the distinct leaves of a goal that is no allocation

	entries []entry
}

// A Use is the variable that counts how often a clause is used at some agents.
type Use struct {
	Var, Clause int32
	Agents      []sequent.Name // Anyone where a lot chooses
	Picks       []Pick
	Kept        bool // the clause itself, not its body, meets a leaf of the goal
}

// A Pick says that a part of a clause takes one transfer from a lot at each use.
type Pick struct{ Part, Lot int32 }

// A Lot stands for a part whose open agents occur nowhere else in their
// clause. Clauses with such a part alike share it. The variable Total counts
// the lots needed, and Total+1+i how many of them are Live[Choices[i]].
type Lot struct {
	Part    Part
	Total   int32
	Choices []int32
	row     int32
}

// A Stock describes the tokens at one place.
type Stock struct {
	Holding
	Stay  int32 // the variable for the tokens that do not move, or -1
	Extra int32 // the variable for the final tokens beyond those wanted, or -1
	// Final is what the place holds in the end beyond Wanted, in an open market.
	Final []ilp.Term

	leaving, arriving int32 // rows, or -1
}

// A Note says what a row is about.
type Note struct {
	Kind  RowKind
	Index int32
}

// A RowKind is a meaning of rows, and says what a note's index counts.
type RowKind uint8

// The meanings of rows.
const (
	Once     RowKind = iota // Clauses[i] is used as often as it is there
	Balance                 // Live[i] is asked for as often as it is promised
	Demand                  // the uses need Total of Lots[i]
	Choice                  // each of Lots[i] is one transfer
	Leaving                 // at Stocks[i], leaving + staying = held
	Arriving                // at Stocks[i], arriving + staying = wanted
	Marking                 // at Stocks[i], held + arriving − leaving = wanted
	Leaf                    // Leaves[i] is there as often as in the goal
	Token                   // there is no token, as the goal is no allocation
)

// Translate returns the equations of a market. The pruning matters only to an allocation goal.
func Translate(ctx context.Context, m *Market, pruning Pruning) (*Equations, error) {
	e := &Equations{Market: m, Pruning: pruning, Uses: make([]Use, 0, min(len(m.Clauses), 4*len(pruning.Live)))}
	translate := e.matchLeaves
	if m.Sequent.Goal.Is(sequent.Allocation) {
		translate = e.moveTokens
	}
	if err := translate(ctx); err != nil {
		return nil, err
	}
	e.assemble()
	return e, nil
}

type entry struct {
	row, variable int32
	coef          int64
}

func (e *Equations) row(kind RowKind, index int, rhs int64) int32 {
	e.Rows = append(e.Rows, ilp.Row{RHS: rhs, Linking: kind == Balance || kind == Choice})
	e.Notes = append(e.Notes, Note{kind, int32(index)})
	return int32(len(e.Rows) - 1)
}

func (e *Equations) variable() int32 {
	e.Moves = append(e.Moves, 0)
	e.Vars++
	return int32(e.Vars - 1)
}

// put adds a term to a row. The terms that a variable has in one row must be put one after another.
func (e *Equations) put(row, variable int32, coef int64) {
	if row >= 0 && coef != 0 {
		e.entries = append(e.entries, entry{row, variable, coef})
	}
}

// once returns the row that counts the uses of a clause, or -1 if it is reusable.
func (e *Equations) once(clause int) int32 {
	if copies := e.Market.Clauses[clause].Copies; copies > 0 {
		return e.row(Once, clause, copies)
	}
	return -1
}

func (e *Equations) assemble() {
	sizes := make([]int32, len(e.Rows))
	for _, en := range e.entries {
		sizes[en.row]++
	}
	block := make([]ilp.Term, len(e.entries))
	for i, n := range sizes {
		e.Rows[i].Terms, block = block[:0:n], block[n:]
	}
	for _, en := range e.entries {
		e.Rows[en.row].Terms = addTerm(e.Rows[en.row].Terms, en.variable, en.coef)
	}
	e.entries = nil
}

func addTerm(terms []ilp.Term, variable int32, coef int64) []ilp.Term {
	if last := len(terms) - 1; last >= 0 && terms[last].Var == variable {
		terms, coef = terms[:last], coef+terms[last].Coef
	}
	if coef == 0 {
		return terms
	}
	return append(terms, ilp.Term{Var: variable, Coef: coef})
}

// budget is the error, if any, that ends a translation early.
func (e *Equations) budget(ctx context.Context) error {
	if e.Vars > MaxVariables || len(e.entries) > 8*MaxVariables {
		return ErrTooMany
	}
	return ctx.Err()
}
