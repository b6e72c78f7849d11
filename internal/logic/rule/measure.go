package rule

import "quid/sequent"

// parties calls visit with each giver and receiver.
func (d Draft) parties(visit func(*Party)) {
	for _, side := range [...][][]Clause{d.Gives, d.Gets} {
		for _, clauses := range side {
			for i := range clauses {
				visit(&clauses[i].Giver)
				visit(&clauses[i].Receiver)
			}
		}
	}
}

// IsNarrowed reports whether the draft has `in` or `but`, and so is written out for each agent that they leave.
func (d Draft) IsNarrowed() (narrowed bool) {
	d.parties(func(p *Party) { narrowed = narrowed || p.isNarrowed() })
	return narrowed
}

// Measure returns about how many leaves Formula would write, and writes none.
func (d Draft) Measure(agents []sequent.Name) (leaves int, err error) {
	x := expansion{coalition: d.Coalition, agents: agents, measures: true}
	err = x.narrow(d)
	return x.leaves, err
}

// ListCandidates replaces each "anyone but" in the draft's clauses with the agents
// that it leaves, so that those are not worked out again for each member of a group.
func (d Draft) ListCandidates(agents []sequent.Name) {
	x := expansion{agents: agents}
	d.parties(func(p *Party) {
		if p.Name == Anyone && p.But != nil && (p.In != nil || len(agents) > 0) {
			*p = Party{In: x.candidates(*p)}
		}
	})
}
