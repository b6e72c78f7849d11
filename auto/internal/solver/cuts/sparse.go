package cuts

type entry struct {
	variable int32
	value    float64
}

func dot(entries []entry, dense []float64) (sum float64) {
	for _, en := range entries {
		sum += en.value * dense[en.variable]
	}
	return sum
}

// An accumulator adds up sparse vectors.
type accumulator struct {
	values  []float64
	listed  []bool
	touched []int32
	rhs     float64
}

func newAccumulator(n int) accumulator {
	return accumulator{values: make([]float64, n), listed: make([]bool, n)}
}

func (a *accumulator) add(v int32, value float64) {
	a.values[v] += value
	if !a.listed[v] {
		a.listed[v], a.touched = true, append(a.touched, v)
	}
}

func (a *accumulator) reset() {
	for _, v := range a.touched {
		a.values[v], a.listed[v] = 0, false
	}
	a.touched, a.rhs = a.touched[:0], 0
}

// addRow adds a multiple of a row to the search's sum.
func (s *search) addRow(m Multiple) {
	r := &s.Rows[m.Row]
	for _, t := range r.Terms {
		s.sum.add(t.Var, m.By*float64(t.Coef))
	}
	s.sum.rhs += m.By * float64(r.RHS)
	s.work += 4 * len(r.Terms)
}
