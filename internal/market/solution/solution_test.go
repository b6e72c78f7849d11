package solution

import (
	"reflect"
	"testing"

	"quid/auto"
	"quid/internal/market/encoding/mathtrade"
	"quid/internal/market/sheets"
	"quid/internal/market/statement"
)

func TestAProofIsReadAsUsesOfRulesAndTransfersBetweenPeople(t *testing.T) {
	t.Parallel()
	e, err := mathtrade.Encode([]mathtrade.List{
		{Line: 1, User: "Ana", Item: "TENT", Wants: []mathtrade.Want{{List: 2, Cost: 1}, {List: 1, Cost: 2}}},
		{Line: 2, User: "Ben", Item: "KITE", Wants: []mathtrade.Want{{List: 0, Cost: 1}}},
		{Line: 3, User: "Cleo", Item: "LUDO"},
	}, mathtrade.Aim{HasPriorities: true}) // so that helpers receive for people
	if err != nil {
		t.Fatal(err)
	}
	q, err := e.Question(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	s := Of(&e.Statement, q, auto.Best(t.Context(), q.Sequent, q.Values), statement.NoRule)
	if want := [][]Use{{{Gets: 1, Count: 1}}, {{Count: 1}}}; !reflect.DeepEqual(s.Uses, want) {
		t.Errorf("the uses are %v", s.Uses)
	}
	got, want := s.Transfers(), []sheets.Entry{{Item: "TENT", From: "Ana", To: "Ben", Count: 1}, {Item: "KITE", From: "Ben", To: "Ana", Count: 1}}
	sheets.Sort(got)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the transfers are %v", got)
	}
	if moved := Of(&e.Statement, q, auto.Optimum{}, statement.NoRule).Transfers(); len(moved) > 0 {
		t.Errorf("without an exchange, %v moves", moved)
	}
}
