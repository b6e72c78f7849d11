package equations

import (
	"context"
	"slices"

	"quid/auto/internal/ilp"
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
	balance []int32         // for each live transfer its row, or -1
	others  map[Place]int32 // the stocks after those of the market's places
	lots    map[Part]int32
	names   []sequent.Name // blocks to carve from
	picks   []Pick
}

func (e *Equations) moveTokens(ctx context.Context) error {
	m := mover{
		Equations: e, live: liveIndex{transfers: e.Pruning.Live, places: len(e.Market.Places) / 2}, balance: slices.Repeat([]int32{-1}, len(e.Pruning.Live)),
		others: map[Place]int32{}, lots: map[Part]int32{},
	}
	// Growing these step by step would touch several times the memory.
	live, places := len(e.Pruning.Live), len(e.Market.Places)
	if e.Market.Open || e.Market.Sequent.Debts { // then transfers reach other places too
		others := min(live, len(e.Market.Clauses))
		m.others, places = make(map[Place]int32, others), places+others
	}
	rows := live + len(e.Market.Places)*3/2 + min(live, 4096)
	e.Rows, e.Notes, e.Stocks = make([]ilp.Row, 0, rows), make([]Note, 0, rows), make([]Stock, 0, places)
	e.entries, e.Moves = make([]entry, 0, 4*live+2*len(e.Market.Places)), make([]int64, 0, 2*live+len(e.Market.Places))
	for _, h := range e.Market.Places {
		m.addStock(h)
	}
	dead := make([]bool, len(e.Market.Clauses))
	for _, d := range e.Pruning.Dead {
		dead[d.Clause] = true
	}
	j := join{mover: &m}
	for i := range e.Market.Clauses {
		if once := e.once(i); !dead[i] {
			if err := j.ground(ctx, i, once); err != nil {
				return err
			}
		}
	}
	m.settle()
	return nil
}

func (m *mover) stock(p Place) int32 {
	if i := m.Market.index[p]; i > 0 {
		return i - 1
	}
	i, known := m.others[p]
	if !known {
		i, m.others[p] = int32(len(m.Stocks)), int32(len(m.Stocks))
		m.addStock(Holding{Place: p})
	}
	return i
}

func (m *mover) addStock(h Holding) {
	i := len(m.Stocks)
	s := Stock{Holding: h, Stay: -1, Extra: -1, leaving: -1, arriving: -1}
	if m.Market.Sequent.Debts {
		s.arriving = m.row(Marking, i, s.Wanted-s.Held)
		m.Sources = append(m.Sources, s.Held > 0)
	} else {
		if s.Held > 0 {
			s.leaving = m.row(Leaving, i, s.Held)
		}
		if s.Wanted > 0 {
			s.arriving = m.row(Arriving, i, s.Wanted)
		}
	}
	m.Stocks = append(m.Stocks, s)
}

// settle adds the variables for tokens that stay, and for those beyond the goal.
func (m *mover) settle() {
	for i := range m.Stocks {
		s := &m.Stocks[i]
		if s.leaving >= 0 && (s.arriving >= 0 || m.Market.Open) {
			s.Stay = m.variable()
			m.put(s.leaving, s.Stay, 1)
			m.arrive(s.Place, s.Stay, 1)
		}
		if m.Market.Open && s.arriving >= 0 {
			s.Extra = m.variable()
			m.put(s.arriving, s.Extra, -1)
			s.Final = []ilp.Term{{Var: s.Extra, Coef: 1}}
		}
	}
}

// leave counts n tokens, for each of variable v, as leaving p, unless p is left open.
func (m *mover) leave(p Place, v int32, n int64) {
	if n == 0 || p.Agent == Anyone {
		return
	}
	i := m.stock(p)
	if m.Market.Sequent.Debts {
		m.put(m.Stocks[i].arriving, v, -n)
	} else {
		m.put(m.Stocks[i].leaving, v, n)
	}
}

// arrive is like leave.
func (m *mover) arrive(p Place, v int32, n int64) {
	if n == 0 || p.Agent == Anyone {
		return
	}
	i := m.stock(p)
	if s := &m.Stocks[i]; s.arriving >= 0 {
		m.put(s.arriving, v, n)
	} else {
		s.Final = addTerm(s.Final, v, n)
	}
}

