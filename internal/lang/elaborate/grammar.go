package elaborate

import (
	"cmp"
	"slices"

	"quid/internal/lang/syntax"
	"quid/sequent"
)

// illFormed says why a term with well-formed operands is outside the grammar.
func illFormed(t syntax.Term, operands []sequent.Formula, spans []syntax.Span) error {
	blame := func(i int, need, advice string) error {
		return syntax.Errorf(spans[i], "%s; this is %s%s", need, KindOf(operands[i]), advice)
	}
	if i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return f.Is(sequent.Context) }); i >= 0 {
		return syntax.Errorf(spans[i], "a context stands for hypotheses, so it can only be a whole hypothesis")
	}
	switch t.Op {
	case syntax.Transfer:
		i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return f.Op() != sequent.OpAtom })
		advice := ", so put the whole transfer in parentheses, as in (p ⊸ q)^2"
		if operands[i].Is(sequent.Transfers) {
			advice = ", and a contract is written `--o`, with two plain hyphens"
		}
		return blame(i, "⊸ needs a single place such as kiwi@Alice on each side", advice)
	case syntax.Contract:
		i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return !f.Is(sequent.Transfers) })
		return blame(i, "⊸⊸ needs transfers on each side", "")
	case syntax.Bang:
		advice := ""
		if operands[0].Op() == sequent.OpAtom {
			advice = ", and a transfer after ! needs parentheses, as in !(p ⊸ q)"
		}
		return blame(0, "only transfers and contracts can be reusable", advice)
	case syntax.Forall:
		return blame(0, "∀ binds agents in a contract", "")
	case syntax.Choice:
		i := slices.IndexFunc(operands, func(f sequent.Formula) bool { return !f.Is(sequent.Contracts | sequent.Quantified) })
		return blame(i, "& offers a choice of contracts", ". To have both, write `*`")
	case syntax.Unit, syntax.Place, syntax.Reference, syntax.Binder, syntax.Power, syntax.Tensor, syntax.Use,
		syntax.Argument, syntax.Numeral: // a tensor or a power mixes kinds, and the others have no operands
	}
	kindOf := func(f sequent.Formula) sequent.Kind { return sequent.Power(f, 2).Kind() } // as an operand
	kind := kindOf(operands[0])
	for i, f := range operands {
		if kind&kindOf(f) == 0 {
			return blame(i, "a tensor joins formulas of one kind", ", after "+kindName(kind)+". Hypotheses of different kinds take a comma between them")
		}
		kind &= kindOf(f)
	}
	return syntax.Errorf(t.Span, "this formula is outside the grammar")
}

// KindOf names the class of the grammar that f belongs to.
func KindOf(f sequent.Formula) string { return kindName(f.Kind()) }

func kindName(kind sequent.Kind) string {
	name := map[sequent.Kind]string{
		sequent.Allocation: "an allocation", sequent.Transfers: "a transfer", sequent.Contracts: "a contract",
		sequent.ReusableTransfers: "a reusable transfer", sequent.ReusableContracts: "a reusable contract",
		sequent.Quantified: "a quantified contract", sequent.Context: "a context",
	}[kind]
	return cmp.Or(name, "the unit")
}
