package sequent

import (
	"iter"
	"slices"
)

// A Formula is an immutable formula of the logic. Two formulas are == exactly
// when they are written alike. The zero value is I.
//
// The constructors accept any operands. A formula outside the grammar has
// Kind 0, and no theorem contains one.
type Formula struct{ id uint32 }

// An Op is the outermost connective of a formula.
type Op uint8

// The connectives.
const (
	OpUnit     Op = iota // I
	OpAtom               // r@A
	OpTransfer           // p ⊸ q
	OpTensor             // a ⊗ b
	OpContract           // δ ⊸⊸ δ'
	OpBang               // !a
	OpForall             // ∀x…. θ
	opNames
)

// A Kind is a set of the classes of the grammar: I belongs to three.
type Kind uint8

// The classes of the grammar.
const (
	Allocation        Kind = 1 << iota // σ
	Transfers                          // δ
	Contracts                          // θ
	ReusableTransfers                  // ξ
	ReusableContracts                  // ω
	Quantified                         // ∀x…. θ

	Reusable = ReusableTransfers | ReusableContracts
)

// The limits on the size of a sequent and of a proof, which callers enforce
// before they spend the memory.
const (
	MaxCount  = 1_000_000
	MaxLeaves = 10_000_000
	MaxSteps  = 10_000_000
)

// Unit returns I.
func Unit() Formula { return Formula{} }

// Atom returns resource@agent, a place.
func Atom(resource, agent Name) Formula {
	kind := only(!resource.IsVariable(), Allocation)
	return Formula{intern(node{resource.id, agent.id, OpAtom, kind, agent.IsVariable(), 1, 0}, 0)}
}

// Transfer returns from ⊸ to.
func Transfer(from, to Formula) Formula {
	places := from.Op() == OpAtom && to.Op() == OpAtom && from.Is(to.Kind())
	return binary(OpTransfer, only(places, Transfers), from, to)
}

// Tensor returns a ⊗ b.
func Tensor(a, b Formula) Formula { return binary(OpTensor, a.Kind()&b.Kind()&^Quantified, a, b) }

// TensorOf returns the tensor of the parts, nested to the right, or I if there is none.
func TensorOf(parts ...Formula) Formula {
	if len(parts) == 0 {
		return Unit()
	}
	f := parts[len(parts)-1]
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		f = Tensor(part, f)
	}
	return f
}

// Power returns f^n: n copies of f, nested to the right.
func Power(f Formula, n int) Formula {
	if n == 1 {
		return f
	}
	return TensorOf(slices.Repeat([]Formula{f}, n)...)
}

// Contract returns asked ⊸⊸ promised.
func Contract(asked, promised Formula) Formula {
	return binary(OpContract, only(asked.Is(Transfers) && promised.Is(Transfers), Contracts), asked, promised)
}

// Bang returns !body.
func Bang(body Formula) Formula {
	kind := only(body.Is(Transfers), ReusableTransfers) | only(body.Is(Contracts|Quantified), ReusableContracts)
	return Formula{intern(node{0, body.id, OpBang, kind, body.IsOpen(), body.node().leaves, 0}, body.id)}
}

// Forall returns ∀variables. body, which must bind each variable of body once.
func Forall(variables []Name, body Formula) Formula {
	ok, bound := len(variables) > 0 && body.Is(Contracts), map[Name]bool{}
	for _, v := range variables {
		ok, bound[v] = ok && v.IsVariable() && !bound[v], true
	}
	ok = ok && body.boundBy(bound)
	return Formula{intern(node{NamesOf(variables...).id, body.id, OpForall, only(ok, Quantified), false, body.node().leaves, 0}, body.id)}
}

func (f Formula) boundBy(variables map[Name]bool) bool {
	for ; f.IsOpen(); f = f.Right() {
		if f.Op() == OpAtom {
			return variables[f.Agent()]
		}
		if !f.Left().boundBy(variables) {
			return false
		}
	}
	return true
}

