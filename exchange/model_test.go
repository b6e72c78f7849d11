package exchange_test

import (
	"fmt"
	"testing"

	"quid/exchange"
	"quid/notation"
	"quid/sequent"
)

// A program may write a transfer without the names of its fields, so there must be just these.
var _ = exchange.Transfer(struct {
	Giver, Resource, Receiver sequent.Name
	Count                     int
}{})

func TestEachQuestionReachesTheModel(t *testing.T) {
	t.Parallel()
	ann, bo, egg, loaf := sequent.NameOf("Ann"), sequent.NameOf("Bo"), sequent.NameOf("egg"), sequent.NameOf("loaf")
	eggs := exchange.Exchange{{Giver: ann, Resource: egg, Receiver: bo, Count: 2}}
	bread := exchange.Exchange{{Giver: bo, Resource: loaf, Receiver: ann, Count: 1}}
	both, c, ctx := exchange.Exchange{eggs[0], bread[0]}, exchange.NewCoalition(ann), t.Context()
	start := sequent.TensorOf(sequent.Power(sequent.Atom(egg, ann), 2), sequent.Atom(loaf, bo))
	m := exchange.Model{
		Agents: []sequent.Name{ann, bo},
		Values: exchange.Values{ann: {sequent.Atom(egg, ann): 2, sequent.Atom(loaf, ann): 3}},
		Rules: []exchange.Rule{
			{Name: "hens", Coalition: c, Formula: exchange.Offer{Gives: eggs, Gets: bread}.Formula()},
			{Name: "oven", Coalition: exchange.NewCoalition(bo), Formula: exchange.Offer{Gives: bread, Gets: eggs}.Formula()},
		},
	}
	expect := func(want string) func(exchange.Answer, error) {
		return func(a exchange.Answer, err error) {
			t.Helper()
			if got := fmt.Sprintf("%v %v %v, %v, %s", a.Holds, a.Uses, a.Weights, a.Exchange, notation.ASCII(a.After)); err != nil || got != want {
				t.Errorf("got %s (%v), want %s", got, err, want)
			}
		}
	}
	const hens, trade = "[{hens Ann gives 2 egg to Bo if Bo gives loaf to Ann 1}]", "Ann gives 2 egg to Bo and Bo gives loaf to Ann"
	expect("true " + hens + " [], nothing, I")(m.Accepts(ctx, c, both))
	expect("true " + hens + " [], nothing, I")(m.AcceptsDivided(ctx, c, eggs, bread))
	expect("true [] [], "+trade+", egg@Bo^2 * loaf@Ann")(m.Perform(both, start), nil)
	expect("false [] [{Ann -1}], "+trade+", I")(m.Deal(c, both), nil)
	expect("false " + hens + " [{Ann -1}], nothing, I")(m.Sound(ctx, c))
	expect("false " + hens + " [{Ann -1}], nothing, I")(m.Rational(ctx, c, start))
	expect("false [] [{Ann 3}], Bo gives loaf to Ann, I")(m.Complete(ctx, c, sequent.Atom(loaf, bo)))
	if a, err := m.Pareto(ctx, start); err != nil || a.Holds || len(a.Exchange) != 2 || m.Values.Weight(ann, a.Exchange).Int64() != -1 {
		t.Errorf("pareto gives %+v, %v", a, err)
	}
	if policy, err := m.Suggest(ctx, c, sequent.Atom(loaf, bo)); err != nil || fmt.Sprint(policy) != "[nothing if Bo gives loaf to Ann]" {
		t.Errorf("suggest gives %v, %v", policy, err)
	}
	if basis, err := exchange.Basis(ctx, sequent.Sequent{Hyps: []sequent.Formula{m.Rules[0].Formula, m.Rules[1].Formula}}); err != nil || len(basis) != 1 {
		t.Errorf("basis gives %v, %v", basis, err)
	}
}
