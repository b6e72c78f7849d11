package statement_test

import (
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/claimtest"
	"quid/internal/logic/rule"
	"quid/internal/market/statement"
	"quid/sequent"
	"quid/session"
)

// gifts has a giver with three coins, who gives up to two. Some of its names are keywords.
func gifts(worth int64) *statement.Statement {
	giver, taker, coin := sequent.Constant("to"), sequent.Constant("Jo-Anne"), sequent.Constant("nothing")
	gives := rule.Rule{
		Name: "gives", Owner: []sequent.Name{giver}, Limit: rule.AtMost(2),
		Gives: [][]rule.Clause{{rule.Give(giver, coin, taker).Exactly(1)}}, Gets: [][]rule.Clause{nil},
	}
	s := &statement.Statement{
		Agents: []sequent.Name{giver, taker},
		Rules:  []rule.Rule{gives, statement.Accepts("takes", giver, coin, taker)},
		Values: []statement.Value{{Owner: taker, Resource: coin, Holder: taker, Worth: worth}},
	}
	s.Hold(coin, giver, 3)
	return s
}

func TestTheScriptAsksWhatTheQuestionDoes(t *testing.T) {
	t.Parallel()
	s, gains := gifts(5), []int64(nil)
	session.Check(t.Context(), "market.quid", strings.NewReader(s.Script()), session.Options{}, func(r session.Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
		gains = append(gains, r.Result.(session.Found).Gain.Int64())
	})
	if direct := claimtest.BestGain(t, s); direct != 10 || len(gains) != 1 || gains[0] != 10 {
		t.Errorf("the question gains %d, and the script %v", direct, gains)
	}
}

func TestADemandedRuleIsUsedAtLeastOnceAndWithinItsLimit(t *testing.T) {
	t.Parallel()
	for worth, want := range map[int64]int64{-5: -5, 5: 10} {
		s := gifts(worth)
		q, err := s.Question(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for demanded := range s.Rules {
			asked := s.Demanding(q, demanded)
			if best := auto.Best(t.Context(), asked.Sequent, asked.Values); !best.Optimal || best.Gain.Int64() != want {
				t.Errorf("with rule %d, the gain is %v (%v), not %d", demanded, best.Gain, best.Err, want)
			}
		}
	}
}
