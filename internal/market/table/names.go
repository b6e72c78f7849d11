package table

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"quid/internal/market/helpers"
	"quid/internal/market/report"
)

// A Roster numbers the names of one kind in a table. Names that differ only in case are one, spelled as it first is.
type Roster struct {
	Names []string
	index map[string]int
	cores map[string]int // by their letters and digits alone
}

// Number returns the number of a name that stands in a cell.
func (r *Roster) Number(t *Table, row Row, column int, name string) (int, error) {
	if i, known := r.index[name]; known && r.Names[i] == name {
		return i, nil
	}
	switch {
	case name == "":
		return 0, t.Fault(row, column, "is empty")
	case helpers.IsReserved(name):
		return 0, t.Fault(row, column, "has "+report.Quote(name)+", a name that quid keeps for itself; write it without the parentheses")
	case r.index == nil:
		r.index, r.cores = map[string]int{}, map[string]int{}
	}
	lower := strings.ToLower(name)
	i, known := r.index[lower]
	if known {
		t.Flaws.Add("Names that differ only in case were taken for one", name+" as "+r.Names[i], row.Line)
		return i, nil
	}
	core := coreOf(lower)
	if i, isAlike := r.cores[core]; isAlike {
		t.Flaws.Add("Names that differ only in spaces, punctuation or accents were kept apart", name+" and "+r.Names[i], row.Line)
	} else if core != "" {
		r.cores[core] = len(r.Names)
	}
	r.index[lower], r.index[name], r.Names = len(r.Names), len(r.Names), append(r.Names, name)
	return len(r.Names) - 1, nil
}

func coreOf(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) || unicode.IsPunct(c) || '\u0300' <= c && c <= '\u036f' {
			return -1
		}
		return c
	}, norm.NFKD.String(name))
}
