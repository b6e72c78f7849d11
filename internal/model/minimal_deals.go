package model

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"
	"sync/atomic"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model/hilbert"
	"quid/sequent"
)

// maxChoices bounds the transfers that deals are made of, times the members who weigh them.
const maxChoices = 4_000_000

// A dealSearch tries multisets of classes of transfers in the order of their size.
type dealSearch struct {
	ctx     context.Context
	cases   *atomic.Int64
	classes []class
	left    []int   // for each resource, how often it may still move
	picks   []pick  // the multiset in hand
	weights []int64 // of the picks, for each member who has values
	part    []int64 // of some of the picks
	reached bool    // there was a multiset of the size sought
	found   func(rule.Exchange) bool
	err     error
}

// A class is the transfers of one resource that each member weighs alike. Any of them can stand for another in a deal.
type class struct {
	transfers []rule.Transfer
	resource  int // in left
	next      int // the first class of the next resource
	weights   []int64
}

type pick struct{ class, count int }

// minimalDeals yields the deals for c that are no sum of others, the smallest first. Their transfers
// are between c and the agents, and move no resource more often than the allocation holds it.
func (m Model) minimalDeals(ctx context.Context, c rule.Coalition, within sequent.Formula, agents []sequent.Name) iter.Seq2[rule.Exchange, error] {
	return func(yield func(rule.Exchange, error) bool) {
		s := &dealSearch{ctx: ctx, cases: auto.Progress(ctx), found: func(e rule.Exchange) bool { return yield(e, nil) }}
		s.err = s.list(m.Values, c, within, agents)
		for size, largest := 1, s.largest(); s.err == nil && size <= largest; size++ {
			s.reached = false
			if !s.extend(0, size) || !s.reached {
				break
			}
		}
		if s.err != nil {
			yield(nil, s.err)
		}
	}
}

