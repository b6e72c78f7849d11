package table

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"quid/internal/base/spell"
	"quid/internal/base/words"
	"quid/internal/market/report"
)

// A Header is the row that comes nearest to having the columns of a layout.
type Header struct {
	Layout  *Layout
	Matches int // how many of the columns it has

	record
	columns []int // for each name of the layout its place, or -1
	body    iter.Seq2[record, error]
	comma   rune
	others  []string // the other sheets of the workbook that have a header
}

// IsComplete reports whether h has all the columns that are needed.
func (h *Header) IsComplete() bool {
	return h != nil && !slices.Contains(h.columns[:len(h.Layout.Needed)], -1)
}

// Found lists the cells of the header.
func (h *Header) Found() string {
	var found []string
	for _, cell := range h.cells {
		cell = report.Tidy(cell)
		if cell != "" {
			found = append(found, report.Quote(cell))
		}
	}
	return words.Series(found, "and")
}

// Lacks returns the error for a header that is not complete.
func (h *Header) Lacks() error {
	var lacking []string
	for i, name := range h.Layout.Needed {
		if h.columns[i] < 0 {
			lacking = append(lacking, name)
		}
	}
	message := fmt.Sprintf("a table of %s needs the columns %s, but this header has %s, and no column %s",
		h.Layout.Noun, words.Series(h.Layout.Needed, "and"), h.Found(), words.Series(lacking, "or"))
	return h.fault(0, message)
}

// columnName returns a cell of the header without what people add to it, as in "Amount (EUR):".
func columnName(cell string) string {
	name := strings.ToLower(report.Tidy(cell))
	if at := strings.IndexAny(name, "([€$£¥"); at > 0 {
		name = name[:at]
	}
	return strings.Trim(name, ` :*?."'`)
}

// headerOf returns a record as the header of the layout that it fits best.
func headerOf(r record, layouts []*Layout) (best *Header) {
	names := make([]string, len(r.cells))
	for i, cell := range r.cells {
		names[i] = columnName(cell)
	}
	for _, layout := range layouts {
		h := &Header{Layout: layout, record: r}
		for _, name := range layout.names() {
			at := slices.Index(names, name)
			h.columns = append(h.columns, at)
			if at >= 0 {
				h.Matches++
			}
		}
		if h.beats(best) {
			best = h
		}
	}
	return best
}

func (h *Header) beats(other *Header) bool {
	if h == nil || other.IsComplete() {
		return false
	}
	return other == nil || h.IsComplete() || h.Matches > other.Matches
}

const unknownColumns = "Columns that are not known were ignored"

func (h *Header) checkColumns(flaws *report.Flaws) error {
	names := h.Layout.names()
	for at, cell := range h.cells {
		name := columnName(cell)
		if i := slices.Index(names, name); i >= 0 && h.columns[i] != at {
			return h.fault(at, "the header has two columns "+name+"; rename the one that does not count")
		}
		if slices.Contains(h.Layout.Vague, name) {
			flaws.AddWithHint(unknownColumns, report.Tidy(cell), h.line, func() string { return "; did you mean " + words.Series(h.Layout.Optional, "or") + "?" })
		}
		for i, known := range names {
			if h.columns[i] < 0 && name != "" && spell.Near(name, known) {
				flaws.AddWithHint(unknownColumns, report.Tidy(cell), h.line, func() string { return "; did you mean " + known + "?" })
			}
		}
	}
	for _, sheet := range h.others {
		flaws.Add("Only the first sheet with a table was read, and not these", sheet, h.line)
	}
	return nil
}

// checkWidth refuses a row whose cells may have slipped, as they do when one holds the separator and has no quotes.
func (h *Header) checkWidth(r record) error {
	if h.comma == 0 || len(r.cells) <= len(h.cells) {
		return nil
	}
	at := slices.IndexFunc(r.cells[len(h.cells):], func(cell string) bool { return report.Tidy(cell) != "" })
	if at >= 0 {
		at += len(h.cells)
	} else {
		at = h.splitNumber(r)
		if at < 0 {
			return nil
		}
	}
	return r.fault(at, fmt.Sprintf("this row has %d cells and the header has %d; if a cell holds a %q, put it in double quotes", len(r.cells), len(h.cells), h.comma))
}

// splitNumber returns the place of some digits that follow a number in a column of the layout, or -1.
func (h *Header) splitNumber(r record) int {
	for _, at := range h.columns {
		if at >= 0 && h.comma == ',' && strings.TrimRight(r.cells[at], digits) != r.cells[at] && strings.TrimLeft(r.cells[at+1], digits) != r.cells[at+1] {
			return at + 1
		}
	}
	return -1
}
