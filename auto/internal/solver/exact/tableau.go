package exact

import (
	"math/big"

	"quid/auto/internal/trusted/ilp"
)

// A tableau decides linear feasibility over the rationals by the general
// simplex method of Dutertre and de Moura, with Bland's rule, which cannot cycle.
// After the n variables comes one for the left side of each row.
type tableau struct {
	n         int
	rows      []map[int32]*big.Rat // each basic variable in terms of the others
	basis     []int32
	basic     []bool
	value     []*big.Rat
	low, high []*big.Rat // high is nil where there is no bound
	spend     Meter
}

func newTableau(n int, rows []Row, spend Meter) *tableau {
	size := n + len(rows)
	t := &tableau{n: n, basic: make([]bool, size), high: make([]*big.Rat, size), spend: spend}
	for range size {
		t.value, t.low = append(t.value, new(big.Rat)), append(t.low, new(big.Rat))
	}
	for i, r := range rows {
		row := make(map[int32]*big.Rat, len(r.Terms))
		for _, term := range r.Terms {
			row[term.Var] = big.NewRat(term.Coef, 1)
		}
		t.rows, t.basis, t.basic[n+i] = append(t.rows, row), append(t.basis, int32(n+i)), true
		t.bound(int32(n+i), rational(r.RHS), rational(r.RHS))
	}
	return t
}

func rational(n *big.Int) *big.Rat {
	if n == nil {
		return nil
	}
	return new(big.Rat).SetInt(n)
}

// outside returns the bound that v is beyond, or nil.
func (t *tableau) outside(v int32) *big.Rat {
	if t.value[v].Cmp(t.low[v]) < 0 {
		return t.low[v]
	}
	if t.high[v] != nil && t.value[v].Cmp(t.high[v]) > 0 {
		return t.high[v]
	}
	return nil
}

func (t *tableau) bound(v int32, low, high *big.Rat) {
	t.low[v], t.high[v] = low, high
	if to := t.outside(v); to != nil && !t.basic[v] {
		t.move(v, new(big.Rat).Sub(to, t.value[v]))
	}
}

func (t *tableau) move(v int32, by *big.Rat) {
	t.value[v].Add(t.value[v], by)
	var step big.Rat
	for i, row := range t.rows {
		if a := row[v]; a != nil {
			t.value[t.basis[i]].Add(t.value[t.basis[i]], step.Mul(a, by))
		}
	}
}

// check moves to a feasible point and returns -1, or returns a row that shows
// that there is none. It is not ok if the work ran out.
func (t *tableau) check() (conflict int, ok bool) {
	for t.spend(4 * len(t.rows)) {
		r := -1
		for i, v := range t.basis {
			if (r < 0 || v < t.basis[r]) && t.outside(v) != nil {
				r = i
			}
		}
		if r < 0 {
			return -1, true
		}
		gap := new(big.Rat).Sub(t.outside(t.basis[r]), t.value[t.basis[r]])
		entering := int32(-1)
		for v, a := range t.rows[r] {
			limit := t.low[v]
			if a.Sign() == gap.Sign() {
				limit = t.high[v]
			}
			if (entering < 0 || v < entering) && (limit == nil || limit.Cmp(t.value[v]) != 0) {
				entering = v
			}
		}
		if entering < 0 {
			return r, true
		}
		t.move(entering, gap.Quo(gap, t.rows[r][entering]))
		if !t.pivot(r, entering) {
			break
		}
	}
	return -1, false
}

func (t *tableau) pivot(r int, entering int32) bool {
	row, leaving := t.rows[r], t.basis[r]
	scale := new(big.Rat).Inv(row[entering])
	scale.Neg(scale)
	delete(row, entering)
	row[leaving] = big.NewRat(-1, 1)
	for _, a := range row {
		a.Mul(a, scale)
	}
	t.basis[r], t.basic[entering], t.basic[leaving] = entering, true, false
	for _, other := range t.rows {
		factor := other[entering]
		if factor == nil {
			continue
		}
		delete(other, entering)
		for v, a := range row {
			sum := new(big.Rat).Mul(factor, a)
			if old := other[v]; old != nil {
				sum.Add(sum, old)
			}
			other[v] = sum
			if sum.Sign() == 0 {
				delete(other, v)
			}
		}
		if !t.spend(4 * len(row)) {
			return false
		}
	}
	return true
}

// farkas returns the combination of the original rows that tableau row r is.
func (t *tableau) farkas(r int, rows []Row) ilp.Sum {
	weights := make([]*big.Rat, len(rows))
	for v, a := range t.rows[r] {
		if int(v) >= t.n {
			weights[int(v)-t.n] = a
		}
	}
	if v := int(t.basis[r]); v >= t.n {
		weights[v-t.n] = big.NewRat(-1, 1)
	}
	return sumOf(rows, weights)
}

func sumOf(rows []Row, weights []*big.Rat) ilp.Sum {
	sum := ilp.Sum{Large: []*big.Int{}}
	for i, w := range scaled(weights) {
		if w.Sign() != 0 {
			sum.Rows, sum.Large = append(sum.Rows, rows[i].ID), append(sum.Large, w)
		}
	}
	return sum
}

// scaled returns the least positive multiple of a vector that clears its denominators. Nil counts as zero.
func scaled(vector []*big.Rat) []*big.Int {
	multiple := big.NewInt(1)
	for _, x := range vector {
		if x != nil {
			common := new(big.Int).GCD(nil, nil, multiple, x.Denom())
			multiple.Mul(multiple, common.Quo(x.Denom(), common))
		}
	}
	out := make([]*big.Int, len(vector))
	for i, x := range vector {
		out[i] = new(big.Int)
		if x != nil {
			out[i].Quo(multiple, x.Denom()).Mul(out[i], x.Num())
		}
	}
	return out
}
