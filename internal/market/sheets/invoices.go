package sheets

import (
	"strings"
	"sync"

	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/sequent"
	"quid/tactics"
)

// An Invoice is a debt and what is struck out of it, in the smallest unit of so many decimal places.
type Invoice struct {
	Title, Debtor, Creditor string
	Amount, Struck          int64
	Places                  int
}

// Entry returns what is struck out, as going from the debtor to the creditor.
func (bill Invoice) Entry() Entry {
	return Entry{bill.Title, bill.Debtor, bill.Creditor, bill.Struck, Decimal(bill.Struck, bill.Places)}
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
func invoicesOf(d tactics.Derivation, r roles.Roles) (invoices []Invoice) {
	unspent := sync.OnceValue(func() *formulas.Tally {
		uses := new(formulas.Tally)
		for _, use := range d.Uses() {
			uses.Add(use.Formula, use.Count)
		}
		return uses
	})
	for i, hyp := range d.Sequent().Hyps {
		optional, amount := hyp.Run()
		if optional.Op() != sequent.OpChoice || optional.Left().Op() != sequent.OpContract {
			continue
		}
		gets, gives := optional.Left().Left(), optional.Left().Right()
		if gets.Op() != sequent.OpTransfer || gives.Op() != sequent.OpTransfer {
			continue
		}
		asked, promised := rule.TransferOf(gets), rule.TransferOf(gives)
		if promised.Receiver() != r.SetOff {
			continue
		}
		units := min(unspent().Count(optional), amount)
		unspent().Add(optional, -units)
		label, _ := d.Label(i)
		invoices = append(invoices, Invoice{
			Title: strings.Replace(label, "_", " ", 1), Debtor: promised.Giver().String(), Creditor: asked.Giver().String(),
			Amount: int64(amount), Struck: int64(units), Places: r.Coins[promised.Takes.Resource()],
		})
	}
	return invoices
}
