package hilbert

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"quid/dev/property"
)

func columnsOf(matrix [][]int64) []Vector {
	columns := make([]Vector, len(matrix[0]))
	for i, row := range matrix {
		for k, value := range row {
			columns[k] = VectorOf(append(columns[k], Entry{int32(i), value}))
		}
	}
	return columns
}

func basisOf(t testing.TB, matrix [][]int64) []Vector {
	basis, err := Basis(t.Context(), columnsOf(matrix), new(atomic.Int64))
	if err != nil {
		t.Fatal(err)
	}
	return basis
}

func solves(matrix [][]int64, x Vector) bool {
	return !slices.ContainsFunc(matrix, func(row []int64) bool {
		var sum int64
		for _, e := range x {
			sum += row[e.Index] * e.Value
		}
		return sum != 0
	})
}

// minimalWithin enumerates the minimal solutions with no coordinate above most. A vector comes after those within it.
func minimalWithin(matrix [][]int64, most int64) (minimal []Vector) {
	var extend func(x Vector, index int32)
	extend = func(x Vector, index int32) {
		if int(index) < len(matrix[0]) {
			extend(x, index+1)
			for value := range most {
				extend(append(x, Entry{index, value + 1}), index+1)
			}
		} else if len(x) > 0 && solves(matrix, x) && !slices.ContainsFunc(minimal, func(v Vector) bool { return v.within(x) }) {
			minimal = append(minimal, slices.Clone(x))
		}
	}
	extend(nil, 0)
	return minimal
}

func TestBasisAgreesWithEnumeration(t *testing.T) {
	t.Parallel()
	const most = 6
	elements := 0
	property.Check(t, 400, func(t testing.TB, random property.Dice) {
		matrix, width := make([][]int64, 1+random.IntN(3)), 2+random.IntN(4)
		for i := range matrix {
			for range width {
				matrix[i] = append(matrix[i], random.Int64N(7)-3)
			}
		}
		basis := basisOf(t, matrix)
		for i, x := range basis {
			if !solves(matrix, x) || slices.ContainsFunc(basis[:i], func(v Vector) bool { return v.within(x) }) {
				t.Fatalf("%v: %v is no minimal solution", matrix, x)
			}
		}
		got, want := slices.DeleteFunc(basis, func(x Vector) bool { return x.largest() > most }), minimalWithin(matrix, most)
		slices.SortFunc(got, compare)
		slices.SortFunc(want, compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%v: got %v, want %v", matrix, got, want)
		}
		elements += len(got)
	})
	if elements < property.Scaled(400) {
		t.Errorf("only %d elements were compared", elements)
	}
}

// semiMagic returns the equations for n×n squares whose rows and columns all have one sum.
func semiMagic(n int) (matrix [][]int64) {
	for line := range 2 * n {
		row := make([]int64, n*n+1)
		for k := range n {
			row[[...]int{line%n*n + k, k*n + line%n}[line/n]] = 1
		}
		row[n*n], matrix = -1, append(matrix, row)
	}
	return matrix
}

func TestSemiMagicSquaresAreSumsOfPermutations(t *testing.T) {
	t.Parallel()
	if got := len(basisOf(t, semiMagic(5))); got != 120 {
		t.Errorf("got %d elements, want 5!", got)
	}
}

func TestLargeCounts(t *testing.T) {
	t.Parallel()
	want := Vector{{0, 999_999}, {1, 1_000_000}}
	if got := basisOf(t, [][]int64{{1_000_000, -999_999}}); len(got) != 1 || !slices.Equal(got[0], want) {
		t.Errorf("got %v", got)
	}
	chain := [][]int64{{1_000_000, -1, 0, 0, 0}, {0, 1_000_000, -1, 0, 0}, {0, 0, 1_000_000, -1, 0}, {0, 0, 0, 1_000_000, -1}}
	if _, err := Basis(t.Context(), columnsOf(chain), new(atomic.Int64)); !errors.Is(err, ErrOverflow) {
		t.Errorf("a count of 10²⁴ gives %v", err)
	}
}

func TestBasisObeysItsContext(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Basis(ctx, columnsOf(semiMagic(12)), new(atomic.Int64)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSemiMagic(b *testing.B) {
	for b.Loop() {
		basisOf(b, semiMagic(6))
	}
}
