package serial_test

import (
	"fmt"
	"testing"

	"quid/dev/property"
	"quid/internal/base/serial"
	"quid/sequent"
)

type key struct{ number, other int }

func (k key) Serial() int { return k.number }

func TestAMapAgreesWithGos(t *testing.T) {
	t.Parallel()
	for _, keys := range []struct{ numbers, stride, others, room int }{
		{5000, 1, 1, 0}, {5000, 31, 1, 5000}, {1, 1, 5000, 0}, {700, 8, 7, 100}, {3, 1, 3, 0},
	} {
		property.Check(t, 2, func(t testing.TB, r property.Dice) {
			m, positions, counts := serial.Map[key, int]{}, map[key]int32{}, map[key]int{}
			if keys.room > 0 {
				m = serial.MapFor[key, int](keys.room)
			}
			for range 10_000 {
				k := key{r.IntN(keys.numbers) * keys.stride, r.IntN(keys.others)}
				want, isKnown := positions[k]
				if got, found := m.Find(k); found != isKnown || got != want || m.Get(k) != counts[k] {
					t.Fatalf("%v: %v is at %d (%v) with %d, not at %d (%v) with %d", keys, k, got, found, m.Get(k), want, isKnown, counts[k])
				}
				if !isKnown {
					positions[k] = int32(len(positions))
				}
				if got, isNew := m.Add(k); isNew == isKnown || got != positions[k] || m.Key(got) != k || m.Len() != len(positions) {
					t.Fatalf("%v: %v is added at %d (%v), not at %d", keys, k, got, isNew, positions[k])
				}
				*m.Entry(k)++
				counts[k]++
			}
		})
	}
}

func TestACloneOfAMapGoesItsOwnWay(t *testing.T) {
	t.Parallel()
	m := serial.MapFor[key, int](100)
	for other := range 10 {
		*m.Entry(key{other % 2, other}) = other
	}
	clone := m.Clone()
	for other := range 50 {
		*clone.Entry(key{other % 3, other}) = -1
	}
	for other := range 50 {
		for number := range 3 {
			_, found := m.Find(key{number, other})
			if isOld := other < 10 && number == other%2; found != isOld || isOld && m.Get(key{number, other}) != other {
				t.Errorf("the clone has changed %v", key{number, other})
			}
		}
	}
}

func TestASetOfNamesHasJustThose(t *testing.T) {
	t.Parallel()
	var in, out []sequent.Name
	for i := range 100 {
		text := fmt.Sprint("?v", i)
		in, out = append(in, sequent.Constant(text)), append(out, sequent.NameOf(text))
	}
	set := serial.NamesOf(in[10:90])
	for i := range in {
		if set.Has(in[i]) != (10 <= i && i < 90) || set.Has(out[i]) {
			t.Errorf("%v: the constant is %v, the variable %v", in[i], set.Has(in[i]), set.Has(out[i]))
		}
	}
}
