package sheets

import (
	"strings"
	"sync"

	"quid/internal/logic/formulas"
	"quid/internal/market/helpers"
	"quid/sequent"
	"quid/tactics"
)

// An Invoice is a debt and what is struck out of it, in the smallest unit of so many decimal places.
type Invoice struct {
	Title, Debtor, Creditor string
	Amount, Struck          int64
	Places                  int
}

// Transfer returns what is struck out, as going from the debtor to the creditor.
func (bill Invoice) Transfer() Transfer {
	return Transfer{bill.Title, bill.Debtor, bill.Creditor, bill.Struck, Decimal(bill.Struck, bill.Places)}
}

// InvoiceLines returns the sheet of each firm: its invoices before and after, and its balance.
func InvoiceLines(invoices []Invoice) map[string][]string {
	type account struct {
		lines   []string
		balance int
	}
	accounts, places := map[string]*account{}, 0
	enter := func(firm, line string, owed int64) {
		a := accounts[firm]
		if a == nil {
			a = &account{}
			accounts[firm] = a
		}
		a.lines, a.balance = append(a.lines, line), formulas.Plus(a.balance, int(owed))
	}
	for _, bill := range invoices {
		amounts := Decimal(bill.Amount, bill.Places) + " before, " + Decimal(bill.Amount-bill.Struck, bill.Places) + " after"
		enter(bill.Debtor, bill.Title+", owes "+bill.Creditor+": "+amounts, -bill.Amount)
		enter(bill.Creditor, bill.Title+", is owed by "+bill.Debtor+": "+amounts, bill.Amount)
		places = bill.Places
	}
	lines := make(map[string][]string, len(accounts))
	for firm, a := range accounts {
		verb := "is owed "
		if a.balance < 0 {
			verb, a.balance = "owes ", -a.balance
		}
		lines[firm] = append(a.lines, "on balance, "+verb+Decimal(int64(a.balance), places)+" before and after")
	}
	return lines
}

// invoicesOf returns one for each hypothesis that is the rule of an invoice.
// Invoices between the same firms share their formula, and the earlier is struck out first.
func invoicesOf(d tactics.Derivation, roles helpers.Roles) (invoices []Invoice) {
	uses := sync.OnceValue(func() map[sequent.Formula]int {
		used := map[sequent.Formula]int{}
		for _, use := range d.Uses() {
			used[use.Formula] += use.Count
		}
		return used
	})
	for i, hyp := range d.Sequent().Hyps {
		optional, amount := hyp.Run()
		if optional.Op() != sequent.OpChoice || optional.Left().Op() != sequent.OpContract {
			continue
		}
		asked, promised := optional.Left().Left(), optional.Left().Right()
		if asked.Op() != sequent.OpTransfer || promised.Op() != sequent.OpTransfer || promised.Right().Agent() != roles.SetOff {
			continue
		}
		units := min(uses()[optional], amount)
		uses()[optional] -= units
		label, _ := d.Label(i)
		places := roles.Coins[promised.Left().Resource()]
		debtor, creditor := promised.Left().Agent().String(), asked.Left().Agent().String()
		invoices = append(invoices, Invoice{strings.Replace(label, "_", " ", 1), debtor, creditor, int64(amount), int64(units), places})
	}
	return invoices
}
