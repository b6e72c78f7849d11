package sheets

import (
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"quid/dev/property"
	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/internal/market/helpers"
	"quid/sequent"
)

func TestPaymentsGiveWhatIsAskedAndTakeNoMoreThanWasOffered(t *testing.T) {
	t.Parallel()
	covered := 0
	property.Check(t, 2000, func(t testing.TB, random property.Dice) {
		pool, scale := NewMoneyPool(2), []int64{5, 10_000, 1e17}[random.IntN(3)]
		for range 4 {
			pool.Pays[strconv.Itoa(random.IntN(6))] += random.Int64N(scale)
			pool.Asks[strconv.Itoa(random.IntN(6))] += random.Int64N(scale)
		}
		payments, ok := pool.Payments()
		if ok != (total(pool.Pays) >= total(pool.Asks)) {
			t.Fatalf("%v is covered: %v", pool, ok)
		}
		if !ok {
			return
		}
		covered++
		share := maps.Clone(pool.Asks)
		for _, p := range payments {
			share[p.From], share[p.To] = share[p.From]+p.Count, share[p.To]-p.Count
			if p.Count < 1 || p.From == p.To {
				t.Fatalf("%v has the payment %v", pool, p)
			}
		}
		for person, paid := range share {
			if paid < 0 || paid > pool.Pays[person] {
				t.Fatalf("in %v, %s pays %d", pool, person, paid)
			}
		}
	})
	if covered < property.Scaled(500) {
		t.Errorf("only %d pools were covered", covered)
	}
}

func TestCellsThatASpreadsheetWouldRunAreText(t *testing.T) {
	t.Parallel()
	var out strings.Builder
	err := WriteCSV(&out, Batch{Transfers: []Entry{
		{Item: "=1+1", From: "+Ana", To: "@Ben", Count: 2},
		{Item: "a;=b", From: " -x", To: "Jo-Anne, jr", Count: 1},
		{Money, "＝Cy", "Ana", 1250, "12.50"},
	}})
	const want = "item,from,to,count,amount\n'=1+1,'+Ana,'@Ben,2,\na;'=b,' -x,\"Jo-Anne, jr\",1,\nmoney,'＝Cy,Ana,1250,12.50\n"
	if diff := cmp.Diff(want, out.String()); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func made(count int, item, from, to string) rule.Counted {
	return rule.Give(sequent.Constant(from), sequent.Constant(item), sequent.Constant(to)).Times(count)
}

// cast has names that no encoding uses, since the sheets go by none.
var cast = roles.Roles{
	Clerks: map[sequent.Name]bool{sequent.Constant("clerk"): true},
	Owners: map[sequent.Name]sequent.Name{sequent.Constant("porter"): sequent.Constant("Ana")},
	Coins:  map[sequent.Name]int{sequent.Constant("cent"): 2}, Purse: sequent.Constant("till"),
}

func TestAnAgentIsNoHelperByItsName(t *testing.T) {
	t.Parallel()
	got := ofExchange(rule.Exchange{made(1, helpers.Tick, "Ana", helpers.Desk)}, roles.Roles{})
	if diff := cmp.Diff([]Entry{{helpers.Tick, "Ana", helpers.Desk, 1, ""}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestHelpersAreLeftOut(t *testing.T) {
	t.Parallel()
	got := ofExchange(rule.Exchange{
		made(1, "tick", "Ana", "clerk"), made(1, "%WOK of Ana", "clerk", "Ana"),
		made(1, "oar", "Ben", "porter"), made(2, "oar", "Ben", "Ana"),
		made(300, "cent", "Ana", "till"), made(100, "cent", "Cy", "till"), made(200, "cent", "till", "Ben"),
	}, cast)
	want := []Entry{{Money, "Ana", "Ben", 150, "1.50"}, {"oar", "Ben", "Ana", 3, ""}, {Money, "Cy", "Ben", 50, "0.50"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAPurseThatIsShortIsShownAsItIs(t *testing.T) {
	t.Parallel()
	got := ofExchange(rule.Exchange{made(5, "cent", "till", "Ben")}, cast)
	if diff := cmp.Diff([]Entry{{"cent", "till", "Ben", 5, ""}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestLoopsHaveNoTransferBetweenThem(t *testing.T) {
	t.Parallel()
	got := Loops([]Entry{{From: "x", To: "y"}, {From: "c", To: "B"}, {From: "a", To: "B"}})
	if diff := cmp.Diff([][]string{{"a", "B", "c"}, {"x", "y"}}, got); diff != "" {
		t.Error(diff)
	}
}
