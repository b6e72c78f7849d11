package sheets

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"quid/sequent"
	"quid/tactics"
)

func TestPaymentsGiveWhatIsAskedAndTakeNoMoreThanWasOffered(t *testing.T) {
	random, covered := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		pool, scale := NewPool(2), []int64{5, 10_000, 1e17}[random.IntN(3)]
		for range 4 {
			pool.Pays[strconv.Itoa(random.IntN(6))] += random.Int64N(scale)
			pool.Asks[strconv.Itoa(random.IntN(6))] += random.Int64N(scale)
		}
		payments, ok := pool.Payments()
		if ok != (total(pool.Pays) >= total(pool.Asks)) {
			t.Fatalf("%v is covered: %v", pool, ok)
		}
		if !ok {
			continue
		}
		covered++
		share := maps.Clone(pool.Asks)
		for _, p := range payments {
			if share[p.From], share[p.To] = share[p.From]+p.Count, share[p.To]-p.Count; p.Count < 1 || p.From == p.To {
				t.Fatalf("%v has the payment %v", pool, p)
			}
		}
		for person, paid := range share {
			if paid < 0 || paid > pool.Pays[person] {
				t.Fatalf("in %v, %s pays %d", pool, person, paid)
			}
		}
	}
	if covered < 500 {
		t.Errorf("only %d pools were covered", covered)
	}
}

func TestCellsThatASpreadsheetWouldRunAreText(t *testing.T) {
	var out strings.Builder
	err := WriteCSV(&out, Batch{Transfers: []Transfer{
		{Item: "=1+1", From: "+Ana", To: "@Ben", Count: 2},
		{Item: "a;=b", From: " -x", To: "Jo-Anne, jr", Count: 1},
		{Money, "＝Cy", "Ana", 1250, "12.50"},
	}})
	const want = "item,from,to,count,amount\n'=1+1,'+Ana,'@Ben,2,\na;'=b,' -x,\"Jo-Anne, jr\",1,\nmoney,'＝Cy,Ana,1250,12.50\n"
	if diff := cmp.Diff(want, out.String()); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func made(count int, item, from, to string) tactics.Transfer {
	at := func(agent string) sequent.Formula {
		return sequent.Atom(sequent.Constant(item), sequent.Constant(agent))
	}
	return tactics.Transfer{Formula: sequent.Transfer(at(from), at(to)), Count: count}
}

func TestHelpersAreLeftOut(t *testing.T) {
	got := ofExchange([]tactics.Transfer{
		made(1, Tick, "Ana", Desk), made(1, Tick, "Ana", Counter), made(1, "%WOK of Ana", Desk, "Ana"),
		made(1, "oar", "Ben", Shelf("Ana", "TENT")), made(2, "oar", "Ben", "Ana"),
		made(300, Coin(2), "Ana", Purse), made(100, Coin(2), "Cy", Purse), made(200, Coin(2), Purse, "Ben"),
	})
	want := []Transfer{{Money, "Ana", "Ben", 150, "1.50"}, {"oar", "Ben", "Ana", 3, ""}, {Money, "Cy", "Ben", 50, "0.50"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAPurseThatIsShortIsShownAsItIs(t *testing.T) {
	got := ofExchange([]tactics.Transfer{made(5, Coin(0), Purse, "Ben")})
	if diff := cmp.Diff([]Transfer{{"(1)", Purse, "Ben", 5, ""}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestLoopsHaveNoTransferBetweenThem(t *testing.T) {
	got := Loops([]Transfer{{From: "x", To: "y"}, {From: "c", To: "B"}, {From: "a", To: "B"}})
	if diff := cmp.Diff([][]string{{"a", "B", "c"}, {"x", "y"}}, got); diff != "" {
		t.Error(diff)
	}
}
