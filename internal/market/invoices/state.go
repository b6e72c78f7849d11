package invoices

import (
	"quid/internal/market/encoding/setoff"
	"quid/internal/market/helpers"
	"quid/internal/market/statement"
)

// State implements [report.Market].
func (m *Market) State() (*statement.Statement, error) {
	invoices := make([]setoff.Invoice, len(m.invoices))
	for i, bill := range m.invoices {
		invoices[i] = setoff.Invoice{Line: bill.line, Debtor: bill.debtor, Creditor: bill.creditor, Amount: bill.amount}
	}
	s, ruleOf := setoff.Encode(m.firms.Names, invoices, m.places)
	for i, rule := range ruleOf {
		m.invoices[i].rule = rule
	}
	s.About = m.about()
	return s, nil
}

// about explains the statement to a reader of its script.
func (m *Market) about() []string {
	return []string{
		"A table of invoices, counted in " + helpers.Coin(m.places) + ". Each is a rule, named after its line: up to its amount, the debtor",
		"puts a unit into the " + helpers.SetOff + " if the creditor puts one in too, for an invoice of its own. So each firm",
		"is spared just as much as it forgoes, and the gain is the sum that is struck out.",
	}
}
