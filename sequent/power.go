package sequent

import "iter"

// A run of equal formulas at the end of a tensor is always stored as a power, which
// Tensor sees to. So a formula still has one form, and equality is one comparison.

// Power returns f^n: n copies of f, nested to the right. It panics unless n is from 0 to MaxTotal.
func Power(f Formula, n int) Formula {
	switch {
	case n < 0 || n > MaxTotal:
		panic("sequent: the count of a power is out of range")
	case n == 0:
		return Unit()
	case n == 1:
		return f
	}
	power := over(opPower, f)
	power.left = f.id
	power.right = intern(node{op: opCount, left: uint32(n >> 32), right: uint32(n)}, 0)
	power.kind = f.asOperand()
	power.leaves = uint32(min(times(f.Size(), n), mostLeaves))
	return Formula{intern(power, max(f.id, power.right))}
}

// Run returns the base and the count of a power, or else f and 1.
func (f Formula) Run() (base Formula, count int) {
	n := f.node()
	if n.op != opPower {
		return f, 1
	}
	digits := nodes.at(n.right)
	return Formula{n.left}, int(digits.left)<<32 | int(digits.right)
}

// Counts yields the leaves of f's tensor tree from left to right, units included, each with the
// copies that the powers above it make. A number past MaxTotal is given as MaxTotal + 1.
func (f Formula) Counts() iter.Seq2[Formula, int] {
	type part struct {
		Formula
		copies int
	}
	return func(yield func(Formula, int) bool) {
		pending := append(make([]part, 0, 8), part{f, 1})
		for len(pending) > 0 {
			next := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch base, n := next.Run(); {
			case n > 1:
				pending = append(pending, part{base, times(next.copies, n)})
			case next.Op() == OpTensor:
				pending = append(pending, part{next.Right(), next.copies}, part{next.Left(), next.copies})
			case !yield(next.Formula, next.copies):
				return
			}
		}
	}
}

// times multiplies two positive counts, and gives MaxTotal + 1 for any product past MaxTotal.
func times(a, b int) int {
	if a > MaxTotal/b {
		return MaxTotal + 1
	}
	return a * b
}
