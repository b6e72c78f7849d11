package rocq

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/sequent"
	"quid/tactics"
)

// plainProof writes one tactic for each step.
func (r *writer) plainProof(out *strings.Builder, proof tactics.Derivation) {
	first := make([]string, len(proof.Sequent().Hyps))
	for i := range first {
		first[i], _ = proof.Label(i)
	}
	goals := [][]string{first} // the labels of each open goal, in the order that Rocq has them; the first goal last
	for n := range proof.Walk() {
		var labels []string
		for _, h := range n.Goal.NewHyps() {
			labels = append(labels, h.Label)
		}
		labels = append(labels, goals[len(goals)-1]...)
		positions := gather(labels, n.Tactic.Hyps)
		fmt.Fprintf(out, "  %s%s.\n", strings.Repeat("  ", min(n.Goal.Depth(), 16)), r.tactic(n, positions))
		goals = append(goals[:len(goals)-1], keptLabels(n.Step.Rule, labels, len(positions))...)
	}
}

// gather moves the hypotheses to the front, as the Rocq function of that name does, and returns its argument.
func gather(labels []string, hyps []tactics.Ref) (positions []int) {
	for _, hyp := range slices.Backward(hyps) {
		at := slices.Index(labels, hyp.Label)
		copy(labels[1:at+1], labels[:at])
		labels[0], positions = hyp.Label, append(positions, at)
	}
	return positions
}

// keptLabels returns what each premise keeps of the labels, the last premise first.
// The rule acts on the first few, and what it produces will stand before the rest.
func keptLabels(rule sequent.Rule, labels []string, few int) [][]string {
	switch rule {
	case sequent.Ax, sequent.UnitRight:
		return nil
	case sequent.Cont:
		return [][]string{labels}
	case sequent.TensorRight, sequent.Cut:
		return [][]string{labels[few:], labels[:few]}
	case sequent.Arrange:
		return [][]string{nil, labels}
	case sequent.ContractLeft:
		return [][]string{labels[few:], nil, nil}
	case sequent.Open, sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.Split, sequent.Weak, sequent.BangLeft,
		sequent.ForallLeft, sequent.ChoiceLeft, sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit: // they have one premise
	}
	return [][]string{labels[few:]}
}

func (r *writer) tactic(n tactics.Node, positions []int) string {
	list := listOf(positions, strconv.Itoa)
	if len(positions) == 0 {
		list = "(@nil nat)"
	}
	name := strings.ReplaceAll(n.Step.Rule.String(), "-", "_")
	switch n.Step.Rule {
	case sequent.Ax, sequent.UnitRight:
		return name
	case sequent.TensorRight:
		return name + " " + list
	case sequent.ChoiceLeft:
		name += "_" + strconv.Itoa(n.Tactic.Side)
	case sequent.Split:
		return "split_contracts " + list
	case sequent.Cut:
		return "cut_on (" + r.formula(n.Step.On) + ") " + list
	case sequent.Arrange:
		return name + " (" + r.formula(n.Step.On) + ")"
	case sequent.ForallLeft:
		instance, _ := n.Step.On.Instance(n.Tactic.Agents)
		return fmt.Sprintf("%s %d %s (%s)", name, positions[0], listOf(n.Tactic.Agents, r.agent), r.formula(instance))
	case sequent.Open, sequent.UnitLeft, sequent.TensorLeft, sequent.TransferLeft, sequent.ContractLeft, sequent.Cont, sequent.Weak,
		sequent.BangLeft, sequent.PowerLeft, sequent.PowerRight, sequent.PowerSplit: // they act on one hypothesis
	}
	return name + " " + strconv.Itoa(positions[0])
}
