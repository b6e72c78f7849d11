package sequent

// A Rule is one of the rules of the logic, or one of the three steps on powers, which abbreviate those.
type Rule uint8

// The rules. The zero Rule is Open, which marks a goal without a proof and
// which [Check] rejects. For [CheckSchema] it marks an assumption.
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
	ChoiceLeft
	PowerLeft
	PowerRight
	PowerSplit
	Arrange
)

var rules = [...]struct {
	name     string
	premises int
}{
	Open:         {"open", 0},
	Ax:           {"ax", 0},
	UnitRight:    {"unit-right", 0},
	UnitLeft:     {"unit-left", 1},
	TensorLeft:   {"tensor-left", 1},
	TensorRight:  {"tensor-right", 2},
	TransferLeft: {"transfer-left", 1},
	ContractLeft: {"contract-left", 3},
	Split:        {"split", 1},
	Cont:         {"cont", 1},
	Weak:         {"weak", 1},
	BangLeft:     {"bang-left", 1},
	ForallLeft:   {"forall-left", 1},
	Cut:          {"cut", 2},
	ChoiceLeft:   {"choice-left", 1},
	PowerLeft:    {"power-left", 1},
	PowerRight:   {"power-right", 1},
	PowerSplit:   {"power-split", 1},
	Arrange:      {"arrange", 2},
}

func (r Rule) exists() bool { return int(r) < len(rules) }

// String returns the name of the rule's tactic.
func (r Rule) String() string {
	if !r.exists() {
		return "no rule"
	}
	return rules[r].name
}

// Premises returns how many premises the rule has.
func (r Rule) Premises() int { return rules[r].premises }

// A checker holds the judgments that still wait to be premises, the first premise on top.
type checker struct {
	proved   []judgment
	premises []Sequent // for the Open steps that are still to come, the next one last
	debts    bool
	agents   []bool // by the number of a name
	room     int    // for the factors that counted ⊗-right has to write out
}

// apply replaces the premises of a step by its conclusion, and reports whether
// the rule allows that. Each rule's function turns the last premise, j, into
// the conclusion in place. A rule without premises starts from the empty ⊢ I.
// Those that take n make their step so many times at once.
func (c *checker) apply(s Step) bool {
	if !s.isWellFormed() || len(c.proved) < s.Rule.Premises() {
		return false
	}
	if s.Rule.Premises() == 0 {
		c.proved = append(c.proved, judgment{})
	}
	last := len(c.proved) - max(s.Rule.Premises(), 1)
	j := &c.proved[last]
	others := c.proved[last+1:] // in reverse order
	c.proved = c.proved[:last+1]

	switch n := max(s.Count, 1); s.Rule {
	case Ax:
		return j.ax(s.On)
	case UnitRight:
		return j.unitRight()
	case UnitLeft:
		return j.unitLeft(s.On, n)
	case TensorLeft:
		return j.tensorLeft(s.On, n)
	case TensorRight:
		return j.tensorRight(&others[0], n, &c.room)
	case TransferLeft:
		return j.transferLeft(s.On)
	case ContractLeft:
		return j.contractLeft(s.On, &others[1], &others[0])
	case Split:
		return j.split(s.On, s.Second, n)
	case Cont:
		return j.cont(s.On, n)
	case Weak:
		return j.weak(s.On, n)
	case BangLeft:
		return j.bangLeft(s.On, n)
	case ForallLeft:
		return j.forallLeft(s.On, s.Agents.Slice(), c.agents, n)
	case Cut:
		return j.cut(s.On, &others[0], c.debts, n)
	case ChoiceLeft:
		return j.choiceLeft(s.On, s.Second, n)
	case PowerLeft:
		return j.powerLeft(s.On, n)
	case PowerRight:
		return j.powerRight(n)
	case PowerSplit:
		return j.powerSplit(s.On, n)
	case Arrange:
		return j.arrange(s.On, &others[0])
	case Open:
		return c.assume(j)
	}
	return false
}

// assume makes j the next premise, if one is left.
func (c *checker) assume(j *judgment) bool {
	if len(c.premises) == 0 {
		return false
	}
	premise := c.premises[len(c.premises)-1]
	c.premises = c.premises[:len(c.premises)-1]
	j.goal = premise.Goal
	for _, hyp := range premise.Hyps {
		j.add(hyp, 1)
	}
	return true
}