// count enters the copies of a part at the ends that pattern gives.
func (m *mover) count(part *Part, pattern Pattern, v int32) {
	m.leave(pattern.From, v, part.Promised+part.Free)
	m.arrive(pattern.To, v, part.Asked+part.Free)
}

// weigh enters the copies of a part in the balance of live transfer t and, with debts, as an arc.
func (m *mover) weigh(part *Part, t, v int32) {
	if part.Promised != part.Asked && m.balance[t] < 0 {
		m.balance[t] = m.row(Balance, int(t), 0)
	}
	m.put(m.balance[t], v, part.Promised-part.Asked)
	if transfer := m.Pruning.Live[t]; m.Market.Sequent.Debts && part.Promised+part.Free > 0 {
		m.Arcs = append(m.Arcs, ilp.Arc{Var: v, From: m.stock(transfer.From), To: m.stock(transfer.To)})
	}
}

// lot returns the shared lot for an open part, and makes it on first use.
func (m *mover) lot(part Part) int32 {
	// Only whether the two ends are the same variable tells lots apart.
	if part.FromVar == part.ToVar {
		part.FromVar, part.ToVar = 0, 0
	} else {
		part.FromVar, part.ToVar = 0, 1
	}
	if i, known := m.lots[part]; known {
		return i
	}
	i := len(m.Lots)
	lot := Lot{Part: part, Choices: m.matches(&part)}
	if len(lot.Choices) > 0 {
		m.choose(&lot, i)
	}
	m.lots[part], m.Lots = int32(i), append(m.Lots, lot)
	return int32(i)
}

func (m *mover) choose(lot *Lot, i int) {
	part := &lot.Part
	lot.row, lot.Total = m.row(Demand, i, 0), m.variable()
	choice := m.row(Choice, i, 0)
	m.put(lot.row, lot.Total, -1)
	m.put(choice, lot.Total, -1)
	m.count(part, part.Pattern, lot.Total)
	m.Moves[lot.Total] = part.Promised
	for _, t := range lot.Choices {
		v, chosen := m.variable(), m.Pruning.Live[t]
		m.put(choice, v, 1)
		m.weigh(part, t, v)
		if part.From.Agent == Anyone {
			m.leave(chosen.From, v, part.Promised)
		}
		if part.To.Agent == Anyone {
			m.arrive(chosen.To, v, part.Asked)
		}
	}
}

// matches returns the live transfers that are allowed instances of an open part.
func (m *mover) matches(part *Part) []int32 {
	var found []int32
	for t := range m.live.all(part.Pattern) {
		if m.allows(part, m.Pruning.Live[t]) {
			found = append(found, t)
		}
	}
	return found
}

// allows reports whether a transfer that matches an open part is an allowed instance of it.
func (m *mover) allows(part *Part, t Pattern) bool {
	from, to := t.From.Agent, t.To.Agent
	known := (part.From.Agent != Anyone || m.Market.Agents[from]) && (part.To.Agent != Anyone || m.Market.Agents[to])
	return known && t.From != t.To && (part.FromVar != part.ToVar || from == to)
}

// use adds the variable for a clause at some agents. For each part, answers has
// the one live transfer that matches, or else its lot.
func (m *mover) use(clause int, once int32, agents []sequent.Name, answers []chain) {
	u := Use{Var: m.variable(), Clause: int32(clause), Agents: carve(&m.names, agents)}
	m.put(once, u.Var, 1)
	picks := make([]Pick, 0, 8)
	for i := range answers {
		part, t := &m.Market.Clauses[clause].Parts[i], answers[i].first
		if answers[i].size > 1 {
			m.put(m.Lots[t].row, u.Var, 1)
			picks = append(picks, Pick{int32(i), t})
			continue
		}
		part.Bind(u.Agents, m.Pruning.Live[t])
		m.weigh(part, t, u.Var)
		m.count(part, m.Pruning.Live[t], u.Var)
		m.Moves[u.Var] += part.Promised + part.Free
	}
	u.Picks = carve(&m.picks, picks)
	m.Uses = append(m.Uses, u)
}
