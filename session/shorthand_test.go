package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/notation"
	"quid/sequent"
)

// The tests here read each shorthand straight from its description: as a list of contracts without any variable or choice.

const guilds = "agents A, B, C\ngroup Pair = A, B\ngroup Last = C\ngroup Others = Last, B\n"

var (
	everybody  = []string{"A", "B", "C"}
	narrowings = []narrowing{
		{"", everybody}, {"", everybody}, {" in Pair", []string{"A", "B"}}, {" in Others", []string{"B", "C"}},
		{" but Pair", []string{"C"}}, {" but B", []string{"A", "C"}}, {" but (A, C)", []string{"B"}},
	}
)

type narrowing struct {
	text   string
	agents []string
}

// A clause is between the owner of a rule and a partner: an agent, anyone or ?x.
type clause struct {
	text        string
	partner     string
	among       []string
	least, most int
	resources   []string
	isPick      bool
}

type drawnRule struct {
	text        string
	owners      []string
	limit       int // or -1
	gives, gets [][]clause
}

func drawClause(r property.Dice, owner string, giving bool) clause {
	c := clause{partner: []string{"anyone", "anyone", "?x", "C"}[r.IntN(4)], resources: []string{"e", "k"}[r.IntN(2):][:1]}
	if owner == "C" && c.partner == "C" {
		c.partner = "A"
	}
	narrowed := narrowing{"", []string{c.partner}}
	if !slices.Contains(everybody, c.partner) {
		narrowed = narrowings[r.IntN(len(narrowings))]
	}
	c.among, c.least = narrowed.agents, 1+r.IntN(2)
	what := c.resources[0]
	c.most = c.least
	switch r.IntN(6) {
	case 0:
		c.least = r.IntN(2)
		c.most = max(c.least+r.IntN(3), 1)
		what = fmt.Sprintf("%d..%d %s", c.least, c.most, what)
	case 1:
		c.least, what = 0, fmt.Sprintf("up to %d %s", c.most, what)
	case 2:
		c.most, what = mostHeld, fmt.Sprintf("at least %d %s", c.least, what)
	case 3:
		c.resources, c.isPick, what = []string{"e", "k"}, true, fmt.Sprintf("%d of (e, k)", c.least)
	default:
		what = fmt.Sprintf("%d %s", c.least, what)
	}
	c.text = c.partner + narrowed.text + " gives " + what + " to " + owner
	if giving {
		c.text = owner + " gives " + what + " to " + c.partner + narrowed.text
	}
	return c
}

func drawSide(r property.Dice, owner string, giving bool) (side [][]clause, text string) {
	var alternatives []string
	for range 1 + r.IntN(4)/3 {
		var clauses []clause
		var texts []string
		for range []int{0, 1, 1, 1, 1, 2}[r.IntN(6)] {
			c := drawClause(r, owner, giving)
			clauses, texts = append(clauses, c), append(texts, c.text)
		}
		if texts == nil {
			texts = []string{"nothing"}
		}
		side, alternatives = append(side, clauses), append(alternatives, strings.Join(texts, " and "))
	}
	return side, strings.Join(alternatives, " or ")
}

func drawRule(r property.Dice, name, owner string) (rule drawnRule) {
	head := owner
	rule.owners = []string{owner}
	if r.IntN(4) == 0 {
		head, owner, rule.owners = "each ?m in Pair", "?m", []string{"A", "B"}
	}
	rule.limit = []int{-1, -1, 0, 1, 1, 2}[r.IntN(6)]
	head += map[int]string{0: " at most 0 times", 1: " once", 2: " at most 2 times"}[rule.limit]
	var gives, gets string
	rule.gives, gives = drawSide(r, owner, true)
	rule.gets, gets = drawSide(r, owner, false)
	rule.text = fmt.Sprintf("rule %s of %s: %s if %s\n", name, head, gives, gets)
	return rule
}

