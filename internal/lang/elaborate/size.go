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

	unfolded int // the terms that its uses of templates bring
}

// Plus returns the size of two formulas together, or an error if that is past a limit.
func (s Size) Plus(other Size, at syntax.Span) (Size, error) {
	s = Size{s.Leaves + other.Leaves, formulas.Plus(s.Copies, other.Copies), s.unfolded + other.unfolded}
	switch {
	case s.Leaves > sequent.MaxLeaves:
		return s, syntax.TooManyLeaves(at)
	case s.Copies > sequent.MaxTotal:
		return s, syntax.TotalTooLarge(at)
	case s.unfolded > sequent.MaxLeaves:
		return s, syntax.Errorf(at, "written out, the formulas with parameters are past the limit of 10,000,000 names and connectives in a sequent")
	}
	return s, nil
}

// SizeOf returns the size of a formula that has been built.
func SizeOf(f sequent.Formula) Size {
	const small = 16 // then counting a power out makes no difference worth a walk
	if f.Size() <= small && f.Op() != sequent.OpTensor {
		return Size{Leaves: f.Size(), Copies: 1}
	}
	s := Size{Leaves: formulas.Leaves(f)}
	for _, n := range f.Counts() {
		s.Copies = formulas.Plus(s.Copies, n)
	}
	return s
}

// Measure returns the size of f without building it, or an error if it is past a limit.
func Measure(scope Scope, f syntax.Formula) (Size, error) {
	return Substitution{Scope: scope}.measureWhole(f)
}

func (s Substitution) measureWhole(f syntax.Formula) (Size, error) {
	terms, _ := s.unfolding(f)
	if _, err := (Size{}).Plus(Size{unfolded: terms}, f.Span()); err != nil {
		return Size{}, err
	}
	size, err := s.measure(f)
	size.unfolded = terms
	return size, err
}

func (s Substitution) measure(f syntax.Formula) (_ Size, err error) {
	sizes := make([]Size, 0, len(f.Terms))
	for t, arguments := range f.Nodes() {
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
		size, err = s.measureTerm(t, size, arguments)
		if err == nil {
			size, err = (Size{}).Plus(Size{Leaves: max(size.Leaves, 1), Copies: max(size.Copies, 1)}, t.Span)
		}
		if err != nil {
			return size, err
		}
		sizes = append(sizes[:first], size)
	}
	return sizes[0], nil
}

// measureTerm returns the size of a term whose operands together have a given size.
func (s Substitution) measureTerm(t syntax.Term, operands Size, arguments []syntax.Formula) (Size, error) {
	switch t.Op {
	case syntax.Unit, syntax.Reference, syntax.Numeral:
		meaning, err := s.leaf(t)
		if meaning.size.Leaves == 0 {
			return SizeOf(meaning.Formula), err
		}
		return meaning.size, err
	case syntax.Use:
		return s.measureUse(t, arguments)
	case syntax.Power:
		n, err := s.exponent(t)
		if _, isExport := s.Scope.(Names); n > sequent.MaxPower && !isExport { // where a count may be the sum of several
			err = syntax.CountTooLarge(syntax.Span{Start: t.End - int32(len(strconv.Itoa(n))), End: t.End})
		}
		operands.Copies = formulas.Times(operands.Copies, n)
		return operands, err
	case syntax.Place, syntax.Binder, syntax.Bang, syntax.Transfer, syntax.Tensor, syntax.Contract, syntax.Forall,
		syntax.Choice, syntax.Argument: // they are as large as their operands
	}
	return operands, nil
}

func (s Substitution) measureUse(use syntax.Term, written []syntax.Formula) (Size, error) {
	t, inner, err := s.instance(use, written, reader{s.name, func(f syntax.Formula) (Meaning, error) {
		size, err := s.measure(f)
		return Meaning{size: size}, err
	}})
	if err != nil {
		return Size{}, err
	}
	size, err := inner.measure(t.written.Body)
	return size, s.blame(err, t, use, written)
}
