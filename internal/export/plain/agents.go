package plain

import (
	"slices"

	"quid/sequent"
)

// Agents returns the agents that a sequent mentions, in order. With no
// declaration, they are what its variables range over.
func Agents(s sequent.Sequent) []sequent.Name {
	var agents []sequent.Name
	seen := map[sequent.Name]bool{}
	pending := append(slices.Clone(s.Hyps), s.Goal)
	for slices.Reverse(pending); len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch f.Op() {
		case sequent.OpUnit:
		case sequent.OpAtom:
			if !f.IsOpen() && !seen[f.Agent()] {
				seen[f.Agent()], agents = true, append(agents, f.Agent())
			}
		case sequent.OpBang, sequent.OpForall:
			pending = append(pending, f.Body())
		default:
			pending = append(pending, f.Right(), f.Left())
		}
	}
	return agents
}
