package certify

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// A number is an exact integer. It is large only where it does not fit in 63 bits.
type number struct {
	small int64
	large *big.Int
}

const roomy = math.MaxInt64 / 2

func whole(n int64) number {
	if -roomy <= n && n <= roomy {
		return number{small: n}
	}
	return number{large: big.NewInt(n)}
}

func fromBig(n *big.Int) number {
	if n.IsInt64() {
		return whole(n.Int64())
	}
	return number{large: n}
}

func (a number) big() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

func (a number) plus(b number) number {
	if a.large == nil && b.large == nil {
		return whole(a.small + b.small)
	}
	return fromBig(new(big.Int).Add(a.big(), b.big()))
}

func (a number) minus(b number) number { return a.plus(b.negated()) }

func (a number) negated() number {
	if a.large == nil {
		return number{small: -a.small}
	}
	return number{large: new(big.Int).Neg(a.large)}
}

func (a number) times(b number) number {
	if high, low := bits.Mul64(uint64(max(a.small, -a.small)), uint64(max(b.small, -b.small))); a.large == nil && b.large == nil && high == 0 && low <= roomy {
		return number{small: a.small * b.small}
	}
	return fromBig(new(big.Int).Mul(a.big(), b.big()))
}

// over returns a/b rounded down, for a positive b.
func (a number) over(b number) number {
	if a.large == nil && b.large == nil && a.small >= 0 {
		return number{small: a.small / b.small}
	}
	return fromBig(new(big.Int).Div(a.big(), b.big()))
}

func (a number) compare(b number) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.big().Cmp(b.big())
}

func (a number) sign() int { return a.compare(number{}) }
