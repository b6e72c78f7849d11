package wants

import (
	"math/big"
	"slices"

	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/internal/market/solution"
	"quid/internal/market/statement"
)

// An outcome says what each item is traded for.
type outcome struct {
	*Market
	paths               [][]int // for each real item that trades: the dummies that pass its want on, then the item that it receives
	transfers           []sheets.Entry
	trades, cost, users int64
}

// Outcome implements [report.Market].
func (m *Market) Outcome(found solution.Solution) report.Outcome {
	o := &outcome{Market: m, paths: make([][]int, len(m.lists)), transfers: found.Transfers()}
	met := func(i int) (want, bool) {
		if l := &m.lists[i]; l.rule != statement.NoRule && len(found.Uses[l.rule]) > 0 {
			return l.wants[found.Uses[l.rule][0].Gets], true
		}
		return want{}, false
	}
	trading := map[string]bool{}
	for i, l := range m.lists {
		first, trades := met(i)
		if !trades || isDummy(l.item) {
			continue
		}
		o.trades, o.cost, trading[l.person] = o.trades+1, o.cost+first.cost, true
		for next, more := first, true; more && len(o.paths[i]) < len(m.lists); next, more = met(next.list) {
			o.paths[i] = append(o.paths[i], next.list)
			if !isDummy(m.lists[next.list].item) {
				break
			}
		}
	}
	o.users = int64(len(trading))
	return o
}

func (o *outcome) receives(i int) int { return o.paths[i][len(o.paths[i])-1] }

func (o *outcome) Figures() []report.Figure {
	return []report.Figure{
		{Key: "trades", Label: "the number of trades", Value: o.trades},
		{Key: "cost", Label: "the cost", Value: o.cost},
		{Key: "users", Label: "the number of users who trade", Value: o.users},
	}
}

func (o *outcome) Transfers() []sheets.Entry { return o.transfers }

func (o *outcome) Gain() *big.Int {
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	gain := product(o.weights.Trade, o.trades)
	return gain.Add(gain.Sub(gain, product(o.weights.Cost, o.cost)), product(o.weights.User, o.users))
}

// cycles returns the lists in loops, the longest first. Each receives the item of the next.
func (o *outcome) cycles() (cycles [][]int) {
	seen := make([]bool, len(o.lists))
	for first := range o.lists {
		var cycle []int
		for i := first; o.paths[i] != nil && !seen[i]; i = o.receives(i) {
			seen[i], cycle = true, append(cycle, i)
		}
		if cycle != nil {
			cycles = append(cycles, cycle)
		}
	}
	slices.SortStableFunc(cycles, func(a, b []int) int { return len(b) - len(a) })
	return cycles
}

func (o *outcome) Loops() (loops [][]string) {
	for _, cycle := range o.cycles() {
		items := make([]string, len(cycle))
		for k, i := range cycle {
			items[k] = o.lists[i].item
		}
		loops = append(loops, items)
	}
	return loops
}

func (o *outcome) Includes(s report.Subject) bool { return o.paths[s.Index] != nil }
