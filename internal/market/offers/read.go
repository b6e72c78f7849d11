// Package offers reads a table in which each row gives one bundle for another, perhaps with money.
package offers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/market/report"
	"quid/internal/market/table"
	"quid/internal/words"
	"quid/sequent"
)

// Layout is the columns of a table of offers.
var Layout = &table.Layout{
	Noun: "offers", Needed: []string{"who", "gives", "wants"}, Optional: []string{"pays", "asks"},
	Vague: []string{"price", "cost", "amount", "money", "cash", "budget", "bid"},
}

const (
	whoColumn = iota
	givesColumn
	wantsColumn
	paysColumn
	asksColumn
)

// The limits on a row and on a table. A row is written out as each way to give with each way to receive.
const (
	maxCount     = 1_000_000
	maxTransfers = 2_000_000
)

// A Market is the rows of one table.
type Market struct {
	report.Flaws
	people, things table.Roster
	rows           []row
	places         int // of amounts
}

type row struct {
	line, who    int
	gives, wants []bundle // the alternatives, at least one; an empty cell is one empty bundle
	pays, asks   int64
}

// A bundle has each thing once, by its number.
type bundle []lot

type lot struct{ thing, count int }

// Read returns the market of a table with the columns of Layout.
func Read(t *table.Table) (*Market, error) {
	t.DropTotals(whoColumn, givesColumn, wantsColumn)
	amounts, err := t.Amounts(paysColumn, asksColumn)
	if err != nil {
		return nil, err
	}
	m, transfers := &Market{places: amounts.Places}, 0
	for i, cells := range t.Rows {
		r := row{line: cells.Line, pays: amounts.Units[0][i], asks: amounts.Units[1][i]}
		if r.who, err = m.people.Number(t, cells, whoColumn, cells.Cells[whoColumn]); err != nil {
			return nil, err
		}
		if r.gives, err = m.alternatives(t, cells, givesColumn); err != nil {
			return nil, err
		}
		if r.wants, err = m.alternatives(t, cells, wantsColumn); err != nil {
			return nil, err
		}
		if len(r.gives[0])+len(r.wants[0]) == 0 && r.pays+r.asks == 0 {
			return nil, t.Fault(cells, givesColumn, "is empty, and so is the rest: the row neither gives nor wants anything")
		}
		if transfers += len(r.wants)*(size(r.gives)+len(r.gives)) + len(r.gives)*size(r.wants); transfers > maxTransfers {
			return nil, t.Fault(cells, wantsColumn, "takes the table past the limit of "+words.Number(maxTransfers)+" things in all pairs of alternatives")
		}
		m.rows = append(m.rows, r)
	}
	m.Flaws = t.Flaws
	return m, nil
}

func size(alternatives []bundle) (lots int) {
	for _, b := range alternatives {
		lots += len(b)
	}
	return lots
}

// alternatives returns the different bundles of a cell.
func (m *Market) alternatives(t *table.Table, cells table.Row, column int) (all []bundle, err error) {
	cell := cells.Cells[column]
	if cell == "" || cell == "-" || cell == "–" {
		return []bundle{nil}, nil
	}
	seen := map[string]bool{}
	for alternative := range strings.SplitSeq(cell, "|") {
		var b bundle
		for part := range strings.SplitSeq(alternative, "+") {
			count, name := counted(strings.TrimSpace(part))
			switch {
			case name == "":
				return nil, t.Fault(cells, column, "lacks a thing beside a `|`, a `+` or a count; those signs cannot be part of a name")
			case count < 1 || count > maxCount:
				return nil, t.Fault(cells, column, "has "+report.Quote(strings.TrimSpace(part))+", but a count runs from 1 to "+words.Number(maxCount))
			}
			if name == strings.TrimSpace(part) && isMiscounted(name) {
				t.Flaws.Add("A count is a whole number in plain digits, so each of these was taken as the name of one thing", name, cells.Line)
			}
			thing, err := m.things.Number(t, cells, column, name)
			if err != nil {
				return nil, err
			}
			b = append(b, lot{thing, count})
		}
		b = b.gathered()
		if key := b.key(); !seen[key] {
			seen[key], all = true, append(all, b)
		}
	}
	return all, nil
}

// counted splits "2 x Oar", "2x Oar" or "2×Oar". Any other text, such as "7 Lamps" or "4x4 Truck", is one of a thing.
func counted(part string) (count int, name string) {
	number, name, hasSign := cutAtSign(part, digits)
	if !hasSign || number == "" {
		return 1, part
	}
	count, _ = strconv.Atoi(number) // the largest int if it is too long
	return count, name
}

// isMiscounted reports whether a name would have a count if its number were plain, as "1.5 x Oar" or "-1 x Oar" would.
func isMiscounted(name string) bool {
	const marks = " .,'/+-−"
	number, _, hasSign := cutAtSign(name, digits+"½¼¾"+marks)
	return hasSign && strings.Trim(number, marks) != ""
}

const digits = "0123456789"

// cutAtSign returns the start of a text that is made of some characters and, if a sign for "times" follows, what comes after that.
func cutAtSign(text, characters string) (number, name string, hasSign bool) {
	rest := strings.TrimLeft(text, characters)
	for _, sign := range [...]string{"x ", "X ", "×"} {
		if name, found := strings.CutPrefix(strings.TrimLeft(rest, " ")+" ", sign); found {
			return text[:len(text)-len(rest)], strings.TrimSpace(name), true
		}
	}
	return "", "", false
}

func (b bundle) gathered() (gathered bundle) {
	slices.SortFunc(b, func(x, y lot) int { return x.thing - y.thing })
	for _, l := range b {
		if last := len(gathered) - 1; last >= 0 && gathered[last].thing == l.thing {
			gathered[last].count = min(gathered[last].count+l.count, sequent.MaxPower)
		} else {
			gathered = append(gathered, l)
		}
	}
	return gathered
}

func (b bundle) key() string { return fmt.Sprint([]lot(b)) }

// A stock is one person's share of one thing.
type stock struct{ who, thing int }

// holdings returns how many of each thing each person has: as many as the largest of their bundles.
func (m *Market) holdings() (order []stock, held map[stock]int) {
	held = map[stock]int{}
	for _, r := range m.rows {
		for _, l := range slices.Concat(r.gives...) {
			at := stock{r.who, l.thing}
			if held[at] == 0 {
				order = append(order, at)
			}
			held[at] = max(held[at], l.count)
		}
	}
	return order, held
}

// Kind implements [report.Market].
func (*Market) Kind() string { return "offers" }
