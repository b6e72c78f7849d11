package rocq

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"quid/auto"
	"quid/dev/sample"
	"quid/internal/lang/elaborate"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// This file makes general theorems for the tests. In their text, a letter is a variable of a fixed sort.

var letters = func() (variables []sequent.Metavariable) {
	for sort, names := range [...]string{
		sequent.AgentSort: "a b", sequent.ResourceSort: "r q", sequent.AllocationSort: "s t",
		sequent.TransfersSort: "d e f", sequent.ContractsSort: "c", sequent.ContextSort: "F G",
	} {
		for name := range strings.FieldsSeq(names) {
			variables = append(variables, sequent.NewMetavariable(name, sequent.Sort(sort)))
		}
	}
	return variables
}()

func letter(text string) sequent.Metavariable {
	return letters[slices.IndexFunc(letters, func(v sequent.Metavariable) bool { return v.Name.String() == text })]
}

// renaming gives the names of a formula their meaning. plain_a and plain_r are the constants that read as a and r.
func renaming(to map[string]string) *subst.Substitution {
	names := map[sequent.Name]sequent.Name{sequent.NameOf("plain_a"): sequent.NameOf("a"), sequent.NameOf("plain_r"): sequent.NameOf("r")}
	for from, variable := range to {
		names[sequent.NameOf(from)] = letter(variable).Name
	}
	return &subst.Substitution{Agents: names, Resources: names}
}

func formulaOf(t *testing.T, text string) sequent.Formula {
	t.Helper()
	named := map[string]sequent.Formula{}
	for _, v := range letters {
		if !formulas.IsName(v.Sort) {
			named[v.Name.String()] = v.Formula()
		}
	}
	if f, isVariable := named[strings.TrimSpace(text)]; isVariable {
		return f
	}
	f, err := elaborate.Text(text, named)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return renaming(map[string]string{"a": "a", "b": "b", "r": "r", "q": "q"}).Formula(f)
}

func hypsOf(t *testing.T, text string) (hyps []sequent.Formula) {
	t.Helper()
	for hyp := range strings.SplitSeq(text, ",") {
		if strings.TrimSpace(hyp) != "" {
			hyps = append(hyps, formulaOf(t, hyp))
		}
	}
	return hyps
}

// declared returns a statement with the variables that it mentions.
func declared(g sequent.Schema) sequent.Schema {
	sorts := map[sequent.Name]sequent.Sort{}
	for _, v := range letters {
		sorts[v.Name] = v.Sort
	}
	mentioned := append(formulas.Mentioned(sorts, formulas.OfSchema(g)...), g.Agents...)
	g.Variables = slices.DeleteFunc(slices.Clone(letters), func(v sequent.Metavariable) bool { return !slices.Contains(mentioned, v.Name) })
	return g
}

// schemaOf reads "[debts on;] SEQUENT [if SEQUENT if SEQUENT …]".
func schemaOf(t *testing.T, text string) sequent.Schema {
	t.Helper()
	text, debts := strings.CutPrefix(text, "debts on;")
	var all []sequent.Sequent
	for part := range strings.SplitSeq(text, " if ") {
		hyps, goal, _ := strings.Cut(part, "|-")
		all = append(all, sequent.Sequent{Hyps: hypsOf(t, hyps), Goal: formulaOf(t, goal), Debts: debts})
	}
	g := sequent.Schema{Sequent: all[0], Assumptions: all[1:]}
	g.Agents = formulas.Agents(formulas.OfSchema(g)...)
	return declared(g)
}

