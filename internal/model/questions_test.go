package model

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync/atomic"
	"testing"

	"quid/auto"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// expect returns a function that holds an answer to what enumeration says.
func expect[Q any](t testing.TB, want bool, question Q) func(Answer, error) Answer {
	return func(a Answer, err error) Answer {
		t.Helper()
		if err != nil || a.Holds != want || a.Holds != (a.Reason == "") {
			t.Errorf("%v: got %+v, %v; want %v", question, a, err, want)
		}
		return a
	}
}

// total checks that each use is an instance of its rule, and adds them up.
func total(t testing.TB, rules []Rule, uses []Use) (sum pair) {
	for _, use := range uses {
		p := pair{bagOf(use.Offer.Gives), bagOf(use.Offer.Gets)}
		i := slices.IndexFunc(rules, func(r Rule) bool { return r.Name == use.Rule })
		if i < 0 || !slices.Contains(instances(rules[i:i+1]), p) {
			t.Errorf("%v is no instance of its rule", use)
		}
		sum = pair{sum.gives.plus(use.Count, p.gives), sum.gets.plus(use.Count, p.gets)}
	}
	return sum
}

// likely returns a sum of instances, perhaps spoiled.
func (d dice) likely(all []pair) (p pair) {
	for range min(len(all), 1+d.IntN(3)) {
		instance := pickOne(d, all)
		p = pair{p.gives.plus(1, instance.gives), p.gets.plus(1, instance.gets)}
	}
	if d.IntN(2) == 0 && len(all) > 0 {
		p.gives = p.gives.plus(1, pickOne(d, all).gives)
	}
	return p
}

func TestAgreement(t *testing.T) {
	t.Parallel()
	forModels(t, 600, 12, func(t testing.TB, d dice, m Model) bool {
		all := instances(m.Rules)
		p := d.likely(all)
		b := p.gives.plus(1, p.gets)
		a := expect(t, addsUp(all, pair{b, b}), b.exchange())(m.Agreement(t.Context(), b.exchange()))
		if a.Holds && total(t, m.Rules, a.Uses) != (pair{b, b}) {
			t.Errorf("%v do not add up to %v", a.Uses, b.exchange())
		}
		return a.Holds
	})
}

func TestAccepts(t *testing.T) {
	t.Parallel()
	forModels(t, 400, 8, func(t testing.TB, d dice, m Model) bool {
		c := d.coalition()
		all := instances(m.policy(c))
		p := d.likely(all)
		if d.IntN(8) == 0 {
			p.gets = p.gets.plus(1, d.bag(1))
		}
		divided := expect(t, addsUp(all, p), p)(m.AcceptsDivided(t.Context(), c, p.gives.exchange(), p.gets.exchange()))
		if divided.Holds && total(t, m.policy(c), divided.Uses) != p {
			t.Errorf("%v do not add up to %v", divided.Uses, p)
		}
		both := p.gives.plus(1, p.gets)
		a := expect(t, acceptsSomehow(all, both), both)(m.Accepts(t.Context(), c, both.exchange()))
		if sum := total(t, m.policy(c), a.Uses); a.Holds && sum.gives.plus(1, sum.gets) != both {
			t.Errorf("%v do not add up to %v", a.Uses, both)
		}
		return a.Holds
	})
}

func TestPerform(t *testing.T) {
	t.Parallel()
	forModels(t, 500, 0, func(t testing.TB, d dice, m Model) bool {
		b, from := d.bag(d.IntN(5)), d.allocation(d.IntN(8))
		m.Debts = d.IntN(2) == 0
		to, ok := holdingsOf(from).after(b, m.Debts)
		if a := expect(t, ok, b)(m.Perform(b.exchange(), from), nil); ok && holdingsOf(a.Reached) != to {
			t.Errorf("%v leads to %v, not %v", b, to, holdingsOf(a.Reached))
		}
		return ok
	})
}

