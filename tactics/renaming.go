package tactics

import (
	"errors"
	"fmt"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// This file finds the renaming under which a lemma is a goal. That is a matter of subgraph
// isomorphism, so it backtracks. The goal's formula fixes some names, and each hypothesis is
// then looked up by a name that it shares with those before it, which leaves few candidates.

// A symbol is an agent or a resource.
type symbol struct {
	name    sequent.Name
	isAgent bool
}

// An outline is a formula as its shape, and the symbols that fill that in.
type outline struct {
	shape   int
	symbols []symbol
	copies  int
	linear  bool
}

// A slot is one symbol at one position of one shape.
type slot struct {
	shape, position int
	symbol
}

// indexedPositions bounds the index, since a few symbols tell a long formula from the others.
const indexedPositions = 32

type renamer struct {
	shapes        map[string]int
	byShape       map[int][]*outline // the hypotheses of the goal
	bySlot        map[slot][]*outline
	forward, back map[symbol]symbol
	trail         []symbol
	work          int
}

var errTooManyRenamings = errors.New("too many renamings to try")

// findRenaming returns one that makes the lemma the goal, but for further reusable hypotheses, or nil.
func findRenaming(lemma sequent.Sequent, hyps []formulas.Run, goal sequent.Formula) (*subst.Substitution, error) {
	r := renamer{
		shapes: map[string]int{}, byShape: map[int][]*outline{}, bySlot: map[slot][]*outline{},
		forward: map[symbol]symbol{}, back: map[symbol]symbol{}, work: 5_000_000,
	}
	from, to := r.outline(lemma.Goal), r.outline(goal)
	needed, offered := r.outlines(formulas.Once(lemma.Hyps...)), r.outlines(hyps)
	if from.shape != to.shape || countLinear(needed) != countLinear(offered) || !r.bind(from, to) {
		return nil, nil
	}
	for _, o := range offered {
		r.byShape[o.shape] = append(r.byShape[o.shape], o)
		for i, s := range o.symbols[:min(len(o.symbols), indexedPositions)] {
			r.bySlot[slot{o.shape, i, s}] = append(r.bySlot[slot{o.shape, i, s}], o)
		}
	}
	if !r.place(connectedOrder(from, needed)) {
		if r.work < 0 {
			return nil, errTooManyRenamings
		}
		return nil, nil
	}
	found := &subst.Substitution{Agents: map[sequent.Name]sequent.Name{}, Resources: map[sequent.Name]sequent.Name{}}
	for old, now := range r.forward {
		if old.isAgent {
			found.Agents[old.name] = now.name
		} else {
			found.Resources[old.name] = now.name
		}
	}
	return found, nil
}

func countLinear(outlines []*outline) (n int) {
	for _, o := range outlines {
		if o.linear {
			n++
		}
	}
	return n
}

// outlines returns one for each distinct formula.
func (r *renamer) outlines(hyps []formulas.Run) (list []*outline) {
	known := map[sequent.Formula]*outline{}
	for _, hyp := range hyps {
		f := hyp.Formula
		if known[f] == nil {
			known[f] = r.outline(f)
			list = append(list, known[f])
		}
		known[f].copies += hyp.Count
	}
	return list
}

func (r *renamer) outline(f sequent.Formula) *outline {
	o := &outline{linear: !f.Is(sequent.Reusable)}
	var shape []byte
	for pending := []sequent.Formula{f}; len(pending) > 0; {
		f, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if base, n := f.Run(); n > 1 {
			shape, pending = fmt.Appendf(shape, "^%d.", n), append(pending, base)
			continue
		}
		shape = append(shape, byte(f.Op()))
		switch f.Op() {
		case sequent.OpUnit:
		case sequent.OpMetavariable:
			shape = fmt.Appendf(shape, "%d.", f.Serial())
		case sequent.OpAtom:
			o.symbols = append(o.symbols, symbol{f.Resource(), false})
			if f.IsOpen() {
				shape = strconv.AppendQuote(shape, f.Agent().String())
			} else {
				o.symbols = append(o.symbols, symbol{f.Agent(), true})
			}
		case sequent.OpForall:
			shape, pending = fmt.Appendf(shape, "%q", f.Variables()), append(pending, f.Body())
		case sequent.OpBang:
			pending = append(pending, f.Body())
		case sequent.OpTransfer, sequent.OpTensor, sequent.OpContract, sequent.OpChoice:
			pending = append(pending, f.Right(), f.Left())
		}
	}
	if _, known := r.shapes[string(shape)]; !known {
		r.shapes[string(shape)] = len(r.shapes)
	}
	o.shape = r.shapes[string(shape)]
	r.work += 20 * len(o.symbols)
	return o
}

// connectedOrder lists outlines breadth first, by the symbols that they share, from the goal on.
func connectedOrder(goal *outline, all []*outline) []*outline {
	having := map[symbol][]*outline{}
	for _, o := range all {
		for _, s := range o.symbols {
			having[s] = append(having[s], o)
		}
	}
	order, listed := []*outline{goal}, map[*outline]bool{}
	add := func(o *outline) {
		if !listed[o] {
			listed[o], order = true, append(order, o)
		}
	}
	for next, rest := 0, all; len(order) <= len(all); {
		if next == len(order) {
			add(rest[0])
			rest = rest[1:]
			continue
		}
		for _, s := range order[next].symbols {
			for _, o := range having[s] {
				add(o)
			}
			delete(having, s)
		}
		next++
	}
	return order[1:]
}

// place extends the renaming so that each outline becomes a hypothesis of the goal. Since it is one-to-one, no two become the same.
func (r *renamer) place(outlines []*outline) bool {
	type choice struct {
		untried []*outline
		trail   int
	}
	var choices []choice
	for len(choices) < len(outlines) {
		choices = append(choices, choice{r.candidates(outlines[len(choices)]), len(r.trail)})
		for {
			if len(choices) == 0 || r.work < 0 {
				return false
			}
			c, o := &choices[len(choices)-1], outlines[len(choices)-1]
			r.unbind(c.trail)
			if len(c.untried) == 0 {
				choices = choices[:len(choices)-1]
				continue
			}
			target := c.untried[0]
			c.untried, r.work = c.untried[1:], r.work-1
			if (target.copies == o.copies || target.copies > o.copies && !o.linear) && r.bind(o, target) {
				break
			}
		}
	}
	return true
}

func (r *renamer) candidates(o *outline) []*outline {
	fewest := r.byShape[o.shape]
	for i, s := range o.symbols[:min(len(o.symbols), indexedPositions)] {
		if image, bound := r.forward[s]; bound && len(r.bySlot[slot{o.shape, i, image}]) < len(fewest) {
			fewest = r.bySlot[slot{o.shape, i, image}]
		}
	}
	return fewest
}

// bind extends the renaming so that one outline becomes another of its shape, and reports whether it can.
func (r *renamer) bind(from, to *outline) bool {
	for i, s := range from.symbols {
		r.work--
		image, bound := r.forward[s]
		if _, isTaken := r.back[to.symbols[i]]; bound && image != to.symbols[i] || !bound && isTaken {
			return false
		}
		if !bound {
			r.forward[s], r.back[to.symbols[i]], r.trail = to.symbols[i], s, append(r.trail, s)
		}
	}
	return true
}

func (r *renamer) unbind(trail int) {
	for _, s := range r.trail[trail:] {
		delete(r.back, r.forward[s])
		delete(r.forward, s)
	}
	r.trail = r.trail[:trail]
}
