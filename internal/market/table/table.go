// Package table reads tables as spreadsheets save them: as text with some separator, or as a workbook.
package table

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/market/report"
	"quid/internal/results"
)

// The limits on a table.
const (
	MaxRows     = 600_000 // a proof has about 14 steps for each invoice, and at most 10,000,000
	headerReach = 100     // rows, other than empty ones
)

// A Layout is the columns of one kind of table, in lower case.
type Layout struct {
	Noun             string
	Needed, Optional []string
	Vague            []string // names that people give to a column which is one of the optional ones
}

func (l *Layout) names() []string { return slices.Concat(l.Needed, l.Optional) }

// A record is a row as the file has it.
type record struct {
	line  int
	cells []string
	kinds []cellKind // nil unless the file knows them
}

type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	errorCell
)

// A Table is the rows under a header.
type Table struct {
	Rows  []Row
	Flaws report.Flaws

	layout  *Layout
	columns []int
}

// A Row has a tidy cell for each column of the layout, the needed ones first. A column that the table lacks is empty.
type Row struct {
	Line  int
	Cells []string
	kinds []cellKind
}

// Table reads the rows under a complete header. It passes over those that are empty, and warns of any other that it leaves out.
func (h *Header) Table() (*Table, error) {
	t := &Table{layout: h.Layout, columns: h.columns}
	if err := h.checkColumns(&t.Flaws); err != nil {
		return nil, err
	}
	for r, err := range h.body {
		if err != nil {
			return nil, err
		}
		if err := h.checkWidth(r); err != nil {
			return nil, err
		}
		if err := t.add(h, r); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *Table) add(h *Header, r record) error {
	row := Row{Line: r.line, Cells: make([]string, len(t.columns))}
	if r.kinds != nil {
		row.kinds = make([]cellKind, len(t.columns))
	}
	isEmpty, isHeader := true, true
	for i, at := range t.columns {
		if at < 0 || at >= len(r.cells) {
			isHeader = isHeader && at < 0
			continue
		}
		row.Cells[i] = report.Tidy(r.cells[at])
		isEmpty, isHeader = isEmpty && row.Cells[i] == "", isHeader && r.cells[at] == h.cells[at]
		if r.kinds == nil {
			continue
		}
		row.kinds[i] = r.kinds[at]
		if r.kinds[at] == errorCell {
			return t.Fault(row, i, "has no value, since its formula failed or was never worked out")
		}
	}
	switch {
	case isEmpty:
		if rest := report.Tidy(strings.Join(r.cells, " ")); rest != "" {
			t.Flaws.Add("Rows with nothing in the columns that count were ignored", words.Shorten(rest, 40), r.line)
		}
	case isHeader:
		t.Flaws.Add("Rows that repeat the header were ignored", h.Found(), r.line)
	case len(t.Rows) == MaxRows:
		return r.fault(0, "this is past the limit of "+words.Number(MaxRows)+" rows")
	default:
		t.Rows = append(t.Rows, row)
	}
	return nil
}

var totals = []string{"total", "totals", "sum", "subtotal", "grand total"}

// DropTotals leaves out, with a warning, each row that has only a word such as "Total" in the columns of names.
func (t *Table) DropTotals(columns ...int) {
	t.Rows = slices.DeleteFunc(t.Rows, func(row Row) bool {
		var label string
		for _, column := range columns {
			if label != "" && row.Cells[column] != "" {
				return false
			}
			label += row.Cells[column]
		}
		isTotal := slices.Contains(totals, strings.ToLower(strings.TrimSuffix(label, ":")))
		if isTotal {
			t.Flaws.Add("Rows of totals were ignored", label, row.Line)
		}
		return isTotal
	})
}

// Fault returns an error about a cell, which it names before the predicate. Its column counts cells.
func (t *Table) Fault(row Row, column int, predicate string) error {
	cell := fmt.Sprintf("cell %s%d (%s) ", letters(t.columns[column]), row.Line, t.layout.names()[column])
	shown := record{line: row.Line, cells: make([]string, slices.Max(t.columns)+1)}
	for i, at := range t.columns {
		if at >= 0 {
			shown.cells[at] = row.Cells[i]
		}
	}
	return shown.fault(t.columns[column], cell+predicate)
}

func (r record) fault(at int, message string) *results.Error {
	const between = ", "
	var before, after string
	if at > 0 {
		before = strings.Join(tidied(r.cells[:at]), between) + between
	}
	if at+1 < len(r.cells) {
		after = between + strings.Join(tidied(r.cells[at+1:]), between)
	}
	cell := report.Tidy(r.cells[at])
	fault := report.FaultIn(r.line, before+cell+after, len(before), len(before)+len(cell), message)
	fault.Column = at + 1
	return fault
}

func tidied(cells []string) []string {
	cells = slices.Clone(cells)
	for i, cell := range cells {
		cells[i] = report.Tidy(cell)
	}
	return cells
}

// letters names a column as a spreadsheet does.
func letters(column int) (name string) {
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}
