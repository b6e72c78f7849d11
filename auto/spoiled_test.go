package auto

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quid/auto/internal/builder"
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

// A credulous solver is honest, but for a pruning that calls every transfer of the market live, even one that cannot be made.
type credulous struct{ pipeline.Solver }

type credulousPruner struct{ *equations.Market }

func (credulous) Pruner(_ context.Context, m *equations.Market) judge.Pruner {
	return credulousPruner{m}
}

// Minimize gives up in the end, since tokens from nowhere can make a cost without a minimum.
func (c credulous) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	return c.Solver.Minimize(ctx, system, start, cmp.Or(work, patience))
}

func (credulousPruner) Crowded() bool { return false }

func (p credulousPruner) Sample(ctx context.Context) (equations.Pruning, error) {
	return p.Pruning(ctx)
}

func (p credulousPruner) Pruning(context.Context) (pruning equations.Pruning, err error) {
	for _, clause := range p.Clauses {
		for _, part := range clause.Parts {
			if part.IsGround() && !slices.Contains(pruning.Live, part.Pattern) {
				pruning.Live = append(pruning.Live, part.Pattern)
			}
		}
	}
	return pruning, nil
}

// spoilPlanner plans for other counts than those of the solution.
func spoilPlanner(r *rand.Rand, honest pipeline.Pipeline) pipeline.Pipeline {
	honest.Plan = func(e *equations.Equations, x []int64) (builder.Plan, error) {
		if r.IntN(4) == 0 {
			return builder.PlanOf(e, make([]int64, len(x)))
		}
		p, err := builder.PlanOf(e, x)
		for _, hyp := range e.Market.Sequent.Hyps {
			if hyp.Op() == sequent.OpBang && r.IntN(3) == 0 {
				p.Add(sequent.Step{Rule: sequent.BangLeft, On: hyp}, 1)
			}
		}
		return p, err
	}
	return honest
}

// spoilBuilder proves something else, and changes the sequent that it was given to match.
func spoilBuilder(r *rand.Rand, honest pipeline.Pipeline) pipeline.Pipeline {
	honest.Build = func(ctx context.Context, s sequent.Sequent, p builder.Plan) (sequent.Theorem, error) {
		switch r.IntN(8) {
		case 0:
			return sequent.Theorem{}, nil
		case 1:
			s.Hyps = []sequent.Formula{s.Goal}
		case 2:
			s.Debts = !s.Debts
		case 3:
			s.Agents[0] = sequent.NameOf("Stranger")
		case 4:
			clear(s.Hyps)
			s.Goal = sequent.Unit()
		}
		return builder.Build(ctx, s, p)
	}
	return honest
}

func spoilPruner(_ *rand.Rand, honest pipeline.Pipeline) pipeline.Pipeline {
	honest.Solver = credulous{}
	return honest
}

func TestASpoiledStageCausesNoWrongAnswer(t *testing.T) {
	t.Parallel()
	type spoiler func(*rand.Rand, pipeline.Pipeline) pipeline.Pipeline
	for name, spoilers := range map[string][]spoiler{
		"pruner":             {spoilPruner},
		"planner":            {spoilPlanner},
		"builder":            {spoilBuilder},
		"pruner and builder": {spoilPruner, spoilBuilder},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			answers := map[string]int{}
			property.Check(t, 400, func(t testing.TB, r property.Dice) {
				spoiled := pipeline.Of(t.Context())
				for _, spoil := range spoilers {
					spoiled = spoil(property.Rand(r), spoiled)
				}
				trial{t, sample.Any(r, 4), pipeline.With(t.Context(), spoiled), answers}.everyQuestion(r)
			})
			for _, question := range []string{"decide", "find"} {
				if answers[question+" unknown"] == 0 || answers[question+" yes"] == 0 {
					t.Errorf("the answers are %v", answers)
				}
			}
		})
	}
}

func TestATheoremOfAnotherSequentIsNoYes(t *testing.T) {
	t.Parallel()
	spoiled := spoilPruner(nil, pipeline.Of(t.Context()))
	spoiled.Build = func(ctx context.Context, s sequent.Sequent, p builder.Plan) (sequent.Theorem, error) {
		s.Hyps = append(s.Hyps, sequent.Atom(sequent.NameOf("a"), sequent.NameOf("A")))
		return builder.Build(ctx, s, p)
	}
	got := Decide(pipeline.With(t.Context(), spoiled), sample.Parse(t, "a@A -o a@B |- a@B"))
	if got.Answer != Unknown || !strings.Contains(got.Err.Error(), "of another sequent") {
		t.Errorf("the answer is %v (%v)", got.Answer, got.Err)
	}
}

func TestTheFewestTransfersAreCountedInTheProof(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"!(k@A -o k@B), !((l@A -o l@B) * (l@B -o l@A)), k@A, l@A, l@B |- k@B",
		"!(k@A -o k@B), !((l@A -o l@B)^50 * (l@B -o l@A)^50), k@A^900, l@A^50, l@B^50 |- k@B^900",
	} {
		s := sample.Parse(t, text)
		spoiled := pipeline.Of(t.Context())
		spoiled.Plan = func(e *equations.Equations, x []int64) (builder.Plan, error) {
			p, err := builder.PlanOf(e, x)
			p.Add(sequent.Step{Rule: sequent.BangLeft, On: s.Hyps[1]}, 1) // a swap that changes nothing
			return p, err
		}
		ctx := pipeline.With(t.Context(), spoiled)
		s.Goal = sequent.Tensor(s.Goal, formulas.TallyOf(s.Hyps[3:]...).Tensor())
		if detour := Decide(ctx, s); detour.Answer != Yes {
			t.Fatalf("%s: the detour is no proof: %v", text, detour.Err)
		}
		if got := Find(ctx, s); got.Answer != Unknown {
			t.Errorf("%s: a proof with %d transfers is called the one with the fewest", text, transfersOf(got.Theorem))
		}
	}
}

// The answer is honest here. All that its reason and its repairs rest on is spoiled.
func TestASpoiledExplanationClaimsNothingFalse(t *testing.T) {
	t.Parallel()
	claims := 0
	property.Check(t, 6000, func(t testing.TB, r property.Dice) {
		s := sample.Any(r, 4)
		result := Decide(t.Context(), s)
		spoiled := pipeline.With(t.Context(), spoilBuilder(property.Rand(r), spoilPruner(property.Rand(r), pipeline.Of(t.Context()))))
		if strings.Contains(result.Reason(spoiled, notation.Style{}), "is provable with `debts on`") {
			claims++
			s.Debts = true
			if Decide(t.Context(), s).Answer != Yes {
				t.Fatalf("%s is said to be provable with debts", notation.Style{}.Sequent(s))
			}
		}
	})
	if claims == 0 && !testing.Short() { // a tenth of the cases may have none
		t.Error("no claim was tried")
	}
}
