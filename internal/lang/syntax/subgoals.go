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
	bullets []string // those that are nested; within one, nothing else indents
	levels  []int    // of the open goals, the first goal last; empty once they cannot be told

	leaves map[string]int // by name: how many goals the use of a theorem leaves, if its statement tells
}

// follow returns the level of c, and takes its step.
func (g *subgoals) follow(c *Command) (level int) {
	if c.OpensProof() {
		*g = subgoals{inProof: true, levels: []int{1}, leaves: g.leaves}
		g.noteTheorem(c)
		return 0
	}
	if c.EndsProof() || c.Effect() == Refutes {
		*g = subgoals{leaves: g.leaves}
	}
	if !g.inProof {
		return 0
	}
	step, _ := c.Args.(*Step)
	if step != nil && len(step.Bullets) > 0 {
		return g.bullet(step.Bullets)
	}
	level = min(1+len(g.bullets), MaxIndent)
	if len(g.levels) > 0 {
		level = g.levels[len(g.levels)-1]
		g.step(c, level)
	}
	if c.Effect() == RestartsProof {
		g.levels, g.bullets = []int{1}, nil
	}
	return level
}

// noteTheorem keeps the number of assumptions of a theorem with a context. Any other may be just a part of a goal, and leave the rest.
func (g *subgoals) noteTheorem(c *Command) {
	theorem, isNamed := c.Args.(*Theorem)
	if !isNamed {
		return
	}
	delete(g.leaves, theorem.Name.Text)
	if !slices.ContainsFunc(theorem.Variables.List, func(v Metavariable) bool { return v.Sort == sequent.ContextSort }) {
		return
	}
	if g.leaves == nil {
		g.leaves = map[string]int{}
	}
	g.leaves[theorem.Name.Text] = len(theorem.Assumptions.List)
}

// bullet returns the level of a line that starts with bullets.
func (g *subgoals) bullet(marks []string) (level int) {
	for i, mark := range marks {
		if at := slices.Index(g.bullets, mark); at >= 0 {
			g.bullets = g.bullets[:at]
		}
		g.bullets = append(g.bullets, mark)
		if i == 0 {
			level = min(len(g.bullets), MaxIndent)
		}
	}
	g.levels = nil
	return level
}

func (g *subgoals) step(c *Command, level int) {
	const farthest = 1000 // so that many a `focus` does not take quadratic time
	if step, isCompound := c.Args.(*Step); isCompound {
		c = step.Plain()
		if c == nil {
			g.levels = nil
			return
		}
	}
	auto, _ := c.Args.(*Auto)
	focus, _ := c.Args.(*Focus)
	n, isTold := g.premises(c)
	switch {
	case auto != nil && strings.EqualFold(auto.Mode, "script"):
	case focus != nil && 0 < focus.Goal.N && focus.Goal.N <= min(len(g.levels), farthest):
		i := len(g.levels) - focus.Goal.N
		chosen := g.levels[i]
		g.levels = append(slices.Delete(g.levels, i, i+1), chosen)
	case auto != nil && auto.Mode != "", focus != nil, !isTold, c.Effect().Is(Undoes, Redoes, Loads):
		g.levels = nil
	case n == 0:
		g.levels = g.levels[:len(g.levels)-1]
	default:
		for range n - 1 {
			g.levels = append(g.levels, min(level+1, MaxIndent))
		}
	}
}

// premises is [Command.premises], and knows the theorems so far.
func (g *subgoals) premises(c *Command) (n int, isTold bool) {
	if c.Effect() != BranchesGoal {
		return c.premises(), true
	}
	if use, isUse := c.Args.(interface{ Applied() Application }); isUse {
		n, isTold = g.leaves[use.Applied().Theorem.Text]
	}
	return n, isTold
}

// premises returns how many goals c leaves in the place of the first.
func (c *Command) premises() int {
	switch {
	case c.Effect().Is(ClosesGoal, AdmitsGoal):
		return 0
	case c.form != nil && c.form.Rule != sequent.Open:
		return c.form.Rule.Premises()
	}
	return 1
}
