package equations

// lot returns the lot for an open part whose open agents occur in no other part, and adds it if it is new.
//
// Such agents can be chosen apart from the rest of the clause. So a proof's instances
// give counts here: how many uses need the part, and how many of them make it each
// live transfer. Clauses with such a part alike can add up those counts, and share the lot.
func (m *mover) lot(part Part) int32 {
	// Of its variables, all that matters is whether the two ends have the same one.
	if part.FromVar == part.ToVar {
		part.FromVar, part.ToVar = 0, 0
	} else {
		part.FromVar, part.ToVar = 0, 1
	}
	if !m.isPooled(&part) {
		part.Share = 0
	}
	if i, known := m.lots[part]; known {
		return i
	}
	i := len(m.Lots)
	lot := Lot{Part: part, Total: None, Choices: m.matches(&part)}
	if len(lot.Choices) > 0 || m.isPooled(&part) {
		m.writeLot(&lot, i)
	}
	m.lots[part] = int32(i)
	m.Lots = append(m.Lots, lot)
	return int32(i)
}

// writeLot adds the rows "uses = total" and "total = Σ choices". An end that is
// not open is the same for every choice, so it is counted once, on the total.
func (m *mover) writeLot(lot *Lot, i int) {
	part := &lot.Part
	lot.row = m.newRow(Demand, i, 0)
	lot.Total = m.newVariable()
	lot.choiceRow = m.newRow(Choice, i, 0)
	m.put(lot.row, lot.Total, -1)
	m.put(lot.choiceRow, lot.Total, -1)
	m.move(part, part.Pattern, lot.Total)
	m.Moves[lot.Total] = part.Promised // only a contract has variables, so no copy is free

	for _, t := range lot.Choices {
		v := m.newVariable()
		m.put(lot.choiceRow, v, 1)
		m.weigh(part, t, v)
		if part.From.IsOpen() {
			m.leave(m.Pruning.Live[t].From, v, part.Promised)
		}
		if part.To.IsOpen() {
			m.arrive(m.Pruning.Live[t].To, v, part.Asked)
		}
	}
}

func (m *mover) isPooled(part *Part) bool { return m.Pruning.Pools.Has(m.Market, part) }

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

// allows reports whether a transfer that matches an open part meets the conditions of ∀-left.
func (m *mover) allows(part *Part, t Pattern) bool {
	switch {
	case part.From.IsOpen() && !m.Market.Agents.Has(t.From.Agent):
		return false
	case part.To.IsOpen() && !m.Market.Agents.Has(t.To.Agent):
		return false
	case part.FromVar == part.ToVar && t.From.Agent != t.To.Agent:
		return false
	}
	return t.From != t.To
}