func TestDeal(t *testing.T) {
	t.Parallel()
	forModels(t, 300, 0, func(t testing.TB, d dice, m Model) bool {
		b, c := d.bag(d.IntN(5)), d.coalition()
		touching := bagOf(slices.DeleteFunc(b.exchange(), func(t rule.Counted) bool { return !c.Has(t.Giver()) && !c.Has(t.Receiver()) }))
		a := expect(t, nobodyLoses(m, c, touching), b)(m.Deal(c, b.exchange()), nil)
		for i, member := range c {
			if w := a.Weights[i]; w.Agent != member || w.Gain.Int64() != weightOf(m, member, touching) {
				t.Errorf("%v: the weight is %v", b, w)
			}
		}
		return a.Holds
	})
}

func TestSound(t *testing.T) {
	t.Parallel()
	forModels(t, 1500, 5, func(t testing.TB, d dice, m Model) bool {
		c := d.coalition()
		loses := func(p pair) bool { return !nobodyLoses(m, c, p.gives.plus(1, p.gets)) }
		a := expect(t, !slices.ContainsFunc(instances(m.policy(c)), loses), c)(m.Sound(t.Context(), c))
		if !a.Holds && !loses(total(t, m.policy(c), a.Uses)) {
			t.Errorf("nobody loses by %v", a.Uses)
		}
		return a.Holds
	})
}

func TestComplete(t *testing.T) {
	t.Parallel()
	forModels(t, 200, 25, func(t testing.TB, d dice, m Model) bool {
		c, within := d.coalition(), d.allocation(1+d.IntN(3))
		if d.IntN(2) == 0 { // nearly complete
			rules := suggested(t, m, c, within)
			m.Rules = append(m.Rules, rules[min(len(rules), d.IntN(3)):]...)
		}
		all := instances(m.policy(c))
		refused := slices.DeleteFunc(dealsWithin(m, c, within), func(b bag) bool { return acceptsSomehow(all, b) })
		a := expect(t, len(refused) == 0, c)(m.Complete(t.Context(), c, within))
		smaller := func(b bag) bool { return b.exchange().Size() < a.Exchange().Size() }
		if !a.Holds && (!slices.Contains(refused, bagOf(a.Exchange())) || slices.ContainsFunc(refused, smaller)) {
			t.Errorf("%v is not a smallest deal that is refused", a.Exchange())
		}
		return a.Holds
	})
}

func suggested(t testing.TB, m Model, c rule.Coalition, within sequent.Formula) (rules []Rule) {
	offers, err := m.Suggest(t.Context(), c, within)
	if err != nil {
		t.Fatal(err)
	}
	for i, o := range offers {
		rules = append(rules, Rule{fmt.Sprint("s", i), c, o.Formula()})
	}
	return rules
}

func TestSuggestIsEveryDivisionThatIsNoSum(t *testing.T) {
	t.Parallel()
	forModels(t, 100, 0, func(t testing.TB, d dice, m Model) bool {
		c, within := d.coalition(), d.allocation(1+d.IntN(4))
		divisions := map[pair]bool{}
		for _, deal := range dealsWithin(m, c, within)[1:] {
			for _, gives := range deal.parts() {
				gets := deal.plus(-1, gives)
				if !slices.ContainsFunc(gives.exchange(), func(t rule.Counted) bool { return !c.Has(t.Giver()) }) &&
					!slices.ContainsFunc(gets.exchange(), func(t rule.Counted) bool { return !c.Has(t.Receiver()) }) {
					divisions[pair{gives, gets}] = true
				}
			}
		}
		want := maps.Clone(divisions)
		maps.DeleteFunc(want, func(p pair, _ bool) bool {
			return slices.ContainsFunc(p.gives.parts(), func(gives bag) bool {
				return slices.ContainsFunc(p.gets.parts(), func(gets bag) bool {
					return divisions[pair{gives, gets}] && divisions[pair{p.gives.plus(-1, gives), p.gets.plus(-1, gets)}]
				})
			})
		})
		m.Rules = suggested(t, m, c, within)
		got := map[pair]bool{}
		for _, p := range instances(m.Rules) {
			got[p] = true
		}
		if len(got) != len(m.Rules) || !maps.Equal(got, want) {
			t.Errorf("got %d rules, want %d", len(m.Rules), len(want))
		}
		expect(t, true, c)(m.Rational(t.Context(), c, within))
		return len(c) == 1
	})
}

