package sheets

import (
	"strings"
	"sync"

	"quid/internal/formulas"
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
	lines, net, places := map[string][]string{}, map[string]int{}, 0
	for _, bill := range invoices {
		amounts := Decimal(bill.Amount, bill.Places) + " before, " + Decimal(bill.Amount-bill.Struck, bill.Places) + " after"
		lines[bill.Debtor] = append(lines[bill.Debtor], bill.Title+", owes "+bill.Creditor+": "+amounts)
		lines[bill.Creditor] = append(lines[bill.Creditor], bill.Title+", is owed by "+bill.Debtor+": "+amounts)
		net[bill.Debtor] = formulas.Plus(net[bill.Debtor], -int(bill.Amount))
		net[bill.Creditor] = formulas.Plus(net[bill.Creditor], int(bill.Amount))
		places = bill.Places
	}
	for firm, balance := range net {
		verb := "is owed "
		if balance < 0 {
			verb, balance = "owes ", -balance
		}
		lines[firm] = append(lines[firm], "on balance, "+verb+Decimal(int64(balance), places)+" before and after")
	}
	return lines
}

// invoicesOf returns one for each hypothesis that is the rule of an invoice.
// Invoices between the same firms share their formula, and the earlier is struck out first.
func invoicesOf(d tactics.Derivation) (invoices []Invoice) {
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
		if asked.Op() != sequent.OpTransfer || promised.Op() != sequent.OpTransfer || promised.Right().Agent().String() != SetOff {
			continue
		}
		units := min(uses()[optional], amount)
		uses()[optional] -= units
		label, _ := d.Label(i)
		places, _ := placesOf(promised.Left().Resource().String())
		debtor, creditor := promised.Left().Agent().String(), asked.Left().Agent().String()
		invoices = append(invoices, Invoice{strings.Replace(label, "_", " ", 1), debtor, creditor, int64(amount), int64(units), places})
	}
	return invoices
}
