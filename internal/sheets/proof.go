package sheets

import (
	"slices"
	"strings"

	"quid/internal/formulas"
	"quid/sequent"
	"quid/tactics"
)

// OfProof returns the transfers of a proof between people. Helpers are left out, the purse becomes payments, and the set-off what is struck out.
func OfProof(d tactics.Derivation) []Transfer {
	transfers := ofExchange(d.Exchange())
	if slices.ContainsFunc(transfers, isSetOff) {
		if struck := struckOut(d); struck != nil {
			return append(slices.DeleteFunc(transfers, isSetOff), struck...)
		}
	}
	return transfers
}

func isSetOff(t Transfer) bool { return t.To == SetOff }

// struckOut returns a transfer from debtor to creditor for each hypothesis that is the rule of an invoice, as far as it is used.
// Invoices between the same firms share their formula, and the earlier is struck out first.
func struckOut(d tactics.Derivation) (struck []Transfer) {
	used := map[sequent.Formula]int{}
	for _, use := range d.Uses() {
		used[use.Formula] += use.Count
	}
	for i, hyp := range d.Sequent().Hyps {
		optional, amount := hyp.Run()
		units := min(used[optional], amount)
		if units == 0 || optional.Op() != sequent.OpChoice || optional.Left().Op() != sequent.OpContract {
			continue
		}
		asked, promised := optional.Left().Left(), optional.Left().Right()
		if asked.Op() != sequent.OpTransfer || promised.Op() != sequent.OpTransfer || promised.Right().Agent().String() != SetOff {
			continue
		}
		used[optional] -= units
		label, _ := d.Label(i)
		places, _ := placesOf(promised.Left().Resource().String())
		debtor, creditor := promised.Left().Agent().String(), asked.Left().Agent().String()
		struck = append(struck, Transfer{strings.Replace(label, "_", " ", 1), debtor, creditor, int64(units), Decimal(int64(units), places)})
	}
	return struck
}

// ofExchange returns the transfers without the desk and the counter, and with the purse settled, sorted.
func ofExchange(exchange []tactics.Transfer) []Transfer {
	var transfers, pooled []Transfer
	index := make(map[Transfer]int, len(exchange))
	for _, made := range exchange {
		from, to := made.Formula.Left(), made.Formula.Right()
		t := Transfer{Item: from.Resource().String(), From: PersonOf(from.Agent().String()), To: PersonOf(to.Agent().String())}
		if from.Resource() != to.Resource() {
			t.Item += " as " + to.Resource().String()
		}
		switch i, seen := index[t]; {
		case t.From == Desk || t.To == Desk || t.To == Counter:
		case t.From == Purse || t.To == Purse:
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
	transfers = append(transfers, settled(pooled)...)
	Sort(transfers)
	return transfers
}

// settled returns the payments for the transfers of the purse or, if it is not that of a market, those as they are.
func settled(pooled []Transfer) []Transfer {
	if len(pooled) == 0 {
		return nil
	}
	places, isCoin := placesOf(pooled[0].Item)
	pool, moved := NewPool(places), 0
	for _, t := range pooled {
		if t.To == Purse {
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