func market(m Model, from, to sequent.Formula) sequent.Sequent {
	s := sequent.Sequent{Hyps: []sequent.Formula{from}, Goal: to, Agents: m.Agents, Debts: m.Debts}
	for _, r := range m.Rules {
		s.Hyps = append(s.Hyps, r.Formula)
	}
	return s
}

// shuffled returns the same tokens with other holders.
func (d dice) shuffled(allocation sequent.Formula) sequent.Formula {
	places := slices.Collect(allocation.Factors())
	for range 2 {
		i := d.IntN(len(places))
		places[i] = sequent.Atom(places[i].Resource(), pickOne(d, people))
	}
	return sequent.TensorOf(places...)
}

func TestProvableExactlyWhenAnAgreementLeadsThere(t *testing.T) {
	t.Parallel()
	forModels(t, 300, 10, func(t testing.TB, d dice, m Model) bool {
		from := d.allocation(2 + d.IntN(3))
		reached := agreed(m, from)
		for range 5 {
			to := d.shuffled(from)
			_, want := reached[holdingsOf(to)]
			if got := auto.Decide(t.Context(), market(m, from, to)); got.Answer != map[bool]auto.Answer{true: auto.Yes, false: auto.No}[want] {
				t.Errorf("from %v to %v: the logic says %v", holdingsOf(from), holdingsOf(to), got.Answer)
			}
		}
		listed := 0
		for theorem, err := range auto.Outcomes(t.Context(), market(m, from, sequent.Unit())) {
			if _, ok := reached[holdingsOf(theorem.Sequent().Goal)]; err != nil || !ok {
				t.Errorf("no agreement leads to %v (%v)", holdingsOf(theorem.Sequent().Goal), err)
			}
			listed++
		}
		if listed != len(reached) {
			t.Errorf("got %d outcomes, want %d", listed, len(reached))
		}
		return len(reached) > 1
	})
}

func TestParetoAndBest(t *testing.T) {
	t.Parallel()
	forModels(t, 400, 9, func(t testing.TB, d dice, m Model) bool {
		from, c := d.allocation(2+d.IntN(3)), d.coalition()
		reached, safe, most := agreed(m, from), true, int64(0)
		for _, b := range reached {
			var gain int64
			for _, member := range c {
				gain += weightOf(m, member, b)
			}
			safe, most = safe && nobodyLoses(m, people, b), max(most, gain)
		}
		a := expect(t, safe, holdingsOf(from))(m.Pareto(t.Context(), from))
		if b := bagOf(a.Exchange()); !a.Holds && (weightOf(m, a.Weights[0].Agent, b) >= 0 || !addsUp(instances(m.Rules), pair{b, b})) {
			t.Errorf("%v is no counterexample", a.Exchange())
		}
		values, _ := m.Values.Total(c)
		if best := auto.Best(t.Context(), market(m, from, sequent.Unit()), values); !best.Optimal || best.Gain.Int64() != most {
			t.Errorf("the best for %v gains %v, not %d", c, best.Gain, most)
		}
		return safe
	})
}

