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
	OpUnit         Op = iota // I
	OpAtom                   // r@A
	OpTransfer               // p ⊸ q
	OpTensor                 // a ⊗ b
	OpContract               // δ ⊸⊸ δ'
	OpBang                   // !a
	OpForall                 // ∀x…. θ
	OpChoice                 // θ & θ'
	OpMetavariable           // stands for any formula of one kind, or for any hypotheses
)

// The other nodes of the store. Op shows a power as a tensor, and the rest are no formulas.
const (
	opPower = iota + 128
	opCount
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
	Context                            // a metavariable for any hypotheses, which stands under no connective

	Reusable = ReusableTransfers | ReusableContracts
)

// The limits on the size of a sequent and of a proof, which callers enforce
// before they spend the memory.
const (
	MaxCount  = 1_000_000                 // a count that is cheap enough to write out; nothing enforces it
	MaxPower  = 1_000_000_000_000         // a count in a script
	MaxTotal  = 1_000_000_000_000_000_000 // any sum or product of counts
	MaxLeaves = 10_000_000                // with a power as one copy
	MaxSteps  = 10_000_000                // with a counted step as one
)

// Unit returns I.
func Unit() Formula { return Formula{} }

// Atom returns resource@agent, a place.
func Atom(resource, agent Name) Formula {
	n := node{op: OpAtom, left: resource.id, right: agent.id, leaves: 1}
	if agent.IsVariable() {
		n.has = freeVariable
	}
	if !resource.IsVariable() {
		n.kind = Allocation
	}
	return Formula{intern(n, 0)}
}

// Transfer returns from ⊸ to.
func Transfer(from, to Formula) Formula {
	var kind Kind
	if from.isPlace() && to.isPlace() {
		kind = Transfers
	}
	return binary(OpTransfer, kind, from, to)
}

func (f Formula) isPlace() bool { return f.Op() == OpAtom && f.Is(Allocation) }

// Tensor returns a ⊗ b.
func Tensor(a, b Formula) Formula {
	if a == b {
		return Power(a, 2)
	}
	if base, n := b.Run(); base == a && n < MaxTotal {
		return Power(a, n+1)
	}
	return binary(OpTensor, a.asOperand()&b.asOperand(), a, b)
}

// asOperand returns the classes of f under another connective, where a ∀ is one more contract.
func (f Formula) asOperand() Kind {
	if f.Is(Quantified) {
		return Contracts
	}
	return f.Kind() &^ Context
}

// Choice returns a & b.
func Choice(a, b Formula) Formula {
	return binary(OpChoice, a.asOperand()&b.asOperand()&Contracts, a, b)
}

// TensorOf returns the tensor of the parts, nested to the right, or I if there is none.
func TensorOf(parts ...Formula) Formula {
	if len(parts) == 0 {
		return Unit()
	}
	last := len(parts) - 1
	f := parts[last]
	for _, part := range slices.Backward(parts[:last]) {
		f = Tensor(part, f)
	}
	return f
}

// Contract returns asked ⊸⊸ promised.
func Contract(asked, promised Formula) Formula {
	var kind Kind
	if asked.Is(Transfers) && promised.Is(Transfers) {
		kind = Contracts
	}
	return binary(OpContract, kind, asked, promised)
}

// Bang returns !body.
func Bang(body Formula) Formula {
	n := over(OpBang, body)
	if body.Is(Transfers) {
		n.kind |= ReusableTransfers
	}
	if body.Is(Contracts | Quantified) {
		n.kind |= ReusableContracts
	}
	return Formula{intern(n, body.id)}
}

// Forall returns ∀variables. body. The list must have one or more variables, and none twice.
func Forall(variables []Name, body Formula) Formula {
	n := over(OpForall, body)
	n.left = NamesOf(variables...).id
	n.has |= fork
	bound := scope{}
	if bound.bind(variables, 1) && body.Is(Contracts|Quantified) {
		n.kind = Quantified
	}
	if bound.covers(body) {
		n.has &^= freeVariable
	}
	return Formula{intern(n, body.id)}
}

// over returns a node of no kind that has one operand.
func over(op Op, body Formula) node {
	b := body.node()
	return node{op: op, right: body.id, has: b.has, leaves: b.leaves}
}

// mostLeaves is where the count of leaves stops, so that the sum of two cannot overflow.
const mostLeaves = 1 << 30

func binary(op Op, kind Kind, a, b Formula) Formula {
	left, right := a.node(), b.node()
	n := node{op: op, left: a.id, right: b.id, kind: kind, has: left.has | right.has}
	if op == OpChoice {
		n.has |= fork
	}
	n.leaves = min(left.leaves+right.leaves, mostLeaves)
	return Formula{intern(n, max(a.id, b.id))}
}

func (f Formula) node() *node { return nodes.at(f.id) }

// Serial returns the number of f in this process. No other formula has it.
func (f Formula) Serial() int { return int(f.id) }

// Op returns the outermost connective.
func (f Formula) Op() Op {
	if op := f.node().op; op != opPower {
		return op
	}
	return OpTensor
}

// Kind returns the classes of the grammar that f belongs to.
func (f Formula) Kind() Kind { return f.node().kind }

// Is reports whether f belongs to any of the classes in kind.
func (f Formula) Is(kind Kind) bool { return f.Kind()&kind != 0 }

// IsOpen reports whether f has a variable that no ∀ binds.
func (f Formula) IsOpen() bool { return f.node().has&freeVariable != 0 }

// IsSchematic reports whether a metavariable for a formula or a context stands in f.
func (f Formula) IsSchematic() bool { return f.node().has&metavariable != 0 }

// Size returns the number of places and units in f with its powers written out, or 2³⁰ if there are more.
func (f Formula) Size() int { return int(f.node().leaves) }

// Left returns the left operand of ⊸, ⊗, ⊸⊸ or &.
func (f Formula) Left() Formula { return Formula{f.asBinary().left} }

// Right returns the right operand of ⊸, ⊗, ⊸⊸ or &.
func (f Formula) Right() Formula {
	if base, n := f.Run(); n > 1 {
		return Power(base, n-1)
	}
	return Formula{f.asBinary().right}
}

func (f Formula) asBinary() *node {
	if n := f.node(); n.op == OpChoice || n.op == opPower {
		return n
	}
	return f.as(OpTransfer, OpContract)
}

// Body returns the operand of ! or ∀.
func (f Formula) Body() Formula { return Formula{f.as(OpBang, OpForall).right} }

// Variables returns the variables of a ∀.
func (f Formula) Variables() []Name { return Names{f.as(OpForall, OpForall).left}.Slice() }

// Resource returns the resource of a place.
func (f Formula) Resource() Name { return Name{f.as(OpAtom, OpAtom).left} }

// Agent returns the agent of a place.
func (f Formula) Agent() Name { return Name{f.as(OpAtom, OpAtom).right} }

// as returns the node of f, whose connective must lie in the given range. It
// keeps a caller from reading the number of a name as that of a formula.
func (f Formula) as(first, last Op) *node {
	n := f.node()
	if n.op < first || n.op > last {
		panic("sequent: the formula has no such part")
	}
	return n
}

// Factors yields the leaves of f's tensor tree from left to right, units included.
// It writes powers out, which [Formula.Counts] does not.
func (f Formula) Factors() iter.Seq[Formula] {
	return func(yield func(Formula) bool) {
		pending := append(make([]Formula, 0, 8), f)
		for len(pending) > 0 {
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