// products returns each formula of one list beside each of the other.
func products(as, bs []sequent.Formula) (all []sequent.Formula) {
	for _, a := range as {
		for _, b := range bs {
			all = append(all, sequent.Tensor(a, b))
		}
	}
	return all
}

// ways returns all that a clause can come to, when ?x is some agent.
func (c clause) ways(owner, x string, giving bool) (all []sequent.Formula) {
	partners := c.among
	if c.partner == "?x" {
		partners = []string{x}
	}
	var units []sequent.Formula
	for _, resource := range c.resources {
		for _, partner := range partners {
			own, other := sequent.Atom(sequent.NameOf(resource), sequent.NameOf(owner)), sequent.Atom(sequent.NameOf(resource), sequent.NameOf(partner))
			if !giving {
				own, other = other, own
			}
			if partner != owner {
				units = append(units, sequent.Transfer(own, other))
			}
		}
	}
	if c.isPick || c.least == 0 {
		all = []sequent.Formula{sequent.Unit()}
	}
	if c.isPick {
		for range c.least {
			all = products(all, units)
		}
		return all
	}
	for n := max(c.least, 1); n <= c.most; n++ {
		for _, unit := range units {
			all = append(all, sequent.Power(unit, n))
		}
	}
	return all
}

func waysOf(side [][]clause, owner, x string, giving bool) (all []sequent.Formula) {
	for _, clauses := range side {
		ways := []sequent.Formula{sequent.Unit()}
		for _, c := range clauses {
			ways = products(ways, c.ways(owner, x, giving))
		}
		all = append(all, ways...)
	}
	return all
}

// contracts returns those of the rule of one owner.
func (rule drawnRule) contracts(owner string) (all []sequent.Formula) {
	seen := map[sequent.Formula]bool{}
	for _, x := range everybody {
		excludes := func(c clause) bool { return c.partner == "?x" && !slices.Contains(c.among, x) }
		if slices.ContainsFunc(slices.Concat(slices.Concat(rule.gives, rule.gets)...), excludes) {
			continue
		}
		for _, given := range waysOf(rule.gives, owner, x, true) {
			for _, got := range waysOf(rule.gets, owner, x, false) {
				if f := sequent.Contract(got, given); !seen[f] {
					seen[f], all = true, append(all, f)
				}
			}
		}
	}
	return all
}

func (rule drawnRule) writtenOut() (hyps []sequent.Formula) {
	for _, owner := range rule.owners {
		contracts := rule.contracts(owner)
		if rule.limit >= 0 {
			hyps = append(hyps, sequent.Power(formulas.ChoiceOf(append(contracts, sequent.Unit())...), rule.limit))
			continue
		}
		for _, contract := range contracts {
			hyps = append(hyps, sequent.Bang(contract))
		}
	}
	return hyps
}

// mostHeld is the most of a resource that anybody holds. Without debts, nobody can give more.
const mostHeld = 3

func outcomesOf(t testing.TB, s sequent.Sequent) (list []string) {
	t.Helper()
	for theorem, err := range auto.Outcomes(t.Context(), s) {
		if err != nil {
			t.Fatal(err)
		}
		var places []string
		for _, run := range formulas.TallyOf(theorem.Sequent().Goal).Runs {
			places = append(places, fmt.Sprint(notation.ASCII(run.Formula), "^", run.Count))
		}
		slices.Sort(places)
		list = append(list, strings.Join(places, " "))
	}
	slices.Sort(list)
	return list
}

