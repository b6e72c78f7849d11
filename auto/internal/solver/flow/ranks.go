package flow

import "math"

const unranked = math.MaxInt32

// A ranker keeps nodes in a list for each distance, as in Dial's method.
type ranker struct {
	ranks          []int32
	heads          []int32 // for each rank
	next, previous []int32
}

func newRanker(nodes int) ranker {
	return ranker{make([]int32, nodes), make([]int32, nodes+1), make([]int32, nodes), make([]int32, nodes)}
}

func (r *ranker) reset() {
	for v := range r.ranks {
		r.ranks[v] = unranked
	}
	for rank := range r.heads {
		r.heads[rank] = none
	}
}

func (r *ranker) place(v, rank int32) {
	if r.ranks[v] != unranked {
		r.remove(v)
	}
	r.ranks[v], r.next[v], r.previous[v] = rank, r.heads[rank], none
	if r.heads[rank] != none {
		r.previous[r.heads[rank]] = v
	}
	r.heads[rank] = v
}

func (r *ranker) remove(v int32) {
	if r.previous[v] == none {
		r.heads[r.ranks[v]] = r.next[v]
	} else {
		r.next[r.previous[v]] = r.next[v]
	}
	if r.next[v] != none {
		r.previous[r.next[v]] = r.previous[v]
	}
}

// updatePrices raises each node by its distance, in epsilons, from one that lacks flow, so that
// every excess has a way downhill. It reports false if some excess has no way at all.
func (s *scaler) updatePrices() bool {
	s.reset()
	pending := 0
	for v, excess := range s.excess {
		if excess < 0 {
			s.place(int32(v), 0)
		} else if excess > 0 {
			pending++
		}
	}
	rank, farthest := int32(0), min(int64(len(s.ranks)), highestPrice/2/s.epsilon)
	for pending > 0 {
		v := s.heads[rank]
		if v == none {
			rank++
			if int64(rank) > farthest {
				return false
			}
			continue
		}
		s.remove(v)
		if s.excess[v] > 0 {
			pending--
		}
		for _, e := range s.leaving(v) {
			if e.canGoBack() && s.ranks[e.to] > rank {
				reduced := s.prices[v] - e.cost - s.prices[e.to]
				if through := int32(min(int64(rank)+max(0, reduced+s.epsilon)/s.epsilon, farthest)); through < s.ranks[e.to] {
					s.place(e.to, through)
				}
			}
		}
		s.work += 20 + 10*len(s.leaving(v))
	}
	for v := range s.prices {
		s.prices[v] += s.epsilon * int64(min(s.ranks[v], rank))
	}
	s.relabels = 0
	copy(s.current, s.first)
	return true
}

// cut marks with a 1 the nodes from which a failed update found no way.
func (s *scaler) cut() []int64 {
	sides := make([]int64, len(s.ranks))
	for v, rank := range s.ranks {
		if rank == unranked {
			sides[v] = 1
		}
	}
	return sides
}