func begin(t *testing.T, g sequent.Schema) *tactics.Proof {
	t.Helper()
	p, err := tactics.NewGeneral(g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// finish closes each goal as an assumption or by auto.
func finish(t *testing.T, name string, p *tactics.Proof) results.Claim {
	t.Helper()
	for p.Open() > 0 {
		if p.Assumption() == nil {
			continue
		}
		if err := p.Close(auto.Decide(t.Context(), p.Goal(0).Sequent()).Theorem); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	return results.Claim{Name: name, Proof: p.Derivation()}
}

type move func(*tactics.Proof) error

// general returns the theorem that some moves start and that finish ends.
func general(t *testing.T, name, statement string, moves ...move) results.Claim {
	t.Helper()
	p := begin(t, schemaOf(t, statement))
	for i, move := range moves {
		if err := move(p); err != nil {
			t.Fatalf("%s, move %d: %v", name, i+1, err)
		}
	}
	return finish(t, name, p)
}

func refsOf(t *testing.T, hyps string) (refs []tactics.Ref) {
	for _, f := range hypsOf(t, hyps) {
		refs = append(refs, tactics.ByFormula(f))
	}
	return refs
}

func byTactic(t *testing.T, tactic tactics.Tactic, hyps string) move {
	return func(p *tactics.Proof) error {
		tactic.Hyps = refsOf(t, hyps)
		_, err := p.Apply(t.Context(), tactic)
		return err
	}
}

func byRule(t *testing.T, rule sequent.Rule, hyps string) move {
	return byTactic(t, tactics.Tactic{Rule: rule}, hyps)
}

func derived(tactic func(*tactics.Proof) (int, error)) move {
	return func(p *tactics.Proof) error {
		_, err := tactic(p)
		return err
	}
}

func applying(lemma results.Claim, copies int, with map[sequent.Metavariable]tactics.Value) move {
	return func(p *tactics.Proof) error {
		return p.ApplyTheorem(tactics.Application{Name: lemma.Name, Theorem: lemma.Proof, Copies: copies, With: with})
	}
}

func refuted(t *testing.T, name, statement string) results.Claim {
	t.Helper()
	return results.Claim{Name: name, Kind: results.Unprovable, Proof: begin(t, schemaOf(t, statement)).Derivation()}
}

// randomStatement makes variables of most names in a random sequent, and adds some for formulas and contexts.
func randomStatement(t *testing.T, r *rand.Rand) sequent.Schema {
	g := sequent.Schema{Sequent: renaming(map[string]string{"A": "a", "B": "b", "k": "r"}).Sequent(sample.Any(r, 3))}
	for _, extras := range [][]string{
		{"!d", "d --o d", "d --o e, e --o d", "!(d * d --o d)"},
		{"!c", "c & I", "!(forall ?x. c * ((r@?x -o l@b) --o d))", "forall ?x. ((r@?x -o r@a) --o I) & I"},
		{"F", "F, F", "G, F"},
	} {
		if r.IntN(3) == 0 {
			g.Hyps = slices.Insert(g.Hyps, r.IntN(len(g.Hyps)), hypsOf(t, extras[r.IntN(len(extras))])...)
		}
	}
	if g.Goal.Is(sequent.Allocation) && r.IntN(2) == 0 {
		tokens := sequent.Power(letter("s").Formula(), 1+r.IntN(20))
		g.Hyps, g.Goal = append(g.Hyps, tokens), sequent.Tensor(tokens, g.Goal)
	}
	return declared(g)
}

// randomGeneral follows some hints, and assumes each goal that is then left and that auto does not prove.
func randomGeneral(t *testing.T, r *rand.Rand) results.Claim {
	g := randomStatement(t, r)
	p := begin(t, g)
	var made []tactics.Tactic
	for n := r.IntN(10); n > 0 && p.Open() > 0; n-- {
		if hints, _, _ := p.Hints(t.Context(), time.Minute); len(hints) > 0 {
			made = append(made, hints[r.IntN(len(hints))].Tactic)
			_, _ = p.Apply(t.Context(), made[len(made)-1]) // it is checked when it is made again
		}
	}
	for i := range p.Open() {
		if goal := p.Goal(i).Sequent(); auto.Decide(t.Context(), goal).Answer != auto.Yes {
			g.Assumptions = append(g.Assumptions, goal)
		}
	}
	p = begin(t, g)
	for _, tactic := range made {
		if _, err := p.Apply(t.Context(), tactic); err != nil {
			t.Fatal(err)
		}
	}
	return finish(t, "random", p)
}

// statementsOf returns what follows the theory in a file.
func statementsOf(text string) string {
	_, statements, _ := strings.Cut(text, heading)
	return statements
}
