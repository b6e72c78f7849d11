package sheets

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// Money is the item of a payment.
const Money = "money"

// Decimal writes a count of the smallest unit, which is not negative, with so many decimal places.
func Decimal(units int64, places int) string {
	digits := strconv.FormatInt(units, 10)
	if places == 0 {
		return digits
	}
	digits = strings.Repeat("0", max(places+1-len(digits), 0)) + digits
	return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
}

// A MoneyPool has, for each person, the most that they pay and the least that they get, in the smallest unit.
type MoneyPool struct {
	Pays, Asks map[string]int64
	Places     int
}

// NewMoneyPool returns an empty pool.
func NewMoneyPool(places int) MoneyPool {
	return MoneyPool{map[string]int64{}, map[string]int64{}, places}
}

// Shares returns what each person pays so that all get just what they ask: the same fraction of their most,
// to the nearest unit. It is not ok if the pool is short.
func (p MoneyPool) Shares() (shares map[string]int64, ok bool) {
	offered, asked := total(p.Pays), total(p.Asks)
	if offered < asked {
		return nil, false
	}
	shares = make(map[string]int64, len(p.Pays))
	if asked == 0 {
		return shares, true
	}
	left, remainders := asked, make(map[string]uint64, len(p.Pays))
	for person, most := range p.Pays {
		high, low := bits.Mul64(uint64(most), uint64(asked))
		share, remainder := bits.Div64(high, low, uint64(offered)) // at most `most`, so it fits
		shares[person], remainders[person], left = int64(share), remainder, left-int64(share)
	}
	// The remainders add up to `left` units, so each of these people has one, and stays within their most.
	payers := slices.Sorted(maps.Keys(p.Pays))
	slices.SortStableFunc(payers, func(a, b string) int { return cmp.Compare(remainders[b], remainders[a]) })
	for _, person := range payers[:left] {
		shares[person]++
	}
	return shares, true
}

func total(amounts map[string]int64) (sum int64) {
	for _, amount := range amounts {
		sum += amount
	}
	return sum
}

// Payments says who pays whom. What one person both pays and asks is set off first. It is not ok if the pool is short.
func (p MoneyPool) Payments() (payments []Entry, ok bool) {
	owes, ok := p.Shares()
	if !ok {
		return nil, false
	}
	for person, asked := range p.Asks {
		owes[person] -= asked
	}
	people := slices.Sorted(maps.Keys(owes))
	payees := people
	for _, payer := range people {
		for owes[payer] > 0 {
			for owes[payees[0]] >= 0 {
				payees = payees[1:]
			}
			units := min(owes[payer], -owes[payees[0]])
			owes[payer], owes[payees[0]] = owes[payer]-units, owes[payees[0]]+units
			payments = append(payments, Entry{Money, payer, payees[0], units, Decimal(units, p.Places)})
		}
	}
	return payments, true
}
