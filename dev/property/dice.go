package property

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// Dice make the choices of a generator. Those of [Check] draw from rapid, and a *rand.Rand will do where nothing needs to shrink.
// A failing case shrinks towards 0 in each choice, so a generator puts its plainest alternative first.
type Dice interface {
	IntN(n int) int
	Int32N(n int32) int32
	Int64N(n int64) int64
	Perm(n int) []int
	Shuffle(n int, swap func(i, j int))
}

// OneOf returns one of the values.
func OneOf[T any](r Dice, values ...T) T { return values[r.IntN(len(values))] }

// Rand returns a generator whose seed is one draw. It is for choices that are made inside the code under test,
// since a draw from rapid may panic, and has to be on the test's goroutine.
func Rand(r Dice) *rand.Rand { return rand.New(rand.NewPCG(uint64(r.Int64N(math.MaxInt64)), 0)) }

type rapidDice struct{ attempt *rapid.T }

func (d rapidDice) IntN(n int) int       { return int(d.Int64N(int64(n))) }
func (d rapidDice) Int32N(n int32) int32 { return int32(d.Int64N(int64(n))) }

func (d rapidDice) Int64N(n int64) int64 {
	if n <= int64(len(smallRanges)) {
		return int64(smallRanges[n-1].Draw(d.attempt, "choice"))
	}
	return int64(rapid.Uint64Max(uint64(n-1)).Draw(d.attempt, "number"))
}

// smallRanges has the generator of 0 to i at i, since nearly every draw is from one of them.
var smallRanges = func() (ranges [64]*rapid.Generator[uint64]) {
	for i := range ranges {
		ranges[i] = rapid.Uint64Max(uint64(i))
	}
	return ranges
}()

func (d rapidDice) Perm(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	d.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

// Shuffle shrinks to the order as it was.
func (d rapidDice) Shuffle(n int, swap func(i, j int)) {
	for i := range n - 1 {
		swap(i, i+d.IntN(n-i))
	}
}
