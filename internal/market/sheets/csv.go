package sheets

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Header is how the CSV starts.
const Header = "item,from,to,count"

// A Batch is the transfers of one theorem.
type Batch struct {
	Name      string
	Transfers []Entry
}

// WriteCSV writes a row for each transfer. Money brings a column for the amount, and several batches one for the theorem.
func WriteCSV(w io.Writer, batches ...Batch) error {
	hasMoney := slices.ContainsFunc(batches, func(b Batch) bool {
		return slices.ContainsFunc(b.Transfers, func(t Entry) bool { return t.Amount != "" })
	})
	out := csv.NewWriter(w)
	write := func(amount, theorem string, row ...string) {
		if hasMoney {
			row = append(row, amount)
		}
		if len(batches) > 1 {
			row = append(row, theorem)
		}
		_ = out.Write(row) // Error has it
	}
	write("amount", "theorem", strings.Split(Header, ",")...)
	for _, b := range batches {
		for _, t := range b.Transfers {
			write(t.Amount, AsText(b.Name), AsText(t.Item), AsText(t.From), AsText(t.To), strconv.FormatInt(t.Count, 10))
		}
	}
	out.Flush()
	return out.Error()
}

// formulaSigns are those with which a spreadsheet starts a formula, and their wide forms.
const formulaSigns = "=+-@＝＋－＠"

// AsText puts an apostrophe before a cell that a spreadsheet would run. Where the list separator is
// a semicolon or a tab, a spreadsheet starts a new cell after one, so the same goes for what follows it.
func AsText(cell string) string {
	var out strings.Builder
	for cell != "" {
		end := strings.IndexAny(cell, ";\t") + 1
		if end == 0 {
			end = len(cell)
		}
		first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || c == '"' }))
		if strings.ContainsRune(formulaSigns, first) {
			out.WriteByte('\'')
		}
		out.WriteString(cell[:end])
		cell = cell[end:]
	}
	return out.String()
}
