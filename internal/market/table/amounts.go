package table

import (
	"cmp"
	"strconv"
	"strings"

	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/sequent"
)

const (
	digits    = "0123456789"
	maxPlaces = 12
)

// Amounts are the cells of some columns, in the smallest unit that any of them uses.
type Amounts struct {
	Units  [][]int64 // for each of those columns, by row; an empty cell is 0
	Places int
}

// Amounts reads columns of money. A cell such as 1,234 is read as the others show that it must be, and is otherwise an error.
func (t *Table) Amounts(columns ...int) (Amounts, error) {
	numbers := make([]number, 0, len(columns)*len(t.Rows))
	var habits habits
	for _, row := range t.Rows {
		for _, column := range columns {
			n, problem := numberIn(row, column)
			problem = cmp.Or(problem, habits.note(n))
			if problem != "" {
				return Amounts{}, t.Fault(row, column, "has "+report.Quote(row.Cells[column])+", "+problem)
			}
			numbers = append(numbers, n)
		}
	}
	a := Amounts{Places: habits.places}
	for range columns {
		a.Units = append(a.Units, make([]int64, len(t.Rows)))
	}
	for i, n := range numbers {
		row, k := i/len(columns), i%len(columns)
		var problem string
		a.Units[k][row], problem = habits.units(n)
		if problem != "" {
			return Amounts{}, t.Fault(t.Rows[row], columns[k], "has "+report.Quote(t.Rows[row].Cells[columns[k]])+", "+problem)
		}
	}
	return a, nil
}

// habits are what the cells that are not in doubt show about a file.
type habits struct {
	hasPoint, hasComma bool // as the decimal mark
	places             int
	currency           string
}

func (h *habits) note(n number) (problem string) {
	h.currency = cmp.Or(h.currency, n.currency)
	if n.currency != "" && n.currency != h.currency {
		return "but an earlier amount is in " + h.currency + "; all must be in one currency"
	}
	if len(n.fraction) > maxPlaces {
		return "which has more than " + strconv.Itoa(maxPlaces) + " decimal places; round it"
	}
	if !n.isDoubtful {
		h.hasPoint, h.hasComma, h.places = h.hasPoint || n.point == '.', h.hasComma || n.point == ',', max(h.places, len(n.fraction))
	}
	return ""
}

func (h *habits) units(n number) (units int64, problem string) {
	if n.isDoubtful {
		same, other := h.hasPoint, h.hasComma
		if n.point == ',' {
			same, other = other, same
		}
		switch {
		case other && !same:
			n.whole, n.fraction = n.whole+n.fraction, ""
		case other || !same || h.places < len(n.fraction):
			mark := string(n.point)
			return 0, "which could be read in two ways; write " + n.whole + n.fraction + " for thousands, or " + n.whole + mark + n.fraction + "0 for a fraction"
		}
	}
	units, err := strconv.ParseInt("0"+n.whole+n.fraction+strings.Repeat("0", h.places-len(n.fraction)), 10, 64)
	if err != nil || units > sequent.MaxPower {
		return 0, "which is past the limit of " + sheets.Decimal(sequent.MaxPower, h.places) + " for a table with " + strconv.Itoa(h.places) + " decimal places"
	}
	return units, ""
}
