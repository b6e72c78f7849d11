package tactics

import (
	"slices"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// resolve finds a different hypothesis of s for each Ref, which is the first of its copies.
// Labels choose first, so that a formula never takes the copy that a label means.
func (p *Proof) resolve(s *scope, refs []Ref) ([]*cell, error) {
	cells := make([]*cell, len(refs))
	chosen := map[age]bool{}
	for i, ref := range refs {
		if c := p.labelled(s, ref.Label); c != nil && !chosen[c.age] {
			cells[i], chosen[c.age] = c, true
		}
	}
	cursors := map[*group]cursor{}
	for i, ref := range refs {
		if cells[i] != nil {
			continue
		}
		g := p.cells.groups[groupKey{s, ref.Formula}]
		if !ref.HasFormula || g == nil {
			return nil, p.absent(s, ref)
		}
		copies, started := cursors[g]
		if !started {
			copies = g.cursor()
		}
		for cells[i] == nil || chosen[cells[i].age] {
			cells[i] = copies.advance()
			if cells[i] == nil {
				return nil, p.tooOften(g)
			}
		}
		cursors[g] = copies
	}
	return cells, nil
}

func (p *Proof) tooOften(g *group) error {
	return unmet("%s is listed more often than this goal has it: %s", p.show(g.formula), words.Count(g.size, "time"))
}

// share resolves the hypotheses of a first premise, of which there must be enough to make the step n times.
// If that is a cycle through an allocation, one copy of it serves every time.
func (p *Proof) share(s *scope, refs []Ref, n int, cycle *group) ([]pick, error) {
	cells, err := p.resolve(s, refs)
	if err != nil {
		return nil, err
	}
	picks := picksOf(cells...)
	if n == 1 && !slices.ContainsFunc(refs, func(ref Ref) bool { return ref.More != 0 }) {
		return picks, nil
	}
	each := map[*group]int{}
	for i, c := range cells {
		picks[i].more = min(max(refs[i].More, 0), sequent.MaxTotal)
		each[c.group] = formulas.Plus(each[c.group], 1+picks[i].more)
	}
	for _, c := range cells {
		needed := formulas.Times(each[c.group], n)
		if c.group == cycle {
			needed = 1 + formulas.Times(each[c.group]-1, n)
		}
		if err := p.enough(c.group, needed); err != nil {
			return nil, err
		}
	}
	return picks, nil
}

func (p *Proof) enough(g *group, needed int) error {
	if needed <= g.size {
		return nil
	}
	return unmet("that takes %s copies of %s, and this goal has %s", words.Number(needed), p.show(g.formula), words.Number(g.size))
}

// labelled returns the hypothesis of s with that label, or nil.
func (p *Proof) labelled(s *scope, label string) *cell {
	if label == "" {
		return nil
	}
	withAge := func(a age, given string) *cell {
		if c, index := p.cells.find(a); c != nil && c.group.scope == s && p.labels.given[a] == given {
			return c.copyAt(index)
		}
		return nil
	}
	holders := p.labels.holders[label]
	if len(holders) > s.size { // a name that is given again and again
		holders = nil
		for _, c := range firstCopies(slices.Collect(s.cells.all), s.size) {
			holders = append(holders, c.age)
		}
	}
	for _, a := range slices.Backward(holders) {
		if c := withAge(a, label); c != nil {
			return c
		}
	}
	if a, ok := p.labels.find(label); ok {
		return withAge(a, "")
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
	if s.size == 0 {
		return unmet("%s is not a hypothesis of this goal, which has none", what)
	}
	return unmet("%s is not a hypothesis of this goal, which has %s", what, p.list(s.cells.all, s.size))
}

// What each left rule acts on.
var shapes = [lastRule + 1]struct {
	op   sequent.Op
	what string
}{
	sequent.UnitLeft: {sequent.OpUnit, "a hypothesis I"}, sequent.TensorLeft: {sequent.OpTensor, "a tensor a ⊗ b"},
	sequent.TransferLeft: {sequent.OpTransfer, "a transfer p ⊸ q"},
	sequent.ContractLeft: {sequent.OpContract, "a contract a ⊸⊸ b"}, sequent.Split: {sequent.OpContract, "two contracts"},
	sequent.Cont: {sequent.OpBang, "a reusable hypothesis !a"}, sequent.Weak: {sequent.OpBang, "a reusable hypothesis !a"},
	sequent.BangLeft: {sequent.OpBang, "a reusable hypothesis !a"}, sequent.ForallLeft: {sequent.OpForall, "a quantified hypothesis ∀x. θ"},
	sequent.ChoiceLeft: {sequent.OpChoice, "a choice a & b"},
	sequent.PowerLeft:  {sequent.OpTensor, "a power a^n"}, sequent.PowerSplit: {sequent.OpContract, "copies of a contract"},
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
		sequent.OpChoice: "; pick an alternative with choose first",
	}[f.Op()]
	for f.Op() != op {
		switch f.Op() {
		case sequent.OpTensor, sequent.OpChoice:
			f = f.Left()
		case sequent.OpBang, sequent.OpForall:
			f = f.Body()
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpContract, sequent.OpMetavariable:
			return ""
		}
	}
	return advice
}

// onlyFit returns the hypothesis that was left out.
func (p *Proof) onlyFit(s *scope, name string, t Tactic) (*cell, error) {
	op := shapes[t.Rule].op
	fits, n := s.oldestCopies(op), s.distinct[op].size
	if n > 1 && (t.Rule == sequent.ForallLeft || t.Rule == sequent.PowerLeft || t.Rule == sequent.PowerSplit || t.Times > 1) {
		matching := slices.DeleteFunc(slices.Collect(fits), func(c *cell) bool { return !t.suits(c) })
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

// suits reports whether a hypothesis with the right connective also has the variables, the count and the copies that t needs.
func (t Tactic) suits(c *cell) bool {
	_, count := c.formula().Run()
	switch {
	case t.Rule == sequent.ForallLeft && len(c.formula().Variables()) != len(t.Agents),
		t.Rule == sequent.PowerLeft && count == 1,
		t.Rule == sequent.PowerSplit && c.group.size == 1:
		return false
	}
	return t.Rule == sequent.Cont || c.group.size >= t.Times
}

// buried points to one of the first few hypotheses that has a formula with that connective inside it.
func (p *Proof) buried(s *scope, op sequent.Op) string {
	for _, outer := range [...]sequent.Op{sequent.OpForall, sequent.OpTensor, sequent.OpBang, sequent.OpChoice} {
		seen := 0
		for c := range s.oldestCopies(outer) {
			if advice := opener(c.formula(), op); advice != "" {
				return ", but there is one inside " + p.mention(c) + advice
			}
			seen++
			if seen == shownHyps {
				break
			}
		}
	}
	return ""
}
