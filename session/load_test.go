package session

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"quid/internal/results"
)

// scriptFolder writes some files, and returns a function that puts their folder in the place of each "$" of a text.
func scriptFolder(t *testing.T, files map[string]string) (inFolder func(string) string) {
	t.Helper()
	folder := t.TempDir() + string(filepath.Separator)
	for name, text := range files {
		if err := os.WriteFile(folder+name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return strings.NewReplacer("$", folder).Replace
}

// skippedLoads runs a text, and returns how many of its loads did nothing and how many commands failed.
func skippedLoads(t *testing.T, s *Session, text string) (skipped, faults int) {
	s.Enter(t.Context(), text, func(r Report) {
		if said, _ := r.Result.(Declared); strings.Contains(said.Summary, "is loaded already") {
			skipped++
		}
		if results.IsFault(r) {
			faults++
		}
	})
	return skipped, faults
}

var libraryFiles = map[string]string{
	"lib":     "let p = k@A\ntheorem same: p |- p; ax; qed",
	"left":    "load lib\nlet l = p",
	"right":   "load ./lib\nlet r = p",
	"people":  "# who\nagents A, B\nresources k",
	"tactics": "tactic t = ax",
	"guild":   "group G = A, B",
	"debts":   "debts on",
	"prices":  "value A: k@A = 2",
	"steps":   "let scratch = I; forget scratch; ax",
	"again":   "forget n; let n = m",
	"fresh":   "reset; let p = k@A",
	"goal":    "goal k@A |- k@A; ax; qed",
	"broken":  "let q = p",
}

func TestAFileIsLoadedOnce(t *testing.T) {
	t.Parallel()
	inFolder := scriptFolder(t, libraryFiles)
	for script, want := range map[string]struct{ skipped, faults int }{
		`load "$lib"; load "$lib"`:                                 {1, 0},
		`load "$left"; load "$right"; decide l |- r`:               {1, 0},
		`load "$left"; load "$left"; load "$lib"`:                  {2, 0},
		`load "$people"; let x = I; load "$people"`:                {1, 0},
		`load "$tactics"; load "$guild"; load "$tactics"`:          {1, 0},
		`load "$guild"; load "$guild"`:                             {1, 0},
		`load "$lib"; undo; load "$lib"; show p`:                   {0, 0},
		`load "$lib"; undo; redo; load "$lib"`:                     {1, 0},
		`load "$lib"; reset; load "$lib"; show p`:                  {0, 0},
		`load "$lib"; reset; undo; load "$lib"`:                    {1, 0},
		`load "$left"; reload; show p; load "$lib"`:                {1, 0},
		`load "$lib"; forget p; undo; load "$lib"`:                 {1, 0},
		`load "$lib"; forget p; forget same; load "$lib"; show p`:  {0, 0},
		"load \"$broken\"\n" + `let p = I; load "$broken"; show q`: {0, 1},

		// These hold in earlier releases, because the file runs twice.
		`load "$debts"; debts off; load "$debts"; goal k@A |- k@A; cut k@A with h1`:                  {0, 0},
		`load "$prices"; value A: k@A = 1; load "$prices"`:                                           {0, 0},
		`goal k@A |- k@A; load "$steps"; qed; goal l@A |- l@A; load "$steps"; qed`:                   {0, 0},
		`let n = I; let m = I; load "$again"; forget m; let m = k@A; load "$again"; goal n |- m; ax`: {0, 0},
		`load "$fresh"; let x = I; load "$fresh"; let x = p`:                                         {0, 0},
		`load "$goal"; load "$goal"; show goal2`:                                                     {0, 0},
	} {
		if skipped, faults := skippedLoads(t, New(Options{}), inFolder(script)); skipped != want.skipped || faults != want.faults {
			t.Errorf("%s: %d loads do nothing, and %d commands fail", script, skipped, faults)
		}
	}
}

func TestALoadThatDoesNothingIsNotSaved(t *testing.T) {
	t.Parallel()
	inFolder, s := scriptFolder(t, libraryFiles), New(Options{})
	resultOf(t, s, inFolder(`load "$left"; load "$right"`))
	if again := New(Options{}); enter(t, again, s.Script()) != nil || snapshot(again) != snapshot(s) {
		t.Errorf("this does not replay:\n%s", s.Script())
	}
}

func TestAResumedSessionKnowsWhichFilesHaveChanged(t *testing.T) {
	t.Parallel()
	inFolder, s := scriptFolder(t, libraryFiles), New(Options{})
	var journal, rewritten bytes.Buffer
	s.Journal(&journal)
	resultOf(t, s, inFolder(`load "$left"; load "$tactics"`))
	if err := os.WriteFile(inFolder("$tactics"), []byte("tactic u = ax"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Resume(t.Context(), journal.Bytes(), Options{}, &rewritten); err != nil {
		t.Fatal(err)
	}
	resumed, err := Resume(t.Context(), rewritten.Bytes(), Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, session := range []*Session{s, resumed} {
		if skipped, faults := skippedLoads(t, session, inFolder(`load "$lib"; load "$tactics"; show u`)); skipped != 1 || faults != 0 {
			t.Errorf("%d loads do nothing, and %d commands fail", skipped, faults)
		}
	}
}
