package tactics

import (
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

// A Ref points to a hypothesis: by its label or, failing that, by its formula,
// which means the oldest copy. The zero Ref is a hypothesis left out.
type Ref struct {
	Label      string
	Formula    sequent.Formula
	HasFormula bool // since the zero Formula is I
	More       int  // in the list of ⊗-right or Cut: how many further copies go with it
}

// ByLabel returns the Ref to the hypothesis with that label.
func ByLabel(label string) Ref { return Ref{Label: label} }

// ByFormula returns the Ref to the oldest copy of f.
func ByFormula(f sequent.Formula) Ref { return Ref{Formula: f, HasFormula: true} }

// A Tactic is a rule tactic: exactly one rule, with its arguments.
type Tactic struct {
	Rule   sequent.Rule
	Hyps   []Ref           // what the rule acts on; for ⊗-right and Cut, what goes to the first premise
	None   bool            // ⊗-right: the list is empty, rather than left out
	Agents []sequent.Name  // ∀-left
	Cut    sequent.Formula // Cut and Arrange: the allocation in the middle
	Side   int             // &-left: 1 or 2
	Times  int             // if it is past 1, how often the step is made at once; for power-split, the copies to join
}

// String returns t in ASCII, ready to type.
func (t Tactic) String() string { return t.Text(notation.Style{}) }

// Text returns t with its formulas in that style. It is ready to type unless
// the style has a limit, which then cuts a long list short as well.
func (t Tactic) Text(style notation.Style) string {
	var out strings.Builder
	out.WriteString(t.Rule.String())
	if t.Rule == sequent.Cut {
		out.WriteString(" " + style.Formula(t.Cut) + " with")
	}
	if t.Rule == sequent.Arrange {
		out.WriteString(" " + style.Formula(t.Cut))
	}
	if len(t.Hyps) == 0 && (t.None || t.Rule == sequent.Cut) {
		out.WriteString(" none")
	}
	separator := " "
	for i, ref := range t.Hyps {
		out.WriteString(separator)
		separator = ", "
		if i > 0 && style.Limit > 0 && out.Len() > style.Limit {
			out.WriteString(map[bool]string{false: "...", true: "…"}[style.Unicode])
			break
		}
		if ref.More > 0 {
			out.WriteString(strconv.Itoa(1+ref.More) + " ")
		}
		out.WriteString(ref.Label)
		if ref.Label == "" {
			out.WriteString(style.Formula(ref.Formula))
		}
	}
	separator = " with "
	for _, agent := range t.Agents {
		out.WriteString(separator + formulas.WrittenAgent(agent))
		separator = ", "
	}
	if t.Rule == sequent.ChoiceLeft {
		out.WriteString(" with " + strconv.Itoa(t.Side))
	}
	if t.Times > 1 {
		out.WriteString(" times " + strconv.Itoa(t.Times))
	}
	return out.String()
}

const lastRule = sequent.Arrange

// The names of the rules in the logic, in Unicode and in ASCII.
var logicNames = [...][2]string{
	sequent.Open: {"open", "open"}, sequent.Ax: {"Ax", "Ax"},
	sequent.UnitRight: {"I-right", "I-right"}, sequent.UnitLeft: {"I-left", "I-left"},
	sequent.TensorLeft: {"⊗-left", "*-left"}, sequent.TensorRight: {"⊗-right", "*-right"},
	sequent.TransferLeft: {"⊸-left", "-o-left"}, sequent.ContractLeft: {"⊸⊸-left", "--o-left"},
	sequent.Split: {"⊸⊸-split", "--o-split"}, sequent.Cont: {"Cont", "Cont"}, sequent.Weak: {"Weak", "Weak"},
	sequent.BangLeft: {"!-left", "!-left"}, sequent.ForallLeft: {"∀-left", "forall-left"}, sequent.Cut: {"Cut", "Cut"},
	sequent.ChoiceLeft: {"&-left", "&-left"}, sequent.PowerLeft: {"power-left", "power-left"},
	sequent.PowerRight: {"power-right", "power-right"}, sequent.PowerSplit: {"power-split", "power-split"},
	sequent.Arrange: {"Arrange", "Arrange"},
}

// RuleName returns the name that a rule has in the logic, such as ⊗-left.
func RuleName(rule sequent.Rule, unicode bool) string {
	if unicode {
		return logicNames[rule][0]
	}
	return logicNames[rule][1]
}

// Names returns the names of a rule's tactic, the main one first.
func Names(rule sequent.Rule) []string {
	names := []string{rule.String()}
	for _, name := range logicNames[rule] {
		if !slices.ContainsFunc(names, func(known string) bool { return strings.EqualFold(known, name) }) {
			names = append(names, name)
		}
	}
	return names
}

// Lookup returns the rule whose tactic has that name, in upper or lower case.
func Lookup(name string) (sequent.Rule, bool) {
	for rule := sequent.Ax; rule <= lastRule; rule++ {
		for _, known := range [...]string{rule.String(), logicNames[rule][0], logicNames[rule][1]} {
			if strings.EqualFold(name, known) {
				return rule, true
			}
		}
	}
	return sequent.Open, false
}

// tactic returns the tactic that makes a move, by labels.
func (p *Proof) tactic(m move) Tactic {
	t := Tactic{Rule: m.step.Rule, Agents: m.step.Agents.Slice()}
	t.None = t.Rule == sequent.TensorRight && len(m.hyps) == 0
	if t.Rule == sequent.Cut || t.Rule == sequent.Arrange {
		t.Cut = m.step.On
	}
	if t.Rule == sequent.ChoiceLeft {
		t.Side = 1
		if m.step.Second != m.step.On.Left() {
			t.Side = 2
		}
	}
	if t.Rule != sequent.PowerRight && m.step.Count > 1 {
		t.Times = m.step.Count
	}
	t.Hyps = slices.Grow(t.Hyps, len(m.hyps))
	for _, k := range m.hyps {
		t.Hyps = append(t.Hyps, Ref{Label: p.labels.text(k.age), More: k.more})
	}
	return t
}
