package steps

import (
	"errors"
	"slices"

	"quid/internal/formulas"
	"quid/sequent"
)

// This file decomposes a flow of tokens into paths and cycles, each with a count.

// A depot is what happens at one place.
type depot struct {
	held, wanted int
	leaving      []formulas.Run // the transfers from here that are on no route yet
	ending       []route
	cycles       []*cycle // through here
	onPath       int32    // one more than its position on the path in hand, or 0
}

// A hop is a transfer on a route. It may start a round of that many hops, which is made several times.
type hop struct {
	transfer sequent.Formula
	round    int32
	times    int
}

// A route is the hops that some tokens make, as a range of a roadmap's.
type route struct {
	start, end int32
	tokens     int
}

// A cycle is transfers that lead back to where they start. Its count is 0 once it is on a route.
type cycle struct {
	transfers []sequent.Formula
	count     int
}

// A roadmap shares out the transfers among the tokens.
type roadmap struct {
	depots    map[sequent.Formula]*depot
	places    []sequent.Formula
	hops      []hop
	path      []*depot // each is left by its first transfer
	hasCycles bool
}

func (m *roadmap) at(place sequent.Formula) *depot {
	d := m.depots[place]
	if d == nil {
		d = &depot{}
		m.depots[place], m.places = d, append(m.places, place)
	}
	return d
}

// follow walks from a depot until it is done, or cannot go on. Whenever it meets its own path, it takes that cycle out.
func (m *roadmap) follow(d *depot, isDone func(*depot) bool) (end *depot) {
	for len(d.leaving) > 0 && !isDone(d) {
		if d.onPath > 0 {
			m.takeCycle(int(d.onPath) - 1)
			continue
		}
		m.path = append(m.path, d)
		d.onPath = int32(len(m.path))
		d = m.at(d.leaving[0].Formula.Right())
	}
	return d
}

func (m *roadmap) takeCycle(from int) {
	c := &cycle{}
	c.count = m.take(from, sequent.MaxTotal, func(d *depot, transfer sequent.Formula) {
		c.transfers, d.cycles = append(c.transfers, transfer), append(d.cycles, c)
	})
	m.hasCycles = true
}

// take removes the end of the path, with as many copies of its transfers as there are, up to most. It returns their number.
func (m *roadmap) take(from, most int, visit func(*depot, sequent.Formula)) int {
	for _, d := range m.path[from:] {
		most = min(most, d.leaving[0].Count)
	}
	for _, d := range m.path[from:] {
		visit(d, d.leaving[0].Formula)
		if d.leaving[0].Count -= most; d.leaving[0].Count == 0 {
			d.leaving = d.leaving[1:]
		}
		d.onPath = 0
	}
	m.path = m.path[:from]
	return most
}

// drive sends off the tokens: along a transfer if one is left, and on until they are wanted.
// Where no place gives more than it holds, that is one transfer at most, so there is no Cut.
// It reports false if the books do not balance.
func (m *roadmap) drive() bool {
	for _, place := range m.places {
		for home := m.depots[place]; home.held > 0; {
			end := m.follow(home, func(d *depot) bool { return len(m.path) > 0 && d.wanted > 0 })
			if end.wanted == 0 {
				return false
			}
			start := len(m.hops)
			tokens := m.take(0, min(home.held, end.wanted), func(_ *depot, t sequent.Formula) { m.hops = append(m.hops, hop{transfer: t}) })
			home.held, end.wanted = home.held-tokens, end.wanted-tokens
			end.ending = append(end.ending, route{int32(start), int32(len(m.hops)), tokens})
		}
	}
	for _, place := range m.places { // what is left are cycles
		if m.follow(m.depots[place], func(*depot) bool { return false }); len(m.path) > 0 {
			return false
		}
	}
	return true
}

// splice has one token of a route go round each cycle that the route touches first.
func (m *roadmap) splice() {
	for _, place := range m.places {
		end := m.depots[place]
		for i, r := range end.ending {
			start := len(m.hops)
			for _, h := range m.hops[r.start:r.end] {
				m.tour(h.transfer.Left())
				m.hops = append(m.hops, h)
			}
			m.tour(place)
			switch trip := (route{int32(start), int32(len(m.hops)), 1}); {
			case trip.end-trip.start == r.end-r.start:
				m.hops = m.hops[:start]
			case r.tokens == 1:
				end.ending[i] = trip
			default:
				end.ending[i].tokens--
				end.ending = append(end.ending, trip)
			}
		}
	}
}

