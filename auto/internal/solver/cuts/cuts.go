// Package cuts looks for inequalities that every integer solution meets and the
// present point of the linear program does not. It works in floating point and
// proves nothing: each cut comes with a split and with the multiples of rows that
// should give it on either side, and the caller works those out exactly.
//
// A separator only proposes sums of rows: rows of the tableau, for Gomory's cuts;
// single rows and short chains of them, for cover and flow cuts (Marchand and
// Wolsey); and sums that are even nearly everywhere, for {0, ½} cuts (Caprara and
// Fischetti). One procedure, mixed-integer rounding, turns each sum into a cut (rounding.go).
package cuts

import (
	"cmp"
	"math"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// Infinite is the upper bound of a variable that has none.
const Infinite = math.MaxInt64

// A Row is an equation. Its Slack, unless that is -1, is a variable with the coefficient ±1 that is in no other row.
type Row struct {
	Terms []ilp.Term
	RHS   int64
	Slack int32
}

// A Point is an optimum of the linear program.
type Point struct {
	Rows      []Row
	Given     int // the rows before this one are no cuts
	Low, High []int64
	X         []float64
	Isolate   func(basic int32) []float64 // the multiples of the rows that make one of the tableau
}

// A Multiple is a row, by its index, times a number.
type Multiple struct {
	Row int32
	By  float64
}

// A Cut is an upper bound on Σ Terms, which has no slack. It holds where Σ Split ≤ At, and where Σ Split > At.
type Cut struct {
	Terms []ilp.Term
	Split []ilp.Term
	At    int64
	Sides [2]Side
}

// A Side is the rows, and the multiple of its case of the split read as "≤", that add up to a cut but for bounds.
type Side struct {
	Rows  []Multiple
	Split float64
}

// A separator proposes sums of rows.
type separator interface{ propose(s *search) }

var separators = [...]separator{chains{}, tableau{}, halves{}}

// A search is one round of separation.
type search struct {
	*Point
	slackOf []slack // for each variable
	sum     accumulator
	terms   []term
	found   []*candidate
	work    int
}

// A slack is where a variable is one. The coefficient is 0 if it is none.
type slack struct {
	row  int32
	coef float64
}

// Separate returns at most so many cuts, deep ones first and no two nearly parallel, and the work that it took.
func Separate(p *Point, most int) (cuts []Cut, work int) {
	s := &search{Point: p, slackOf: make([]slack, len(p.X)), sum: newAccumulator(len(p.X))}
	for i, r := range p.Rows {
		for _, t := range r.Terms {
			if t.Var == r.Slack {
				s.slackOf[t.Var] = slack{int32(i), float64(t.Coef)}
			}
		}
	}
	for _, each := range separators {
		each.propose(s)
	}
	for _, c := range s.choose(most) {
		if cut, ok := s.inIntegers(c); ok {
			cuts = append(cuts, cut)
		}
	}
	return cuts, s.work
}

// choose picks among the candidates, greedily.
func (s *search) choose(most int) (chosen []*candidate) {
	const parallel = 0.7 // the cosine from which on a cut adds too little to another
	slices.SortStableFunc(s.found, func(a, b *candidate) int { return cmp.Compare(b.score, a.score) })
	dense, room := make([]float64, len(s.X)), 2000+2*len(s.X)
	for _, c := range s.found {
		if len(chosen) == most || room < 0 {
			break
		}
		for _, en := range c.entries {
			dense[en.variable] = en.value / c.norm
		}
		if !slices.ContainsFunc(chosen, func(other *candidate) bool {
			s.work += len(other.entries)
			return dot(other.entries, dense) > parallel*other.norm
		}) {
			chosen, room = append(chosen, c), room-len(c.entries)
		}
		for _, en := range c.entries {
			dense[en.variable] = 0
		}
	}
	return chosen
}

// distance returns how far a variable is from its nearer bound.
func (s *search) distance(v int32) float64 {
	return max(0, min(s.X[v]-float64(s.Low[v]), float64(s.High[v])-s.X[v]))
}

func (s *search) isSlack(v int32) bool { return s.slackOf[v].coef != 0 }

func (s *search) isFractional(v int32) bool { return math.Abs(s.X[v]-math.Round(s.X[v])) > 1e-3 }
