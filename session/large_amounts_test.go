package session

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/results"
)

func TestManyUsesOfAWideRangeAreAnswered(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		rule        string
		pens, coins int
		want        auto.Answer
	}{
		{": Ida gives pen to Max if Max gives at least 1 coin to Ida", 7_000_000, 7_000_000, auto.Yes},
		{": Ida gives pen to Max if Max gives at least 1 coin to Ida", 999_999_999_999, 1_000_000_000_000, auto.Yes},
		{": Ida gives pen to Max if Max gives at least 2 coin to Ida", 7_000_000, 13_999_999, auto.No},
		{": Ida gives pen to anyone if anyone gives at least 3 coin to Ida", 7_000_000, 1_000_000_000_000, auto.Yes},
		{": Ida gives pen to Max if Max gives 1..1000000000 coin to Ida", 100_000_000_000, 1_000_000_000_000, auto.Yes},
		{": Ida gives pen to Max if Max gives up to 1000000000000 coin to Ida", 1_000_000_000_000, 5, auto.Yes},
	} {
		s, got := New(Options{}), results.Reply{}
		text := fmt.Sprintf("rule r of Ida%s\naccepts Ida: Ida gives %d pen to Max if Max gives %d coin to Ida", test.rule, test.pens, test.coins)
		status := s.Enter(t.Context(), text, func(r Report) { got, _ = r.Result.(results.Reply) })
		uses := 0
		for _, use := range got.Evidence.Uses {
			uses += use.Count
		}
		if status != OK || got.Answer != test.want || test.want == auto.Yes && uses != test.pens {
			t.Errorf("%s\nstatus %v, answer %v, with %d uses", text, status, got.Answer, uses)
		}
	}
}

// largeSession returns rules and values with large amounts, and each question about them.
func largeSession(random *rand.Rand) string {
	number := func() int {
		return []int{1, 2, 3, 1000, 999_983, 5_000_000, 1 << 31, 1_000_000_007, 999_999_999_999, 1_000_000_000_000}[random.IntN(10)]
	}
	amount := func() string {
		a, b := number(), number()
		return []string{"1", fmt.Sprint(a), fmt.Sprint("at least ", a), fmt.Sprint("up to ", a), fmt.Sprint(min(a, b), "..", max(a, b)), "at least 1"}[random.IntN(6)]
	}
	limit := func() string {
		return []string{"", "", "", fmt.Sprint(" at most ", number(), " times")}[random.IntN(4)]
	}
	pens, coins := number(), number()
	start, gives, gets := fmt.Sprintf("pen@A^%d * coin@B^%d", pens, coins), fmt.Sprint("A gives ", pens, " pen to B"), fmt.Sprint("B gives ", coins, " coin to A")
	return strings.Join([]string{
		"debts " + []string{"off", "on"}[random.IntN(2)],
		fmt.Sprintf("rule r of A%s: A gives %s pen to B if B gives %s coin to A", limit(), amount(), amount()),
		fmt.Sprintf("rule s of B%s: B gives %s coin to anyone if anyone gives %s pen to B", limit(), amount(), amount()),
		fmt.Sprintf("value A: pen@A = %d, coin@A = %d; value B: pen@B = %d, coin@B = -%d", number(), number(), number(), number()),
		"accepts A: " + gives + " if " + gets, "accepts B: " + gives + " and " + gets, "agreement " + gives + " and " + gets,
		"deal A, B: " + gives, "perform " + gives + " from " + start, "worth A: " + start, "sound A", "pareto from " + start,
		"complete A within " + start, "suggest B within " + start, "basis policies", "outcomes policies, " + start + " limit 3",
		fmt.Sprintf("find x: policies, %s |- pen@B^%d * _", start, pens), "best y: policies, " + start + " |- _", "normalize y as n",
		fmt.Sprintf("decide policies, %s |- pen@B^%d * coin@A^%d", start, pens, coins), "explain",
	}, "\n")
}

func FuzzLargeAmountsAreNoFault(f *testing.F) {
	for seed := range property.Scaled(20) {
		f.Add(uint64(seed))
	}
	f.Add(uint64(110)) // these two make more than 10¹⁸ copies of I, which the kernel refuses
	f.Add(uint64(353))
	f.Fuzz(func(t *testing.T, seed uint64) {
		text := largeSession(rand.New(rand.NewPCG(seed, 1)))
		for _, err := range enter(t, New(Options{Timeout: 50 * time.Millisecond}), text) {
			if strings.Contains(err, auto.ErrFault.Error()) {
				t.Errorf("%s\n%s", err, text)
			}
		}
	})
}
