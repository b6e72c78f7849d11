package explain

import (
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// The causes in this file are those of goals that are no allocation.

func (d *diagnosis) spareToken() cause {
	row := slices.IndexFunc(d.Notes, func(note equations.Note) bool { return note.Kind == equations.Token })
	if row < 0 {
		return cause{}
	}
	return blaming(d.place(d.Market.Places[0].Place)+" is left over: the goal is no allocation, so nothing can use up a token.", int32(row))
}

// yields returns what the hypotheses can be taken apart into, short of instances.
func (d *diagnosis) yields() (all []sequent.Formula) {
	for _, c := range d.Market.Clauses {
		all = append(all, c.Hyp)
		for f := range c.Body.Counts() {
			all = append(all, f)
		}
	}
	return all
}

func (d *diagnosis) missingLeaf() cause {
	for row, note := range d.Notes {
		if note.Kind == equations.Leaf && !slices.ContainsFunc(d.Rows[row].Terms, func(t ilp.Term) bool { return t.Coef > 0 }) {
			return blaming(d.whyMissing(d.Leaves[note.Index]), int32(row))
		}
	}
	return cause{}
}

func (d *diagnosis) whyMissing(leaf sequent.Formula) string {
	needs, yields := "The goal needs "+d.style.Formula(leaf), d.yields()
	if slices.Contains(yields, leaf) {
		return needs + ". A hypothesis has it, but only together with something that the goal has no leaf for."
	}
	if i := slices.IndexFunc(yields, func(f sequent.Formula) bool { return sameUpToOrder(f, leaf) }); i >= 0 {
		return needs + " and the hypotheses have " + d.style.Formula(yields[i]) + ". The two differ only in the order, grouping or units of ⊗, " +
			"but only Ax closes a goal that is no allocation, and Ax compares formulas as written."
	}
	lacking := ", and no hypothesis yields it as written. "
	if leaf.Op() == sequent.OpContract && slices.ContainsFunc(yields, sequent.Formula.IsOpen) {
		lacking = ", and no instance of a hypothesis yields it as written with nothing left over. "
	}
	return needs + lacking + map[sequent.Op]string{
		sequent.OpTransfer: "No rule builds a transfer, and a contract gives its transfers only to a goal that is an allocation.",
		sequent.OpContract: "No rule builds a contract on the right of ⊢.",
		sequent.OpBang:     "No rule makes a formula reusable.",
	}[leaf.Op()]
}

func sameUpToOrder(a, b sequent.Formula) bool {
	switch {
	case a.Op() == sequent.OpBang && b.Op() == sequent.OpBang:
		return sameUpToOrder(a.Body(), b.Body())
	case a.Op() == sequent.OpContract && b.Op() == sequent.OpContract:
		return sameUpToOrder(a.Left(), b.Left()) && sameUpToOrder(a.Right(), b.Right())
	}
	balance := formulas.TallyOf(a)
	for _, r := range formulas.TallyOf(b).Runs {
		balance.Add(r.Formula, -r.Count)
	}
	return !slices.ContainsFunc(balance.Runs, func(r run) bool { return r.Count != 0 })
}

func (d *diagnosis) spareHypothesis() cause {
	for row, note := range d.Notes {
		if note.Kind != equations.Once || len(d.Rows[row].Terms) > 0 {
			continue
		}
		text := d.clause(note.Index) + " is left over: it is not reusable, and the goal has no leaf for it."
		if equations.IsIdle(d.Market.Clauses[note.Index].Hyp) {
			text += " A contract without transfers can be discarded only if the goal has an I, or with `debts on`."
		}
		return blaming(text, int32(row))
	}
	return cause{}
}
