package formulas

import (
	"slices"

	"quid/sequent"
)

// IsFork reports whether a proof must decide something to open f: it is a choice or a ∀.
func IsFork(f sequent.Formula) bool { return f.Op() == sequent.OpChoice || f.Op() == sequent.OpForall }

// Alternatives returns the operands of a list with & between, or else f alone.
func Alternatives(f sequent.Formula) (list []sequent.Formula) {
	for ; f.Op() == sequent.OpChoice; f = f.Right() {
		list = append(list, f.Left())
	}
	return append(list, f)
}

// ChoiceOf returns the choice among one or more alternatives, nested to the right.
func ChoiceOf(list ...sequent.Formula) sequent.Formula {
	f := list[len(list)-1]
	for _, alternative := range slices.Backward(list[:len(list)-1]) {
		f = sequent.Choice(alternative, f)
	}
	return f
}

// IsOptional reports whether f is a choice that can end in I.
func IsOptional(f sequent.Formula) bool {
	return f.Op() == sequent.OpChoice && slices.ContainsFunc(Alternatives(f), CanDecline)
}

// CanDecline reports whether f is I, or optional.
func CanDecline(f sequent.Formula) bool { return f == sequent.Unit() || IsOptional(f) }

// IsLimited reports whether f is θ & I, which is one use of a limited rule.
func IsLimited(f sequent.Formula) bool {
	return f.Op() == sequent.OpChoice && f.Right() == sequent.Unit()
}

// HasFork reports whether a factor of f is a choice or a ∀.
func HasFork(f sequent.Formula) bool {
	for factor := range f.Counts() {
		if IsFork(factor) {
			return true
		}
	}
	return false
}
