package exact

import (
	"math/big"
	"slices"

	"quid/auto/internal/trusted/ilp"
)

// A column is an integer combination of variables: its entries in the rows,
// and after those, at offset len(rows), how much of each variable it is.
type column map[int32]*big.Int

func (c column) subtract(times *big.Int, other column) {
	for i, a := range other {
		difference := new(big.Int).Mul(times, a)
		if c[i] == nil {
			difference.Neg(difference)
		} else {
			difference.Sub(c[i], difference)
		}
		c[i] = difference
		if difference.Sign() == 0 {
			delete(c, i)
		}
	}
}

// hermite solves the rows in integers of any sign, with the variables that are
// not nil in fixed held there. It brings the columns to Hermite normal form by
// Euclid's algorithm, which keeps the lattice that they span. It returns a
// solution, or else a combination of rows that shows there is none, or neither
// if the work ran out.
func hermite(rows []Row, fixed []*big.Int, spend Meter) ([]*big.Int, *ilp.Sum) {
	m := int32(len(rows))
	columns := make([]column, len(fixed))
	for j := range columns {
		columns[j] = column{m + int32(j): big.NewInt(1)}
	}
	rest := column{} // the right side, less the columns used so far
	for i, r := range rows {
		if r.RHS.Sign() != 0 {
			rest[int32(i)] = r.RHS
		}
		for _, t := range r.Terms {
			columns[t.Var][int32(i)] = big.NewInt(t.Coef)
		}
	}
	var free []column
	for j, c := range columns {
		if fixed[j] == nil {
			free = append(free, c)
		} else {
			rest.subtract(fixed[j], c)
		}
	}
	pivots := make([]column, m)
	for i := range m {
		var ok bool
		pivots[i], free, ok = reduce(free, i, spend)
		if !ok {
			return nil, nil
		}
		if rest[i] == nil {
			continue
		}
		if pivots[i] == nil || new(big.Int).Rem(rest[i], pivots[i][i]).Sign() != 0 {
			sum := sumOf(rows, obstacle(pivots[:i+1]))
			return nil, &sum
		}
		rest.subtract(new(big.Int).Quo(rest[i], pivots[i][i]), pivots[i])
	}
	solution := make([]*big.Int, len(fixed))
	for j := range solution {
		solution[j] = new(big.Int)
		if rest[m+int32(j)] != nil {
			solution[j].Neg(rest[m+int32(j)])
		}
	}
	return solution, nil
}

// reduce leaves at most one column with an entry in row i, and takes it out.
func reduce(columns []column, i int32, spend Meter) (pivot column, others []column, ok bool) {
	var active []column
	others = columns[:0]
	for _, c := range columns {
		if c[i] != nil {
			active = append(active, c)
		} else {
			others = append(others, c)
		}
	}
	for ok = spend(len(columns)); ok && len(active) > 1; {
		slices.SortStableFunc(active, func(a, b column) int {
			if order := a[i].CmpAbs(b[i]); order != 0 {
				return order
			}
			return len(a) - len(b)
		})
		left := active[:1]
		for _, c := range active[1:] {
			c.subtract(new(big.Int).Quo(c[i], active[0][i]), active[0])
			ok = ok && spend(len(active[0])*(2+len(active[0][i].Bits())))
			if c[i] != nil {
				left = append(left, c)
			} else {
				others = append(others, c)
			}
		}
		active = left
	}
	if len(active) > 0 {
		pivot = active[0]
	}
	return pivot, others, ok
}

// obstacle returns weights, with 1 on the last row, under which each earlier pivot column sums to zero.
func obstacle(pivots []column) []*big.Rat {
	weights := make([]*big.Rat, len(pivots))
	weights[len(pivots)-1] = big.NewRat(1, 1)
	for i := len(pivots) - 2; i >= 0; i-- {
		if pivots[i] == nil {
			continue
		}
		sum := new(big.Rat)
		for k := range pivots[i] {
			if int(k) < len(weights) && weights[k] != nil {
				sum.Sub(sum, new(big.Rat).Mul(weights[k], rational(pivots[i][k])))
			}
		}
		weights[i] = sum.Quo(sum, rational(pivots[i][int32(i)]))
	}
	return weights
}

// GCD returns the greatest common divisor, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
