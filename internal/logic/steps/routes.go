package steps

import (
	"slices"

	"quid/internal/base/serial"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// This file decomposes a flow of tokens into paths and cycles, each with a count.

// A depot is what happens at one place. A roadmap knows it by its position.
type depot struct {
	held, wanted int
	leaving      queue // of the exits from here that are on no route yet
	ending       queue // of routes
	onPath       int32 // one more than its position on the path in hand, or 0
}

// An exit is the copies of a transfer.
type exit struct {
	transfer, to sequent.Formula
	count        int
}

// A hop is a transfer on a route. It may start a round of that many hops, which is made several times.
type hop struct {
	transfer, from sequent.Formula
	round          int32
	times          int
}

// A route is the hops that some tokens make, as a range of a roadmap's.
type route struct {
	start, end int32
	tokens     int
}

// A cycle is hops that lead back to where they start. Its count is 0 once it is on a route.
type cycle struct {
	hops  []hop
	count int
}

// A roadmap shares out the transfers among the tokens.
type roadmap struct {
	depots serial.Map[sequent.Formula, depot]
	exits  queues[exit]
	routes queues[route]
	hops   []hop
	cycles map[sequent.Formula][]*cycle // through each place
	path   []int32                      // depots, each of which is left by its first exit
}

func newRoadmap(places int) *roadmap {
	return &roadmap{
		depots: serial.MapFor[sequent.Formula, depot](places),
		exits:  make(queues[exit], 0, places/2),
		routes: make(queues[route], 0, places/2),
		hops:   make([]hop, 0, places/2),
		cycles: map[sequent.Formula][]*cycle{},
	}
}

// add enters the copies of a token or a transfer.
func (m *roadmap) add(r formulas.Run) {
	if r.Formula.Is(sequent.Allocation) {
		m.depots.Entry(r.Formula).held += r.Count
		return
	}
	d := m.depots.Entry(r.Formula.Left())
	if last := m.exits.last(d.leaving); last != nil && last.transfer == r.Formula {
		last.count += r.Count
	} else {
		m.exits.push(&d.leaving, exit{r.Formula, r.Formula.Right(), r.Count})
	}
}

// follow walks from a depot until it is done, or cannot go on. Whenever it meets its own path, it takes that cycle out.
func (m *roadmap) follow(at int32, isDone func(*depot) bool) (end *depot) {
	for {
		d := m.depots.At(at)
		switch next := m.exits.first(d.leaving); {
		case next == nil || isDone(d):
			return d
		case d.onPath > 0:
			m.takeCycle(int(d.onPath) - 1)
		default:
			m.path = append(m.path, at)
			d.onPath = int32(len(m.path))
			at, _ = m.depots.Add(next.to)
		}
	}
}

func (m *roadmap) takeCycle(from int) {
	c := &cycle{}
	c.hops, c.count = m.take(nil, from, sequent.MaxTotal)
	for _, h := range c.hops {
		m.cycles[h.from] = append(m.cycles[h.from], c)
	}
}

// take removes the end of the path, with as many copies of its transfers as there are, up to most.
// It appends their hops, and returns that number.
func (m *roadmap) take(hops []hop, from, most int) ([]hop, int) {
	for _, at := range m.path[from:] {
		most = min(most, m.exits.first(m.depots.At(at).leaving).count)
	}
	for _, at := range m.path[from:] {
		d := m.depots.At(at)
		next := m.exits.first(d.leaving)
		hops = append(hops, hop{transfer: next.transfer, from: m.depots.Key(at)})
		next.count -= most
		if next.count == 0 {
			m.exits.pop(&d.leaving)
		}
		d.onPath = 0
	}
	m.path = m.path[:from]
	return hops, most
}

// drive sends off the tokens: along a transfer if one is left, and on until they are wanted.
// Where no place gives more than it holds, that is one transfer at most, so there is no Cut.
// It reports false if the books do not balance.
func (m *roadmap) drive() bool {
	for home := range int32(m.depots.Len()) {
		for m.depots.At(home).held > 0 {
			end := m.follow(home, func(d *depot) bool { return len(m.path) > 0 && d.wanted > 0 })
			if end.wanted == 0 {
				return false
			}
			r := route{start: int32(len(m.hops))}
			m.hops, r.tokens = m.take(m.hops, 0, min(m.depots.At(home).held, end.wanted))
			r.end = int32(len(m.hops))
			m.depots.At(home).held -= r.tokens
			end.wanted -= r.tokens
			m.routes.push(&end.ending, r)
		}
	}
	for at := range int32(m.depots.Len()) { // what is left are cycles
		m.follow(at, func(*depot) bool { return false })
		if len(m.path) > 0 {
			return false
		}
	}
	return true
}

// splice has one token of a route go round each cycle that the route touches first.
func (m *roadmap) splice() {
	for at := range int32(m.depots.Len()) {
		end := m.depots.At(at)
		var trips []route
		for r := range m.routes.items(end.ending) {
			start := len(m.hops)
			for _, h := range m.hops[r.start:r.end] {
				m.tour(h.from)
				m.hops = append(m.hops, h)
			}
			m.tour(m.depots.Key(at))
			switch trip := (route{int32(start), int32(len(m.hops)), 1}); {
			case trip.end-trip.start == r.end-r.start:
				m.hops = m.hops[:start]
			case r.tokens == 1:
				*r = trip
			default:
				r.tokens--
				trips = append(trips, trip)
			}
		}
		for _, trip := range trips {
			m.routes.push(&end.ending, trip)
		}
	}
}

// tour adds the hops of every cycle that can be reached from a place. The first round of each stops for the others.
func (m *roadmap) tour(place sequent.Formula) {
	cycles := m.cycles[place]
	delete(m.cycles, place)
	for _, c := range cycles {
		rounds := c.count
		c.count = 0
		if rounds == 0 {
			continue
		}
		at := slices.IndexFunc(c.hops, func(h hop) bool { return h.from == place })
		round := slices.Concat(c.hops[at:], c.hops[:at])
		for _, h := range round {
			m.tour(h.from)
			m.hops = append(m.hops, h)
		}
		m.goRound(round, rounds-1)
	}
}

func (m *roadmap) goRound(round []hop, times int) {
	start, written := len(m.hops), times
	if times > Few {
		written = 1
	}
	for range written {
		m.hops = append(m.hops, round...)
	}
	if times > Few {
		m.hops[start].round, m.hops[start].times = int32(len(round)), times
	}
}

// alike returns how many of the next tokens at a place have come the same way.
func (m *roadmap) alike(leaf sequent.Formula) int {
	if next := m.routes.first(m.depots.Get(leaf).ending); next != nil {
		return next.tokens
	}
	return sequent.MaxTotal
}
