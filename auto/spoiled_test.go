package auto

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/auto/internal/trusted/judge"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

// A credulous solver is honest, but for a pruning that calls every transfer of the market live, even one that cannot be made.
type credulous struct{ solver }

type credulousPruner struct{ *equations.Market }

func (credulous) Pruner(_ context.Context, m *equations.Market) judge.Pruner {
	return credulousPruner{m}
}

// Minimize gives up in the end, since tokens from nowhere can make a cost without a minimum.
func (c credulous) Minimize(ctx context.Context, system *ilp.System, start []int64, work int64) ilp.Claim {
	return c.solver.Minimize(ctx, system, start, cmp.Or(work, patience))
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
func spoilPlanner(r *rand.Rand, honest stages) stages {
	honest.plan = func(e *equations.Equations, x []int64) (plan, error) {
		if r.IntN(4) == 0 {
			return planOfSolution(e, make([]int64, len(x)))
		}
		p, err := planOfSolution(e, x)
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
func spoilBuilder(r *rand.Rand, honest stages) stages {
	honest.build = func(ctx context.Context, s sequent.Sequent, p plan) (sequent.Theorem, error) {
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
		return build(ctx, s, p)
	}
	return honest
}

// spoilExplanation blames demands that can be met, and ruins the equations that it reads.
func spoilExplanation(r *rand.Rand, honest stages) stages {
	honest.causes = func(d *diagnosis) []func() cause {
		if r.IntN(2) == 0 {
			for i := range d.Rows {
				d.Rows[i].RHS = 0
			}
		}
		return []func() cause{func() cause { return blaming("Nobody is to blame.") }}
	}
	return honest
}

func spoilPruner(_ *rand.Rand, honest stages) stages {
	honest.solver = credulous{}
	return honest
}

func TestASpoiledStageCausesNoWrongAnswer(t *testing.T) {
	type spoiler func(*rand.Rand, stages) stages
	for name, c := range map[string]struct {
		spoilers []spoiler
		isCaught bool
	}{
		"pruner":             {[]spoiler{spoilPruner}, true},
		"planner":            {[]spoiler{spoilPlanner}, true},
		"builder":            {[]spoiler{spoilBuilder}, true},
		"explanation":        {[]spoiler{spoilExplanation}, false},
		"pruner and builder": {[]spoiler{spoilPruner, spoilBuilder}, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r, answers := rand.New(rand.NewPCG(22, 22)), map[string]int{}
			spoiled := stagesOf(t.Context())
			for _, spoil := range c.spoilers {
				spoiled = spoil(r, spoiled)
			}
			for range 400 {
				trial{t, sample.Any(r, 4), context.WithValue(t.Context(), stagesKey{}, spoiled), answers}.everyQuestion(r)
			}
			for _, question := range []string{"decide", "find"} {
				if isCaught := answers[question+" unknown"] > 0; isCaught != c.isCaught || answers[question+" yes"] == 0 {
					t.Errorf("the answers are %v", answers)
				}
			}
		})
	}
}

func TestATheoremOfAnotherSequentIsNoYes(t *testing.T) {
	spoiled := spoilPruner(nil, stagesOf(t.Context()))
	spoiled.build = func(ctx context.Context, s sequent.Sequent, p plan) (sequent.Theorem, error) {
		s.Hyps = append(s.Hyps, sequent.Atom(sequent.NameOf("a"), sequent.NameOf("A")))
		return build(ctx, s, p)
	}
	got := Decide(context.WithValue(t.Context(), stagesKey{}, spoiled), sample.Parse(t, "a@A -o a@B |- a@B"))
	if got.Answer != Unknown || !strings.Contains(got.Err.Error(), "of another sequent") {
		t.Errorf("the answer is %v (%v)", got.Answer, got.Err)
	}
}

func TestTheFewestTransfersAreCountedInTheProof(t *testing.T) {
	for _, text := range []string{
		"!(k@A -o k@B), !((l@A -o l@B) * (l@B -o l@A)), k@A, l@A, l@B |- k@B",
		"!(k@A -o k@B), !((l@A -o l@B)^50 * (l@B -o l@A)^50), k@A^900, l@A^50, l@B^50 |- k@B^900",
	} {
		s := sample.Parse(t, text)
		spoiled := stagesOf(t.Context())
		spoiled.plan = func(e *equations.Equations, x []int64) (plan, error) {
			p, err := planOfSolution(e, x)
			p.Add(sequent.Step{Rule: sequent.BangLeft, On: s.Hyps[1]}, 1) // a swap that changes nothing
			return p, err
		}
		ctx := context.WithValue(t.Context(), stagesKey{}, spoiled)
		s.Goal = sequent.Tensor(s.Goal, formulas.TallyOf(s.Hyps[3:]...).Tensor())
		if detour := Decide(ctx, s); detour.Answer != Yes {
			t.Fatalf("%s: the detour is no proof: %v", text, detour.Err)
		}
		if got := Find(ctx, s); got.Answer != Unknown {
			t.Errorf("%s: a proof with %d transfers is called the one with the fewest", text, transfersOf(got.Theorem))
		}
	}
}

func TestACauseThatFailsItsCheckIsNotGiven(t *testing.T) {
	s := sample.Parse(t, "!(k@A -o k@B), k@A, l@A |- k@B * l@B")
	spoiled := stagesOf(t.Context())
	spoiled.causes = func(d *diagnosis) []func() cause {
		blame := func(place string) func() cause {
			return func() cause {
				return blaming(place, d.rowsByPlace()[equations.PlaceOf(sample.Parse(t, "|- "+place).Goal)]...)
			}
		}
		return []func() cause{blame("k@B"), blame("l@B")}
	}
	if got := Decide(t.Context(), s).Reason(context.WithValue(t.Context(), stagesKey{}, spoiled), notation.Style{}); got != "l@B" {
		t.Errorf("the reason is %q", got)
	}
}

// A cause that is found must pass its check, or else the check is all that hides a false one.
func TestEveryCauseThatIsFoundPassesItsCheck(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(5, 6)), 0
	for range 3000 {
		s := sample.Any(r, 5)
		result := Decide(t.Context(), s)
		if result.Answer != No {
			continue
		}
		e := result.refutation.Equations()
		d := &diagnosis{newDescriber(e, notation.Style{}), t.Context(), result.refutation.Certificate(), reasonWork, unpooledSize(e)}
		for _, find := range causesOf(d) {
			c := find()
			checked += len(c.blamed)
			if !d.bearsOut(c) {
				t.Fatalf("%s: %s", notation.Style{}.Sequent(s), c.text)
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d causes were checked", checked)
	}
}
