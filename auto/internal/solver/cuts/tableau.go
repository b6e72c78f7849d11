package cuts

import (
	"cmp"
	"math"
	"slices"
)

// tableau proposes the rows of the tableau whose variables are the most fractional.
type tableau struct{}

func (tableau) propose(s *search) {
	const mostRows = 200
	var fractional []int32
	for v := range int32(len(s.X)) {
		if s.isFractional(v) && int(s.slackOf[v].row) < s.Given {
			fractional = append(fractional, v)
		}
	}
	offCentre := func(v int32) float64 { return math.Abs(fractionOf(s.X[v]) - 0.5) }
	slices.SortStableFunc(fractional, func(a, b int32) int { return cmp.Compare(offCentre(a), offCentre(b)) })
	var rows []Multiple
	for _, v := range fractional[:min(len(fractional), mostRows)] {
		rows = rows[:0]
		for i, y := range s.Isolate(v) {
			if math.Abs(y) > 1e-12 {
				rows = append(rows, Multiple{int32(i), y})
			}
		}
		s.round(rows, 1)
	}
}
