package certify

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// A number is an exact integer. It is large exactly where it is past ±maxSmall,
// so zero is always the zero value. A large number is never changed.
type number struct {
	small int64
	large *big.Int
}

// maxSmall is low enough that the sum of two small numbers cannot overflow.
const maxSmall = math.MaxInt64 / 2

func whole(n int64) number {
	if -maxSmall <= n && n <= maxSmall {
		return number{small: n}
	}
	return number{large: big.NewInt(n)}
}

// fromBig takes n over.
func fromBig(n *big.Int) number {
	if n.IsInt64() {
		return whole(n.Int64())
	}
	return number{large: n}
}

// copied reads a number of the solver's, which may be missing.
func copied(n *big.Int) (value number, given bool) {
	if n == nil {
		return number{}, false
	}
	return fromBig(new(big.Int).Set(n)), true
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
	if a.large == nil && b.large == nil {
		high, low := bits.Mul64(magnitude(a.small), magnitude(b.small))
		if high == 0 && low <= maxSmall {
			return number{small: a.small * b.small}
		}
	}
	return fromBig(new(big.Int).Mul(a.big(), b.big()))
}

func magnitude(small int64) uint64 { return uint64(max(small, -small)) }

// over returns a/b rounded down, for a positive b. Go's own division rounds towards zero, so it serves only from zero up.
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