// list fills in the classes, resource by resource.
func (s *dealSearch) list(values Values, c rule.Coalition, within sequent.Formula, agents []sequent.Name) error {
	resources, tokens := resourcesIn(within)
	judges := slices.DeleteFunc(slices.Clone(c), func(member sequent.Name) bool { return len(values[member]) == 0 })
	if 2*len(c)*len(agents) > maxChoices/max(len(resources)*len(judges), len(resources), 1) {
		return tooLarge("the members have more than 4,000,000 different transfers to weigh, which is quid's limit; ask within a smaller allocation")
	}
	s.left, s.weights, s.part = tokens, make([]int64, len(judges)), make([]int64, len(judges))
	var pairs [][2]sequent.Name // of a giver and a receiver
	for _, member := range c {
		for _, agent := range agents {
			if agent != member {
				pairs = append(pairs, [2]sequent.Name{member, agent})
			}
			if !c.Has(agent) {
				pairs = append(pairs, [2]sequent.Name{agent, member})
			}
		}
	}
	for r, resource := range resources {
		s.classify(r, pairs, func(giver, receiver sequent.Name, weights []int64) rule.Transfer {
			t := rule.Give(giver, resource, receiver)
			for i, judge := range judges {
				weights[i] = values[judge][t.Brings.Formula()] - values[judge][t.Takes.Formula()]
			}
			return t
		})
		if err := s.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// classify adds the classes of one resource. Weigh returns its transfer between a pair of agents, and fills in its weights.
func (s *dealSearch) classify(resource int, pairs [][2]sequent.Name, weigh func(giver, receiver sequent.Name, weights []int64) rule.Transfer) {
	first, index, weights := len(s.classes), map[string]int{}, make([]int64, len(s.weights))
	var key []byte
	for _, pair := range pairs {
		t := weigh(pair[0], pair[1], weights)
		key = key[:0]
		for _, w := range weights {
			key = binary.AppendVarint(key, w)
		}
		i, seen := index[string(key)]
		if !seen {
			i, index[string(key)] = len(s.classes), len(s.classes)
			s.classes = append(s.classes, class{resource: resource, weights: slices.Clone(weights)})
		}
		s.classes[i].transfers = append(s.classes[i].transfers, t)
	}
	for i := first; i < len(s.classes); i++ {
		s.classes[i].next = len(s.classes)
	}
}

// resourcesIn returns the resources of an allocation, and how much it holds of each.
func resourcesIn(allocation sequent.Formula) (resources []sequent.Name, tokens []int) {
	index := map[sequent.Name]int{}
	for _, held := range formulas.TallyOf(allocation).Runs {
		place := held.Formula
		if _, seen := index[place.Resource()]; !seen {
			index[place.Resource()], resources, tokens = len(resources), append(resources, place.Resource()), append(tokens, 0)
		}
		tokens[index[place.Resource()]] += held.Count
	}
	return resources, tokens
}

// largest returns a size that no minimal deal exceeds. With one weight, a deal is a solution of one
// equation with a slack, and Lambert's bound holds: a minimal one has no more
// transfers that gain than the greatest loss, and no more that lose than the greatest gain.
func (s *dealSearch) largest() (size int) {
	for _, n := range s.left {
		size += n
	}
	if len(s.weights) != 1 {
		return size
	}
	var gain, loss, factor int64
	for _, c := range s.classes {
		gain, loss, factor = max(gain, c.weights[0]), max(loss, -c.weights[0]), hilbert.GCD(factor, max(c.weights[0], -c.weights[0]))
	}
	if gain == 0 || loss == 0 {
		return min(size, 1)
	}
	return int(min(int64(size), (gain+loss)/factor))
}

// extend adds n transfers to the picks in every way, from that class on. It reports whether to go on.
func (s *dealSearch) extend(first, n int) bool {
	if n == 0 {
		s.reached = true
		if s.isMinimalDeal() {
			return s.spell(nil, s.picks, 0, 0)
		}
		return s.err == nil
	}
	for i := first; i < len(s.classes); i++ {
		c := &s.classes[i]
		if s.left[c.resource] == 0 {
			i = c.next - 1
			continue
		}
		if !s.repeat(i, n) {
			return false
		}
	}
	return true
}

// repeat tries each count of one class.
func (s *dealSearch) repeat(index, n int) bool {
	c, last := &s.classes[index], len(s.picks)
	s.picks = append(s.picks, pick{index, 0})
	for count := 1; count <= n && s.left[c.resource] > 0; count++ {
		s.picks[last].count, s.left[c.resource] = count, s.left[c.resource]-1
		add(s.weights, c.weights, 1)
		if !s.step() {
			return false
		}
		// A deal with a part of no weight for anyone is the sum of that part and the rest.
		if count < n && !slices.ContainsFunc(s.weights, func(w int64) bool { return w != 0 }) {
			break
		}
		if !s.extend(index+1, n-count) {
			return false
		}
	}
	count := s.picks[last].count
	add(s.weights, c.weights, -count)
	s.picks, s.left[c.resource] = s.picks[:last], s.left[c.resource]+count
	return true
}

// step counts a case, and reports whether to go on. It stops long before a weight could overflow.
func (s *dealSearch) step() bool {
	if s.cases.Add(1)%1024 == 0 && s.err == nil {
		s.err = s.ctx.Err()
	}
	if slices.ContainsFunc(s.weights, func(w int64) bool { return w > 1<<60 || w < -1<<60 }) {
		s.err = tooLarge("the weight of an exchange is past 2⁶⁰, which is quid's limit")
	}
	return s.err == nil
}

func add(sum, weights []int64, times int) {
	for i, w := range weights {
		sum[i] += int64(times) * w
	}
}

func (s *dealSearch) isMinimalDeal() bool {
	size := 0
	for _, p := range s.picks {
		size += p.count
	}
	return !slices.ContainsFunc(s.weights, func(w int64) bool { return w < 0 }) && !s.splits(0, 0, size/2)
}

// splits reports whether the part in hand, of that size, can grow from the picks
// to at most half of them, so that it and the rest are both deals. It says so too if the search must stop.
func (s *dealSearch) splits(first, size, half int) (splits bool) {
	fits := size > 0
	for i, w := range s.part {
		fits = fits && 0 <= w && w <= s.weights[i]
	}
	if fits || !s.step() {
		return true
	}
	for i := first; i < len(s.picks) && !splits; i++ {
		weights, count := s.classes[s.picks[i].class].weights, 0
		for count < s.picks[i].count && size+count < half && !splits {
			count++
			add(s.part, weights, 1)
			splits = s.splits(i+1, size+count, half)
		}
		add(s.part, weights, -count)
	}
	return splits
}

// spell reports each deal that the picks stand for, given its first transfers. Of the first
// pick, done are chosen, and the others come from that transfer of its class on.
func (s *dealSearch) spell(begun rule.Exchange, picks []pick, done, from int) bool {
	if len(picks) == 0 {
		return s.step() && s.found(begun)
	}
	transfers, left := s.classes[picks[0].class].transfers, picks[0].count-done
	if left == 0 {
		return s.spell(begun, picks[1:], 0, 0)
	}
	for i := from; i < len(transfers); i++ {
		for count := left; count > 0 && (count == left || i+1 < len(transfers)); count-- {
			if !s.spell(with(begun, transfers[i].Times(count)), picks, done+count, i+1) {
				return false
			}
		}
	}
	return true
}

// divisions yields each way to divide e into what c gives and what it gets.
// A copy of a transfer between members may go to either side.
func divisions(e rule.Exchange, c rule.Coalition) iter.Seq[rule.Offer] {
	return func(yield func(rule.Offer) bool) { divide(e, c, rule.Offer{}, yield) }
}

func divide(e rule.Exchange, c rule.Coalition, begun rule.Offer, yield func(rule.Offer) bool) bool {
	if len(e) == 0 {
		return yield(begun)
	}
	t, most, fewest := e[0], 0, 0
	if c.Has(t.Giver()) {
		most = t.Count
	}
	if !c.Has(t.Receiver()) {
		fewest = t.Count
	}
	for given := most; given >= fewest; given-- {
		o := rule.Offer{Gives: with(begun.Gives, t.Times(given)), Gets: with(begun.Gets, t.Times(t.Count-given))}
		if !divide(e[1:], c, o, yield) {
			return false
		}
	}
	return true
}

func with(e rule.Exchange, t rule.Counted) rule.Exchange {
	if t.Count == 0 {
		return e
	}
	return append(slices.Clip(e), t)
}
