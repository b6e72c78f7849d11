package sheets

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/market/helpers"
	"quid/sequent"
	"quid/tactics"
)

// OfProof returns the transfers of a proof between people. Helpers are left out, the purse becomes payments, and the set-off what is struck out.
func OfProof(d tactics.Derivation, roles helpers.Roles) []Transfer {
	transfers, invoices := partsOf(d, roles)
	for _, bill := range invoices {
		if bill.Struck > 0 {
			transfers = append(transfers, bill.Transfer())
		}
	}
	return transfers
}

// LinesOfProof returns the sheet of each person who has a transfer or an invoice in a proof.
func LinesOfProof(d tactics.Derivation, roles helpers.Roles) map[string][]string {
	transfers, invoices := partsOf(d, roles)
	lines := InvoiceLines(invoices)
	for _, sheet := range Of(transfers) {
		lines[sheet.Person] = append(sheet.Lines(), lines[sheet.Person]...)
	}
	return lines
}

// partsOf returns the invoices of a proof, and the transfers that those do not account for.
func partsOf(d tactics.Derivation, roles helpers.Roles) ([]Transfer, []Invoice) {
	transfers, invoices := ofExchange(d.Exchange(), roles), invoicesOf(d, roles)
	if slices.ContainsFunc(invoices, func(bill Invoice) bool { return bill.Struck > 0 }) {
		transfers = slices.DeleteFunc(transfers, func(t Transfer) bool { return t.To == roles.SetOff.String() })
	}
	return transfers, invoices
}

// ofExchange returns the transfers without the clerks, and with the purse settled, sorted.
func ofExchange(exchange []tactics.Transfer, roles helpers.Roles) []Transfer {
	var transfers, pooled []Transfer
	index := make(map[Transfer]int, len(exchange))
	for _, made := range exchange {
		from, to := made.Formula.Left(), made.Formula.Right()
		t := Transfer{Item: from.Resource().String(), From: roles.Person(from.Agent()).String(), To: roles.Person(to.Agent()).String()}
		if from.Resource() != to.Resource() {
			t.Item += " as " + to.Resource().String()
		}
		switch i, seen := index[t]; {
		case roles.Clerks[from.Agent()] || roles.Clerks[to.Agent()]:
		case from.Agent() == roles.Purse || to.Agent() == roles.Purse:
			t.Count = int64(made.Count)
			pooled = append(pooled, t)
		case seen:
			transfers[i].Count = int64(formulas.Plus(int(transfers[i].Count), made.Count))
		default:
			index[t] = len(transfers)
			t.Count = int64(made.Count)
			transfers = append(transfers, t)
		}
	}
	transfers = append(transfers, settled(pooled, roles)...)
	Sort(transfers)
	return transfers
}

// settled returns the payments for the transfers of the purse or, if it is not that of a market, those as they are.
func settled(pooled []Transfer, roles helpers.Roles) []Transfer {
	if len(pooled) == 0 {
		return nil
	}
	places, isCoin := roles.Coins[sequent.Constant(pooled[0].Item)]
	pool, moved := NewPool(places), 0
	for _, t := range pooled {
		if t.To == roles.Purse.String() {
			pool.Pays[t.From] += t.Count
		} else {
			pool.Asks[t.To] += t.Count
		}
		isCoin, moved = isCoin && t.Item == pooled[0].Item, formulas.Plus(moved, int(t.Count))
	}
	if isCoin && moved < formulas.TooMany {
		if payments, ok := pool.Payments(); ok {
			return payments
		}
	}
	return pooled
}
