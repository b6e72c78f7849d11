package sheets

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// OfProof returns the transfers of a proof between people. Helpers are left out, the purse becomes payments, and the set-off what is struck out.
func OfProof(d tactics.Derivation, r roles.Roles) []Entry {
	transfers, invoices := partsOf(d, r)
	for _, bill := range invoices {
		if bill.Struck > 0 {
			transfers = append(transfers, bill.Entry())
		}
	}
	return transfers
}

// LinesOfProof returns the sheet of each person who has a transfer or an invoice in a proof.
func LinesOfProof(d tactics.Derivation, r roles.Roles) map[string][]string {
	transfers, invoices := partsOf(d, r)
	lines := InvoiceLines(invoices)
	for _, sheet := range Of(transfers) {
		lines[sheet.Person] = append(sheet.Lines(), lines[sheet.Person]...)
	}
	return lines
}

// partsOf returns the invoices of a proof, and the transfers that those do not account for.
func partsOf(d tactics.Derivation, r roles.Roles) ([]Entry, []Invoice) {
	made, invoices := results.OutcomeOf(d).Exchange(), invoicesOf(d, r)
	if slices.ContainsFunc(invoices, func(bill Invoice) bool { return bill.Struck > 0 }) {
		made = slices.DeleteFunc(made, func(t rule.Counted) bool { return t.Receiver() == r.SetOff })
	}
	return ofExchange(made, r), invoices
}

// ofExchange returns the transfers without the clerks, and with the purse settled, sorted.
func ofExchange(exchange rule.Exchange, r roles.Roles) []Entry {
	personal, pooled := make(rule.Exchange, 0, len(exchange)), rule.Exchange(nil)
	for _, t := range exchange {
		t.Transfer = t.Between(r.Person(t.Giver()), r.Person(t.Receiver()))
		switch {
		case r.Clerks[t.Giver()] || r.Clerks[t.Receiver()]:
		case t.Giver() == r.Purse || t.Receiver() == r.Purse:
			pooled = append(pooled, t)
		default:
			personal = append(personal, t)
		}
	}
	transfers := append(entriesOf(personal.Gathered()), settled(pooled, r)...)
	Sort(transfers)
	return transfers
}

func entriesOf(exchange rule.Exchange) []Entry {
	style, entries := rule.Style{Name: sequent.Name.String}, make([]Entry, len(exchange))
	for i, t := range exchange {
		entries[i] = Entry{Item: style.Carried(t.Times(1)), From: t.Giver().String(), To: t.Receiver().String(), Count: int64(t.Count)}
	}
	return entries
}

// settled returns the payments for the transfers of the purse or, if it is not that of a market, those as they are.
func settled(pooled rule.Exchange, r roles.Roles) []Entry {
	if len(pooled) == 0 {
		return nil
	}
	coin := pooled[0].Takes.Resource()
	places, isCoin := r.Coins[coin]
	pool := NewMoneyPool(places)
	for _, t := range pooled {
		if t.Receiver() == r.Purse {
			pool.Pays[t.Giver().String()] += int64(t.Count)
		} else {
			pool.Asks[t.Receiver().String()] += int64(t.Count)
		}
		isCoin = isCoin && t.Takes.Resource() == coin && !t.Converts()
	}
	if isCoin && pooled.Size() < formulas.TooMany {
		if payments, ok := pool.Payments(); ok {
			return payments
		}
	}
	return entriesOf(pooled)
}
