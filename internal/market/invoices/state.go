package invoices

import (
	"strconv"

	"quid/internal/market/statement"
	"quid/internal/sheets"
	"quid/sequent"
)

// State implements [report.Market]. Each invoice is an arc of a circulation: what a firm puts into the set-off
// is promised by the invoices that it owes, and asked for by those that it is owed, and so the two are equal.
//
// Passing notes from creditor to debtor would need no helper, but its proof has nearly twice the steps.
func (m *Market) State() (*statement.Statement, error) {
	house, coin := sequent.Constant(sheets.SetOff), sequent.Constant(sheets.Coin(m.places))
	s := &statement.Statement{
		About: []string{
			"A table of invoices, counted in " + coin.String() + ". Each is a rule, named after its line: up to its amount, the debtor",
			"puts a unit into the " + sheets.SetOff + " if the creditor puts one in too, for an invoice of its own. So each firm",
			"is spared just as much as it forgoes, and the gain is the sum that is struck out.",
		},
		Rules:  make([]statement.Rule, 0, len(m.invoices)),
		Values: []statement.Value{{Owner: house, Resource: coin, Holder: house, Worth: 1}},
	}
	putsIn, coalitions := make([][][]statement.Clause, len(m.firms.Names)), make([][]sequent.Name, len(m.firms.Names))
	for i, name := range m.firms.Names {
		firm := sequent.Constant(name)
		putsIn[i], coalitions[i] = [][]statement.Clause{{{Giver: firm, Resource: coin, Receiver: house, Count: 1}}}, []sequent.Name{firm, house}
		s.Agents = append(s.Agents, firm)
	}
	owes := make([]int, len(m.firms.Names))
	for i, bill := range m.invoices {
		if bill.amount > 0 {
			m.invoices[i].rule, owes[bill.debtor] = len(s.Rules), owes[bill.debtor]+int(bill.amount)
			s.Rules = append(s.Rules, statement.Rule{
				Name: "line_" + strconv.Itoa(bill.line), Coalition: coalitions[bill.debtor], Limit: int(bill.amount),
				Gives: putsIn[bill.debtor], Gets: putsIn[bill.creditor],
			})
		}
	}
	for i, units := range owes {
		for ; units > 0; units -= sequent.MaxPower {
			s.Holdings = append(s.Holdings, statement.Holding{Resource: coin, Holder: s.Agents[i], Count: min(units, sequent.MaxPower)})
		}
	}
	s.Agents = append(s.Agents, house)
	return s, nil
}
