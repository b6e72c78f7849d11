package rocq

import (
	"fmt"
	"strconv"
	"strings"

	"quid/sequent"
	"quid/tactics"
)

// countedProof hands the steps of a proof to the checker in Rocq, as data.
func (r *writer) countedProof(proof tactics.Derivation) string {
	s, steps := proof.Sequent(), r.countedSteps(proof)
	return fmt.Sprintf("  refine (checked _ _ %s %s %s _).\n  vm_compute. reflexivity.\n", listOf(s.Hyps, r.term), r.term(s.Goal), steps)
}

func (r *writer) countedSteps(proof tactics.Derivation) string {
	steps := make([]string, 0, proof.Len())
	for n := range proof.Walk() {
		if last := len(steps) - 1; n.Index > 0 && n.Parent == last && strings.HasPrefix(steps[last], "SCut") && handsOn(n.Goal) {
			steps[last] = "SCycle" + strings.TrimPrefix(steps[last], "SCut")
		}
		steps = append(steps, r.step(n))
	}
	return "[\n    " + strings.Join(steps, ";\n    ") + "]"
}

// handsOn reports whether the first premise of a Cut starts from what it reaches.
func handsOn(first tactics.Goal) bool {
	for h := range first.Counted().Hyps() {
		if h.Formula == first.Formula() {
			return true
		}
	}
	return false
}

func (r *writer) step(node tactics.Node) string {
	s, f := node.Step, node.Step.On
	n := strconv.Itoa(max(s.Count, 1))
	both := func(f sequent.Formula) string { return r.term(f.Left()) + " " + r.term(f.Right()) }
	var arguments []string
	switch s.Rule {
	case sequent.Open:
		return "SAssumed " + strconv.Itoa(node.Assumption-1)
	case sequent.Ax:
		arguments = []string{r.term(f)}
	case sequent.UnitLeft, sequent.TensorRight, sequent.Cut, sequent.PowerRight:
		arguments = []string{n}
	case sequent.TransferLeft, sequent.ContractLeft:
		arguments = []string{both(f)}
	case sequent.TensorLeft, sequent.PowerSplit:
		arguments = []string{both(f), n}
	case sequent.Split:
		arguments = []string{both(f), both(s.Second), n}
	case sequent.Cont, sequent.Weak, sequent.BangLeft:
		arguments = []string{r.term(f.Body()), n}
	case sequent.ForallLeft:
		arguments = []string{variablesOf(f), r.term(f.Body()), listOf(node.Tactic.Agents, r.agent), n}
	case sequent.ChoiceLeft:
		arguments = []string{both(f), strconv.FormatBool(node.Tactic.Side == 1), n}
	case sequent.PowerLeft:
		base, m := f.Run()
		arguments = []string{r.term(base), strconv.Itoa(m), n}
	case sequent.UnitRight, sequent.Arrange: // they take no argument
	}
	name := "S"
	for word := range strings.SplitSeq(s.Rule.String(), "-") {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(append([]string{name}, arguments...), " ")
}

// term returns the identifier of a formula as the checker has it, and defines it if it is new.
// It recurses, which the limit on a sequent makes safe.
func (r *writer) term(f sequent.Formula) string {
	if id := r.terms[f]; id != "" {
		return id
	}
	var value string
	switch base, n := f.Run(); {
	case f == sequent.Unit():
		return "TOne"
	case n > 1:
		value = fmt.Sprintf("TPower %s %d", r.term(base), n)
	case f.Op() == sequent.OpAtom:
		value = "TAt " + r.resource(f.Resource()) + " " + r.agent(f.Agent())
	case f.Op() == sequent.OpMetavariable:
		value = standInTerm(f.Metavariable())
	case f.Op() == sequent.OpBang:
		value = "TBang " + r.term(f.Body())
	case f.Op() == sequent.OpForall:
		value = "TForall " + variablesOf(f) + " " + r.term(f.Body())
	default:
		value = constructors[f.Op()] + " " + r.term(f.Left()) + " " + r.term(f.Right())
	}
	r.terms[f] = "t" + strconv.Itoa(len(r.terms)+1)
	fmt.Fprintf(r.out, "Definition %s := %s.\n", r.terms[f], value)
	return r.terms[f]
}

var constructors = map[sequent.Op]string{
	sequent.OpTransfer: "TTransfer", sequent.OpTensor: "TTensor", sequent.OpContract: "TContract", sequent.OpChoice: "TChoice",
}
