package simplex

import (
	"math"
	"slices"
)

const (
	negligible     = 1e-12 // entries below this are taken as zero
	pivotThreshold = 0.1   // how small a pivot may be, beside the largest entry of its column
)

// An Entry is one coefficient of a sparse vector.
type Entry struct {
	Index int32
	Value float64
}

// An eta is a sparse vector and the position that it is applied from or to.
type eta struct {
	at         int32
	pivot      float64
	start, end int32
}

type etaFile struct {
	etas    []eta
	entries []Entry
}

func (f *etaFile) truncate(n int) {
	if n < len(f.etas) {
		f.etas, f.entries = f.etas[:n], f.entries[:f.etas[n].start]
	}
}

// seal makes an eta of the entries added since the last one.
func (f *etaFile) seal(at int32, pivot float64) {
	start := int32(0)
	if len(f.etas) > 0 {
		start = f.etas[len(f.etas)-1].end
	}
	f.etas = append(f.etas, eta{at, pivot, start, int32(len(f.entries))})
}

// scatter applies eta e as a column: x[at] /= pivot, then x -= x[at]·column.
func (f *etaFile) scatter(e *eta, x []float64) {
	v := x[e.at]
	if math.Abs(v) < negligible {
		x[e.at] = 0
		return
	}
	v /= e.pivot
	x[e.at] = v
	for _, en := range f.entries[e.start:e.end] {
		x[en.Index] -= v * en.Value
	}
}

// gather applies the transpose of what scatter does.
func (f *etaFile) gather(e *eta, x []float64) {
	v := x[e.at]
	for _, en := range f.entries[e.start:e.end] {
		v -= x[en.Index] * en.Value
	}
	x[e.at] = v / e.pivot
}

// A factor is a basis as a sparse LU factorisation (Markowitz), followed by the
// updates since in product form. A column's position in the basis is the row of its pivot.
type factor struct {
	lower, upper, upperRows, updates etaFile

	// The active submatrix during a factorisation.
	columns  [][]Entry
	rows     [][]int32 // may still list columns that are done
	rowSize  []int32
	above    [][]Entry // for each column, its entries in rows that are done
	position []int32   // for each column, the row of its pivot, or -1
	where    []int32
	order    []eta
	singles  []int32 // columns, and complemented rows, that may have one entry left
}

func newFactor(m int) *factor {
	return &factor{
		columns: make([][]Entry, m), rows: make([][]int32, m), rowSize: make([]int32, m),
		above: make([][]Entry, m), position: make([]int32, m), where: make([]int32, m),
	}
}

// solve replaces x by B⁻¹x.
func (f *factor) solve(x []float64) {
	for i := range f.lower.etas {
		f.lower.scatter(&f.lower.etas[i], x)
	}
	for i := len(f.upper.etas) - 1; i >= 0; i-- {
		if e := &f.upper.etas[i]; x[e.at] != 0 {
			f.upper.scatter(e, x)
		}
	}
	for i := range f.updates.etas {
		f.updates.scatter(&f.updates.etas[i], x)
	}
}

// solveTransposed replaces y by yB⁻¹.
func (f *factor) solveTransposed(y []float64) {
	for i := len(f.updates.etas) - 1; i >= 0; i-- {
		f.updates.gather(&f.updates.etas[i], y)
	}
	for i := range f.upperRows.etas {
		if e := &f.upperRows.etas[i]; y[e.at] != 0 {
			f.upperRows.scatter(e, y)
		}
	}
	for i := len(f.lower.etas) - 1; i >= 0; i-- {
		f.lower.gather(&f.lower.etas[i], y)
	}
}

// size is about the work of one solve.
func (f *factor) size() int {
	return len(f.rows) + len(f.lower.entries) + len(f.upper.entries) + len(f.updates.entries)
}

// factorise takes the columns of a basis and sets position. It leaves -1 for a
// column that depends on the others, and treats rows without a pivot as unit columns.
func (f *factor) factorise(column func(k int) []Entry) {
	for _, file := range []*etaFile{&f.lower, &f.upper, &f.upperRows, &f.updates} {
		file.truncate(0)
	}
	f.order, f.singles = f.order[:0], f.singles[:0]
	for i := range f.rows {
		f.rows[i], f.rowSize[i] = f.rows[i][:0], 0
	}
	active := make([]int32, len(f.columns))
	for k := range f.columns {
		f.columns[k], f.above[k], f.position[k], active[k] = append(f.columns[k][:0], column(k)...), f.above[k][:0], -1, int32(k)
		for _, en := range f.columns[k] {
			f.rows[en.Index] = append(f.rows[en.Index], int32(k))
			f.rowSize[en.Index]++
		}
	}
	for k := range f.columns {
		f.singles = append(f.singles, ^int32(k))
	}
	f.singles = append(f.singles, active...)
	for {
		f.takeSingletons()
		// Keep the columns that are left, and among them the first few of the shortest.
		left, shortest := active[:0], make([]int32, 0, 4)
		for _, k := range active {
			size := len(f.columns[k])
			if size == 0 {
				continue
			}
			left = append(left, k)
			if len(shortest) > 0 && size < len(f.columns[shortest[0]]) {
				shortest = shortest[:0]
			}
			if len(shortest) == 0 || len(shortest) < cap(shortest) && size == len(f.columns[shortest[0]]) {
				shortest = append(shortest, k)
			}
		}
		active = left
		if len(active) == 0 {
			break
		}
		f.eliminate(f.markowitz(shortest))
	}
	f.storeUpper()
}

