package interp

import (
	"slices"

	"quid/internal/lang/syntax"
	"quid/session/internal/command"
)

// skipping says what is left out on the way to the qed of a proof that has failed.
type skipping uint8

const (
	skipNothing skipping = iota
	skipTactics
	skipAll
)

// commands yields those of the script. What follows a failed tactic is skipped up to the qed.
// But that may be missing, so from the first statement or declaration on, commands are held back:
// they run after all if another proof or the end of the text comes first.
func (sc *script) commands(yield func(*syntax.Command) bool) {
	var held []*syntax.Command
	release := func() bool {
		if len(held) > 0 {
			sc.skipping = skipTactics
		}
		return !slices.ContainsFunc(held, func(c *syntax.Command) bool { return !yield(c) })
	}
	sc.Source.IsName = sc.isName
	for c := range Table.Grammar.Commands(sc.Source) {
		switch entry := sc.Table().Entry(c.Name); {
		case sc.skipping != skipAll || sc.Origin == command.Typed || c.EndsProof():
		case c.OpensProof():
			if !release() {
				return
			}
		case len(held) > 0 || entry != nil && entry.StandsOutsideProofs():
			held = append(held, c)
			continue
		}
		held = nil
		if !yield(c) {
			return
		}
	}
	release()
}

// skips reports whether c belongs to a proof that has failed.
func (sc *script) skips(c *syntax.Command, entry *command.Entry) bool {
	switch {
	case sc.skipping == skipNothing || sc.Origin == command.Typed:
		return false
	case c.EndsProof():
		sc.skipping = skipNothing
		return true
	case c.OpensProof():
		sc.skipping = skipNothing
	}
	return sc.skipping == skipAll || sc.skipping == skipTactics && entry != nil && entry.Role == command.Tactic
}
