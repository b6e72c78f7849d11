package session

import (
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/lang/syntax"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// ruleWithAwkwardNames returns a rule with any of the shorthands, and the agents that it is about.
func ruleWithAwkwardNames(random property.Dice) (rule.Rule, []sequent.Name) {
	pick := func(texts ...string) sequent.Name { return sequent.NameOf(property.OneOf(random, texts...)) }
	agents := []sequent.Name{pick("A"), pick("each"), pick("as"), pick("Bo Li")}
	clause := func(giving bool) rule.Clause {
		other, options := pick("each", "as", "Bo Li", "?v"), &rule.Options{More: random.IntN(2) * random.IntN(3)}
		var narrowed rule.Range
		if random.IntN(2) == 0 {
			other, narrowed = rule.Anyone, []rule.Range{{}, {In: agents[1:3]}, {But: agents[:2]}}[random.IntN(3)]
		}
		t := rule.Transfer{Takes: rule.Token(pick("f", "each", "up"), agents[0]), Brings: rule.Token(pick("f", "each"), other)}
		options.Receivers = narrowed
		if !giving {
			t, options.Givers, options.Receivers = t.Between(other, agents[0]), narrowed, rule.Range{}
		}
		if random.IntN(4) == 0 {
			options.Picks = []rule.Transfer{t, {Takes: rule.Token(pick("g"), t.Giver()), Brings: t.Brings}}
		}
		return rule.Clause{Counted: t.Times(random.IntN(3)), Options: options}
	}
	return rule.Rule{
		Name: "my rule", Owner: agents[:1], Limit: property.OneOf(random, rule.Limit{}, rule.AtMost(1), rule.AtMost(3)),
		Gives: [][]rule.Clause{{clause(true), clause(true)}, nil}[:1+random.IntN(2)],
		Gets:  [][]rule.Clause{nil, {clause(false)}}[:1+random.IntN(2)],
	}, agents
}

func TestTheWordsOfARuleHaveItsFormula(t *testing.T) {
	t.Parallel()
	property.Check(t, 200, func(t testing.TB, random property.Dice) {
		r, agents := ruleWithAwkwardNames(random)
		want, err := r.Formula(agents)
		if err != nil {
			t.Fatalf("%v: %v", r, err)
		}
		s := New(Options{})
		s.Enter(t.Context(), `agents A, each, as, "Bo Li"`+"\n"+r.String(), func(Report) {})
		if d := s.in.Env.Definition(`"my rule"`); d == nil || d.Formula != want {
			t.Fatalf("%v is not read as itself", r)
		}
	})
}

func TestMoreThanOneUnitNeedsEachAs(t *testing.T) {
	t.Parallel()
	for _, typed := range []string{
		"agreement A gives 2 f to B as c", "agreement A gives 2 f to each as c", "rule r of A: A gives 1..2 f to B as c",
		"rule r of A: A gives up to 2 f to anyone as c", "rule r of A: nothing if B gives 2 of (f, g) to A as c",
	} {
		if errs := enter(t, New(Options{}), typed); len(errs) != 1 || !strings.Contains(errs[0], "write `each as c`") {
			t.Errorf("%s gives %v", typed, errs)
		}
	}
	outputsOf(t, `rule r of each: each gives 2 each to as each as f and each gives up to 1 f to as as each
		assert accepts each: each gives each to as as f and each gives each to as each as f`)
	if got, err := Grammar().Format(syntax.NewSource("", "agreement A gives 2 f to Each  EACH AS Each"), syntax.AsWritten); err != nil || got != "agreement A gives 2 f to Each each as Each\n" {
		t.Errorf("formatted as %q, %v", got, err)
	}
	for _, text := range []string{"rule r of A: A gives 2 f to B e", "perform A gives 2 f to B e"} {
		if _, words := New(Options{}).Complete(text); !slices.Contains(words, "each ") {
			t.Errorf("%s is completed by %v", text, words)
		}
	}
}

func TestARepairWritesEachAsWhereItIsNeeded(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		s := New(Options{})
		diagnosis := resultOf(t, s, `rule a of A once: A gives f to B as c if B gives k to A
		rule b of B once: B gives k to A if A gives 3 f to B each as c
		decide policies, f@A^3, k@B |- c@B^3 * k@A
		explain`).(Diagnosis)
		commands := diagnosis.Repairs[0].Commands
		if !slices.Contains(commands, "rule a of A once: A gives 3 f to B each as c if B gives k to A") ||
			resultOf(t, s, strings.Join(commands, "\n")).(Verdict).Answer != auto.Yes {
			t.Errorf("the repair is %q", commands)
		}
	})
}
