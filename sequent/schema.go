package sequent

import "errors"

// A Sort is what a metavariable stands for.
type Sort uint8

// The sorts.
const (
	AgentSort Sort = iota
	ResourceSort
	AllocationSort
	TransfersSort
	ContractsSort
	ContextSort // any hypotheses, or none
)

// A Metavariable is a variable of a general theorem. No rule looks inside one.
type Metavariable struct {
	Name Name // which stands in places, if it is for an agent or a resource
	Sort Sort
}

// NewMetavariable returns one whose name reads as text, and yet differs from every agent and resource.
func NewMetavariable(text string, sort Sort) Metavariable {
	return Metavariable{NameOf(schematic + text), sort}
}

// Formula returns v as a formula. It is outside the grammar if v is for an agent or a resource.
func (v Metavariable) Formula() Formula {
	kinds := [...]Kind{AllocationSort: Allocation, TransfersSort: Transfers, ContractsSort: Contracts, ContextSort: Context}
	n := node{op: OpMetavariable, left: v.Name.id, right: uint32(v.Sort), kind: kinds[v.Sort], has: metavariable, leaves: 1}
	return Formula{intern(n, 0)}
}

// Metavariable returns the one that f is.
func (f Formula) Metavariable() Metavariable {
	n := f.as(OpMetavariable, OpMetavariable)
	return Metavariable{Name{n.left}, Sort(n.right)}
}

// A Schema is the statement of a general theorem: whatever its variables are,
// its sequent holds if its assumptions do. Those have the settings of the sequent.
type Schema struct {
	Sequent
	Variables   []Metavariable
	Assumptions []Sequent
}

// Validate returns an error if the sequent or an assumption is outside the grammar.
func (s Schema) Validate() error {
	for _, assumption := range s.Assumptions {
		if err := assumption.Validate(); err != nil {
			return err
		}
	}
	return s.Sequent.Validate()
}

// CheckSchema returns no error if the steps prove s, where the k-th Open step is s.Assumptions[assumed[k]].
//
// Then the same steps, with values for the variables, prove each instance from the instances of the
// assumptions. That is because a rule asks only that formulas be equal, or have some connective or kind, and
// a closed value of the right sort keeps all that. ∀-left alone asks for more. Its agents must
// still be in the range of ∀, and each of the transfers in apart must still have two different ends.
func CheckSchema(s Schema, steps []Step, assumed []int) (apart []Formula, err error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	premises := make([]Sequent, len(assumed))
	for k, i := range assumed {
		if i < 0 || i >= len(s.Assumptions) {
			return nil, errors.New("the proof assumes a sequent that the statement does not")
		}
		premises[k] = s.Assumptions[i]
	}
	if err := check(s.Sequent, steps, premises); err != nil {
		return nil, err
	}
	for _, step := range steps {
		if step.Rule == ForallLeft {
			step.On.instance(step.Agents.Slice(), &apart)
		}
	}
	return apart, nil
}
