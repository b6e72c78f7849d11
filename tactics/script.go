package tactics

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"quid/notation"
	"quid/sequent"
)

// maxIndent keeps a script linear in the size of a deep proof.
const maxIndent = 16

// Script yields the lines of plain rule tactics that make the derivation,
// indented by subgoal. An open goal is a comment, and focus steps over it.
func (d Derivation) Script(style notation.Style) iter.Seq[string] {
	style.Limit = 0
	brief := style
	brief.Limit = shownBytes
	return func(yield func(string) bool) {
		stack := []bool{true} // the goals of the replay, the first one last: whether each is yet to come
		for n := range d.Walk() {
			indent := strings.Repeat("  ", min(n.Goal.Depth(), maxIndent))
			at := len(stack) - 1
			for !stack[at] {
				at--
			}
			if n.Step.Rule == sequent.Open && n.Assumption == 0 {
				stack[at] = false
				if !yield(indent + "# open: " + brief.Sequent(n.Goal.Sequent())) {
					return
				}
				continue
			}
			if at < len(stack)-1 && !yield(indent+"focus "+strconv.Itoa(len(stack)-at)) {
				return
			}
			stack = slices.Delete(stack, at, at+1)
			for range n.Step.Rule.Premises() {
				stack = append(stack, true)
			}
			text := n.Tactic.Text(style)
			if n.Assumption > 0 {
				text = "assumption"
			}
			if !yield(indent + text) {
				return
			}
		}
	}
}