// tour adds the hops of every cycle that can be reached from a place. The first round of each stops for the others.
func (m *roadmap) tour(place sequent.Formula) {
	d := m.depots[place]
	cycles := d.cycles
	d.cycles = nil
	for _, c := range cycles {
		rounds := c.count
		if c.count = 0; rounds == 0 {
			continue
		}
		at := slices.IndexFunc(c.transfers, func(t sequent.Formula) bool { return t.Left() == place })
		round := slices.Concat(c.transfers[at:], c.transfers[:at])
		for _, t := range round {
			m.tour(t.Left())
			m.hops = append(m.hops, hop{transfer: t})
		}
		m.goRound(round, rounds-1)
	}
}

func (m *roadmap) goRound(round []sequent.Formula, times int) {
	start, written := len(m.hops), times
	if times > Few {
		written = 1
	}
	for range written {
		for _, t := range round {
			m.hops = append(m.hops, hop{transfer: t})
		}
	}
	if times > Few {
		m.hops[start].round, m.hops[start].times = int32(len(round)), times
	}
}

var errUnbalanced = errors.New("the transfers do not lead to the goal")

// Deliver proves an allocation from tokens and transfers that lead to it. It uses Cut only where a
// place gives more than it holds. Places is a guess at how many there are.
func (w *Writer) Deliver(goal sequent.Formula, hyps []formulas.Run, places int) {
	if w.closesAtOnce(goal, hyps) {
		return
	}
	m := roadmap{depots: make(map[sequent.Formula]*depot, min(2*goal.Size(), places))}
	for _, hyp := range hyps {
		w.Unpack(hyp, m.add)
	}
	for leaf, n := range goal.Counts() {
		if leaf != sequent.Unit() {
			m.at(leaf).wanted += n
		}
	}
	if w.Err != nil {
		return
	}
	if !m.drive() {
		w.Err = errUnbalanced
		return
	}
	if m.hasCycles {
		m.splice()
	}
	w.Pack(goal, m.alike, func(leaf formulas.Run) {
		d := m.at(leaf.Formula)
		if len(d.ending) == 0 {
			w.CloseLeaf(leaf.Formula)
			return
		}
		r := &d.ending[0]
		w.travel(m.hops[r.start:r.end], leaf.Formula)
		if r.tokens -= leaf.Count; r.tokens == 0 {
			d.ending = d.ending[1:]
		}
	})
}

func (m *roadmap) add(r formulas.Run) {
	if r.Formula.Op() == sequent.OpAtom {
		m.at(r.Formula).held += r.Count
		return
	}
	d := m.at(r.Formula.Left())
	if last := len(d.leaving) - 1; last >= 0 && d.leaving[last].Formula == r.Formula {
		d.leaving[last].Count += r.Count
	} else {
		d.leaving = append(d.leaving, r)
	}
}

// alike returns how many of the next tokens at a place have come the same way.
func (m *roadmap) alike(leaf sequent.Formula) int {
	if ending := m.at(leaf).ending; len(ending) > 0 {
		return ending[0].tokens
	}
	return sequent.MaxTotal
}

// travel proves that a token ends at a place by the given hops, with a Cut at each stop on the way.
func (w *Writer) travel(hops []hop, end sequent.Formula) {
	for len(hops) > 0 {
		h := hops[0]
		if h.round > 0 {
			w.Add(sequent.Step{Rule: sequent.Cut, On: h.transfer.Left(), Count: h.times})
			w.travel(append([]hop{{transfer: h.transfer}}, hops[1:h.round]...), h.transfer.Left())
			hops = hops[h.round:]
			continue
		}
		if hops = hops[1:]; len(hops) > 0 {
			w.Apply(sequent.Cut, h.transfer.Right())
		}
		w.Apply(sequent.TransferLeft, h.transfer)
		w.Apply(sequent.Ax, h.transfer.Left())
		if len(hops) == 0 {
			return
		}
	}
	w.Apply(sequent.Ax, end)
}
