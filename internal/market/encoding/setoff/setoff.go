// Package setoff states invoices in the logic. Each is an arc of a circulation: what a firm puts into the set-off
// is promised by the invoices that it owes, and asked for by those that it is owed, and so the two are equal.
// That no outcome is better rests on this code, so it neither reads a file nor words a report.
//
// Passing notes from creditor to debtor would need no helper, but its proof has nearly twice the steps.
package setoff

import (
	"strconv"

	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/internal/market/helpers"
	"quid/internal/market/statement"
	"quid/sequent"
)

// An Invoice is a debt between two firms, by their indexes, in the smallest unit.
type Invoice struct {
	Line, Debtor, Creditor int
	Amount                 int64
}

// Encode returns the statement whose gain is the sum that is struck out. An invoice loses a unit for each use of
// its rule, and has statement.NoRule if it has no amount. Amounts have so many decimal places.
func Encode(firms []string, invoices []Invoice, places int) (s *statement.Statement, ruleOf []int) {
	house, coin := sequent.Constant(helpers.SetOff), sequent.Constant(helpers.Coin(places))
	s = &statement.Statement{
		Rules:  make([]rule.Rule, 0, len(invoices)),
		Values: []statement.Value{{Owner: house, Resource: coin, Holder: house, Worth: 1}},
		Roles:  roles.Roles{SetOff: house, Coins: map[sequent.Name]int{coin: places}},
	}
	putsIn, coalitions := make([][][]rule.Clause, len(firms)), make([][]sequent.Name, len(firms))
	for i, name := range firms {
		firm := sequent.Constant(name)
		putsIn[i], coalitions[i] = [][]rule.Clause{{rule.Give(firm, coin, house).Exactly(1)}}, []sequent.Name{firm, house}
		s.Agents = append(s.Agents, firm)
	}
	owes := make([]int, len(firms))
	for _, bill := range invoices {
		if bill.Amount == 0 {
			ruleOf = append(ruleOf, statement.NoRule)
			continue
		}
		ruleOf = append(ruleOf, len(s.Rules))
		owes[bill.Debtor] += int(bill.Amount)
		s.Rules = append(s.Rules, rule.Rule{
			Name: "line_" + strconv.Itoa(bill.Line), Owner: coalitions[bill.Debtor], Limit: rule.AtMost(int(bill.Amount)),
			Gives: putsIn[bill.Debtor], Gets: putsIn[bill.Creditor],
		})
	}
	for i, units := range owes {
		for ; units > 0; units -= sequent.MaxPower {
			s.Hold(coin, s.Agents[i], min(units, sequent.MaxPower))
		}
	}
	s.Agents = append(s.Agents, house)
	return s, ruleOf
}
