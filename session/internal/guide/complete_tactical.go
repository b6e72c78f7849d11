package guide

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"quid/internal/lang/syntax"
	"quid/session/internal/command"
)

// partStart matches a compound tactic up to where its last part starts: after bullets, a choice
// of goals, the head of a definition, a tactical, or a parenthesis that follows one of those.
var partStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:.*[\s)](?:then|or)\s+|tactic\s[^=]*=\s*)?(?:(?:[-+*]+|try|repeat)\s+|(?:all|\d+)\s*:\s*|\(\s*)*`)
})

func lastPart(statement string) string { return statement[len(partStart().FindString(statement)):] }

// startsTactic reports whether a command is, or defines, a tactic.
func (c Completer) startsTactic(statement string) bool {
	head, _, _ := strings.Cut(statement, " ")
	entry := c.Table.Lookup(head)
	return entry == nil || entry.Role == command.Tactic || entry.Effect == syntax.DefinesTactic
}

// completePart completes the last part of a compound tactic.
func (c Completer) completePart(text, part string) (start int, words []string) {
	start, words = c.completeCommand(text, part)
	if strings.Contains(part, " ") {
		return start, words
	}
	var names []string
	for e := range c.Table.All() {
		if e.Combines() {
			names = append(names, e.Name+" ")
		}
	}
	return start, matching(part, slices.Values(names))
}
