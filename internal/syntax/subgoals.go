package syntax

import (
	"slices"
	"strings"

	"quid/sequent"
)

// MaxIndent is the deepest level of a script's layout, which so stays linear in the size of a proof.
const MaxIndent = 16

// subgoals follows the shape of a proof from its tactics alone. A rule's last premise
// goes on at the level of its conclusion, and the others are one deeper.
type subgoals struct {
	inProof bool
	levels  []int // of the open goals, the first goal last; empty once they cannot be told
}

var premises = func() map[string]int {
	counts := map[string]int{"use": 0, "auto": 0}
	for rule := sequent.Open + 1; rule <= sequent.Cut; rule++ {
		counts[rule.String()] = rule.Premises()
	}
	return counts
}()

// follow returns the level of c, and takes its step.
func (g *subgoals) follow(c *Command) (level int) {
	switch c.Name {
	case "theorem", "goal":
		*g = subgoals{true, []int{1}}
		return 0
	case "qed", "abort", "refute":
		*g = subgoals{}
	}
	if !g.inProof {
		return 0
	}
	if level = 1; len(g.levels) > 0 {
		level = g.levels[len(g.levels)-1]
		g.step(c, level)
	}
	if c.Name == "restart" {
		g.levels = []int{1}
	}
	return level
}

func (g *subgoals) step(c *Command, level int) {
	const farthest = 1000 // so that many a `focus` does not take quadratic time
	auto, _ := c.Args.(*Auto)
	focus, _ := c.Args.(*Focus)
	n, replacesGoal := premises[c.Name]
	switch {
	case auto != nil && strings.EqualFold(auto.Mode, "script"):
	case focus != nil && 0 < focus.Goal.N && focus.Goal.N <= min(len(g.levels), farthest):
		i := len(g.levels) - focus.Goal.N
		chosen := g.levels[i]
		g.levels = append(slices.Delete(g.levels, i, i+1), chosen)
	case auto != nil && auto.Mode != "", focus != nil, c.Name == "undo", c.Name == "redo", c.Name == "load":
		g.levels = nil
	case replacesGoal && n == 0:
		g.levels = g.levels[:len(g.levels)-1]
	case replacesGoal:
		for range n - 1 {
			g.levels = append(g.levels, min(level+1, MaxIndent))
		}
	}
}
