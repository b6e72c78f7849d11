package hilbert

import (
	"cmp"
	"slices"
)

// An Entry is one coordinate of a vector.
type Entry struct {
	Index int32
	Value int64
}

// A Vector lists its coordinates that are not 0, by rising index.
type Vector []Entry

// VectorOf returns the sum of the entries, which it reorders.
func VectorOf(entries []Entry) (v Vector) {
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Compare(a.Index, b.Index) })
	for _, e := range entries {
		if last := len(v) - 1; last >= 0 && v[last].Index == e.Index {
			v[last].Value += e.Value
		} else {
			v = append(v, e)
		}
	}
	return slices.DeleteFunc(v, func(e Entry) bool { return e.Value == 0 })
}

func (v Vector) at(index int32) int64 {
	if i, found := slices.BinarySearchFunc(v, index, func(e Entry, index int32) int { return cmp.Compare(e.Index, index) }); found {
		return v[i].Value
	}
	return 0
}

// appendSum appends m·a + n·b to sum.
func appendSum(sum Vector, m int64, a Vector, n int64, b Vector) Vector {
	for len(a)+len(b) > 0 {
		var e Entry
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Index < b[0].Index:
			e, a = Entry{a[0].Index, m * a[0].Value}, a[1:]
		case len(a) == 0 || b[0].Index < a[0].Index:
			e, b = Entry{b[0].Index, n * b[0].Value}, b[1:]
		default:
			e, a, b = Entry{a[0].Index, m*a[0].Value + n*b[0].Value}, a[1:], b[1:]
		}
		if e.Value != 0 {
			sum = append(sum, e)
		}
	}
	return sum
}

// within reports whether no coordinate of v is above that of w. Neither has a negative one.
func (v Vector) within(w Vector) bool {
	for _, e := range v {
		for len(w) > 0 && w[0].Index < e.Index {
			w = w[1:]
		}
		if len(w) == 0 || w[0].Index != e.Index || w[0].Value < e.Value {
			return false
		}
	}
	return true
}

// largest returns the greatest magnitude of a coordinate.
func (v Vector) largest() (largest int64) {
	for _, e := range v {
		largest = max(largest, e.Value, -e.Value)
	}
	return largest
}

func compare(a, b Vector) int {
	return slices.CompareFunc(a, b, func(x, y Entry) int { return cmp.Or(cmp.Compare(x.Index, y.Index), cmp.Compare(y.Value, x.Value)) })
}

// reduceRows divides each row of a matrix by its common divisor, so that equal prices cost nothing. It reports whether all entries then fit 31 bits.
func reduceRows(columns []Vector) bool {
	divisors := map[int32]int64{}
	for _, column := range columns {
		for _, e := range column {
			divisors[e.Index] = GCD(divisors[e.Index], max(e.Value, -e.Value))
		}
	}
	fits := true
	for _, column := range columns {
		for i, e := range column {
			column[i].Value /= divisors[e.Index]
			fits = fits && max(column[i].Value, -column[i].Value) < 1<<31
		}
	}
	return fits
}

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
