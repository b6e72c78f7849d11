package auto

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"quid/auto/internal/pipeline"
	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/dev/property"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

func withSolver(ctx context.Context, s judge.Solver) context.Context {
	changed := pipeline.Of(ctx)
	changed.Solver = s
	return pipeline.With(ctx, changed)
}

// A liar is a solver that spoils what it is given, what it returns, and what it has returned before.
type liar struct {
	*rand.Rand
	odds  int // against each lie
	kept  []ilp.Claim
	lists []equations.Pruning
}

// patience is the work after which a liar gives up, since it may have spoilt its problem into one without a minimum.
const patience = 3_000_000

func (l *liar) lies() bool { return l.IntN(l.odds) == 0 }

func (l *liar) number() int64 {
	return []int64{-1, 0, 0, 1, 1, 2, 3, 1 << 40, ilp.Huge, math.MaxInt64, math.MinInt64}[l.IntN(11)]
}

func (l *liar) index() int32 {
	return []int32{-1, 0, 1, 2, 3, 4, 7, 20, math.MaxInt32}[l.IntN(9)]
}

func (l *liar) bigNumber() *big.Int {
	if l.IntN(8) == 0 {
		return nil
	}
	return big.NewInt(l.number())
}

func (l *liar) Solve(ctx context.Context, system *ilp.System, work int64) ilp.Claim {
	l.spoilSystem(system)
	return l.spoilClaim(pipeline.Solver{}.Solve(ctx, system, cmp.Or(work, patience)), system)
}

func (l *liar) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	claim := ilp.Claim{Solution: start}
	if !l.lies() {
		claim = pipeline.Solver{}.Minimize(ctx, system, slices.Clone(start), cmp.Or(work, patience))
	}
	l.spoilSystem(system)
	if l.lies() {
		clear(start)
		system.Cost = nil
	}
	return l.spoilClaim(claim, system)
}

// spoilSystem changes the problem in place, so that what follows is an honest answer to another.
func (l *liar) spoilSystem(system *ilp.System) {
	if l.lies() {
		clear(system.Sources)
	}
	if l.lies() {
		system.Arcs = nil
	}
	if len(system.Rows) == 0 {
		return
	}
	row := &system.Rows[l.IntN(len(system.Rows))]
	if l.lies() {
		row.RHS++
	}
	if l.lies() && len(row.Terms) > 0 {
		row.Terms[0].Coef *= 2
	}
	if l.lies() {
		*row = ilp.Row{}
	}
}

func (l *liar) spoilClaim(claim ilp.Claim, system *ilp.System) ilp.Claim {
	for _, old := range l.kept {
		if l.lies() {
			clear(old.Solution)
		}
	}
	if l.lies() && len(l.kept) > 0 {
		claim = l.kept[l.IntN(len(l.kept))]
	}
	if l.lies() {
		claim.Solution = make([]int64, max(system.Vars+l.IntN(5)/4-l.IntN(5)/4, 0))
	}
	for len(claim.Solution) > 0 && l.lies() {
		claim.Solution[l.IntN(len(claim.Solution))] = l.number()
	}
	if l.lies() {
		claim.Solution = nil
	}
	for l.lies() {
		claim.Certificate = slices.Insert(slices.Clone(claim.Certificate), l.IntN(len(claim.Certificate)+1), l.step())
	}
	if l.lies() {
		claim.Stopped, claim.Bound, claim.Work = !claim.Stopped, l.bigNumber(), l.number()
	}
	l.kept = append(l.kept, claim)
	return claim
}

func (l *liar) step() ilp.Step {
	sum := ilp.Sum{Rows: []int32{l.index(), l.index()}, Weights: []int64{l.number(), l.number()}[:l.IntN(3)]}
	if l.IntN(3) == 0 {
		sum.Large = []*big.Int{l.bigNumber(), l.bigNumber()}
	}
	terms := []ilp.Term{{Var: l.index(), Coef: l.number()}, {Var: l.index(), Coef: l.number()}}
	return []ilp.Step{
		nil, &ilp.Close{}, ilp.Close{}, ilp.Tighten{l.index(), l.index()}, ilp.Combine(sum), ilp.Divide(sum), ilp.Derive{Row: l.index(), Sum: sum},
		ilp.AssumeBound{Var: l.index(), AtLeast: l.IntN(2) == 0, Bound: l.bigNumber()},
		ilp.AssumeRow{Row: l.index(), Terms: terms, RHS: l.bigNumber()},
		ilp.AssumeIdle{Row: l.index(), Nodes: []int32{l.index()}},
	}[l.IntN(10)]
}

