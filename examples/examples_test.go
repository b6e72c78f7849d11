package examples_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"quid/examples"
	"quid/session"
)

func TestEveryExampleHolds(t *testing.T) {
	t.Parallel()
	if len(examples.All()) == 0 {
		t.Fatal("no example is embedded")
	}
	for _, example := range examples.All() {
		statements := 0
		session.Check(t.Context(), example.Name, strings.NewReader(example.Text), session.Options{}, func(r session.Report) {
			if r.Statement {
				statements++
			}
			if r.Err != nil {
				t.Error(r.Err)
			}
		})
		if statements == 0 || !strings.HasPrefix(example.Text, "# "+example.Summary) {
			t.Errorf("%s needs a statement, and a summary on its first line", example.Name)
		}
	}
}

func TestTheSheetIsOpenAndItsSolutionsAreProved(t *testing.T) {
	t.Parallel()
	grader, err := session.NewGrader(t.Context(), "class/sheet.quid", session.GradeOptions{}, func(r session.Report) { t.Error(r.Err) })
	if err != nil || len(grader.Exercises()) != 4 {
		t.Fatal(err, grader)
	}
	for file, want := range map[string]string{"class/sheet.quid": "open", "class/solutions.quid": "proved"} {
		for _, grade := range grader.Grade(t.Context(), file) {
			if grade.Verdict != want {
				t.Errorf("%+v", grade)
			}
		}
	}
}

func TestTheGeneralSheetIsOpenAndItsSolutionsAreProved(t *testing.T) {
	t.Parallel()
	grader, err := session.NewGrader(t.Context(), "class/general-solutions.quid", session.GradeOptions{}, func(r session.Report) { t.Error(r.Err) })
	if err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{"class/general.quid": "open open missing", "class/general-solutions.quid": "proved proved proved"} {
		var verdicts []string
		for _, grade := range grader.Grade(t.Context(), file) {
			verdicts = append(verdicts, grade.Verdict)
		}
		if got := strings.Join(verdicts, " "); got != want {
			t.Errorf("%s gets %s, not %s", file, got, want)
		}
	}
}

func TestNoShortcutEarnsAMarkOnTheSheet(t *testing.T) {
	t.Parallel()
	grader, err := session.NewGrader(t.Context(), "class/sheet.quid", session.GradeOptions{}, func(r session.Report) { t.Error(r.Err) })
	sheet, readErr := os.ReadFile("class/sheet.quid")
	if err != nil || readErr != nil {
		t.Fatal(err, readErr)
	}
	const routine = "tensor-left or tensor-right or transfer-left or ax or unpack or merge or fulfil or deliver or bang-left or drop"
	shortcuts := []string{"repeat (" + routine + ")", "repeat auto step", "repeat (tensor-left or tensor-right or transfer-left or ax)"}
	for _, command := range session.Commands() {
		if strings.HasSuffix(command.Family, " tactics") {
			shortcuts = append(shortcuts, command.Name, "repeat "+command.Name, "try unpack then "+command.Name, "drop; merge; fulfil; "+command.Name)
		}
	}
	if len(shortcuts) < 100 {
		t.Fatal("the tactics are not listed")
	}
	path := filepath.Join(t.TempDir(), "lazy.quid")
	for _, shortcut := range shortcuts {
		if err := os.WriteFile(path, []byte(strings.ReplaceAll(string(sheet), "  admit", shortcut)), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, grade := range grader.Grade(t.Context(), path) {
			if grade.Verdict == "proved" {
				t.Errorf("`%s` earns the mark for %s", shortcut, grade.Exercise)
			}
		}
	}
}
