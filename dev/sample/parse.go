package sample

import (
	"strings"
	"testing"

	"quid/internal/lang/elaborate"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Parse reads a sequent without names, whose variables range over the agents that it mentions.
func Parse(tb testing.TB, text string) (s sequent.Sequent) {
	tb.Helper()
	read := func(text string) sequent.Formula {
		f, err := elaborate.Text(text, nil)
		if err != nil {
			tb.Fatalf("%s: %v", text, err)
		}
		return f
	}
	hyps, goal, _ := strings.Cut(text, "|-")
	for hyp := range strings.SplitSeq(hyps, ",") {
		if strings.TrimSpace(hyp) != "" {
			s.Hyps = append(s.Hyps, read(hyp))
		}
	}
	s.Goal = read(goal)
	s.Agents = formulas.Agents(formulas.Of(s)...)
	return s
}
