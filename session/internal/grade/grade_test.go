package grade

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"quid/internal/results"
)

func written(t *testing.T, folder, name, text string) string {
	t.Helper()
	path := filepath.Join(folder, name+".quid")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func graderOf(t *testing.T, folder, reference string) *Grader {
	t.Helper()
	g, err := New(t.Context(), written(t, folder, "reference", reference), Options{Timeout: time.Hour}, func(r results.Report) { t.Error(r.Err) })
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// expect takes pairs of a submission and the start of its "verdict: reason", for a reference with one exercise.
func expect(t *testing.T, reference string, pairs ...string) {
	t.Helper()
	folder := t.TempDir()
	written(t, folder, "handout", "theorem pass (x, y: agent) (r: resource): r@x, r@x -o r@y |- r@y; deliver; qed; refute given: k@A |- k@B")
	g := graderOf(t, folder, reference)
	for pair := range slices.Chunk(pairs, 2) {
		grades := g.Grade(t.Context(), written(t, folder, "submission", pair[0]))
		if len(grades) != 1 || !strings.HasPrefix(grades[0].Verdict+": "+grades[0].Reason, pair[1]) {
			t.Errorf("%s\ngets %+v\nnot %s", pair[0], grades, pair[1])
		}
	}
}

func TestEachKindOfSubmissionGetsItsVerdict(t *testing.T) {
	t.Parallel()
	const exercise = "theorem gift: k@A, k@A -o k@B |- k@B; "
	expect(t, exercise+"admit; qed",
		exercise+"transfer-left; ax; qed", "proved",
		exercise+"ax; qed", "failed",
		exercise+"auto; qed", "forbidden",
		"theorem gift: k@B |- k@B; ax; qed", "changed",
		"theorem other: k@B |- k@B; ax; qed", "missing",
	)
}
