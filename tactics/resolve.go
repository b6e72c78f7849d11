package tactics

import (
	"slices"

	"quid/sequent"
)

// resolve finds a different hypothesis of s for each Ref. Labels choose first,
// so that a formula never takes the copy that a label means.
func (p *Proof) resolve(s *scope, refs []Ref) ([]*cell, error) {
	cells := make([]*cell, len(refs))
	chosen := map[*cell]bool{}
	for i, ref := range refs {
		if c := p.labelled(s, ref.Label); c != nil && !chosen[c] {
			cells[i], chosen[c] = c, true
		}
	}
	cursors := map[*group]*link[*cell]{}
	for i, ref := range refs {
		if cells[i] != nil {
			continue
		}
		g := p.cells.groups[groupKey{s, ref.Formula}]
		if !ref.HasFormula || g == nil {
			return nil, p.absent(s, ref)
		}
		next, started := cursors[g]
		if !started {
			next = g.copies.first
		}
		for next != nil && chosen[next.value] {
			next = next.next
		}
		if next == nil {
			return nil, unmet("%s is listed more often than this goal has it: %s", p.show(ref.Formula), count(g.copies.size, "time"))
		}
		cells[i], cursors[g] = next.value, next.next
	}
	return cells, nil
}

func (p *Proof) labelled(s *scope, label string) *cell {
	if a, ok := p.labels.find(label); ok && int(a) < len(p.cells.byAge) {
		if c := p.cells.byAge[a]; c != nil && c.group.scope == s {
			return c
		}
	}
	return nil
}

func (p *Proof) absent(s *scope, ref Ref) error {
	what := ref.Label
	switch {
	case p.labelled(s, what) != nil:
		return unmet("%s is listed twice, but a label stands for one copy", what)
	case what == "":
		what = p.show(ref.Formula)
	}
	if s.cells.size == 0 {
		return unmet("%s is not a hypothesis of this goal, which has none", what)
	}
	return unmet("%s is not a hypothesis of this goal, which has %s", what, p.list(s.cells.all, s.cells.size))
}

// What each left rule acts on.
var shapes = [sequent.Cut + 1]struct {
	op   sequent.Op
	what string
}{
	sequent.UnitLeft: {sequent.OpUnit, "a hypothesis I"}, sequent.TensorLeft: {sequent.OpTensor, "a tensor a ⊗ b"},
	sequent.TransferLeft: {sequent.OpTransfer, "a transfer p ⊸ q"},
	sequent.ContractLeft: {sequent.OpContract, "a contract a ⊸⊸ b"}, sequent.Split: {sequent.OpContract, "two contracts"},
	sequent.Cont: {sequent.OpBang, "a reusable hypothesis !a"}, sequent.Weak: {sequent.OpBang, "a reusable hypothesis !a"},
	sequent.BangLeft: {sequent.OpBang, "a reusable hypothesis !a"}, sequent.ForallLeft: {sequent.OpForall, "a quantified hypothesis ∀x. θ"},
}

// principal returns the one hypothesis that a left rule acts on. Errors call the tactic name.
func (p *Proof) principal(s *scope, name string, t Tactic) (*cell, error) {
	switch len(t.Hyps) {
	case 0:
		return p.onlyFit(s, name, t)
	case 1:
		cells, err := p.shaped(s, name, t)
		if err != nil {
			return nil, err
		}
		return cells[0], nil
	}
	return nil, unmet("%s acts on one hypothesis, not on %d", name, len(t.Hyps))
}

// shaped resolves the hypotheses of t and checks their connective.
func (p *Proof) shaped(s *scope, name string, t Tactic) ([]*cell, error) {
	cells, err := p.resolve(s, t.Hyps)
	shape := shapes[t.Rule]
	for _, c := range cells {
		if c.formula().Op() == shape.op {
			continue
		}
		advice := opener(c.formula(), shape.op)
		if fits := s.distinct[shape.op].size; fits > 0 && advice == "" {
			advice = "; it would fit " + p.list(s.oldestCopies(shape.op), fits)
		}
		return nil, unmet("%s needs %s; %s is %s%s", name, shape.what, p.mention(c), describe(c.formula()), advice)
	}
	return cells, err
}

// opener says which tactic comes first, if f has a formula with that connective inside it.
func opener(f sequent.Formula, op sequent.Op) string {
	advice := map[sequent.Op]string{
		sequent.OpTensor: "; take it apart with tensor-left or unpack first",
		sequent.OpBang:   "; open it with bang-left or take first",
		sequent.OpForall: "; choose its agents with forall-left first",
	}[f.Op()]
	for f.Op() != op {
		switch f.Op() {
		case sequent.OpTensor:
			f = f.Left()
		case sequent.OpBang, sequent.OpForall:
			f = f.Body()
		default:
			return ""
		}
	}
	return advice
}

// onlyFit returns the hypothesis that was left out.
func (p *Proof) onlyFit(s *scope, name string, t Tactic) (*cell, error) {
	op := shapes[t.Rule].op
	fits, n := s.oldestCopies(op), s.distinct[op].size
	if t.Rule == sequent.ForallLeft && n > 1 {
		matching := slices.DeleteFunc(slices.Collect(fits), func(c *cell) bool {
			return len(c.formula().Variables()) != len(t.Agents)
		})
		if len(matching) > 0 {
			fits, n = slices.Values(matching), len(matching)
		}
	}
	if n > 1 {
		return nil, unmet("%s fits %d hypotheses, so name one: %s", name, n, p.list(fits, n))
	}
	for c := range fits {
		return c, nil
	}
	return nil, unmet("%s needs %s on the left of ⊢; this goal has none%s", name, shapes[t.Rule].what, p.buried(s, op))
}

// buried points to one of the first few hypotheses that has a formula with that connective inside it.
func (p *Proof) buried(s *scope, op sequent.Op) string {
	for _, outer := range [...]sequent.Op{sequent.OpForall, sequent.OpTensor, sequent.OpBang} {
		seen := 0
		for c := range s.oldestCopies(outer) {
			if advice := opener(c.formula(), op); advice != "" {
				return ", but there is one inside " + p.mention(c) + advice
			}
			if seen++; seen == shownHyps {
				break
			}
		}
	}
	return ""
}
