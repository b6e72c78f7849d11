package exchange_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"quid/dev/property"
	"quid/exchange"
	"quid/sequent"
)

// Best rests on Total, so it is held to sums of any size, for every coalition.
func TestTotalIsTheSumOfTheMembersValues(t *testing.T) {
	t.Parallel()
	var agents []sequent.Name
	var places []sequent.Formula
	for i := range 4 {
		agents = append(agents, sequent.Constant(fmt.Sprint("agent", i)))
		places = append(places, sequent.Atom(sequent.Constant("k"), agents[i]))
	}
	refusals := 0
	property.Check(t, 500, func(t testing.TB, random property.Dice) {
		values := exchange.Values{}
		for _, agent := range agents[random.IntN(2):] {
			values[agent] = map[sequent.Formula]int64{}
			for range random.IntN(4) {
				sizes := []int64{0, 1, -1, 7, -12, 1e12, -1e12, math.MaxInt64 / 2, math.MaxInt64, -math.MaxInt64, math.MinInt64}
				values[agent][places[random.IntN(len(places))]] = sizes[random.IntN(len(sizes))]
			}
		}
		for set := range 1 << len(agents) {
			members := slices.DeleteFunc(slices.Clone(agents), func(a sequent.Name) bool { return set>>slices.Index(agents, a)&1 == 0 })
			total, err := values.Total(exchange.NewCoalition(members...))
			if set == 0 {
				members = agents
			}
			fits := true
			for _, place := range places {
				sum, size := new(big.Int), new(big.Int)
				for _, member := range members {
					value := big.NewInt(values[member][place])
					sum.Add(sum, value)
					size.Add(size, value.Abs(value))
				}
				fits = fits && size.IsInt64()
				if err == nil && sum.Cmp(big.NewInt(total[place])) != 0 {
					t.Fatalf("for %v, the total of %v is %d, not %v", members, values, total[place], sum)
				}
			}
			if fits != (err == nil) {
				t.Fatalf("for %v, %v fits: %v, but the error is %v", members, values, fits, err)
			}
			if !fits {
				refusals++
			}
		}
	})
	if refusals == 0 {
		t.Error("no total was too large")
	}
}
