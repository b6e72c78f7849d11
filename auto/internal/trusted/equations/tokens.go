package equations

import (
	"context"
	"slices"

	"quid/auto/internal/trusted/ilp"
	"quid/internal/base/serial"
	"quid/sequent"
)

// A mover writes the equations of an allocation goal.
//
// By balance, a transfer in a contract may be counted on either side. What
// leaves a place is counted where it is promised, and what arrives where it is
// asked for. A policy then shows only in the rows of its own agents' places.
type mover struct {
	*Equations
	live    liveIndex
	balance []int32                     // for each live transfer its row, or None
	others  serial.Map[Place, struct{}] // of the stocks after those of the market's places
	lots    map[Part]int32
	names   block[sequent.Name]
	picks   block[Pick]
}

func (e *Equations) moveTokens(ctx context.Context) error {
	m := mover{
		Equations: e,
		live:      liveIndex{transfers: e.Pruning.Live, places: len(e.Market.Places) / 2},
		balance:   slices.Repeat([]int32{None}, len(e.Pruning.Live)),
		lots:      map[Part]int32{},
	}
	m.reserve()
	for _, h := range e.Market.Places {
		m.addStock(h)
	}
	dead := make([]bool, len(e.Market.Clauses))
	for _, d := range e.Pruning.Dead {
		dead[d.Clause] = true
	}
	j := join{mover: &m}
	err := e.eachOrigin(ctx, func(ctx context.Context, from origin) error {
		if dead[from.clause] { // then a row that demands a use cannot be met
			return nil
		}
		return j.ground(ctx, from)
	})
	if err != nil {
		return err
	}
	m.settle()
	return m.writePools(ctx)
}

// reserve guesses at the sizes of the lists. Growing them step by step would touch several times the memory.
func (m *mover) reserve() {
	live, places, others := len(m.Pruning.Live), len(m.Market.Places), 0
	if m.Market.Open || m.Market.Sequent.Debts { // then transfers reach other places too
		others = min(live, len(m.Market.Clauses))
	}
	forks := cap(m.Branches)
	rows := live + places*3/2 + min(live, 4096) + 2*forks
	m.others = serial.MapFor[Place, struct{}](others)
	m.Stocks = make([]Stock, 0, places+others)
	m.Rows = make([]ilp.Row, 0, rows)
	m.Notes = make([]Note, 0, rows)
	m.Moves = make([]int64, 0, 2*live+places+3*forks)
	m.entries = make([]entry, 0, 4*live+2*places+7*forks)
}

// stock returns the index of the stock at a place, and adds it if it is new.
func (m *mover) stock(p Place) int32 {
	if i, listed := m.Market.index.Find(p); listed {
		return i
	}
	i, isNew := m.others.Add(p)
	if isNew {
		m.addStock(Holding{Place: p})
	}
	return int32(len(m.Market.Places)) + i
}

// addStock adds the rows of a place. With debts that is its marking. Without, each
// token that is held leaves or stays, and each that is wanted arrives or has stayed.
// A row that is left out is that of an end which no possible transfer has or, in an open market, has no bound.
func (m *mover) addStock(h Holding) {
	i := len(m.Stocks)
	s := Stock{Holding: h, Stay: None, Extra: None, leaving: None, arriving: None}
	if m.Market.Sequent.Debts {
		s.arriving = m.newRow(Marking, i, s.Wanted-s.Held)
		m.Sources = append(m.Sources, s.Held > 0)
	} else {
		if s.Held > 0 {
			s.leaving = m.newRow(Leaving, i, s.Held)
		}
		if s.Wanted > 0 {
			s.arriving = m.newRow(Arriving, i, s.Wanted)
		}
	}
	m.Stocks = append(m.Stocks, s)
}

// settle adds the variables for tokens that stay, wherever one can, and for those beyond the goal.
func (m *mover) settle() {
	for i := range m.Stocks {
		s := &m.Stocks[i]
		if s.leaving != None && (s.arriving != None || m.Market.Open) {
			s.Stay = m.newVariable()
			m.put(s.leaving, s.Stay, 1)
			m.arrive(s.Place, s.Stay, 1)
		}
		if m.Market.Open && s.arriving != None {
			s.Extra = m.newVariable()
			m.put(s.arriving, s.Extra, -1)
			s.Final = []ilp.Term{{Var: s.Extra, Coef: 1}}
		}
	}
}

// leave counts n tokens, for each of variable v, as leaving p, unless p is open.
func (m *mover) leave(p Place, v int32, n int64) {
	if n == 0 || p.IsOpen() {
		return
	}
	i := m.stock(p)
	if m.Market.Sequent.Debts {
		m.put(m.Stocks[i].arriving, v, -n)
	} else {
		m.put(m.Stocks[i].leaving, v, n)
	}
}

// arrive counts n tokens, for each of variable v, as arriving at p, unless p is open.
func (m *mover) arrive(p Place, v int32, n int64) {
	if n == 0 || p.IsOpen() {
		return
	}
	i := m.stock(p)
	s := &m.Stocks[i]
	if s.arriving != None {
		m.put(s.arriving, v, n)
	} else { // none is wanted, so all are beyond the goal
		s.Final = addTerm(s.Final, v, n)
	}
}

// move enters the copies of a part at those ends of a pattern that are not open.
func (m *mover) move(part *Part, pattern Pattern, v int32) {
	m.leave(pattern.From, v, part.Promised+part.Free)
	m.arrive(pattern.To, v, part.Asked+part.Free)
}

// weigh enters the copies of a part in the balance of live transfer t and, with debts, as an arc.
func (m *mover) weigh(part *Part, t, v int32) {
	if part.Promised != part.Asked && m.balance[t] == None {
		m.balance[t] = m.newRow(Balance, int(t), 0)
	}
	m.put(m.balance[t], v, part.Promised-part.Asked)
	if m.Market.Sequent.Debts && part.Promised+part.Free > 0 {
		transfer := m.Pruning.Live[t]
		m.Arcs = append(m.Arcs, ilp.Arc{Var: v, From: m.stock(transfer.From), To: m.stock(transfer.To)})
	}
}

// A source is where a use of a clause gets the transfer for one part: a live transfer, or a lot.
type source struct {
	index int32
	isLot bool
}

// use adds the variable for a clause at some agents, with a source for each part.
func (m *mover) use(at origin, agents []sequent.Name, sources []source) {
	u, allowed := m.newUse(at, agents)
	if !allowed {
		return
	}
	u.Agents = m.names.copyOf(agents)
	picks := make([]Pick, 0, 8)
	for i, from := range sources {
		if from.isLot {
			m.put(m.Lots[from.index].row, u.Var, 1)
			picks = append(picks, Pick{int32(i), from.index})
			continue
		}
		part := &m.Market.Clauses[at.clause].Parts[i]
		transfer := m.Pruning.Live[from.index]
		part.Bind(u.Agents, transfer)
		m.weigh(part, from.index, u.Var)
		m.move(part, transfer, u.Var)
		m.Moves[u.Var] += part.Promised + part.Free
	}
	u.Picks = m.picks.copyOf(picks)
	m.Uses = append(m.Uses, u)
}
