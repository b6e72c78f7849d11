package prune

import (
	"slices"

	"quid/auto/internal/solver/exact"
	"quid/auto/internal/trusted/equations"
)

// fewestPooledPairs is the number of pairs from which a pool is worth having.
const fewestPooledPairs = 24

// A pool says how many of the givers and of the recipients of a trade, from the first on, are pooled.
type pool struct{ givers, recipients int }

// A stall is a place, with the different shares of its parts on one side of a trade, in order. A part that no pool can take has 0.
type stall struct {
	place
	shares []int64
}

func (s stall) isPooled(largest int64) bool {
	return s.shares[0] > 0 && s.shares[len(s.shares)-1] <= largest
}

// sidesOfTrade returns those who promise a good to anyone, and those who ask for it from anyone.
func (p *Pruner) sidesOfTrade(trade int) (givers, recipients []place) {
	return p.groups[4*trade+1], p.groups[4*trade+2]
}

// formPools pools each good in which many deal with anyone, if that takes fewer variables.
func (p *Pruner) formPools(gone []bool) {
	busy := map[pattern]int{}
	for trade := 0; trade < len(p.groups)/4 && !p.market.Sequent.Debts; trade++ {
		givers, recipients := p.sidesOfTrade(trade)
		if pairs := len(givers) * len(recipients); pairs >= max(fewestPooledPairs, 2*(len(givers)+len(recipients))) || p.poolsAll && pairs > 0 {
			busy[pattern{From: givers[0], To: recipients[0]}.Opened()] = trade
		}
	}
	if len(busy) == 0 {
		return
	}
	p.shares, p.pools = equations.Pools{}, map[int]pool{}
	shares := p.sharesOf(busy, gone)
	for good, trade := range busy {
		givers, recipients := p.sidesOfTrade(trade)
		giving, taking := make([]stall, len(givers)), make([]stall, len(recipients))
		for i, at := range givers {
			giving[i] = stall{at, shares[pattern{From: at, To: good.To}]}
		}
		for i, at := range recipients {
			taking[i] = stall{at, shares[pattern{From: good.From, To: at}]}
		}
		if largest := p.largestShare(giving, taking); largest > 0 {
			p.shares[good], p.pools[trade] = largest, pool{bringForward(givers, giving, largest), bringForward(recipients, taking, largest)}
		}
	}
}

// sharesOf returns the shares of each open pattern of some goods.
func (p *Pruner) sharesOf(goods map[pattern]int, gone []bool) map[pattern][]int64 {
	shares := map[pattern][]int64{}
	for i := range p.market.Clauses {
		for _, part := range p.market.Clauses[i].Parts {
			if _, isBusy := goods[part.Opened()]; gone[i] || part.IsGround() || !isBusy {
				continue
			}
			if !p.market.Agents.Has(part.From.Agent) && !p.market.Agents.Has(part.To.Agent) {
				part.Share = 0
			}
			if at, known := slices.BinarySearch(shares[part.Pattern], part.Share); !known {
				shares[part.Pattern] = slices.Insert(shares[part.Pattern], at, part.Share)
			}
		}
	}
	return shares
}

// largestShare returns up to what share a good is pooled, or 0. A few odd lots must not spoil the pool of the others.
func (p *Pruner) largestShare(giving, taking []stall) int64 {
	var tops []int64
	for _, s := range slices.Concat(giving, taking) {
		tops = append(tops, s.shares[len(s.shares)-1])
	}
	slices.Sort(tops)
	count := func(stalls []stall, largest int64) (n int) {
		for _, s := range stalls {
			if s.isPooled(largest) {
				n++
			}
		}
		return n
	}
	for _, largest := range slices.Compact([]int64{tops[len(tops)-1], tops[len(tops)*9/10], tops[len(tops)*3/4]}) {
		pairs := count(giving, largest) * count(taking, largest)
		if 2*pairs > len(giving)*len(taking) && p.parcelsFit(giving, taking, largest, pairs) {
			return largest
		}
	}
	return 0
}

// parcelsFit packs the parcels as the equations would, and reports whether they have fewer lots than the pairs would have terms.
func (p *Pruner) parcelsFit(giving, taking []stall, largest int64, pairs int) bool {
	left := min(8*pairs, equations.MaxVariables)
	if p.poolsAll {
		left += 1000
	}
	pooled := func(s stall) []int64 {
		return slices.DeleteFunc(slices.Clone(s.shares), func(share int64) bool { return share == 0 || share > largest })
	}
	var tops [2]int64
	var divisor, heaviest int64
	for side, stalls := range [...][]stall{giving, taking} {
		for _, s := range stalls {
			for _, share := range pooled(s) {
				tops[side], divisor = max(tops[side], share), exact.GCD(divisor, share)
			}
		}
	}
	var pack func(shares []int64, lots int, size, room, more int64)
	pack = func(shares []int64, lots int, size, room, more int64) {
		for i := 0; i < len(shares) && more > 0 && left >= 0 && shares[i] <= room-size; i++ {
			left, heaviest = left-lots-1, max(heaviest, size+shares[i])
			pack(shares[i:], lots+1, size+shares[i], room, more-1)
		}
	}
	for _, s := range giving {
		pack(pooled(s), 0, 0, p.market.At(s.place).Held, tops[1]/divisor)
	}
	for _, s := range taking {
		pack(pooled(s), 0, 0, heaviest, tops[0]/divisor)
	}
	return left >= 0
}

// bringForward writes the places of the stalls, those that are pooled first, and returns how many those are.
func bringForward(places []place, stalls []stall, largest int64) int {
	var others []place
	places = places[:0]
	for _, s := range stalls {
		if s.isPooled(largest) {
			places = append(places, s.place)
		} else {
			others = append(others, s.place)
		}
	}
	copy(places[len(places):len(stalls)], others)
	return len(places)
}
