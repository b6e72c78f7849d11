package tactics_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"quid/auto"
	"quid/dev/sample"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

var (
	agentA, agentB = sequent.NewMetavariable("a", sequent.AgentSort), sequent.NewMetavariable("b", sequent.AgentSort)
	resourceR      = sequent.NewMetavariable("r", sequent.ResourceSort)
	tokensS        = sequent.NewMetavariable("s", sequent.AllocationSort)
	transfersD     = sequent.NewMetavariable("d", sequent.TransfersSort)
	contractsC     = sequent.NewMetavariable("c", sequent.ContractsSort)
	contextF       = sequent.NewMetavariable("F", sequent.ContextSort)
)

// randomStatement turns some names of a random sequent into variables, and adds variables for formulas.
func randomStatement(r *rand.Rand) sequent.Schema {
	abstraction := subst.Substitution{
		Agents:    map[sequent.Name]sequent.Name{sequent.NameOf("A"): agentA.Name, sequent.NameOf("B"): agentB.Name},
		Resources: map[sequent.Name]sequent.Name{sequent.NameOf("k"): resourceR.Name},
	}
	g := sequent.Schema{Sequent: abstraction.Sequent(sample.Any(r, 3)), Variables: []sequent.Metavariable{agentA, agentB, resourceR}}
	s, d, c := tokensS.Formula(), transfersD.Formula(), contractsC.Formula()
	add := func(v sequent.Metavariable, hyps ...sequent.Formula) {
		g.Variables, g.Hyps = append(g.Variables, v), append(g.Hyps, hyps[r.IntN(len(hyps))])
	}
	if g.Goal.Is(sequent.Allocation) && r.IntN(2) == 0 {
		n := []int{1, 2, 20}[r.IntN(3)]
		add(tokensS, sequent.Power(s, n))
		g.Goal = sequent.Tensor(g.Goal, sequent.Power(s, n))
	}
	if r.IntN(3) == 0 {
		add(transfersD, sequent.Bang(d), sequent.Contract(d, d), sequent.Bang(sequent.Contract(sequent.Tensor(d, d), d)))
	}
	if r.IntN(3) == 0 {
		add(contractsC, sequent.Bang(c), sequent.Choice(c, sequent.Unit()), sequent.Bang(sequent.Tensor(c, c)))
	}
	if r.IntN(4) == 0 {
		add(contextF, contextF.Formula())
	}
	return g
}

