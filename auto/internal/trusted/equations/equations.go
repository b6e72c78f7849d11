package equations

import (
	"context"
	"errors"

	"quid/auto/internal/trusted/ilp"
	"quid/sequent"
)

// MaxVariables bounds the size of a system, and with it the memory of a search.
const MaxVariables = 3_000_000

// ErrTooMany says that a system would be larger than MaxVariables.
var ErrTooMany = errors.New("the rules have more than 3,000,000 instances that could take part, which is quid's limit")

// maxChosen bounds the agents that all the instances name together, since one ∀ may have thousands of variables.
const maxChosen = 30_000_000

// ErrTooWide says that the instances would name more agents than maxChosen.
var ErrTooWide = errors.New("the instances of the rules choose more than 30,000,000 agents in all, which is quid's limit")

// ErrPruning says that a pruning is not even of the right form.
var ErrPruning = errors.New("the pruning names a rule or a transfer that does not exist")

// None stands for a row or a variable that is not there.
const None = -1

// A Pruning says what is left out of the equations of an allocation goal. It
// is the first part of a certificate, and is not trusted until it is audited.
type Pruning struct {
	// Dead lists clauses that cannot be used. Each has a part that nothing can
	// answer once the clauses before it are gone.
	Dead []DeadClause
	// Live has every transfer that the other clauses can make, but for those that only pooled parts ask for and promise.
	Live  []Pattern
	Pools Pools
}

// A DeadClause names a clause, and the part that rules it out.
type DeadClause struct{ Clause, Part int32 }

// Equations are the system of a market, with the meaning of each row and variable.
type Equations struct {
	ilp.System
	Market   *Market
	Pruning  Pruning
	Notes    []Note  // for each row
	Moves    []int64 // for each variable, the transfers that one more of it makes
	Uses     []Use
	Lots     []Lot
	Pools    []Pool
	Branches []Branch
	Stocks   []Stock           // for each node
	Leaves   []sequent.Formula // the distinct leaves of a goal that is no allocation

	entries  []entry
	chosen   int // how many agents the uses name
	branches map[sequent.Formula]int32
}

// A Use is the variable that counts how often a clause is used at some agents.
type Use struct {
	Var, Clause int32
	Branch      int32          // that the clause is a way of, or None
	Agents      []sequent.Name // Anyone where a lot chooses
	Picks       []Pick
	Kept        bool // the clause itself, not its body, meets a leaf of the goal
}

// A Pick says that a part of a clause takes one transfer from a lot at each use.
type Pick struct{ Part, Lot int32 }

// A Lot stands for a part whose open agents occur nowhere else in their
// clause. Clauses with such a part alike share it. The variable Total counts
// the lots needed, and Total+1+i how many of them are Live[Choices[i]]. The rest are in parcels.
type Lot struct {
	Part    Part
	Total   int32 // or None, if no transfer can be chosen
	Choices []int32

	row, choiceRow int32
}

// A Stock describes the tokens at one place.
type Stock struct {
	Holding
	Stay  int32 // the variable for the tokens that do not move, or None
	Extra int32 // the variable for the final tokens beyond those wanted, or None
	// Final is what the place holds in the end beyond Wanted, in an open market.
	Final []ilp.Term

	leaving, arriving int32 // rows, or None
}

// A Note says what a row is about.
type Note struct {
	Kind  RowKind
	Index int32
}

// A RowKind is a meaning of rows, and says what a note's index counts.
type RowKind uint8

// The meanings of rows.
const (
	Once     RowKind = iota // Clauses[i] is used as often as it is there
	Balance                 // Live[i] is asked for as often as it is promised
	Demand                  // the uses need Total of Lots[i]
	Choice                  // each of Lots[i] is one transfer
	Leaving                 // at Stocks[i], leaving + staying = held
	Arriving                // at Stocks[i], arriving + staying = wanted
	Marking                 // at Stocks[i], held + arriving − leaving = wanted
	Leaf                    // Leaves[i] is there as often as in the goal
	Token                   // there is no token, as the goal is no allocation
	Ways                    // each copy of Branches[i] is taken one way
	Given                   // the givers put Total of Pools[i] in
	Taken                   // the recipients take Total of Pools[i] out
	Others                  // what the place of Lots[i] puts in a pool goes to other places
)

// Translate returns the equations of a market. The pruning matters only to an allocation goal.
func Translate(ctx context.Context, m *Market, pruning Pruning) (*Equations, error) {
	for _, d := range pruning.Dead {
		if !m.HasPart(d) {
			return nil, ErrPruning
		}
	}
	for _, t := range pruning.Live {
		if t.From.Agent.IsVariable() || t.To.Agent.IsVariable() {
			return nil, ErrPruning
		}
	}
	e := &Equations{Market: m, Pruning: pruning}
	forks := 0
	for i := range m.Clauses {
		forks += len(m.Clauses[i].Forks)
	}
	e.Uses = make([]Use, 0, min(len(m.Clauses), 4*len(pruning.Live)+3*forks))
	e.Branches = make([]Branch, 0, forks)
	e.branches = make(map[sequent.Formula]int32, forks)
	translate := e.matchLeaves
	if m.Sequent.Goal.Is(sequent.Allocation) {
		translate = e.moveTokens
	}
	if err := translate(ctx); err != nil {
		return nil, err
	}
	e.assemble()
	return e, nil
}
