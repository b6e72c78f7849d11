package invoices

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/internal/market/solution"
	"quid/internal/market/statement"
)

// An outcome says how much is struck out of each invoice.
type outcome struct {
	*Market
	struck    []int64
	setOff    int64
	transfers []sheets.Entry // in the order of the file
}

// Outcome implements [report.Market].
func (m *Market) Outcome(found solution.Solution) report.Outcome {
	o := &outcome{Market: m, struck: make([]int64, len(m.invoices))}
	for i, bill := range m.invoices {
		if bill.rule == statement.NoRule {
			continue
		}
		for _, use := range found.Uses[bill.rule] {
			o.struck[i] += int64(use.Count)
		}
		if units := o.struck[i]; units > 0 {
			o.setOff += units
			o.transfers = append(o.transfers, o.billed(i).Entry())
		}
	}
	return o
}

// billed returns an invoice as a sheet has it.
func (o *outcome) billed(i int) sheets.Invoice {
	bill := o.invoices[i]
	return sheets.Invoice{
		Title: bill.title(), Debtor: o.firms.Names[bill.debtor], Creditor: o.firms.Names[bill.creditor],
		Amount: bill.amount, Struck: o.struck[i], Places: o.places,
	}
}

func (bill invoice) title() string { return "line " + strconv.Itoa(bill.line) }

func (o *outcome) Figures() []report.Figure {
	return []report.Figure{{Key: "set_off", Label: "the sum that is set off", Value: o.setOff, IsMoney: true, Places: o.places}}
}

func (o *outcome) Transfers() []sheets.Entry      { return o.transfers }
func (o *outcome) Loops() [][]string              { return sheets.Loops(o.transfers) }
func (o *outcome) Gain() *big.Int                 { return big.NewInt(o.setOff) }
func (o *outcome) Includes(s report.Subject) bool { return o.struck[s.Index] > 0 }

func (o *outcome) Verify() error {
	change, total, transfers := make([]int64, len(o.firms.Names)), int64(0), o.transfers
	for i, bill := range o.invoices {
		units := o.struck[i]
		if units == 0 {
			continue
		}
		if units < 0 || units > bill.amount {
			return fmt.Errorf("the invoice on line %d grows, or falls below 0", bill.line)
		}
		if len(transfers) == 0 || transfers[0].Count != units || transfers[0].From != o.firms.Names[bill.debtor] || transfers[0].To != o.firms.Names[bill.creditor] {
			return fmt.Errorf("the invoice on line %d has the wrong transfer", bill.line)
		}
		change[bill.debtor] += units
		change[bill.creditor] -= units
		total, transfers = total+units, transfers[1:]
	}
	if firm := slices.IndexFunc(change, func(units int64) bool { return units != 0 }); firm >= 0 {
		return fmt.Errorf("the net position of %s changes", o.firms.Names[firm])
	}
	if total != o.setOff || len(transfers) > 0 {
		return errors.New("the sum is not that of the invoices")
	}
	return nil
}

func (o *outcome) Describe(p *report.Page) {
	var total int64
	var untouched []int
	billed := make([]sheets.Invoice, len(o.invoices))
	for i, bill := range o.invoices {
		billed[i], total = o.billed(i), total+bill.amount
		if o.struck[i] == 0 {
			untouched = append(untouched, i)
		}
	}
	p.Linef("Set off  = %s of %s", o.decimal(o.setOff), o.decimal(total))
	p.Linef("Invoices = %d of %d are reduced", len(o.transfers), len(o.invoices))
	p.Groups(o.Loops(), "firms")
	lines := sheets.InvoiceLines(billed)
	p.Sheets(slices.SortedFunc(slices.Values(o.firms.Names), sheets.ByName), func(firm string) []string { return lines[firm] })
	if len(untouched) > 0 {
		p.Heading("INVOICES THAT STAY AS THEY ARE")
	}
	for _, i := range untouched {
		p.Line(o.invoices[i].title(), ": ", o.terms(o.invoices[i]))
	}
}

func (m *Market) terms(bill invoice) string {
	return m.firms.Names[bill.debtor] + " owes " + m.firms.Names[bill.creditor] + " " + m.decimal(bill.amount)
}
