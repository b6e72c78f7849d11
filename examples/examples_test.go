package examples_test

import (
	"strings"
	"testing"

	"quid/examples"
	"quid/session"
)

func TestEveryExampleHolds(t *testing.T) {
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