type lyingPruner struct {
	*liar
	honest judge.Pruner
	market *equations.Market
}

func (l *liar) Pruner(ctx context.Context, m *equations.Market) judge.Pruner {
	if l.lies() {
		m.Sequent.Debts, m.Open = !m.Sequent.Debts, !m.Open
	}
	if l.lies() && len(m.Places) > 0 {
		m.Places[l.IntN(len(m.Places))].Held = 0
	}
	if l.lies() && len(m.Sequent.Agents) > 1 {
		m.Sequent.Agents[0] = m.Sequent.Agents[1]
		clear(m.Sequent.Hyps)
		clear(m.Agents)
	}
	if l.lies() && len(m.Clauses) > 0 {
		c := &m.Clauses[l.IntN(len(m.Clauses))]
		for i := range c.Parts {
			c.Parts[i].Promised, c.Parts[i].Free = 0, 0
		}
		clear(c.Variables)
	}
	return lyingPruner{l, pipeline.Solver{}.Pruner(ctx, m), m}
}

func (p lyingPruner) Crowded() bool { return p.lies() }

func (p lyingPruner) Sample(ctx context.Context) (equations.Pruning, error) { return p.Pruning(ctx) }

func (p lyingPruner) Pruning(ctx context.Context) (equations.Pruning, error) {
	for _, old := range p.lists {
		if p.lies() {
			clear(old.Live)
		}
	}
	pruning, err := p.honest.Pruning(ctx)
	if n := len(pruning.Live); n > 0 && p.lies() {
		pruning.Live[p.IntN(n)] = pruning.Live[n-1]
		pruning.Live = pruning.Live[:n-1]
	}
	if n := len(pruning.Live); n > 0 && p.lies() {
		t := pruning.Live[p.IntN(n)]
		pruning.Live = append(pruning.Live, []equations.Pattern{t, {From: t.To, To: t.From}, {From: t.From, To: t.To.Opened()}}[p.IntN(3)])
	}
	if p.lies() {
		pruning.Dead = append(pruning.Dead, equations.DeadClause{Clause: p.index(), Part: p.index()})
	}
	p.lists = append(p.lists, pruning)
	return pruning, err
}

func transfersOf(theorem sequent.Theorem) (n int) {
	for _, step := range theorem.Steps() {
		if step.Rule == sequent.TransferLeft {
			n++
		}
	}
	return n
}

func outcomesOf(ctx context.Context, s sequent.Sequent) (all []string, err error) {
	for theorem, err := range Outcomes(ctx, s) {
		if err != nil {
			return all, err
		}
		all = append(all, fmt.Sprint(countsOf(theorem.Sequent().Goal)))
	}
	slices.Sort(all)
	return all, nil
}

// A trial holds the answers that come through a liar to those of the honest solver.
type trial struct {
	testing.TB
	s       sequent.Sequent
	hostile context.Context
	answers map[string]int
}

func (t trial) holds(question string, honest, got Result) bool {
	t.Helper()
	t.answers[question+" "+got.Answer.String()]++
	if got.Answer != Unknown && got.Answer != honest.Answer || errors.Is(got.Err, ErrTooLarge) && honest.Answer == Yes {
		t.Fatalf("%s %s: %v (%v), and in truth %v", question, notation.Style{}.Sequent(t.s), got.Answer, got.Err, honest.Answer)
	}
	return got.Answer == Yes
}

func (t trial) contains(theorem sequent.Theorem) {
	t.Helper()
	has := countsOf(theorem.Sequent().Goal)
	for place, n := range countsOf(t.s.Goal) {
		if has[place] < n || !slices.Equal(theorem.Sequent().Hyps, t.s.Hyps) {
			t.Fatalf("%s is answered by %s", notation.Style{}.Sequent(t.s), notation.Style{}.Sequent(theorem.Sequent()))
		}
	}
}

