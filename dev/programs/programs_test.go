package programs

import (
	"os"
	"path/filepath"
	"testing"
)

// An endedTest notes how a test was ended, and goes on.
type endedTest struct {
	testing.TB
	how string
}

func (e *endedTest) end(how string) {
	if e.how == "" {
		e.how = how
	}
}

func (e *endedTest) Skipf(string, ...any)  { e.end("skipped") }
func (e *endedTest) Fatalf(string, ...any) { e.end("failed") }

func TestAMissingProgramSkipsUnlessToolsAreRequired(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for required, want := range map[string]string{"": "skipped", "1": "failed"} {
		if testing.Short() {
			want = "skipped"
		}
		t.Setenv("QUID_REQUIRE_TOOLS", required)
		test := &endedTest{TB: t}
		Find(test, "coqc")
		if test.how != want {
			t.Errorf("with %q, the test has %s", required, test.how)
		}
	}
}

func TestAProgramRunsOnItsFileInItsFolder(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	output, err := RunIn(t, folder, Find(t, "sh"), "script", "echo $1; : >made", "word")
	if _, missing := os.Stat(filepath.Join(folder, "made")); err != nil || missing != nil || output != "word\n" {
		t.Errorf("it prints %q (%v, %v)", output, err, missing)
	}
}
