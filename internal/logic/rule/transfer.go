package rule

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Anyone is the agent at an end of a transfer that a rule leaves open.
var Anyone sequent.Name

// A Transfer takes one bundle and brings another. The logic has one token in each. Equal transfers are ==.
type Transfer struct{ Takes, Brings Bundle }

// Give returns the transfer of one resource, which arrives as it is.
func Give(giver, resource, receiver sequent.Name) Transfer {
	return Transfer{Token(resource, giver), Token(resource, receiver)}
}

// TransferOf returns the transfer whose formula is p ⊸ q.
func TransferOf(f sequent.Formula) Transfer { return Transfer{BundleOf(f.Left()), BundleOf(f.Right())} }

// Formula returns Takes ⊸ Brings.
func (t Transfer) Formula() sequent.Formula {
	return sequent.Transfer(t.Takes.Formula(), t.Brings.Formula())
}

// Giver returns who holds what the transfer takes.
func (t Transfer) Giver() sequent.Name { return t.Takes.Agent() }

// Receiver returns who holds what the transfer brings.
func (t Transfer) Receiver() sequent.Name { return t.Brings.Agent() }

// Converts reports whether the transfer brings another resource than it takes. Then the giver may be the receiver.
func (t Transfer) Converts() bool { return t.Takes.Resource() != t.Brings.Resource() }

// Between returns the transfer with other agents at its ends.
func (t Transfer) Between(giver, receiver sequent.Name) Transfer {
	return Transfer{t.Takes.At(giver), t.Brings.At(receiver)}
}

// Times returns so many copies of the transfer.
func (t Transfer) Times(count int) Counted { return Counted{t, count} }

// A Counted is some copies of a transfer.
type Counted struct {
	Transfer
	Count int
}

// Formula returns (Takes ⊸ Brings)^Count.
func (c Counted) Formula() sequent.Formula { return sequent.Power(c.Transfer.Formula(), c.Count) }

// An Exchange is a multiset of transfers. One transfer may be listed several times.
type Exchange []Counted

// ExchangeOf returns some copies of a tensor of transfers. Equal neighbours are listed once.
func ExchangeOf(transfers sequent.Formula, copies int) (e Exchange) {
	var previous sequent.Formula
	for f, n := range transfers.Counts() {
		n = formulas.Times(n, copies)
		switch f {
		case sequent.Unit():
			continue
		case previous:
			e[len(e)-1].Count = formulas.Plus(e[len(e)-1].Count, n)
		default:
			e = append(e, TransferOf(f).Times(n))
		}
		previous = f
	}
	return e
}

// Formula returns the tensor of the transfers, nested to the right.
func (e Exchange) Formula() sequent.Formula {
	parts := slices.Grow(make([]sequent.Formula, 0, 8), len(e))
	for _, t := range e {
		parts = append(parts, t.Formula())
	}
	return sequent.TensorOf(parts...)
}

// Gathered returns the same multiset with each transfer listed once, where it first stands.
func (e Exchange) Gathered() (gathered Exchange) {
	index := map[Transfer]int{}
	for _, t := range e {
		if i, seen := index[t.Transfer]; seen {
			gathered[i].Count = formulas.Plus(gathered[i].Count, t.Count)
		} else if t.Count > 0 {
			index[t.Transfer], gathered = len(gathered), append(gathered, t)
		}
	}
	return gathered
}

// Size returns the number of transfers, with each copy counted.
func (e Exchange) Size() (n int) {
	for _, t := range e {
		n = formulas.Plus(n, t.Count)
	}
	return n
}
