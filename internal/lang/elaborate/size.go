package elaborate

import (
	"strconv"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Size is how large a formula is.
type Size struct {
	Leaves int // with names written out, and a power as one copy
	Copies int // the factors of its tensor tree, with powers written out
}

// Plus returns the size of two formulas together, or an error if that is past a limit.
func (s Size) Plus(other Size, at syntax.Span) (Size, error) {
	s = Size{s.Leaves + other.Leaves, formulas.Plus(s.Copies, other.Copies)}
	switch {
	case s.Leaves > sequent.MaxLeaves:
		return s, syntax.TooManyLeaves(at)
	case s.Copies > sequent.MaxTotal:
		return s, syntax.TotalTooLarge(at)
	}
	return s, nil
}

// SizeOf returns the size of a formula that has been built.
func SizeOf(f sequent.Formula) Size {
	const small = 16 // then counting a power out makes no difference worth a walk
	if f.Size() <= small && f.Op() != sequent.OpTensor {
		return Size{f.Size(), 1}
	}
	s := Size{Leaves: formulas.Leaves(f)}
	for _, n := range f.Counts() {
		s.Copies = formulas.Plus(s.Copies, n)
	}
	return s
}

// Measure returns the size of f without building it, or an error if it is past a limit.
func Measure(scope Scope, f syntax.Formula) (_ Size, err error) {
	sizes := make([]Size, 0, len(f.Terms))
	for _, t := range f.Terms {
		if t.Op == syntax.Binder {
			continue
		}
		first, size := len(sizes)-arity(t), Size{}
		for _, operand := range sizes[first:] {
			if t.Op != syntax.Tensor && t.Op != syntax.Power {
				operand.Copies = 0
			}
			size, err = size.Plus(operand, t.Span)
			if err != nil {
				return size, err
			}
		}
		switch _, isExport := scope.(Names); t.Op {
		case syntax.Reference:
			named, err := scope.Named(t.Name.String(), t.Span)
			if err != nil {
				return size, err
			}
			size = SizeOf(named)
		case syntax.Power:
			if t.N > sequent.MaxPower && !isExport { // where a count may be the sum of several
				return size, syntax.CountTooLarge(syntax.Span{Start: t.End - int32(len(strconv.Itoa(t.N))), End: t.End})
			}
			size.Copies = formulas.Times(size.Copies, t.N)
		}
		size, err = (Size{}).Plus(Size{max(size.Leaves, 1), max(size.Copies, 1)}, t.Span)
		if err != nil {
			return size, err
		}
		sizes = append(sizes[:first], size)
	}
	return sizes[0], nil
}
