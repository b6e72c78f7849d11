package auto

import (
	"fmt"
	"maps"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/sequent"
)

// The causes in this file are those of goals that are no allocation.

func (d *diagnosis) spareToken() string {
	if len(d.Market.Places) == 0 {
		return ""
	}
	return fmt.Sprintf("%s is left over: the goal is no allocation, so nothing can use up a token.", d.place(d.Market.Places[0].Place))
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

func (d *diagnosis) missingLeaf() string {
	for row, note := range d.Notes {
		if note.Kind != equations.Leaf || slices.ContainsFunc(d.Rows[row].Terms, func(t ilp.Term) bool { return t.Coef > 0 }) {
			continue
		}
		leaf, yields := d.Leaves[note.Index], d.yields()
		if slices.Contains(yields, leaf) {
			return fmt.Sprintf("The goal needs %s. A hypothesis has it, but only together with something that the goal has no leaf for.", d.style.Formula(leaf))
		}
		if i := slices.IndexFunc(yields, func(f sequent.Formula) bool { return sameUpToOrder(f, leaf) }); i >= 0 {
			return fmt.Sprintf("The goal needs %s and the hypotheses have %s. The two differ only in the order, grouping or units of ⊗, "+
				"but only Ax closes a goal that is no allocation, and Ax compares formulas as written.", d.style.Formula(leaf), d.style.Formula(yields[i]))
		}
		return fmt.Sprintf("The goal needs %s, and no hypothesis yields it as written. %s", d.style.Formula(leaf), map[sequent.Op]string{
			sequent.OpTransfer: "No rule builds a transfer, and a contract gives its transfers only to a goal that is an allocation.",
			sequent.OpContract: "No rule builds a contract on the right of ⊢.",
			sequent.OpBang:     "No rule makes a formula reusable.",
		}[leaf.Op()])
	}
	return ""
}

func sameUpToOrder(a, b sequent.Formula) bool {
	switch {
	case a.Op() == sequent.OpBang && b.Op() == sequent.OpBang:
		return sameUpToOrder(a.Body(), b.Body())
	case a.Op() == sequent.OpContract && b.Op() == sequent.OpContract:
		return sameUpToOrder(a.Left(), b.Left()) && sameUpToOrder(a.Right(), b.Right())
	}
	return maps.Equal(factorCounts(a), factorCounts(b))
}

func factorCounts(f sequent.Formula) map[sequent.Formula]int {
	counts := map[sequent.Formula]int{}
	for factor, n := range f.Counts() {
		counts[factor] += n
	}
	delete(counts, sequent.Unit())
	return counts
}

func (d *diagnosis) spareHypothesis() string {
	for row, note := range d.Notes {
		if note.Kind != equations.Once || len(d.Rows[row].Terms) > 0 {
			continue
		}
		text := d.clause(note.Index) + " is left over: it is not reusable, and the goal has no leaf for it."
		if equations.IsIdle(d.Market.Clauses[note.Index].Hyp) {
			text += " A contract without transfers can be discarded only if the goal has an I, or with `debts on`."
		}
		return text
	}
	return ""
}
