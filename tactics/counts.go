package tactics

import (
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// This file finds what every division that works must meet, so that few reach the prover.

// A tally is a sum over the first premise's hypotheses that must lie between
// least and most. Given the shares decided so far, it lies between low and high.
type tally struct{ least, most, low, high int }

func (t *tally) reachable() bool { return t.low <= t.most && t.high >= t.least }

// A term is what each copy of a hypothesis adds to a tally.
type term struct {
	tally *tally
	each  int
}

func hasPlace(f sequent.Formula) bool {
	for range formulas.Places(f) {
		return true
	}
	return false
}

func hasBareFactor(f sequent.Formula) bool {
	for factor := range f.Counts() {
		if !hasPlace(factor) {
			return true
		}
	}
	return false
}

// hasChoice reports whether a choice, or a ∀ that may have one, stands inside the ! and the ∀ on top of a factor.
func hasChoice(f sequent.Formula) bool {
	for factor := range f.Counts() {
		for _, op := range [...]sequent.Op{sequent.OpBang, sequent.OpForall} {
			if factor.Op() == op {
				factor = factor.Body()
			}
		}
		if formulas.HasFork(factor) {
			return true
		}
	}
	return false
}

// A region is a set of places that hypotheses connect. No token leaves its region.
type region struct {
	sides  [2]bool // whether each side of the goal mentions it
	tokens tally
}

// A site is a place; or all places of one resource, if some hypothesis has it at a variable.
type site struct {
	shares  []int
	region  *region
	elastic bool  // a reusable formula, a ∀ or a choice mentions it, so its counts are free
	marking tally // held + arriving − leaving
	stock   tally // held − leaving
}

type survey struct {
	anywhere map[sequent.Name]sequent.Formula
	sites    map[sequent.Formula]*site
}

func (v *survey) site(place sequent.Formula) *site {
	if general, ok := v.anywhere[place.Resource()]; ok {
		place = general
	}
	if v.sites[place] == nil {
		v.sites[place] = &site{}
	}
	return v.sites[place]
}

// constrain returns a share for each distinct hypothesis, neighbours together
// and starting from the goal, or false if the counts already rule out every division.
func constrain(goal *node, statement sequent.Schema) ([]share, bool) {
	v := survey{map[sequent.Name]sequent.Formula{}, map[sequent.Formula]*site{}}
	var shares []share
	for c := range goal.hyps.cells.all {
		if !c.isFirst() {
			continue
		}
		shares = append(shares, share{group: c.group, most: c.group.size})
		for place := range formulas.Places(c.formula()) {
			if place.IsOpen() {
				v.anywhere[place.Resource()] = place
			}
		}
	}
	if len(statement.Assumptions) > 0 { // an assumed sequent need meet no count
		return shares, true
	}
	for i, s := range shares {
		elastic := s.group.formula.Is(sequent.Reusable) || formulas.HasFork(s.group.formula)
		for place := range formulas.Places(s.group.formula) {
			at := v.site(place)
			at.shares = append(at.shares, i)
			at.elastic = at.elastic || elastic
		}
	}
	shares, possible := v.pin(shares, goal.formula)
	return shares, possible && v.count(shares, goal.formula, !statement.Debts && goal.formula.Is(sequent.Allocation))
}

// pin sends a hypothesis to one side if only that side of the goal mentions its region.
func (v *survey) pin(shares []share, goal sequent.Formula) (ordered []share, possible bool) {
	regions := make([]*region, len(shares))
	var order []int
	for side, half := range [...]sequent.Formula{goal.Left(), goal.Right()} {
		for place := range formulas.Places(half) {
			at := v.site(place)
			if at.region == nil {
				order = v.flood(at, shares, regions, order)
			}
			at.region.sides[side] = true
		}
	}
	for i := range shares {
		if regions[i] == nil {
			regions[i], order = &region{}, append(order, i)
		}
	}
	for _, i := range order {
		s, sides := shares[i], regions[i].sides
		reusable := s.group.formula.Is(sequent.Reusable)
		switch {
		case sides[0] && sides[1], !hasPlace(s.group.formula), s.group.formula.IsSchematic():
		case reusable && hasBareFactor(s.group.formula):
		case hasChoice(s.group.formula): // an alternative may have no place
		case sides[0]:
			s.least, s.idle = s.most, reusable
		case sides[1] || reusable:
			s.most, s.idle = 0, reusable
		default:
			return nil, false
		}
		ordered = append(ordered, s)
	}
	return ordered, true
}

// flood makes a region of all that is connected to a site, and adds its shares to the order.
func (v *survey) flood(start *site, shares []share, regions []*region, order []int) []int {
	start.region = &region{}
	for queue := []*site{start}; len(queue) > 0; queue = queue[1:] {
		for _, i := range queue[0].shares {
			if regions[i] != nil {
				continue
			}
			regions[i], order = start.region, append(order, i)
			for place := range formulas.Places(shares[i].group.formula) {
				if at := v.site(place); at.region == nil {
					at.region, queue = start.region, append(queue, at)
				}
			}
		}
	}
	return order
}

// effects calls add with what a formula that is used exactly once adds to each tally.
func (v *survey) effects(f sequent.Formula, copies int, add func(t *tally, n int, isStock bool)) {
	for factor, n := range f.Counts() {
		n = formulas.Times(n, copies)
		switch factor.Op() {
		case sequent.OpAtom:
			at := v.site(factor)
			add(&at.region.tokens, n, false)
			add(&at.stock, n, true)
			if !at.elastic {
				add(&at.marking, n, false)
			}
		case sequent.OpTransfer:
			from, to := v.site(factor.Left()), v.site(factor.Right())
			add(&from.stock, -n, true)
			if !from.elastic {
				add(&from.marking, -n, false)
			}
			if !to.elastic {
				add(&to.marking, n, false)
			}
		case sequent.OpContract:
			v.effects(factor.Right(), n, add)
		case sequent.OpUnit, sequent.OpTensor, sequent.OpBang, sequent.OpForall, sequent.OpChoice, sequent.OpMetavariable: // no count is certain
		}
	}
}

// count gives the shares their terms. Tokens and markings must come to those of
// the goal's left side. Where stock counts, neither side may give more than it holds.
func (v *survey) count(shares []share, goal sequent.Formula, stockCounts bool) bool {
	var all []*tally
	v.effects(goal.Left(), 1, func(t *tally, n int, isStock bool) {
		if !isStock {
			t.least, t.most, all = t.least+n, t.most+n, append(all, t)
		}
	})
	position := map[*tally]int{}
	for i := range shares {
		s := &shares[i]
		v.effects(s.group.formula, 1, func(t *tally, n int, isStock bool) {
			if isStock && !stockCounts {
				return
			}
			if isStock {
				t.most += n * s.group.size
			}
			if at, ok := position[t]; !ok || at >= len(s.terms) || s.terms[at].tally != t {
				position[t], s.terms, all = len(s.terms), append(s.terms, term{tally: t}), append(all, t)
			}
			s.terms[position[t]].each += n
		})
		s.bound(s.least, s.most, 1)
	}
	return !slices.ContainsFunc(all, func(t *tally) bool { return !t.reachable() })
}