// ───── Ax
// φ ⊢ φ
func (j *judgment) ax(f Formula) bool {
	j.goal = f
	return j.add(f, 1)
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
func (j *judgment) unitLeft(f Formula, n int) bool {
	return f == Unit() && j.add(f, n)
}

// Φ, a, b ⊢ φ
// ──────────── ⊗-left
// Φ, a ⊗ b ⊢ φ
func (j *judgment) tensorLeft(f Formula, n int) bool {
	return f.Op() == OpTensor && j.remove(f.Left(), n) && j.replace(f.Right(), f, n)
}

// Φ ⊢ a    Φ' ⊢ b
// ─────────────── ⊗-right
// Φ, Φ' ⊢ a ⊗ b
func (j *judgment) tensorRight(first *judgment, n int, room *int) bool {
	j.goal = Tensor(first.goal, j.goal)
	if base, count := j.goal.Run(); count > 1 && count+n-1 <= MaxTotal { // the others lengthen that run
		j.goal = Power(base, count+n-1)
		return j.join(first, n)
	}
	*room -= n - 1
	if *room < 0 {
		return false
	}
	for range n - 1 {
		j.goal = Tensor(first.goal, j.goal)
	}
	return j.join(first, n)
}

// Σ ⊢ p
// ──────────── ⊸-left
// Σ, p ⊸ q ⊢ q
func (j *judgment) transferLeft(f Formula) bool {
	if f.Op() != OpTransfer || j.goal != f.Left() {
		return false
	}
	// Σ holds allocations only. This reads a context at most once, since it holds a transfer afterwards.
	for hyp := range j.hyps {
		if !hyp.Is(Allocation) {
			return false
		}
	}
	j.goal = f.Right()
	return j.add(f, 1)
}

// δ ⊢ δ'    δ' ⊢ δ    Φ, δ' ⊢ σ
// ───────────────────────────── ⊸⊸-left
// Φ, δ ⊸⊸ δ' ⊢ σ
func (j *judgment) contractLeft(f Formula, first, second *judgment) bool {
	if f.Op() != OpContract || !j.goal.Is(Allocation) {
		return false
	}
	asked, promised := f.Left(), f.Right()
	if !first.spendOn(promised, asked) {
		return false
	}
	if !second.spendOn(asked, promised) {
		return false
	}
	return j.replace(promised, f, 1)
}

// Φ, a ⊗ c ⊸⊸ b ⊗ d ⊢ σ
// ───────────────────── ⊸⊸-split
// Φ, a ⊸⊸ b, c ⊸⊸ d ⊢ σ
func (j *judgment) split(f, g Formula, n int) bool {
	if f.Op() != OpContract || g.Op() != OpContract || !j.goal.Is(Allocation) {
		return false
	}
	return j.replace(Merged(f, g), f, n) && j.add(g, n)
}

// Merged returns the contract that ⊸⊸-split makes of the contracts f and g.
func Merged(f, g Formula) Formula {
	return Contract(Tensor(f.Left(), g.Left()), Tensor(f.Right(), g.Right()))
}

// Φ, !a, !a ⊢ φ
// ───────────── Cont
// Φ, !a ⊢ φ
func (j *judgment) cont(f Formula, n int) bool {
	return f.Op() == OpBang && j.remove(f, n) && j.has(f)
}

// Φ ⊢ φ
// ───────── Weak
// Φ, !a ⊢ φ
func (j *judgment) weak(f Formula, n int) bool {
	return f.Op() == OpBang && j.add(f, n)
}

// Φ, a ⊢ φ
// ───────── !-left
// Φ, !a ⊢ φ
func (j *judgment) bangLeft(f Formula, n int) bool {
	return f.Op() == OpBang && j.replace(f.Body(), f, n)
}

// Φ, θ[A…/x…] ⊢ φ
// ─────────────── ∀-left
// Φ, ∀x…. θ ⊢ φ
func (j *judgment) forallLeft(f Formula, agents []Name, inRange []bool, n int) bool {
	if f.Op() != OpForall {
		return false
	}
	for _, agent := range agents {
		if agent.Serial() >= len(inRange) || !inRange[agent.id] {
			return false
		}
	}
	instance, allowed := f.Instance(agents)
	if !allowed {
		return false
	}
	return j.replace(instance, f, n)
}

// Φ ⊢ σ    Φ', σ ⊢ φ
// ────────────────── Cut
// Φ, Φ' ⊢ φ
//
// Every other formula of a proof is part of the statement or built from such
// parts. The one in the middle is not, so its form is checked here.
func (j *judgment) cut(f Formula, first *judgment, debts bool, n int) bool {
	if !debts || !f.Is(Allocation) || f.IsOpen() || first.goal != f {
		return false
	}
	if n > 1 && first.has(f) { // a cycle: each round starts from the σ of the one before, so one σ serves all
		return j.has(f) && first.remove(f, 1) && j.join(first, n)
	}
	return j.remove(f, n) && j.join(first, n)
}

// Φ, a ⊢ φ          Φ, b ⊢ φ
// ────────────      ──────────── &-left
// Φ, a & b ⊢ φ      Φ, a & b ⊢ φ
func (j *judgment) choiceLeft(f, taken Formula, n int) bool {
	if f.Op() != OpChoice || taken != f.Left() && taken != f.Right() {
		return false
	}
	return j.replace(taken, f, n)
}

// Φ ⊢ σ'    σ' ⊢ σ
// ──────────────── Arrange
// Φ ⊢ σ
//
// The second premise has no transfer, so σ' and σ have the same tokens.
func (j *judgment) arrange(f Formula, first *judgment) bool {
	goal := j.goal
	if !f.Is(Allocation) || f.IsOpen() || !goal.Is(Allocation) || first.goal != f || !j.spendOn(goal, f) {
		return false
	}
	*j = *first
	j.goal = goal
	return true
}