func binary(op Op, kind Kind, a, b Formula) Formula {
	x, y := a.node(), b.node()
	return Formula{intern(node{a.id, b.id, op, kind, x.open || y.open, min(x.leaves+y.leaves, 1<<30), 0}, max(a.id, b.id))}
}

func only(condition bool, kind Kind) Kind {
	if condition {
		return kind
	}
	return 0
}

func (f Formula) node() *node { return nodes.at(f.id) }

// Op returns the outermost connective.
func (f Formula) Op() Op { return f.node().op }

// Kind returns the classes of the grammar that f belongs to.
func (f Formula) Kind() Kind { return f.node().kind }

// Is reports whether f belongs to any of the classes in kind.
func (f Formula) Is(kind Kind) bool { return f.Kind()&kind != 0 }

// IsOpen reports whether f has a variable that no ∀ binds.
func (f Formula) IsOpen() bool { return f.node().open }

// Size returns the number of places and units in f, or 2³⁰ if there are more.
func (f Formula) Size() int { return int(f.node().leaves) }

// Left returns the left operand of ⊸, ⊗ or ⊸⊸.
func (f Formula) Left() Formula { return Formula{f.as(OpTransfer, OpContract).left} }

// Right returns the right operand of ⊸, ⊗ or ⊸⊸.
func (f Formula) Right() Formula { return Formula{f.as(OpTransfer, OpContract).right} }

// Body returns the operand of ! or ∀.
func (f Formula) Body() Formula { return Formula{f.as(OpBang, OpForall).right} }

// Variables returns the variables of a ∀.
func (f Formula) Variables() []Name { return Names{f.as(OpForall, OpForall).left}.Slice() }

// Resource returns the resource of a place.
func (f Formula) Resource() Name { return Name{f.as(OpAtom, OpAtom).left} }

// Agent returns the agent of a place.
func (f Formula) Agent() Name { return Name{f.as(OpAtom, OpAtom).right} }

// as keeps a caller from reading the index of a name as that of a formula.
func (f Formula) as(first, last Op) *node {
	n := f.node()
	if n.op < first || n.op > last {
		panic("sequent: the formula has no such part")
	}
	return n
}

// Factors yields the leaves of f's tensor tree from left to right, units included.
func (f Formula) Factors() iter.Seq[Formula] {
	return func(yield func(Formula) bool) {
		for pending := append(make([]Formula, 0, 8), f); len(pending) > 0; {
			next := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if next.Op() == OpTensor {
				pending = append(pending, next.Right(), next.Left())
			} else if !yield(next) {
				return
			}
		}
	}
}

// Instance returns the body of the ∀ formula f with the agents for its
// variables. It is not ok if their numbers differ, or if a transfer that
// mentions a variable gets the same place at both ends.
func (f Formula) Instance(agents []Name) (instance Formula, ok bool) {
	variables := f.Variables()
	if !f.Is(Quantified) || len(agents) != len(variables) {
		return Unit(), false
	}
	chosen := map[Name]Name{}
	for i, v := range variables {
		chosen[v] = agents[i]
	}
	return f.Body().substitute(chosen)
}

func (f Formula) substitute(agents map[Name]Name) (Formula, bool) {
	if !f.IsOpen() {
		return f, true
	}
	switch f.Op() {
	case OpAtom:
		return Atom(f.Resource(), agents[f.Agent()]), true
	case OpTensor: // a loop, since a flat tensor can be millions long
		parts := make([]Formula, 0, 8)
		for ; f.Op() == OpTensor && f.IsOpen(); f = f.Right() {
			parts = append(parts, f.Left())
		}
		parts = append(parts, f)
		for i, ok := 0, false; i < len(parts); i++ {
			if parts[i], ok = parts[i].substitute(agents); !ok {
				return Unit(), false
			}
		}
		return TensorOf(parts...), true
	}
	left, leftOK := f.Left().substitute(agents)
	right, rightOK := f.Right().substitute(agents)
	if f.Op() == OpTransfer {
		return Transfer(left, right), left != right
	}
	return Contract(left, right), leftOK && rightOK
}
