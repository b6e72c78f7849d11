// Package offers reads a table in which each row gives one bundle for another, perhaps with money.
package offers

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/market/encoding/barter"
	"quid/internal/market/report"
	"quid/internal/market/table"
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
	rows           []barter.Row
	places         int // of amounts
}

// Read returns the market of a table with the columns of Layout.
func Read(t *table.Table) (*Market, error) {
	t.DropTotals(whoColumn, givesColumn, wantsColumn)
	amounts, err := t.Amounts(paysColumn, asksColumn)
	if err != nil {
		return nil, err
	}
	m, transfers := &Market{places: amounts.Places}, 0
	for i, cells := range t.Rows {
		r := barter.Row{Line: cells.Line, Pays: amounts.Units[0][i], Asks: amounts.Units[1][i]}
		r.Who, err = m.people.Number(t, cells, whoColumn, cells.Cells[whoColumn])
		if err != nil {
			return nil, err
		}
		r.Gives, err = m.alternatives(t, cells, givesColumn)
		if err != nil {
			return nil, err
		}
		r.Wants, err = m.alternatives(t, cells, wantsColumn)
		if err != nil {
			return nil, err
		}
		if len(r.Gives[0])+len(r.Wants[0]) == 0 && r.Pays+r.Asks == 0 {
			return nil, t.Fault(cells, givesColumn, "is empty, and so is the rest: the row neither gives nor wants anything")
		}
		transfers += len(r.Wants)*(size(r.Gives)+len(r.Gives)) + len(r.Gives)*size(r.Wants)
		if transfers > maxTransfers {
			return nil, t.Fault(cells, wantsColumn, "takes the table past the limit of "+words.Number(maxTransfers)+" things in all pairs of alternatives")
		}
		m.rows = append(m.rows, r)
	}
	m.Flaws = t.Flaws
	return m, nil
}

func size(alternatives []barter.Bundle) (lots int) {
	for _, b := range alternatives {
		lots += len(b)
	}
	return lots
}

// alternatives returns the different bundles of a cell.
func (m *Market) alternatives(t *table.Table, cells table.Row, column int) (all []barter.Bundle, err error) {
	cell := cells.Cells[column]
	if cell == "" || cell == "-" || cell == "–" {
		return []barter.Bundle{nil}, nil
	}
	seen := map[string]bool{}
	for alternative := range strings.SplitSeq(cell, "|") {
		var b barter.Bundle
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
			b = append(b, barter.Quantity{Thing: thing, Count: count})
		}
		b = gather(b)
		if key := fmt.Sprint(b); !seen[key] {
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

func gather(b barter.Bundle) (gathered barter.Bundle) {
	slices.SortFunc(b, func(x, y barter.Quantity) int { return x.Thing - y.Thing })
	for _, l := range b {
		if last := len(gathered) - 1; last >= 0 && gathered[last].Thing == l.Thing {
			gathered[last].Count = min(gathered[last].Count+l.Count, sequent.MaxPower)
		} else {
			gathered = append(gathered, l)
		}
	}
	return gathered
}

// Kind implements [report.Market].
func (*Market) Kind() string { return "offers" }
