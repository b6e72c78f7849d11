package helpers_test

import (
	"testing"

	"quid/dev/sample"
	"quid/internal/market/helpers"
	"quid/sequent"
)

func TestAStoredNameHasItsRoleOnlyWithWhatThatHandles(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		agent, holdings string
		isHelper        bool
	}{
		{helpers.Desk, `"(tick)"@"(desk)"`, true},
		{helpers.Desk, `book@"(desk)"`, false},
		{helpers.Purse, `"` + helpers.Coin(2) + `"@"(purse)"`, true},
		{helpers.Purse, `book@"(purse)"`, false},
		{helpers.Proxy("ANA", "TENT"), `TENT@ANA, KITE@"(for TENT) ANA"`, true},
		{helpers.Proxy("ANA", "TENT"), `LUDO@ANA, KITE@"(for TENT) ANA"`, false},
	} {
		roles := helpers.OfStored(sample.Parse(t, c.holdings+" |- I"))
		if roles.IsHelper(sequent.Constant(c.agent)) != c.isHelper || !helpers.IsReserved(c.agent) {
			t.Errorf("in %s, %s has the roles %+v", c.holdings, c.agent, roles)
		}
	}
}
