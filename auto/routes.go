package auto

import (
	"slices"

	"quid/sequent"
)

// A depot is what happens at one place.
type depot struct {
	place        sequent.Formula
	held, wanted int
	leaving      []sequent.Formula // the transfers from here that are on no route yet
	ending       []route
}

// A route is the transfers that one token makes, as a range of a roadmap's legs.
type route struct{ start, end int32 }

// A roadmap shares out the transfers among the tokens.
type roadmap struct {
	depots map[sequent.Formula]*depot
	order  []*depot
	legs   []sequent.Formula
}

func (m *roadmap) at(place sequent.Formula) *depot {
	d := m.depots[place]
	if d == nil {
		d = &depot{place: place}
		m.depots[place], m.order = d, append(m.order, d)
	}
	return d
}

func (d *depot) nextTransfer() sequent.Formula {
	t := d.leaving[0]
	d.leaving = d.leaving[1:]
	return t
}

// drive sends off each token: along a transfer if one is left, and on until it is wanted.
// Where no place gives more than it holds, that is one transfer at most, so there is no Cut.
func (m *roadmap) drive() {
	for _, home := range m.order {
		for range home.held {
			start, d := len(m.legs), home
			for len(d.leaving) > 0 && (len(m.legs) == start || d.wanted == 0) {
				m.legs = append(m.legs, d.nextTransfer())
				d = m.at(m.legs[len(m.legs)-1].Right())
			}
			d.wanted--
			d.ending = append(d.ending, route{int32(start), int32(len(m.legs))})
		}
	}
}

// tour appends a round trip from a place over all the transfers left that it
// can reach. They form cycles, which Hierholzer's algorithm joins.
func (m *roadmap) tour(trip []sequent.Formula, from sequent.Formula) []sequent.Formula {
	start := len(trip)
	var path []sequent.Formula
	for d := m.at(from); len(d.leaving) > 0 || len(path) > 0; {
		if len(d.leaving) > 0 {
			path = append(path, d.nextTransfer())
			d = m.at(path[len(path)-1].Right())
			continue
		}
		last := path[len(path)-1]
		trip, path, d = append(trip, last), path[:len(path)-1], m.at(last.Left())
	}
	slices.Reverse(trip[start:])
	return trip
}

// moveTokens proves an allocation from the tokens and transfers in b.rest.
func (b *builder) moveTokens(goal sequent.Formula) {
	hyps := b.rest
	if b.rest = nil; len(hyps) == 1 && hyps[0] == goal {
		b.step(sequent.Ax, goal)
		return
	}
	m, transfers := roadmap{depots: make(map[sequent.Formula]*depot, min(2*goal.Size(), b.places))}, 0
	for _, hyp := range hyps {
		b.unpack(hyp, func(f sequent.Formula) {
			if f.Op() == sequent.OpAtom {
				m.at(f).held++
				return
			}
			d := m.at(f.Left())
			d.leaving, transfers = append(d.leaving, f), transfers+1
		})
	}
	for leaf := range goal.Factors() {
		m.at(leaf).wanted++
	}
	m.drive()
	var trip []sequent.Formula
	b.pack(goal, func(leaf sequent.Formula) {
		d := m.at(leaf)
		if len(d.ending) == 0 {
			b.closeLeaf(leaf)
			return
		}
		legs := m.legs[d.ending[0].start:d.ending[0].end]
		if d.ending = d.ending[1:]; transfers > len(m.legs) {
			trip = trip[:0]
			for _, t := range legs {
				trip = append(m.tour(trip, t.Left()), t)
			}
			legs = m.tour(trip, leaf)
		}
		b.travel(legs, leaf)
	})
}

// travel proves that a token ends at a place by the given transfers, with a Cut at each stop on the way.
func (b *builder) travel(legs []sequent.Formula, end sequent.Formula) {
	if len(legs) == 0 {
		b.step(sequent.Ax, end)
	}
	for i, t := range legs {
		if i < len(legs)-1 {
			b.step(sequent.Cut, t.Right())
		}
		b.step(sequent.TransferLeft, t)
		b.step(sequent.Ax, t.Left())
	}
}
