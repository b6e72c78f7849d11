package explain

import (
	"context"
	"slices"
	"time"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/internal/base/pause"
	"quid/notation"
	"quid/sequent"
)

// A Repair is a small change that makes a sequent provable.
type Repair struct {
	Text    string          // the change, as a sentence
	Theorem sequent.Theorem // the changed sequent, with its proof

	// Where the change is a new rule: who adopts it, and what follows the colon in its rule command.
	Adopter sequent.Name
	Rule    string

	Prices []Price // where the change is to the amounts in rules

	givesUp bool // its goal has nothing that was asked for and is not held already
}

// A Price is an amount that a rule asks for or offers, and what a [Repair] puts in its place.
type Price struct {
	Resource sequent.Name
	Asked    bool
	Old, New int
}

// A Prover returns a proof of a sequent, if it finds one. If open, the goal of the proof need only contain that of the sequent.
type Prover func(ctx context.Context, s sequent.Sequent, open bool) (theorem sequent.Theorem, ok bool)

// Repairs tries each kind of change to an unprovable sequent, and keeps those that prove can prove.
func Repairs(ctx context.Context, s sequent.Sequent, open bool, style notation.Style, prove Prover) []Repair {
	return mender{s, style, open, prove}.repairs(ctx)
}

func (m mender) repairs(ctx context.Context) (repairs []Repair) {
	if m.style.Limit <= 0 {
		m.style.Limit = 300
	}
	menders := []func(context.Context, mender) Repair{withDebts}
	if m.Goal.Is(sequent.Allocation) {
		menders = append(menders, withOtherPrice, withMoreUses, withNewRule, withMoreTokens)
		if m.open {
			menders = append(menders, withMoreMeans)
		}
		menders = append(menders, withNearestGoal)
	}
	var givingUp []Repair
	for i, mend := range menders {
		share, cancel := ctx, context.CancelFunc(func() {})
		if deadline, limited := ctx.Deadline(); limited {
			share, cancel = pause.WithTimeout(ctx, time.Until(deadline)/time.Duration(len(menders)-i))
		}
		r := mend(share, m)
		isRepeat := slices.ContainsFunc(repairs, func(earlier Repair) bool { return earlier.Text == r.Text })
		if r.givesUp {
			givingUp = append(givingUp, r)
		} else if r.Text != "" && !isRepeat {
			repairs = append(repairs, r)
		}
		cancel()
	}
	if len(repairs) == 0 && m.Goal.Is(sequent.Allocation) {
		if r := withTransfers(ctx, m); r.Text != "" {
			repairs = append(repairs, r)
		}
	}
	if len(repairs) == 0 && m.open { // to ask for nothing is no repair of a search
		return nil
	}
	return append(repairs, givingUp...)
}

// A mender holds the sequent that is being changed.
type mender struct {
	sequent.Sequent
	style notation.Style
	open  bool // the final allocation need only contain the goal
	prove Prover
}

// verified returns the repair if the changed sequent is proved, and else none.
func (m mender) verified(ctx context.Context, r Repair) Repair {
	theorem, ok := m.prove(ctx, m.Sequent, m.open)
	if !ok {
		return Repair{}
	}
	r.Theorem = theorem
	return r
}

func withDebts(ctx context.Context, m mender) Repair {
	if m.Debts {
		return Repair{}
	}
	m.Debts = true
	return m.verified(ctx, Repair{Text: "Allow debts, with `debts on`."})
}

// plain writes tokens without names for them.
func (m mender) plain(f sequent.Formula) string {
	m.style.Name = nil
	return m.style.Formula(f)
}

// prize adds a variable that is to be as large as possible, up to most and to what a stock has beyond those wanted. It returns it negated.
func prize(system *ilp.System, stock *equations.Stock, most int64) ilp.Term {
	v := system.NewTerm(-1)
	system.Cost = append(system.Cost, v)
	system.AtLeast(-most, v)
	system.AtLeast(0, append(slices.Clip(stock.Final), v)...)
	return v
}

// cheapest returns a solution that the solver calls optimal, or nil.
func cheapest(ctx context.Context, system *ilp.System) []int64 {
	j := pipeline.Judge(ctx)
	start, _ := j.Solve(ctx, system, 0)
	if start.Solution == nil {
		return nil
	}
	claim, err := j.Improve(ctx, system, start.Solution, 0)
	if err != nil || judge.IsHuge(claim.Solution) {
		return nil
	}
	return claim.Solution
}

// cheapestHoldings is cheapest for an open market, with the final tokens at each stock.
func cheapestHoldings(ctx context.Context, e *equations.Equations, system *ilp.System) (x, final []int64) {
	x = cheapest(ctx, system)
	if x == nil {
		return nil, nil
	}
	final, err := judge.Holdings(e, x)
	if err != nil {
		return nil, nil
	}
	return x, final
}

// translate returns the equations of a sequent that is only being tried.
func translate(ctx context.Context, s sequent.Sequent, open bool) (*equations.Equations, error) {
	market, err := judge.Read(ctx, s, open)
	if err != nil {
		return nil, err
	}
	return pipeline.Judge(ctx).Pose(ctx, market).Equations(ctx)
}
