package cuts

import (
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// chains proposes each given row with a fractional variable. It then adds further
// rows one at a time, each to cancel the variable that is furthest from its bounds.
type chains struct{}

func (chains) propose(s *search) {
	const longest = 4
	rowsOf := make([][]Multiple, len(s.X)) // for the variables at no bound, their coefficients
	for i, r := range s.Rows[:s.Given] {
		for _, t := range r.Terms {
			if s.distance(t.Var) > 1e-6 && t.Var != r.Slack {
				rowsOf[t.Var] = append(rowsOf[t.Var], Multiple{int32(i), float64(t.Coef)})
			}
		}
	}
	for i, r := range s.Rows[:s.Given] {
		if !slices.ContainsFunc(r.Terms, func(t ilp.Term) bool { return s.isFractional(t.Var) }) {
			continue
		}
		chain := []Multiple{{int32(i), 1}}
		if r.Slack >= 0 {
			chain[0].By = s.slackOf[r.Slack].coef
		}
		for before := len(s.found); ; {
			s.round(chain, 0)
			if len(s.found) > before || len(chain) == longest {
				break
			}
			next, found := s.link(chain, rowsOf)
			if !found {
				break
			}
			chain = append(chain, next)
		}
	}
}

// link returns the row to add to a chain, whose terms are the present ones: a tight one, and then a short one.
func (s *search) link(chain []Multiple, rowsOf [][]Multiple) (next Multiple, found bool) {
	best := math.Inf(-1)
	for _, t := range s.terms {
		for _, m := range rowsOf[t.variable] {
			r := &s.Rows[m.Row]
			merit := s.distance(t.variable) - 1e-3*float64(len(r.Terms))
			if r.Slack >= 0 {
				merit -= s.distance(r.Slack) / math.Abs(m.By)
			}
			if merit > best && !slices.ContainsFunc(chain, func(used Multiple) bool { return used.Row == m.Row }) {
				best, next, found = merit, Multiple{m.Row, -t.coef * t.direction / m.By}, true
			}
		}
	}
	return next, found
}
