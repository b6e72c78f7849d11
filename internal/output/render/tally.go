package render

import (
	"fmt"
	"strings"

	"quid/internal/base/words"
	"quid/internal/results"
)

// A Tally counts the statements, questions and errors of a check.
type Tally struct {
	byStatus                    [results.Invalid + 1]int
	abandoned, admitted, undone int
}

func (t *Tally) add(report results.Report) {
	switch report.Result.(type) {
	case results.Aborted:
		t.abandoned++
	case results.Admitted:
		t.admitted++
	case results.Undone:
		t.undone++
	default:
		t.byStatus[report.Status]++
	}
}

// Summary returns the last line of a check.
func (r *Renderer) Summary(t Tally) string {
	if t == (Tally{}) {
		return r.paint(warning, "there is no statement to check") + "\n"
	}
	parts := []string{r.paint(good, fmt.Sprintf("%d ok", t.byStatus[results.OK]))}
	for _, part := range []struct {
		ink
		n    int
		what string
	}{
		{bad, t.byStatus[results.Failed], "failed"},
		{warning, t.admitted, "admitted"},
		{warning, t.abandoned, "abandoned"},
		{warning, t.undone, "undone"},
		{warning, t.byStatus[results.GaveUp], "unknown"},
	} {
		if part.n > 0 {
			parts = append(parts, r.paint(part.ink, fmt.Sprintf("%d %s", part.n, part.what)))
		}
	}
	if n := t.byStatus[results.Invalid]; n > 0 {
		parts = append(parts, r.paint(bad, words.Count(n, "error")))
	}
	return strings.Join(parts, ", ") + "\n"
}