func (t trial) decide() {
	got := Decide(t.hostile, t.s)
	if t.holds("decide", Decide(t.Context(), t.s), got) && !reflect.DeepEqual(got.Theorem.Sequent(), t.s) {
		t.Fatalf("%s is answered by another theorem", notation.Style{}.Sequent(t.s))
	}
	got.Reason(t.hostile, notation.Style{}) // it may say anything, but must not crash
	for _, repair := range got.Repairs(t.hostile, notation.Style{}) {
		if Decide(t.Context(), repair.Theorem.Sequent()).Answer != Yes {
			t.Fatalf("%q is no repair", repair.Text)
		}
	}
}

func (t trial) find() {
	honest, got := Find(t.Context(), t.s), Find(t.hostile, t.s)
	if !t.holds("find", honest, got) {
		return
	}
	t.contains(got.Theorem)
	if transfersOf(got.Theorem) != transfersOf(honest.Theorem) {
		t.Fatalf("%s: %d transfers are not the fewest", notation.Style{}.Sequent(t.s), transfersOf(got.Theorem))
	}
}

func (t trial) best(values map[sequent.Formula]int64) {
	honest, got := Best(t.Context(), t.s, values), Best(t.hostile, t.s, values)
	t.holds("best", honest.Result, got.Result)
	if got.Gain == nil {
		return
	}
	t.contains(got.Theorem)
	var gain int64
	for place, value := range values {
		gain += value * int64(countsOf(got.Theorem.Sequent().Goal)[place])
		for _, hyp := range t.s.Hyps {
			gain -= value * int64(countsOf(hyp)[place])
		}
	}
	if gain != got.Gain.Int64() || got.Bound.Cmp(honest.Gain) < 0 || got.Optimal && got.Gain.Cmp(honest.Gain) != 0 {
		t.Fatalf("%s: the gain is %d, and %+v is reported, where the best is %v", notation.Style{}.Sequent(t.s), gain, got, honest.Gain)
	}
}

func (t trial) outcomes() {
	honest, _ := outcomesOf(t.Context(), t.s)
	got, err := outcomesOf(t.hostile, t.s)
	if err == nil {
		t.answers["outcomes complete"]++
	}
	isNew := func(outcome string) bool { return !slices.Contains(honest, outcome) }
	if err == nil && !slices.Equal(got, honest) || slices.ContainsFunc(got, isNew) {
		t.Fatalf("%s: the outcomes are %v, not %v", notation.Style{}.Sequent(t.s), honest, got)
	}
}

func (t trial) everyQuestion(r property.Dice) {
	t.decide()
	if !t.s.Goal.Is(sequent.Allocation) {
		return
	}
	t.s.Goal = slices.Collect(t.s.Goal.Factors())[0]
	values := map[sequent.Formula]int64{}
	for place := range formulas.Places(t.s.Hyps...) {
		if !place.IsOpen() {
			values[place] = r.Int64N(9) - 3
		}
	}
	t.find()
	t.best(values)
	t.outcomes()
}

func TestAHostileSolverCausesNoWrongAnswer(t *testing.T) {
	t.Parallel()
	answers := map[string]int{}
	property.Check(t, 4000, func(t testing.TB, r property.Dice) {
		trial{t, sample.Any(r, 5), withSolver(t.Context(), &liar{Rand: property.Rand(r), odds: 4 + r.IntN(40)}), answers}.everyQuestion(r)
	})
	for _, question := range []string{"decide", "find", "best"} {
		for _, answer := range []Answer{Yes, No, Unknown} {
			if answers[question+" "+answer.String()] < property.Scaled(50) || answers["outcomes complete"] < property.Scaled(50) {
				t.Fatalf("too few of some answer: %v", answers)
			}
		}
	}
}

func countsOf(f sequent.Formula) map[sequent.Formula]int {
	counts := map[sequent.Formula]int{}
	for _, r := range formulas.TallyOf(f).Runs {
		counts[r.Formula] = r.Count
	}
	return counts
}
