package cuts

import (
	"cmp"
	"math/big"
	"slices"
)

// halves proposes sums of rows with an odd right side, in which the variables with
// odd coefficients are near their bounds. Gaussian elimination modulo 2 finds them.
type halves struct{}

// A parity is a sum of rows modulo 2, as sets of bits.
type parity struct {
	variables, rows big.Int
	odd             bool
}

func (halves) propose(s *search) {
	const mostVariables, mostSums = 2000, 100
	var loose []int32 // the variables at no bound, furthest first
	for v := range int32(len(s.X)) {
		if s.distance(v) > 1e-6 {
			loose = append(loose, v)
		}
	}
	if len(loose) > mostVariables {
		return
	}
	slices.SortStableFunc(loose, func(a, b int32) int { return cmp.Compare(s.distance(b), s.distance(a)) })
	sums, origins := s.parities(loose)
	pivoted, proposed := make([]bool, len(sums)), 0
	var rows []Multiple
	offer := func(p *parity) {
		if !p.odd || proposed == mostSums || s.looseness(p, loose) > 0.9 {
			return
		}
		rows, proposed = rows[:0], proposed+1
		for k, row := range origins {
			if p.rows.Bit(k) == 1 {
				rows = append(rows, Multiple{row, 1})
			}
		}
		s.round(rows, 2)
	}
	for column := range loose {
		pivot := -1
		for i := range sums {
			if !pivoted[i] && sums[i].variables.Bit(column) == 1 {
				pivot, pivoted[i] = i, true
				break
			}
		}
		for i := 0; pivot >= 0 && i < len(sums); i++ {
			if p, by := &sums[i], &sums[pivot]; i != pivot && p.variables.Bit(column) == 1 {
				p.variables.Xor(&p.variables, &by.variables)
				p.rows.Xor(&p.rows, &by.rows)
				p.odd = p.odd != by.odd
				s.work += 40
			}
		}
		s.work += 4 * len(sums)
	}
	for i := range sums {
		offer(&sums[i])
	}
}

// parities returns the given rows modulo 2, where they have a loose variable, with each variable measured from its nearer bound.
func (s *search) parities(loose []int32) (sums []parity, origins []int32) {
	column := make([]int, len(s.X))
	for k, v := range loose {
		column[v] = k + 1
	}
	for i, r := range s.Rows[:s.Given] {
		p, rest := parity{}, r.RHS
		for _, t := range r.Terms {
			bound := s.Low[t.Var]
			if float64(s.High[t.Var])-s.X[t.Var] < s.X[t.Var]-float64(bound) {
				bound = s.High[t.Var]
			}
			rest -= t.Coef * bound
			if t.Coef&1 == 1 && column[t.Var] > 0 {
				p.variables.SetBit(&p.variables, column[t.Var]-1, 1)
			}
		}
		p.odd = rest&1 == 1
		if p.variables.Sign() != 0 {
			p.rows.SetBit(&p.rows, len(origins), 1)
			sums, origins = append(sums, p), append(origins, int32(i))
		}
	}
	return sums, origins
}

// looseness adds up the distances of the odd variables of a sum. Its cut is violated if that is below 1.
func (s *search) looseness(p *parity, loose []int32) (total float64) {
	for column := 0; column < len(loose) && total < 1; column++ {
		if p.variables.Bit(column) == 1 {
			total += s.distance(loose[column])
		}
	}
	s.work += 2 * len(loose)
	return total
}
