package rule_test

import (
	"testing"

	"quid/internal/logic/rule"
	"quid/sequent"
)

func TestTheExchangeOfAnOutcomeIsTheSumOfItsRounds(t *testing.T) {
	t.Parallel()
	ana, ben, oar := sequent.Constant("Ana"), sequent.Constant("Ben"), sequent.Constant("oar")
	there, back := rule.Give(ana, oar, ben), rule.Give(ben, oar, ana)
	outcome := rule.Outcome{Rounds: []rule.Exchange{{there.Times(2)}, {back.Times(1)}, {there.Times(1)}}}
	if got := outcome.Exchange().String(); got != "Ana gives 3 oar to Ben and Ben gives oar to Ana" {
		t.Error(got)
	}
	if still := rule.OneRound(nil, sequent.Atom(oar, ana)); len(still.Rounds) > 0 || len(still.Exchange()) > 0 {
		t.Errorf("where nothing moves, the rounds are %v", still.Rounds)
	}
}
