package equations

// Pools say which goods pass between anyone and anyone without a variable for each pair.
// A key is a pattern with both ends open, and its value is the largest share that it pools.
//
// The audit lets a transfer be missing from the live ones if only pooled parts ask
// for it and promise it. Such transfers are counted in parcels (parcels.go).
type Pools map[Pattern]int64

// Has reports whether a part of the market is pooled. With debts none is, since it matters which places are linked.
func (pools Pools) Has(m *Market, part *Part) bool {
	if part.Share == 0 || len(pools) == 0 || pools[part.Opened()] < part.Share || m.Sequent.Debts {
		return false
	}
	// The other party's variable has to range over the agent that is named.
	return m.IsPossible(part.Pattern) && (m.Agents.Has(part.From.Agent) || m.Agents.Has(part.To.Agent))
}

// setShares marks the parts that only promise from one place to anyone, or only ask to one place from
// anyone, where anyone is a variable that can be chosen apart from the rest of the clause.
func (c *Clause) setShares() {
	if c.Own == 0 {
		return
	}
	spread := c.spread(make([]int, 0, 8))
	isAlone := func(v int32) bool { return v != noVariable && v < c.Own && spread[v] == 1 }
	for i := range c.Parts {
		switch part := &c.Parts[i]; {
		case part.FromVar == noVariable && isAlone(part.ToVar) && part.Asked == 0:
			part.Share = part.Promised
		case part.ToVar == noVariable && isAlone(part.FromVar) && part.Promised == 0:
			part.Share = part.Asked
		}
	}
}