func (f *factor) takeSingletons() {
	for len(f.singles) > 0 {
		k := f.singles[len(f.singles)-1]
		f.singles = f.singles[:len(f.singles)-1]
		if k >= 0 {
			if f.position[k] < 0 && len(f.columns[k]) == 1 {
				f.eliminate(k, 0)
			}
			continue
		}
		if f.rowSize[^k] != 1 {
			continue
		}
		for _, c := range f.rows[^k] {
			if at := find(f.columns[c], ^k); at >= 0 && math.Abs(f.columns[c][at].Value) > 1e-3 {
				f.eliminate(c, at)
				break
			}
		}
	}
}

func find(column []Entry, row int32) int {
	for i := range column {
		if column[i].Index == row {
			return i
		}
	}
	return -1
}

// markowitz picks, in some columns of equal length, the stable pivot that fills in least.
func (f *factor) markowitz(columns []int32) (column int32, at int) {
	best := int32(math.MaxInt32)
	for _, k := range columns {
		largest := 0.0
		for _, en := range f.columns[k] {
			largest = max(largest, math.Abs(en.Value))
		}
		for i, en := range f.columns[k] {
			if math.Abs(en.Value) >= pivotThreshold*largest && f.rowSize[en.Index] < best {
				best, column, at = f.rowSize[en.Index], k, i
			}
		}
	}
	return column, at
}

// eliminate pivots on the entry at the given offset of column k.
func (f *factor) eliminate(k int32, at int) {
	pivot := f.columns[k][at]
	first := len(f.lower.entries)
	for _, en := range f.columns[k] {
		f.shrinkRow(en.Index)
		if en.Index != pivot.Index {
			f.lower.entries = append(f.lower.entries, Entry{en.Index, en.Value / pivot.Value})
		}
	}
	multipliers := f.lower.entries[first:]
	if len(multipliers) > 0 {
		f.lower.seal(pivot.Index, 1)
	}
	f.position[k], f.columns[k] = pivot.Index, f.columns[k][:0]
	f.order = append(f.order, eta{at: k, pivot: pivot.Value})
	for _, c := range f.rows[pivot.Index] {
		i := find(f.columns[c], pivot.Index)
		if i < 0 {
			continue
		}
		column := f.columns[c]
		f.above[c] = append(f.above[c], column[i])
		value := column[i].Value
		column[i] = column[len(column)-1]
		f.columns[c] = column[:len(column)-1]
		if len(multipliers) > 0 {
			f.subtract(c, value, multipliers)
		}
		if len(f.columns[c]) == 1 {
			f.singles = append(f.singles, c)
		}
	}
	f.rowSize[pivot.Index] = 0
}

func (f *factor) shrinkRow(i int32) {
	f.rowSize[i]--
	if f.rowSize[i] == 1 {
		f.singles = append(f.singles, ^i)
	}
}

// subtract takes scale times the multipliers from column c.
func (f *factor) subtract(c int32, scale float64, multipliers []Entry) {
	column := f.columns[c]
	for i, en := range column {
		f.where[en.Index] = int32(i + 1)
	}
	for _, en := range multipliers {
		if i := f.where[en.Index]; i > 0 {
			column[i-1].Value -= scale * en.Value
			continue
		}
		column = append(column, Entry{en.Index, -scale * en.Value})
		f.rows[en.Index] = append(f.rows[en.Index], c)
		f.rowSize[en.Index]++
	}
	kept := column[:0]
	for _, en := range column {
		f.where[en.Index] = 0
		if math.Abs(en.Value) > 1e-10 {
			kept = append(kept, en)
		} else {
			f.shrinkRow(en.Index)
		}
	}
	f.columns[c] = kept
}

// storeUpper writes U by columns and by rows, so that either solve can skip zeros.
func (f *factor) storeUpper() {
	sizes := f.where
	for _, p := range f.order {
		for _, en := range f.above[p.at] {
			sizes[en.Index]++
		}
		if len(f.above[p.at]) > 0 || p.pivot != 1 {
			f.upper.entries = append(f.upper.entries, f.above[p.at]...)
			f.upper.seal(f.position[p.at], p.pivot)
		}
	}
	next := int32(0)
	for _, p := range f.order {
		row := f.position[p.at]
		if sizes[row] > 0 || p.pivot != 1 {
			f.upperRows.etas = append(f.upperRows.etas, eta{row, p.pivot, next, next + sizes[row]})
		}
		sizes[row], next = next, next+sizes[row]
	}
	f.upperRows.entries = slices.Grow(f.upperRows.entries[:0], int(next))[:next]
	for _, p := range f.order {
		for _, en := range f.above[p.at] {
			f.upperRows.entries[sizes[en.Index]] = Entry{f.position[p.at], en.Value}
			sizes[en.Index]++
		}
	}
	clear(sizes)
}
