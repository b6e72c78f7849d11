package explain

import (
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
)

// A cause is a reason in words, with what those words blame.
type cause struct {
	text string

	// For each fault that the text names, the rows of the demands that it says cannot be met together.
	// A cause has none if it rests on a proof instead, as "provable with `debts on`" does.
	blamed [][]int32
}

// blaming returns a cause with one fault.
func blaming(text string, rows ...int32) cause { return cause{text, [][]int32{rows}} }

// bearsOut reports whether the checker accepts a certificate for each fault that a cause spells out.
// The check has work of its own, since a long search for the cause must not make it fail.
func (d *diagnosis) bearsOut(c cause) bool {
	if len(c.blamed) == 0 {
		return true
	}
	left := d.work
	defer func() { d.work = left }()
	for _, demands := range c.blamed[:min(len(c.blamed), linesShown+1)] {
		d.work = Quick * int64(1+d.Vars/1000)
		if !d.impossible(demands, 2) && !d.impossible(d.withRules(demands), 1) {
			return false
		}
	}
	return true
}

// withRules returns some rows, and those that say how the rules behind their variables work.
func (d *diagnosis) withRules(demands []int32) []int32 {
	rulesOf := make([][]int32, d.Vars)
	for row := range d.Rows {
		if d.isDemand(row) {
			continue
		}
		for _, t := range d.Rows[row].Terms {
			rulesOf[t.Var] = append(rulesOf[t.Var], int32(row))
		}
	}
	return d.reach(demands, rulesOf)
}

// reach lists rows breadth first from some, by the variables that they share. It uses up rowsOf.
func (d *diagnosis) reach(start []int32, rowsOf [][]int32) (near []int32) {
	seen := make([]bool, len(d.Rows))
	add := func(rows []int32) {
		for _, row := range rows {
			if !seen[row] {
				seen[row] = true
				near = append(near, row)
			}
		}
	}
	add(start)
	for next := 0; next < len(near); next++ {
		for _, t := range d.Rows[near[next]].Terms {
			add(rowsOf[t.Var])
			rowsOf[t.Var] = nil
		}
	}
	return near
}

// isDemand reports whether the sequent asks for a row, where the others only say how rules work.
func (d *diagnosis) isDemand(row int) bool {
	kind := d.Notes[row].Kind
	return d.stockOf(row) != nil || kind == equations.Once || kind == equations.Leaf || kind == equations.Token
}

// rowsByPlace returns the rows that are about the tokens at each place.
func (d *diagnosis) rowsByPlace() map[equations.Place][]int32 {
	rows := make(map[equations.Place][]int32, len(d.Stocks))
	for row := range d.Rows {
		if s := d.stockOf(row); s != nil {
			rows[s.Place] = append(rows[s.Place], int32(row))
		}
	}
	return rows
}

// leaving returns how many tokens leave a place, as a sum. It is for equations with debts, whose rows have only the net change.
func leaving(e *equations.Equations, at equations.Place) (sum []ilp.Term) {
	for _, use := range e.Uses {
		var n int64
		for _, part := range e.Market.Clauses[use.Clause].Parts {
			if t := part.At(use.Agents); t.IsGround() && t.From == at { // an open one is counted in its lot
				n += part.Promised + part.Free
			}
		}
		if n > 0 {
			sum = append(sum, ilp.Term{Var: use.Var, Coef: n})
		}
	}
	for _, lot := range e.Lots {
		if lot.Total == equations.None || lot.Part.Promised == 0 {
			continue
		}
		if lot.Part.From == at {
			sum = append(sum, ilp.Term{Var: lot.Total, Coef: lot.Part.Promised})
			continue
		}
		for i, t := range lot.Choices {
			if e.Pruning.Live[t].From == at {
				sum = append(sum, ilp.Term{Var: lot.Total + 1 + int32(i), Coef: lot.Part.Promised})
			}
		}
	}
	return sum
}
