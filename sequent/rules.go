package sequent

// A Rule is one of the thirteen rules of the logic.
type Rule uint8

// The rules. The zero Rule is Open, which marks a goal without a proof and
// which [Check] rejects.
const (
	Open Rule = iota
	Ax
	UnitRight
	UnitLeft
	TensorLeft
	TensorRight
	TransferLeft
	ContractLeft
	Split
	Cont
	Weak
	BangLeft
	ForallLeft
	Cut
)

var rules = [...]struct {
	name     string
	premises int
}{
	Open: {"open", 0}, Ax: {"ax", 0}, UnitRight: {"unit-right", 0}, UnitLeft: {"unit-left", 1},
	TensorLeft: {"tensor-left", 1}, TensorRight: {"tensor-right", 2}, TransferLeft: {"transfer-left", 1},
	ContractLeft: {"contract-left", 3}, Split: {"split", 1}, Cont: {"cont", 1}, Weak: {"weak", 1},
	BangLeft: {"bang-left", 1}, ForallLeft: {"forall-left", 1}, Cut: {"cut", 2},
}

// String returns the name of the rule's tactic.
func (r Rule) String() string {
	if r > Cut {
		return "no rule"
	}
	return rules[r].name
}

// Premises returns how many premises the rule has.
func (r Rule) Premises() int { return rules[r].premises }

// A checker holds the judgments that still wait to be premises, the first premise on top.
type checker struct {
	proved []judgment
	debts  bool
	agents map[Name]bool
}

// apply replaces the premises of a step by its conclusion. Each rule's function
// turns the last premise, j, into the conclusion in place.
func (c *checker) apply(s Step) bool {
	if s.Rule > Cut || len(c.proved) < s.Rule.Premises() {
		return false
	}
	if s.Rule.Premises() == 0 {
		c.proved = append(c.proved, judgment{})
	}
	premises := c.proved[len(c.proved)-max(s.Rule.Premises(), 1):]
	c.proved = c.proved[:len(c.proved)-len(premises)+1]
	switch j := &premises[0]; s.Rule {
	case Ax:
		return j.ax(s.On)
	case UnitRight:
		return j.unitRight()
	case UnitLeft:
		return j.unitLeft(s.On)
	case TensorLeft:
		return j.tensorLeft(s.On)
	case TensorRight:
		return j.tensorRight(&premises[1])
	case TransferLeft:
		return j.transferLeft(s.On)
	case ContractLeft:
		return j.contractLeft(s.On, &premises[2], &premises[1])
	case Split:
		return j.split(s.On, s.Second)
	case Cont:
		return j.cont(s.On)
	case Weak:
		return j.weak(s.On)
	case BangLeft:
		return j.bangLeft(s.On)
	case ForallLeft:
		return j.forallLeft(s.On, s.Agents.Slice(), c.agents)
	case Cut:
		return c.debts && j.cut(s.On, &premises[1])
	}
	return false
}

// assume adds the hypotheses and always succeeds, so that a rule reads as one condition.
func (j *judgment) assume(hyps ...Formula) bool {
	for _, f := range hyps {
		j.add(f, 1)
	}
	return true
}

// ───── Ax
// φ ⊢ φ
func (j *judgment) ax(f Formula) bool {
	j.goal = f
	return j.assume(f)
}

// ─── I-right
// ⊢ I
func (j *judgment) unitRight() bool {
	j.goal = Unit()
	return true
}

// Φ ⊢ φ
// ──────── I-left
// Φ, I ⊢ φ
func (j *judgment) unitLeft(f Formula) bool { return f == Unit() && j.assume(f) }

// Φ, a, b ⊢ φ
// ──────────── ⊗-left
// Φ, a ⊗ b ⊢ φ
func (j *judgment) tensorLeft(f Formula) bool {
	return f.Op() == OpTensor && j.take(f.Left()) && j.take(f.Right()) && j.assume(f)
}

// Φ ⊢ a    Φ' ⊢ b
// ─────────────── ⊗-right
// Φ, Φ' ⊢ a ⊗ b
func (j *judgment) tensorRight(first *judgment) bool {
	goal := Tensor(first.goal, j.goal)
	j.join(first)
	j.goal = goal
	return true
}

// Σ ⊢ p
// ──────────── ⊸-left
// Σ, p ⊸ q ⊢ q
func (j *judgment) transferLeft(f Formula) bool {
	if f.Op() != OpTransfer || j.goal != f.Left() {
		return false
	}
	for hyp := range j.hyps { // at most once for a context, which holds a transfer afterwards
		if !hyp.Is(Allocation) {
			return false
		}
	}
	j.goal = f.Right()
	return j.assume(f)
}

// δ ⊢ δ'    δ' ⊢ δ    Φ, δ' ⊢ σ
// ───────────────────────────── ⊸⊸-left
// Φ, δ ⊸⊸ δ' ⊢ σ
func (j *judgment) contractLeft(f Formula, first, second *judgment) bool {
	return f.Op() == OpContract && first.is(f.Right(), f.Left()) && second.is(f.Left(), f.Right()) &&
		j.goal.Is(Allocation) && j.take(f.Right()) && j.assume(f)
}

// Φ, a ⊗ c ⊸⊸ b ⊗ d ⊢ σ
// ───────────────────── ⊸⊸-split
// Φ, a ⊸⊸ b, c ⊸⊸ d ⊢ σ
func (j *judgment) split(f, g Formula) bool {
	return f.Op() == OpContract && g.Op() == OpContract && j.goal.Is(Allocation) &&
		j.take(Merged(f, g)) && j.assume(f, g)
}

// Merged returns the contract that ⊸⊸-split makes of the contracts f and g.
func Merged(f, g Formula) Formula {
	return Contract(Tensor(f.Left(), g.Left()), Tensor(f.Right(), g.Right()))
}

// Φ, !a, !a ⊢ φ
// ───────────── Cont
// Φ, !a ⊢ φ
func (j *judgment) cont(f Formula) bool {
	return f.Op() == OpBang && j.take(f) && j.take(f) && j.assume(f)
}

// Φ ⊢ φ
// ───────── Weak
// Φ, !a ⊢ φ
func (j *judgment) weak(f Formula) bool { return f.Op() == OpBang && j.assume(f) }

// Φ, a ⊢ φ
// ───────── !-left
// Φ, !a ⊢ φ
func (j *judgment) bangLeft(f Formula) bool {
	return f.Op() == OpBang && j.take(f.Body()) && j.assume(f)
}

// Φ, θ[A…/x…] ⊢ φ
// ─────────────── ∀-left
// Φ, ∀x…. θ ⊢ φ
func (j *judgment) forallLeft(f Formula, agents []Name, known map[Name]bool) bool {
	for _, agent := range agents {
		if !known[agent] {
			return false
		}
	}
	if f.Op() != OpForall {
		return false
	}
	instance, ok := f.Instance(agents)
	return ok && j.take(instance) && j.assume(f)
}

// Φ ⊢ σ    Φ', σ ⊢ φ
// ────────────────── Cut
// Φ, Φ' ⊢ φ
func (j *judgment) cut(f Formula, first *judgment) bool {
	if !f.Is(Allocation) || f.IsOpen() || first.goal != f || !j.take(f) {
		return false
	}
	goal := j.goal
	j.join(first)
	j.goal = goal
	return true
}