// randomGeneralProof makes a few random steps, lets auto close what it can, and assumes the rest.
func randomGeneralProof(t *testing.T, r *rand.Rand) tactics.Derivation {
	t.Helper()
	g := randomStatement(r)
	p, err := tactics.NewGeneral(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	var made []tactics.Tactic
	for n := r.IntN(8); n > 0 && p.Open() > 0; n-- {
		hints, _, _ := p.Hints(t.Context(), time.Minute)
		if len(hints) > 0 {
			made = append(made, hints[r.IntN(len(hints))].Tactic)
			_, _ = p.Apply(t.Context(), made[len(made)-1]) // it is made again below, and checked there
		}
	}
	for i := range p.Open() {
		if goal := p.Goal(i).Sequent(); auto.Decide(t.Context(), goal).Answer != auto.Yes || r.IntN(5) == 0 {
			g.Assumptions = append(g.Assumptions, goal)
		}
	}
	p, _ = tactics.NewGeneral(g, nil)
	for _, tactic := range made {
		if _, err := p.Apply(t.Context(), tactic); err != nil {
			t.Fatal(err)
		}
	}
	for p.Open() > 0 {
		if p.Assumption() != nil && p.Close(auto.Decide(t.Context(), p.Goal(0).Sequent()).Theorem) != nil {
			t.Fatalf("%s: a goal is neither assumed nor provable", notation.Style{}.Schema(g))
		}
	}
	return p.Derivation()
}

// A valuation gives each variable a value. Different variables often get the same.
type valuation struct {
	subst.Substitution
	context []sequent.Formula
	with    map[sequent.Metavariable]tactics.Value
}

func randomValues(t *testing.T, r *rand.Rand) *valuation {
	t.Helper()
	name := func(texts ...string) sequent.Name { return sequent.NameOf(texts[r.IntN(len(texts))]) }
	formula := func(texts ...string) sequent.Formula { return sample.Parse(t, "|- "+texts[r.IntN(len(texts))]).Goal }
	v := &valuation{with: map[sequent.Metavariable]tactics.Value{
		agentA: {Name: name("A", "B", "C")}, agentB: {Name: name("A", "B", "C")}, resourceR: {Name: name("k", "l")},
		tokensS:    {Formula: formula("I", "k@A", "k@B^2", "l@C * (k@A * I)")},
		transfersD: {Formula: formula("I", "k@A -o k@B", "(k@A -o k@A)^2", "(k@A -o k@B) * (l@B -o l@A)")},
		contractsC: {Formula: formula("I", "I --o (k@A -o k@B)", "forall ?x. (k@?x -o k@A) --o I", "(I --o I) & I", "(I --o I)^2")},
	}}
	v.Agents = map[sequent.Name]sequent.Name{agentA.Name: v.with[agentA].Name, agentB.Name: v.with[agentB].Name}
	v.Resources = map[sequent.Name]sequent.Name{resourceR.Name: v.with[resourceR].Name}
	v.Formulas = map[sequent.Formula]sequent.Formula{}
	for _, variable := range []sequent.Metavariable{tokensS, transfersD, contractsC} {
		v.Formulas[variable.Formula()] = v.with[variable].Formula
	}
	for range r.IntN(3) {
		v.context = append(v.context, formula("k@A", "!(k@A -o k@B)", "I --o I"))
	}
	return v
}

func (v *valuation) instance(s sequent.Sequent) sequent.Sequent {
	s = v.Sequent(s)
	for i := slices.Index(s.Hyps, contextF.Formula()); i >= 0; i = slices.Index(s.Hyps, contextF.Formula()) {
		s.Hyps = slices.Replace(s.Hyps, i, i+1, v.context...)
	}
	return s
}

func (v *valuation) keeps(apart []sequent.Formula) bool {
	return !slices.ContainsFunc(apart, func(t sequent.Formula) bool { return v.Formula(t.Left()) == v.Formula(t.Right()) })
}

// writtenOut returns the instance of a general proof, with auto's proofs for its assumptions. It is nil if one of those is false.
func (v *valuation) writtenOut(t *testing.T, g sequent.Schema, proof []sequent.Step, assumed []int) (plain []sequent.Step) {
	t.Helper()
	for _, step := range v.Steps(proof) {
		if step.Rule != sequent.Open {
			plain = append(plain, step)
			continue
		}
		premise := auto.Decide(t.Context(), v.instance(g.Assumptions[assumed[0]]))
		if premise.Answer != auto.Yes {
			return nil
		}
		plain, assumed = append(plain, premise.Theorem.Counted()...), assumed[1:]
	}
	return plain
}

func TestEachInstanceOfAGeneralProofPassesThePlainKernel(t *testing.T) {
	t.Parallel()
	r, seen := rand.New(rand.NewPCG(24, 1)), map[string]int{}
	for range 600 {
		d := randomGeneralProof(t, r)
		g := d.Schema()
		apart, err := d.Check()
		if err != nil {
			t.Fatalf("%s: %v", notation.Style{}.Schema(g), err)
		}
		for range 4 {
			v := randomValues(t, r)
			plain := v.writtenOut(t, g, d.Counted().Steps(), d.Assumed())
			if plain == nil {
				continue
			}
			_, err := sequent.Check(v.instance(g.Sequent), plain)
			if (err == nil) != v.keeps(apart) {
				t.Fatalf("%s, as %s: %v", notation.Style{}.Schema(g), notation.Style{}.Sequent(v.instance(g.Sequent)), err)
			}
			if err != nil {
				seen["not apart"]++
			} else if len(g.Assumptions) > 0 {
				seen["with assumptions"]++
			}
		}
	}
	if seen["not apart"] < 5 || seen["with assumptions"] < 100 {
		t.Errorf("too few of some kind: %v", seen)
	}
}

func TestASpoiledGeneralProofIsRejectedOrHolds(t *testing.T) {
	t.Parallel()
	r, accepted, rejected := rand.New(rand.NewPCG(24, 2)), 0, 0
	for range 600 {
		d := randomGeneralProof(t, r)
		g, honest := d.Schema(), d.Counted().Steps()
		for range 10 {
			proof := slices.Clone(honest)
			step, other := &proof[r.IntN(len(proof))], honest[r.IntN(len(honest))]
			switch r.IntN(5) {
			case 0:
				step.Rule = sequent.Rule(r.IntN(int(sequent.Arrange) + 1))
			case 1:
				step.On = append(formulas.OfSchema(g), other.On)[r.IntN(len(g.Hyps)+2)]
			case 2:
				step.Agents = sequent.NamesOf(slices.Repeat([]sequent.Name{g.Agents[r.IntN(len(g.Agents))]}, len(step.Agents.Slice()))...)
			case 3:
				step.Count = r.IntN(3)
			default:
				*step = other
			}
			apart, err := sequent.CheckSchema(g, proof, d.Assumed())
			if err != nil {
				rejected++
				continue
			}
			v := randomValues(t, r)
			if slices.Equal(proof, honest) || !v.keeps(apart) || v.writtenOut(t, g, proof, d.Assumed()) == nil {
				continue
			}
			accepted++
			if instance := v.instance(g.Sequent); auto.Decide(t.Context(), instance).Answer != auto.Yes {
				t.Fatalf("%s is accepted, but %s is false", notation.Style{}.Schema(g), notation.Style{}.Sequent(instance))
			}
		}
	}
	if accepted < 50 || rejected < 1000 {
		t.Errorf("%d are accepted and %d rejected", accepted, rejected)
	}
}

// Whatever apply leaves is assumed in turn, so that the kernel checks the whole use.
func TestATheoremAppliesToItsInstancesInAnyOrderAndBesideBystanders(t *testing.T) {
	t.Parallel()
	r, framed := rand.New(rand.NewPCG(24, 3)), 0
	for range 1000 {
		d, v := randomGeneralProof(t, r), randomValues(t, r)
		if apart, _ := d.Check(); !v.keeps(apart) {
			continue
		}
		g := d.Schema()
		use := sequent.Schema{Sequent: v.instance(g.Sequent)}
		a := tactics.Application{Name: "lemma", Theorem: d, With: v.with}
		if g.Goal.Is(sequent.Allocation) && !slices.Contains(g.Variables, contextF) && r.IntN(2) == 0 {
			framed++
			a.Copies = []int{1, 1, 2, 30}[r.IntN(4)]
			others := sample.Parse(t, []string{"m@A |- m@A", "m@A, m@A -o m@B |- m@B", "!(I --o I) |- I"}[r.IntN(3)])
			use.Hyps = append(slices.Repeat(use.Hyps, a.Copies), others.Hyps...)
			operands := append(slices.Collect(use.Goal.Factors()), others.Goal)
			if a.Copies > 1 {
				operands = []sequent.Formula{sequent.Power(use.Goal, a.Copies), others.Goal}
			}
			r.Shuffle(len(operands), func(i, j int) { operands[i], operands[j] = operands[j], operands[i] })
			use.Goal = sequent.TensorOf(operands...)
		}
		r.Shuffle(len(use.Hyps), func(i, j int) { use.Hyps[i], use.Hyps[j] = use.Hyps[j], use.Hyps[i] })
		about := notation.Style{}.Schema(g) + "\n" + notation.Style{}.Sequent(use.Sequent)

		p, _ := tactics.NewGeneral(use, nil)
		if err := p.ApplyTheorem(a); err != nil {
			t.Fatalf("%s\n%v", about, err)
		}
		after := p.Mark()
		p.Restore(tactics.Mark{})
		p.Restore(after)
		for i := range p.Open() {
			goal := p.Goal(i).Sequent()
			use.Assumptions = append(use.Assumptions, goal)
		}
		p, _ = tactics.NewGeneral(use, nil)
		err := p.ApplyTheorem(a)
		for err == nil && p.Open() > 0 {
			err = p.Assumption()
		}
		if err == nil {
			_, err = p.Derivation().Check()
		}
		if err != nil {
			t.Fatalf("%s\n%v", about, err)
		}
		for range p.Derivation().Counted().Walk() { // it must find each hypothesis that a step acts on
		}
	}
	if framed < 100 {
		t.Errorf("only %d uses were framed", framed)
	}
}
