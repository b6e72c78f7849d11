// Package frontend has what quid's own front ends need of the commands, and other programs do not.
package frontend

import (
	"sync"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session"
)

// Grammar returns the grammar of the commands, which reads and formats a script without running it.
func Grammar() *syntax.Grammar { return grammar() }

var grammar = sync.OnceValue(func() *syntax.Grammar { return results.GrammarOf(session.Commands()) })
