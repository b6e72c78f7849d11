package session

import (
	"quid/internal/lang/syntax"
	"quid/session/internal/interp"
)

// Grammar stands in for that of package frontend, which these tests cannot import.
func Grammar() *syntax.Grammar { return interp.Table.Grammar }
