package grade

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"quid/internal/results"
)

func TestEachKindOfSubmissionGetsItsVerdict(t *testing.T) {
	t.Parallel()
	const exercise = "theorem gift: k@A, k@A -o k@B |- k@B; "
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name+".quid")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	g, err := New(t.Context(), write("reference", exercise+"admit; qed"), Options{Timeout: time.Hour}, func(results.Report) {})
	if err != nil {
		t.Fatal(err)
	}
	for want, text := range map[string]string{
		"proved":    exercise + "transfer-left; ax; qed",
		"failed":    exercise + "ax; qed",
		"forbidden": exercise + "auto; qed",
		"changed":   "theorem gift: k@B |- k@B; ax; qed",
		"missing":   "theorem other: k@B |- k@B; ax; qed",
	} {
		if grades := g.Grade(t.Context(), write(want, text)); len(grades) != 1 || grades[0].Verdict != want {
			t.Errorf("%s gets %+v, not %s", text, grades, want)
		}
	}
}
