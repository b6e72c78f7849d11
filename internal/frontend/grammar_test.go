package frontend

import (
	"slices"
	"testing"

	"quid/internal/lang/syntax"
	"quid/session"
)

func TestTheGrammarReadsEveryCommand(t *testing.T) {
	t.Parallel()
	for _, c := range session.Commands() {
		if form := Grammar().Lookup(c.Name); form == nil || form.Arguments != c.Arguments {
			t.Errorf("%s has the form %v", c.Name, form)
		}
		read := slices.Collect(Grammar().Commands(syntax.NewSource("", c.Example)))
		if len(read) == 0 || read[0].Err != nil || read[0].Misuse != nil {
			t.Errorf("`%s` is not read", c.Example)
		}
	}
}
