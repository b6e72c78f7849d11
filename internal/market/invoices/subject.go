package invoices

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/market/report"
)

// Subject implements [report.Market]. The name is the number of a line, or else a firm that has one invoice.
func (m *Market) Subject(name string) (report.Subject, error) {
	line, isLine := report.LineNumber(name)
	i := slices.IndexFunc(m.invoices, func(bill invoice) bool { return isLine && bill.line == line })
	if i < 0 {
		var lines []int
		for k, bill := range m.invoices {
			if strings.EqualFold(m.firms.Names[bill.debtor], name) || strings.EqualFold(m.firms.Names[bill.creditor], name) {
				i, lines = k, append(lines, bill.line)
			}
		}
		if len(lines) != 1 {
			return report.Subject{}, report.NoOneRow(name, lines)
		}
	}
	bill := m.invoices[i]
	return report.Subject{
		Name: fmt.Sprintf("Line %d (%s)", bill.line, m.terms(bill)), Verb: "be reduced", Index: i, Rule: bill.rule, Obstacle: m.obstacle(bill),
	}, nil
}

// obstacle says why an invoice is never reduced, if it is not.
func (m *Market) obstacle(bill invoice) string {
	debtor, creditor := m.firms.Names[bill.debtor], m.firms.Names[bill.creditor]
	switch {
	case bill.amount == 0:
		return "its amount is 0"
	case !slices.ContainsFunc(m.invoices, func(other invoice) bool { return other.creditor == bill.debtor }):
		return "nobody owes " + debtor + " anything"
	case !slices.ContainsFunc(m.invoices, func(other invoice) bool { return other.debtor == bill.creditor }):
		return creditor + " owes nothing"
	}
	return "no chain of debts leads from " + creditor + " back to " + debtor
}
