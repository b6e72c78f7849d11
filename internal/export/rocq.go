package export

import (
	"bufio"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/sequent"
	"quid/tactics"
)

//go:embed assets/rules.v
var rocqRules string

// coqc checks the whole context at each step, and recurses on a formula.
const (
	maxRocqSteps   = 5_000
	maxRocqLeaves  = 1_000_000
	maxRocqSequent = 4_000
)

// A rocqWriter gives each name an identifier, and defines it before the theorem that first needs it.
type rocqWriter struct {
	out         *bufio.Writer
	identifiers map[string]string // by definition
	taken       map[string]bool
	names       func(sequent.Formula) string
}

func writeRocq(_ context.Context, w *bufio.Writer, doc Document) error {
	for _, item := range doc.Items {
		if item.Proof.Len() > maxRocqSteps || largestSequent(item.Proof) > maxRocqSequent || !within(item.Proof, maxRocqLeaves) {
			return tooLarge(item, "rocq", "5,000 steps, 4,000 places in a sequent and 1,000,000 in all of them", "script")
		}
	}
	fmt.Fprint(w, rocqRules)
	r := rocqWriter{out: w, identifiers: map[string]string{}, taken: map[string]bool{}}
	for _, item := range doc.Items {
		fmt.Fprint(w, "\n")
		r.names = item.Names
		fmt.Fprint(w, r.theorem(item))
	}
	return nil
}

func largestSequent(d tactics.Derivation) (most int) {
	for n := range d.Walk() {
		leaves := n.Goal.Formula().Size()
		for _, f := range n.Goal.Formulas() {
			leaves += f.Size()
		}
		if most = max(most, leaves); most > maxRocqSequent {
			break
		}
	}
	return most
}

// identifier returns a new identifier that resembles the name. The prefix keeps it from being a keyword.
func (r *rocqWriter) identifier(prefix, name string) string {
	base := prefix + strings.Map(func(c rune) rune {
		if c < 0x80 && isNameRune(c) {
			return c
		}
		return '_'
	}, name)
	id := base
	for n := 2; r.taken[id]; n++ {
		id = base + "_" + strconv.Itoa(n)
	}
	r.taken[id] = true
	return id
}

func (r *rocqWriter) define(prefix, name, value string) string {
	key := prefix + name + " " + value
	if r.identifiers[key] == "" {
		r.identifiers[key] = r.identifier(prefix, name)
		fmt.Fprintf(r.out, "Definition %s := %s.\n", r.identifiers[key], value)
	}
	return r.identifiers[key]
}

func rocqString(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func rocqList[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return "[" + strings.Join(texts, "; ") + "]"
}

func (r *rocqWriter) agent(a sequent.Name) string {
	if a.IsVariable() {
		return r.define("v_", a.String()[1:], "Var "+rocqString(a.String()))
	}
	return r.define("a_", a.String(), "Agent "+rocqString(a.String()))
}

func (r *rocqWriter) name(f sequent.Formula) string {
	if r.names == nil || f == sequent.Unit() {
		return ""
	}
	return r.names(f)
}

func (r *rocqWriter) formula(f sequent.Formula) string {
	if name := r.name(f); name != "" {
		return r.define("f_", name, r.spell(f))
	}
	return r.spell(f)
}

func (r *rocqWriter) operand(f sequent.Formula) string {
	if f.Op() <= sequent.OpAtom || r.name(f) != "" {
		return r.formula(f)
	}
	return "(" + r.formula(f) + ")"
}

// spell recurses, which the limit on a sequent makes safe.
func (r *rocqWriter) spell(f sequent.Formula) string {
	switch f.Op() {
	case sequent.OpAtom:
		return r.define("r_", f.Resource().String(), rocqString(f.Resource().String())) + " @ " + r.agent(f.Agent())
	case sequent.OpTransfer:
		return r.operand(f.Left()) + " ⊸ " + r.operand(f.Right())
	case sequent.OpTensor:
		if f.Right().Op() == sequent.OpTensor {
			return r.operand(f.Left()) + " ⊗ " + r.formula(f.Right())
		}
		return r.operand(f.Left()) + " ⊗ " + r.operand(f.Right())
	case sequent.OpContract:
		return r.operand(f.Left()) + " ⊸⊸ " + r.operand(f.Right())
	case sequent.OpBang:
		return "! " + r.operand(f.Body())
	case sequent.OpForall:
		variables := rocqList(f.Variables(), func(v sequent.Name) string { return rocqString(v.String()) })
		return "Forall " + variables + " (" + r.formula(f.Body()) + ")"
	}
	return "One"
}

func (r *rocqWriter) theorem(item Item) string {
	var out strings.Builder
	s, name := item.Proof.Sequent(), r.identifier("theorem_", item.Name)
	hyps := strings.ReplaceAll(rocqList(s.Hyps, func(f sequent.Formula) string { return r.formula(f) + "\n" }), "\n; ", ";\n     ")
	fmt.Fprintf(&out, "\nTheorem %s :\n  proves %t %s\n    %s\n    (%s).\nProof.\n",
		name, s.Debts, rocqList(s.Agents, r.agent), strings.Replace(hyps, "\n]", "]", 1), r.formula(s.Goal))
	first := make([]string, len(s.Hyps))
	for i := range first {
		first[i], _ = item.Proof.Label(i)
	}
	goals := [][]string{first} // the labels of each open goal, in the order that Rocq has them; the first goal last
	for n := range item.Proof.Walk() {
		var labels []string
		for _, h := range n.Goal.NewHyps() {
			labels = append(labels, h.Label)
		}
		labels = append(labels, goals[len(goals)-1]...)
		positions := gather(labels, n.Tactic.Hyps)
		fmt.Fprintf(&out, "  %s%s.\n", strings.Repeat("  ", min(n.Goal.Depth(), 16)), r.tactic(n, positions))
		goals = append(goals[:len(goals)-1], keptLabels(n.Step.Rule, labels, len(positions))...)
	}
	fmt.Fprintf(&out, "Qed.\nPrint Assumptions %s.\n", name)
	return out.String()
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
	case sequent.ContractLeft:
		return [][]string{labels[few:], nil, nil}
	}
	return [][]string{labels[few:]}
}

func (r *rocqWriter) tactic(n tactics.Node, positions []int) string {
	list := rocqList(positions, strconv.Itoa)
	if len(positions) == 0 {
		list = "(@nil nat)"
	}
	name := strings.ReplaceAll(n.Step.Rule.String(), "-", "_")
	switch n.Step.Rule {
	case sequent.Ax, sequent.UnitRight:
		return name
	case sequent.TensorRight:
		return name + " " + list
	case sequent.Split:
		return "split_contracts " + list
	case sequent.Cut:
		return "cut_on (" + r.formula(n.Step.On) + ") " + list
	case sequent.ForallLeft:
		instance, _ := n.Step.On.Instance(n.Tactic.Agents)
		return fmt.Sprintf("%s %d %s (%s)", name, positions[0], rocqList(n.Tactic.Agents, r.agent), r.formula(instance))
	}
	return name + " " + strconv.Itoa(positions[0])
}
