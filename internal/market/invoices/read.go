// Package invoices reads a table of debts between firms, of which as much as possible is to be set off.
package invoices

import (
	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/internal/market/statement"
	"quid/internal/market/table"
)

// Layout is the columns of a table of invoices.
var Layout = &table.Layout{Noun: "invoices", Needed: []string{"debtor", "creditor", "amount"}}

const (
	debtorColumn = iota
	creditorColumn
	amountColumn
)

// A Market is the invoices of one table.
type Market struct {
	report.Flaws
	firms    table.Roster
	invoices []invoice
	places   int // of amounts
}

type invoice struct {
	line int
	pair
	amount int64
	rule   int // in the statement; none if it has no amount
}

type pair struct{ debtor, creditor int }

// Read returns the market of a table with the columns of Layout.
func Read(t *table.Table) (*Market, error) {
	t.DropTotals(debtorColumn, creditorColumn)
	amounts, err := t.Amounts(amountColumn)
	if err != nil {
		return nil, err
	}
	m := &Market{places: amounts.Places, invoices: make([]invoice, len(t.Rows))}
	for i, row := range t.Rows {
		p, err := m.pairIn(t, row)
		if err != nil {
			return nil, err
		}
		m.invoices[i] = invoice{row.Line, p, amounts.Units[0][i], statement.NoRule}
	}
	m.Flaws = t.Flaws
	return m, nil
}

func (m *Market) pairIn(t *table.Table, row table.Row) (p pair, err error) {
	p.debtor, err = m.firms.Number(t, row, debtorColumn, row.Cells[debtorColumn])
	if err != nil {
		return p, err
	}
	p.creditor, err = m.firms.Number(t, row, creditorColumn, row.Cells[creditorColumn])
	switch {
	case err != nil:
	case p.debtor == p.creditor:
		err = t.Fault(row, creditorColumn, "is the debtor again; a firm cannot owe itself")
	case row.Cells[amountColumn] == "":
		err = t.Fault(row, amountColumn, "is empty")
	}
	return p, err
}

func (m *Market) decimal(units int64) string { return sheets.Decimal(units, m.places) }

// Kind implements [report.Market].
func (*Market) Kind() string { return "invoices" }