func TestShorthandsMeanTheirAlternatives(t *testing.T) {
	t.Parallel()
	traded := 0
	property.Check(t, 1000, func(t testing.TB, r property.Dice) {
		s, script, names := New(Options{}), guilds, ""
		resultOf(t, s, guilds)
		var written []sequent.Formula
		for _, owner := range everybody {
			rule := drawRule(r, "r"+owner, owner)
			if errs := enter(t, s, rule.text); errs != nil {
				if slices.ContainsFunc(rule.owners, func(owner string) bool { return rule.contracts(owner) != nil }) {
					t.Fatalf("%s%v", rule.text, errs)
				}
				continue
			}
			script, names, written = script+rule.text, names+"r"+owner+", ", append(written, rule.writtenOut()...)
		}
		goal := fmt.Sprintf("theorem it: %se@%s^%d * k@%s * k@%s |- I", names, everybody[r.IntN(3)], mostHeld, everybody[r.IntN(3)], everybody[r.IntN(3)])
		resultOf(t, s, goal)
		short := s.in.Env.Proof.Goal(0).Sequent()
		long := short
		long.Hyps = slices.Concat(written, short.Hyps[len(short.Hyps)-1:])
		got, want := outcomesOf(t, short), outcomesOf(t, long)
		if !slices.Equal(got, want) {
			t.Fatalf("%s%s\nhas the outcomes %q,\nand written out   %q", script, goal, got, want)
		}
		if len(got) > 1 {
			traded++
		}
	})
	if traded < property.Scaled(30) {
		t.Errorf("only %d markets had a trade", traded)
	}
}

// transfersOf returns those of some contracts, which have no variable, as a question has them.
func transfersOf(sides ...sequent.Formula) (e rule.Exchange) {
	for _, run := range formulas.TallyOf(sides...).Runs {
		e = append(e, rule.TransferOf(run.Formula).Times(run.Count))
	}
	return e
}

func TestQuestionsReadShorthandsAsTheirAlternatives(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	agents := []sequent.Name{sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("C")}
	owner := rule.NewCoalition(agents[2])
	property.Check(t, 1000, func(t testing.TB, r property.Dice) {
		s, drawn := New(Options{}), drawRule(r, "r", "C")
		contracts := drawn.contracts("C")
		if len(drawn.owners) > 1 || contracts == nil {
			return
		}
		values := fmt.Sprintf("value C: e@C = %d, k@C = %d, e@A = %d, k@B = %d", r.IntN(4), r.IntN(4), r.IntN(3)-1, r.IntN(3)-1)
		resultOf(t, s, guilds+drawn.text+values)
		short := model.Model{Agents: agents, Rules: s.in.Env.Policies(), Values: s.in.Env.Values}
		long := short
		long.Rules = []model.Rule{{Name: "r", Coalition: owner, Formula: sequent.TensorOf(drawn.writtenOut()...)}}
		compare := func(question string, ask func(model.Model) (model.Answer, error)) {
			got, gotErr := ask(short)
			want, wantErr := ask(long)
			if err := errors.Join(gotErr, wantErr); err != nil || got.Holds != want.Holds {
				t.Fatalf("%s%s\n%s: %+v, and written out %+v (%v)", drawn.text, values, question, got, want, err)
			}
			seen[fmt.Sprint(strings.Fields(question)[0], got.Holds)]++
		}
		if !strings.Contains(drawn.text, "at least") { // which is written out only as far as mostHeld
			compare("sound", func(m model.Model) (model.Answer, error) { return m.Sound(t.Context(), owner) })
		}
		pick := func() sequent.Formula { return contracts[r.IntN(len(contracts))] }
		first, second := pick(), pick()
		for _, sides := range [][2]rule.Exchange{
			{transfersOf(first.Right()), transfersOf(second.Left())},
			{transfersOf(first.Right(), second.Right()), transfersOf(first.Left(), second.Left())},
			{transfersOf(first.Right(), second.Right()), transfersOf(first.Left())},
		} {
			if !slices.ContainsFunc(slices.Concat(sides[:]...), func(t rule.Counted) bool { return t.Count > mostHeld }) {
				compare(fmt.Sprint("accepts ", sides), func(m model.Model) (model.Answer, error) {
					return m.AcceptsDivided(t.Context(), owner, sides[0], sides[1])
				})
			}
		}
	})
	if min(seen["soundtrue"], seen["soundfalse"], seen["acceptstrue"], seen["acceptsfalse"]) < property.Scaled(30) {
		t.Errorf("the answers are lopsided: %v", seen)
	}
}