func TestBasisChangesNoVerdict(t *testing.T) {
	t.Parallel()
	forModels(t, 300, 6, func(t testing.TB, d dice, m Model) (moved bool) {
		m.Debts = d.IntN(2) == 0
		from := d.allocation(2 + d.IntN(3))
		basis, err := Basis(t.Context(), market(m, from, sequent.Unit()))
		if err != nil {
			t.Fatal(err)
		}
		reduced := market(Model{Debts: m.Debts}, from, sequent.Unit())
		for _, c := range basis {
			reduced.Hyps = append(reduced.Hyps, c.Transfers)
		}
		goals := []sequent.Formula{d.shuffled(from), d.shuffled(from)}
		for _, s := range []sequent.Sequent{reduced, market(m, from, sequent.Unit())} {
			for theorem, err := range auto.Outcomes(t.Context(), s) {
				if err != nil {
					t.Fatal(err)
				}
				goals = append(goals, theorem.Sequent().Goal)
			}
		}
		for _, reduced.Goal = range goals {
			want := auto.Decide(t.Context(), market(m, from, reduced.Goal)).Answer
			if got := auto.Decide(t.Context(), reduced).Answer; got != want || got == auto.Unknown {
				t.Errorf("from %v to %v: %v with the contracts, %v with the basis", holdingsOf(from), holdingsOf(reduced.Goal), want, got)
			}
			moved = moved || want == auto.Yes && holdingsOf(from) != holdingsOf(reduced.Goal)
		}
		return moved
	})
}

// ring returns a market in which each agent wants what the next one holds, and the exchange that clears it.
func ring(tb testing.TB, n int) (m Model, e rule.Exchange) {
	m.Values = Values{}
	for i := range n {
		m.Agents = append(m.Agents, sequent.NameOf(fmt.Sprint("A", i)))
	}
	for i, agent := range m.Agents {
		next := m.Agents[(i+1)%n]
		gives, gets := rule.Give(agent, agent, rule.Anyone).Exactly(1), rule.Give(next, next, agent).Exactly(1)
		m.Rules = append(m.Rules, ruleOf(tb, agent.String(), rule.Coalition{agent}, []rule.Clause{gives}, []rule.Clause{gets}))
		e = append(e, gets.Counted)
		m.Values[agent] = map[sequent.Formula]int64{sequent.Atom(next, agent): 1}
	}
	return m, e
}

func TestQuantifiersAreNotExpanded(t *testing.T) {
	t.Parallel()
	m, e := ring(t, 2000)
	if a := expect(t, true, "ring")(m.Agreement(t.Context(), e)); len(a.Uses) != len(e) {
		t.Errorf("got %d uses", len(a.Uses))
	}
	if basis, err := Basis(t.Context(), market(m, sequent.Unit(), sequent.Unit())); err != nil || len(basis) != 1 {
		t.Errorf("got %d combinations, %v", len(basis), err)
	}
	first, last := m.Agents[0], m.Agents[len(m.Agents)-1]
	gifts := slices.Repeat([]rule.Clause{rule.Give(first, wares[0], rule.Anyone).Exactly(1)}, 10)
	m.Rules = append(m.Rules, ruleOf(t, "gifts", rule.Coalition{first}, gifts, nil))
	m.Values[first][sequent.Atom(wares[0], last)] = -1
	if a := expect(t, false, "2000¹⁰ instances")(m.Sound(t.Context(), rule.Coalition{first})); a.Weights[0].Gain.Int64() != -10 {
		t.Errorf("the worst instance weighs %v", a.Weights)
	}
}

func TestExponentialQuestionsStop(t *testing.T) {
	t.Parallel()
	m, _ := ring(t, 200)
	c, within := rule.Coalition{m.Agents[0]}, sequent.Power(sequent.Atom(m.Agents[1], m.Agents[1]), 50)
	m.Values[c[0]][sequent.Atom(m.Agents[1], m.Agents[2])] = 30
	var cases atomic.Int64
	if _, err := m.Suggest(auto.WithProgress(t.Context(), &cases), c, within); !errors.Is(err, ErrTooLarge) || cases.Load() == 0 {
		t.Errorf("a huge policy gives %v after %d cases", err, cases.Load())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, suggestErr := m.Suggest(ctx, c, within)
	_, completeErr := m.Complete(ctx, c, within)
	_, basisErr := Basis(ctx, market(m, within, within))
	for _, err := range []error{suggestErr, completeErr, basisErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("an interrupted question gives %v", err)
		}
	}
}

func BenchmarkAgreement(b *testing.B) {
	m, e := ring(b, 10_000)
	for b.Loop() {
		if a, err := m.Agreement(b.Context(), e); !a.Holds {
			b.Fatal(a.Reason, err)
		}
	}
}
