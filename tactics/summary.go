package tactics

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/sequent"
)

// A Transfer is a formula p ⊸ q, and how often a proof performs it.
type Transfer struct {
	Formula sequent.Formula
	Count   int
}

// Exchange returns the multiset of the ⊸-left steps, ordered by the names of
// the giver, the receiver and the resource.
func (d Derivation) Exchange() []Transfer {
	var made formulas.Tally
	for step, n := range steps.Made(d.steps) {
		if step.Rule == sequent.TransferLeft {
			made.Add(step.On, n)
		}
	}
	exchange := slices.Grow([]Transfer(nil), len(made.Runs))
	for _, i := range alphabeticalOrder(made.Runs) {
		exchange = append(exchange, Transfer{made.Runs[i].Formula, made.Runs[i].Count})
	}
	return exchange
}

// alphabeticalOrder returns the positions of some transfers by giver, receiver and resources.
// It works in short loops and on copies of the names, so that a large exchange seldom waits for memory.
func alphabeticalOrder(transfers []formulas.Run) []int32 {
	names := make([][4]sequent.Name, len(transfers))
	for i, t := range transfers {
		from, to := t.Formula.Left(), t.Formula.Right()
		names[i] = [...]sequent.Name{from.Agent(), to.Agent(), from.Resource(), to.Resource()}
	}
	type key struct {
		giver    uint64 // the first bytes of its name
		position int32
	}
	keys := make([]key, len(transfers))
	for i := range keys {
		var start [8]byte
		copy(start[:], names[i][0].String())
		keys[i] = key{binary.BigEndian.Uint64(start[:]), int32(i)}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.giver != b.giver {
			return cmp.Compare(a.giver, b.giver)
		}
		return slices.CompareFunc(names[a.position][:], names[b.position][:], formulas.Alphabetical)
	})
	order := make([]int32, len(keys))
	for i, k := range keys {
		order[i] = k.position
	}
	return order
}

// A Use says how often a proof takes the body of a reusable formula or of a
// limited rule, or one instance of a quantified one.
type Use struct {
	Label   string          // of the hypothesis at the root that is Formula, or has it as a factor
	Formula sequent.Formula // a ! formula, θ & I, or a ∀
	Agents  []sequent.Name  // of the instance
	Body    sequent.Formula // what each use gives; a ∀ if an open proof has not chosen its agents yet
	Count   int
}

// Uses returns the uses of reusable and quantified hypotheses, in the order of the hypotheses.
func (d Derivation) Uses() []Use {
	type key struct {
		formula sequent.Formula
		agents  sequent.Names
	}
	var uses []Use
	index := map[key]int{}
	at := func(f sequent.Formula, step sequent.Step) *Use {
		k := key{formula: f}
		if step.Rule == sequent.ForallLeft {
			k.agents = step.Agents
		}
		if _, seen := index[k]; !seen {
			index[k], uses = len(uses), append(uses, Use{Formula: f, Agents: k.agents.Slice(), Body: steps.Opened(step)})
		}
		return &uses[index[k]]
	}
	openers := map[sequent.Formula][]int{} // the uses that give each ∀
	for step, n := range steps.Made(d.steps) {
		switch {
		case step.Rule == sequent.BangLeft, step.Rule == sequent.ChoiceLeft && formulas.IsLimited(step.On) && step.Second != sequent.Unit():
			known := len(uses)
			use := at(step.On, step)
			use.Count = formulas.Plus(use.Count, n)
			if len(uses) > known && use.Body.Op() == sequent.OpForall {
				openers[use.Body] = append(openers[use.Body], known)
			}
		case step.Rule == sequent.ForallLeft:
			for _, i := range openers[step.On] {
				if taken := min(uses[i].Count, n); taken > 0 {
					uses[i].Count, n = uses[i].Count-taken, n-taken
					at(uses[i].Formula, step).Count += taken
				}
			}
			if n > 0 {
				at(step.On, step).Count += n
			}
		}
	}
	return d.attribute(slices.DeleteFunc(uses, func(u Use) bool { return u.Count == 0 }))
}

// attribute labels and orders uses by the hypotheses that they come from. It drops those of formulas further inside.
func (d Derivation) attribute(uses []Use) []Use {
	sources := make(map[sequent.Formula]age, len(uses))
	for _, u := range uses {
		sources[u.Formula] = -1
	}
	for i, hyp := range d.schema.Hyps {
		if hyp.Is(sequent.Allocation | sequent.Transfers) {
			continue
		}
		for f := range hyp.Counts() {
			if sources[f] < 0 {
				sources[f] = d.age(i)
			}
		}
	}
	uses = slices.DeleteFunc(uses, func(u Use) bool { return sources[u.Formula] < 0 })
	for i, u := range uses {
		uses[i].Label = d.labels.text(sources[u.Formula])
	}
	slices.SortStableFunc(uses, func(a, b Use) int { return cmp.Compare(sources[a.Formula], sources[b.Formula]) })
	return uses
}

// StepsByRule returns how many steps each rule makes, and under [sequent.Open] the open goals and assumptions.
func (d Derivation) StepsByRule() map[sequent.Rule]int {
	counts := map[sequent.Rule]int{}
	for _, step := range d.view().steps {
		counts[step.Rule]++
	}
	return counts
}

// NormalForm returns 1 for a normal proof that uses no contract, and 2 for one
// that does. Otherwise it returns 0 and the reason. An open proof is judged as far as it goes.
func (d Derivation) NormalForm() (form int, reason string) {
	if !d.schema.Goal.Is(sequent.Allocation) {
		return 0, "its goal is no allocation"
	}
	d = d.view()
	at := 0
	skip := func(rules ...sequent.Rule) bool {
		start := at
		for at < len(d.steps) && slices.Contains(rules, d.steps[at].Rule) {
			at++
		}
		return at > start
	}
	skip(openingRules...)
	form = 1
	if skip(mergingRules...) {
		form = 2
	}
	if d.steps[at].Rule == sequent.ContractLeft {
		form = 2
		at++
	}
	last := at
	skip(append([]sequent.Rule{sequent.Open}, closingRules...)...)
	if at == len(d.steps) {
		return form, ""
	}
	if d.steps[at].Rule == sequent.Arrange {
		return 0, fmt.Sprintf("step %d is Arrange, which a normal proof does without", at+1)
	}
	if last > 0 && (last == at || d.steps[last-1].Rule == sequent.ContractLeft) {
		last--
	}
	return 0, fmt.Sprintf("step %d, %s, comes after step %d, %s",
		at+1, RuleName(d.steps[at].Rule, true), last+1, RuleName(d.steps[last].Rule, true))
}
