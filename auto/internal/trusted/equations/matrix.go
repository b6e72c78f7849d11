package equations

import (
	"context"

	"quid/auto/internal/trusted/ilp"
)

// An entry is a term on its way to its row. The system is written a variable at a time, and sorted into rows at the end.
type entry struct {
	row, variable int32
	coef          int64
}

// newRow adds a row without terms.
func (e *Equations) newRow(kind RowKind, index int, rhs int64) int32 {
	e.Rows = append(e.Rows, ilp.Row{RHS: rhs, Linking: kind == Balance || kind == Choice || kind == Given || kind == Taken || kind == Others})
	e.Notes = append(e.Notes, Note{kind, int32(index)})
	return int32(len(e.Rows) - 1)
}

func (e *Equations) newVariable() int32 {
	e.Moves = append(e.Moves, 0)
	e.Vars++
	return int32(e.Vars - 1)
}

// put adds a term to a row, unless that is None. The terms that a variable has in
// one row must be put one after another. No coefficient can overflow, since
// each adds up copies within one clause, which has at most sequent.MaxTotal in all.
func (e *Equations) put(row, variable int32, coef int64) {
	if row != None && coef != 0 {
		e.entries = append(e.entries, entry{row, variable, coef})
	}
}

// newOnceRow adds the row that counts the uses of a clause, or returns None if it is reusable.
// Only Weak drops a hypothesis and only Cont copies one, and both need a !.
func (e *Equations) newOnceRow(clause int) int32 {
	copies := e.Market.Clauses[clause].Copies
	if copies == 0 {
		return None
	}
	return e.newRow(Once, clause, copies)
}

// assemble moves the entries into their rows.
func (e *Equations) assemble() {
	sizes := make([]int32, len(e.Rows))
	for _, en := range e.entries {
		sizes[en.row]++
	}
	terms := make([]ilp.Term, len(e.entries))
	for i, size := range sizes {
		e.Rows[i].Terms = terms[:0:size]
		terms = terms[size:]
	}
	for _, en := range e.entries {
		row := &e.Rows[en.row]
		row.Terms = addTerm(row.Terms, en.variable, en.coef)
	}
	e.entries = nil
}

// addTerm appends a term, or adds it to the last if that has the same variable.
func addTerm(terms []ilp.Term, variable int32, coef int64) []ilp.Term {
	if last := len(terms) - 1; last >= 0 && terms[last].Var == variable {
		coef += terms[last].Coef
		terms = terms[:last]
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
	if e.chosen > maxChosen {
		return ErrTooWide
	}
	return ctx.Err()
}
