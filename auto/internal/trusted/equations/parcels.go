package equations

import (
	"context"
	"math/big"
	"slices"
)

// A Pool has the parcels of one size of a good. The variable Total counts those that pass through it.
type Pool struct {
	Pattern
	Size    int64
	Total   int32
	Members []Member

	rows    [2]int32 // for each side
	members map[Place]int
}

// The sides of a pool.
const (
	Giving = iota
	Taking
)

// A Member is a place with its parcels on each side of a pool.
type Member struct {
	Place
	Parcels [2][]Parcel
}

// A Parcel is the variable for some lots of one place, with repeats, that go to one other place or come from one.
type Parcel struct {
	Var  int32
	Lots []int32
}

// A stall is the pooled lots of one place, on one side of a good.
type stall struct {
	good Pattern
	side int
	at   Place
}

// A span sums up the shares of a good.
type span struct {
	largest  [2]int64 // on each side
	divisor  big.Int
	heaviest int64 // of the parcels that are given
}

// A packer writes the parcels and the pools.
//
// By balance, the lots that promise a transfer have as many copies as those that ask for it. Take
// them in turn: one that promises while no more is promised than asked for, and else one that asks.
// Once that difference repeats, the lots in between balance. They make a parcel on each side, and
// the rest is split likewise. Before each promising lot of a parcel, the difference is another multiple
// of the shares' divisor, at most 0 and above minus the largest asking share; and alike for the asking
// lots. So no parcel needs more lots than the largest share of the other side, over that divisor.
type packer struct {
	*mover
	stall
	*span
	pools  map[sizedGood]int
	chosen []int32
}

type sizedGood struct {
	good Pattern
	size int64
}

func (m *mover) writePools(ctx context.Context) error {
	var stalls [2][]stall
	lots, spans := map[stall][]int32{}, map[Pattern]*span{}
	for i, lot := range m.Lots {
		if !m.isPooled(&lot.Part) {
			continue
		}
		s := stall{lot.Part.Opened(), Giving, lot.Part.From}
		if s.at.IsOpen() {
			s.side, s.at = Taking, lot.Part.To
		}
		if lots[s] == nil {
			stalls[s.side] = append(stalls[s.side], s)
		}
		lots[s] = append(lots[s], int32(i))
		if spans[s.good] == nil {
			spans[s.good] = &span{}
		}
		shares := spans[s.good]
		shares.largest[s.side] = max(shares.largest[s.side], lot.Part.Share)
		shares.divisor.GCD(nil, nil, &shares.divisor, big.NewInt(lot.Part.Share))
	}
	p := packer{mover: m, pools: map[sizedGood]int{}}
	for _, p.stall = range slices.Concat(stalls[Giving], stalls[Taking]) {
		p.span = spans[p.good]
		room := p.heaviest
		if p.side == Giving { // without debts, no more can leave
			room = m.Market.At(p.at).Held
		}
		if err := p.pack(ctx, lots[p.stall], 0, room, p.largest[1-p.side]/p.divisor.Int64()); err != nil {
			return err
		}
	}
	m.forbidSelfDealing()
	return nil
}

// pack adds each parcel that has up to so many more of the lots than those chosen, which have a size, and fits the room.
func (p *packer) pack(ctx context.Context, lots []int32, size, room, more int64) error {
	for i := 0; i < len(lots) && more > 0; i++ {
		share := p.Lots[lots[i]].Part.Share
		if share > room-size {
			continue
		}
		if err := p.budget(ctx); err != nil {
			return err
		}
		p.chosen = append(p.chosen, lots[i])
		p.addParcel(size + share)
		if err := p.pack(ctx, lots[i:], size+share, room, more-1); err != nil {
			return err
		}
		p.chosen = p.chosen[:len(p.chosen)-1]
	}
	return nil
}

// addParcel adds the variable for the chosen lots. Their copies count at the end that is not open, on the totals.
func (p *packer) addParcel(size int64) {
	parcel := Parcel{p.newVariable(), slices.Clone(p.chosen)}
	for _, lot := range parcel.Lots {
		p.put(p.Lots[lot].choiceRow, parcel.Var, 1)
	}
	p.heaviest = max(p.heaviest, size) // the givers come first, and a taker's is never more
	pool := p.pool(size)
	p.put(pool.rows[p.side], parcel.Var, 1)
	i, known := pool.members[p.at]
	if !known {
		i = len(pool.Members)
		pool.members[p.at] = i
		pool.Members = append(pool.Members, Member{Place: p.at})
	}
	parcels := &pool.Members[i].Parcels[p.side]
	*parcels = append(*parcels, parcel)
}

// pool returns the pool for a size. If it is new, it adds the rows "given = total" and "taken = total".
func (p *packer) pool(size int64) *Pool {
	i, known := p.pools[sizedGood{p.good, size}]
	if !known {
		i = len(p.Pools)
		pool := Pool{Pattern: p.good, Size: size, Total: p.newVariable(), members: map[Place]int{}}
		for side, kind := range [...]RowKind{Giving: Given, Taking: Taken} {
			pool.rows[side] = p.newRow(kind, i, 0)
			p.put(pool.rows[side], pool.Total, -1)
		}
		p.pools[sizedGood{p.good, size}] = i
		p.Pools = append(p.Pools, pool)
	}
	return &p.Pools[i]
}

// forbidSelfDealing adds "given + taken ≤ total" for each place that is on both sides of a pool. ∀-left lets
// no transfer end where it starts, so each parcel that passes counts for one place at most once.
func (m *mover) forbidSelfDealing() {
	for _, pool := range m.Pools {
		for _, member := range pool.Members {
			giving, taking := member.Parcels[Giving], member.Parcels[Taking]
			if giving == nil || taking == nil {
				continue
			}
			row := m.newRow(Others, int(giving[0].Lots[0]), 0)
			m.Rows[row].Lazy = true
			for _, parcel := range slices.Concat(giving, taking) {
				m.put(row, parcel.Var, 1)
			}
			m.put(row, pool.Total, -1)
			m.put(row, m.newVariable(), 1)
		}
	}
}
