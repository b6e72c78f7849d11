package interp

import (
	"quid/internal/results"
	"quid/session/internal/command"
)

// leavesOut skips a theorem of `load standard` whose name is taken, and says so. The user cannot rename it, and the others are still of use.
func (sc *script) leavesOut(c command.Call) bool {
	if sc.identity != command.Standard || !c.Command.OpensProof() {
		return false
	}
	name := sc.Source.Label(c.Command)
	if sc.Env.Theorem(name) == nil {
		return false
	}
	sc.Emit(c, results.Declared{Summary: name + " is stated already, so the standard theorem of that name is left out"})
	sc.skipping = skipAll
	return true
}
