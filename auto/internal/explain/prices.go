package explain

import (
	"cmp"
	"maps"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// A quote is the amount of one transfer that a clause asks for, or offers, in each use.
type quote struct {
	clause      int32
	part        equations.Part
	asks        bool
	least, most int64
}

// A mismatch is a transfer that is asked for and offered, but by no two rules in the same amount.
type mismatch struct {
	transfer   equations.Pattern
	ask, offer quote
}

// quotesOf returns those of a market, or none if each is for exactly one unit.
func quotesOf(m *equations.Market) (quotes []quote) {
	isUnit := make([]bool, len(m.Clauses)) // a way that is one of several units or picks, and so no price
	for i, c := range m.Clauses {
		if isUnit[i] {
			continue
		}
		first := len(quotes)
		for _, part := range c.Parts {
			if n := max(part.Asked-part.Promised, part.Promised-part.Asked); n > 0 {
				quotes = append(quotes, quote{int32(i), part, part.Asked > part.Promised, n, n})
			}
		}
		for _, fork := range c.Forks {
			for _, way := range fork.Ways {
				isUnit[way] = fork.Copies > 1
			}
			unit, isRange := unitOf(m, &c, fork)
			at := slices.IndexFunc(quotes[first:], func(q quote) bool { return q.part.Pattern == unit.Pattern && q.asks == (unit.Asked > 0) })
			switch {
			case isRange && at >= 0:
				quotes[first+at].most, isUnit[fork.Ways[0]] = quotes[first+at].most+fork.Copies, true
			case isRange && fork.Copies > 1:
				quotes = append(quotes, quote{int32(i), unit, unit.Asked > 0, 0, fork.Copies})
			}
		}
	}
	if !slices.ContainsFunc(quotes, func(q quote) bool { return q.most > 1 }) {
		return nil
	}
	return quotes
}

// unitOf returns the one transfer that each copy of a fork may add, if it is the open end of a range. It is a part of c, which has the fork.
func unitOf(m *equations.Market, c *equations.Clause, fork equations.Fork) (unit equations.Part, isRange bool) {
	way := &m.Clauses[fork.Ways[0]]
	if !formulas.IsLimited(fork.Formula) || len(way.Parts) != 1 || way.Forks != nil || way.Own > 0 {
		return unit, false
	}
	unit = way.Parts[0]
	if unit.From.IsOpen() {
		unit.FromVar = int32(slices.Index(c.Variables, way.Variables[unit.FromVar]))
	}
	if unit.To.IsOpen() {
		unit.ToVar = int32(slices.Index(c.Variables, way.Variables[unit.ToVar]))
	}
	return unit, unit.Asked+unit.Promised == 1
}

// mismatchesOf returns those among the live transfers, each pair of rules once.
func mismatchesOf(e *equations.Equations) (found []mismatch) {
	asks, offers := map[equations.Pattern][]quote{}, map[equations.Pattern][]quote{}
	for _, q := range quotesOf(e.Market) {
		if q.asks {
			asks[q.part.Pattern] = append(asks[q.part.Pattern], q)
		} else {
			offers[q.part.Pattern] = append(offers[q.part.Pattern], q)
		}
	}
	told := map[[2]quote]bool{}
	for _, t := range slices.Concat(e.Pruning.Live, pooledPairs(e)) {
		asking, offering := quotesFor(asks, t), quotesFor(offers, t)
		nearest := mismatch{transfer: t}
		for i, ask := range asking {
			for k, offer := range offering {
				if m := (mismatch{t, ask, offer}); i+k == 0 || m.gap() < nearest.gap() {
					nearest = m
				}
			}
		}
		if pair := [2]quote{nearest.ask, nearest.offer}; nearest.gap() > 0 && !told[pair] {
			told[pair], found = true, append(found, nearest)
		}
	}
	return found
}

// pooledPairs returns the transfers that pools stand for, or the first of very many.
func pooledPairs(e *equations.Equations) (pairs []equations.Pattern) {
	const most = 10_000
	recipients := map[equations.Pattern][]equations.Place{}
	for _, lot := range e.Lots {
		if part := lot.Part; part.From.IsOpen() && e.Pruning.Pools.Has(e.Market, &part) {
			recipients[part.Opened()] = append(recipients[part.Opened()], part.To)
		}
	}
	for _, lot := range e.Lots {
		if part := lot.Part; part.To.IsOpen() && e.Pruning.Pools.Has(e.Market, &part) && len(pairs) < most {
			for _, part.To = range recipients[part.Opened()] {
				if part.From != part.To {
					pairs = append(pairs, part.Pattern)
				}
			}
		}
	}
	return pairs
}

// quotesFor returns the quotes whose pattern has a transfer for an instance.
func quotesFor(quotes map[equations.Pattern][]quote, t equations.Pattern) (found []quote) {
	for _, from := range [...]equations.Place{t.From, t.From.Opened()} {
		for _, to := range [...]equations.Place{t.To, t.To.Opened()} {
			found = append(found, quotes[equations.Pattern{From: from, To: to}]...)
		}
	}
	return found
}

// gap returns how far apart the two amounts are at least.
func (m mismatch) gap() int64 { return max(m.ask.least-m.offer.most, m.offer.least-m.ask.most, 0) }

// nearestEnds returns the amount of each side that is nearest to the other's.
func (m mismatch) nearestEnds() (asked, offered int64) {
	if m.ask.least > m.offer.most {
		return m.ask.least, m.offer.most
	}
	return m.ask.most, m.offer.least
}

// groupsOf returns the first few mismatches alone, and then all together.
func groupsOf(all []mismatch) (groups [][]mismatch) {
	const triedAlone = 3
	for i := range min(len(all), triedAlone) {
		groups = append(groups, all[i:i+1])
	}
	if len(all) > 1 {
		groups = append(groups, all)
	}
	return groups
}

// agreed returns the sequent of a market in which those who ask have given way, or else those who offer.
func agreed(market *equations.Market, group []mismatch, askersGiveWay bool) sequent.Sequent {
	bodies := map[int32]sequent.Formula{}
	moved := map[quote]bool{}
	for _, m := range group {
		asked, offered := m.nearestEnds()
		q, by := m.offer, asked-offered
		if askersGiveWay {
			q, by = m.ask, -by
		}
		if c := &market.Clauses[q.clause]; !moved[q] {
			moved[q], bodies[q.clause] = true, q.shifted(c, cmp.Or(bodies[q.clause], c.Body), int(by))
		}
	}
	roots := map[sequent.Formula]sequent.Formula{}
	for _, i := range slices.Sorted(maps.Keys(bodies)) { // a clause comes before its ways
		c := &market.Clauses[i]
		root := market.Clauses[c.Root].Hyp
		roots[root] = subst.Replace(cmp.Or(roots[root], root), c.Body, bodies[i])
	}
	s := market.Sequent
	s.Hyps = slices.Clone(s.Hyps)
	for i, hyp := range s.Hyps {
		for f := range hyp.Counts() {
			if changed, changes := roots[f]; changes {
				s.Hyps[i] = subst.Replace(s.Hyps[i], f, changed)
			}
		}
	}
	return s
}

// shifted returns the body of a clause with the amount of a quote moved up or down.
// It changes only factors of the body, since each optional unit of a range may be the same contract.
func (q quote) shifted(c *equations.Clause, body sequent.Formula, by int) sequent.Formula {
	at := q.part.At(c.Variables)
	t := sequent.Transfer(at.From.Formula(), at.To.Formula())
	var factors []sequent.Formula
	for f, n := range body.Counts() {
		f = sequent.Power(f, n)
		if by != 0 {
			f, by = q.shiftedFactor(f, t, by)
		}
		factors = append(factors, f)
	}
	if by > 0 {
		factors = slices.Insert(factors, 0, q.contract(sequent.Power(t, by), sequent.Unit()))
	}
	return sequent.TensorOf(factors...)
}

// shiftedFactor moves the amount of t in the copies of a contract that has it, and returns what is left to move.
func (q quote) shiftedFactor(copies, t sequent.Formula, by int) (changed sequent.Formula, left int) {
	f, n := copies.Run()
	if f.Op() != sequent.OpContract {
		return copies, by
	}
	own, other := f.Right(), f.Left()
	if q.asks {
		own, other = other, own
	}
	transfers := formulas.TallyOf(sequent.Power(own, n))
	if transfers.Count(t) == 0 {
		return copies, by
	}
	moved := max(by, -transfers.Count(t))
	transfers.Add(t, moved)
	return q.contract(transfers.Tensor(), sequent.Power(other, n)), by - moved
}

// contract returns the one with own on the side of the quote.
func (q quote) contract(own, other sequent.Formula) sequent.Formula {
	if q.asks {
		return sequent.Contract(own, other)
	}
	return sequent.Contract(other, own)
}
