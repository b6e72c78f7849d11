package mathtrade

import (
	"errors"
	"testing"

	"quid/dev/claimtest"
	"quid/internal/market/statement"
)

// Ana can swap cheaply with Ben, or go round a dearer circle with Ben and Cleo.
var circleOrSwap = []List{
	{Line: 1, User: "Ana", Item: "TENT", Wants: []Want{{1, 1}}},
	{Line: 2, User: "Ben", Item: "KITE", Wants: []Want{{0, 1}, {2, 20}}},
	{Line: 3, User: "Cleo", Item: "LUDO", Wants: []Want{{0, 20}}},
}

func TestTheGainRanksOutcomesByTheAim(t *testing.T) {
	t.Parallel()
	for aim, want := range map[Aim]struct{ trades, cost, users int64 }{
		{}:                                       {3, 0, 0},
		{HasPriorities: true}:                    {3, 41, 0},
		{HasPriorities: true, CountsUsers: true}: {3, 41, 3},
		{HasPriorities: true, NonTradeCost: 5}:   {2, 2, 0},
	} {
		e, err := Encode(circleOrSwap, aim)
		if err != nil {
			t.Fatal(err)
		}
		w := e.Weights
		if got := claimtest.BestGain(t, &e.Statement); got != w.Trade*want.trades-w.Cost*want.cost+w.User*want.users {
			t.Errorf("by %+v and %+v the gain is %d, which is not that of %+v", aim, w, got, want)
		}
	}
}

func TestCostsTooHighToRankAreRefused(t *testing.T) {
	t.Parallel()
	lists := []List{{User: "Ana", Item: "TENT", Wants: []Want{{1, statement.MaxWorth}}}, {User: "Ben", Item: "KITE"}}
	if _, err := Encode(lists, Aim{HasPriorities: true}); !errors.Is(err, errCosts) {
		t.Errorf("the error is %v", err)
	}
}
