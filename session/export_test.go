package session_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"

	"quid/dev/programs"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/session"
)

// exportedToRocq returns the document for a script, and fails unless each statement and question is in it or is said to be left out.
func exportedToRocq(t *testing.T, path, script string) (document string, statements, stated, whole int) {
	t.Helper()
	var out strings.Builder
	var reports []session.Report
	omitted := map[results.Position]bool{}
	status, err := session.Export(t.Context(), &out, path, strings.NewReader(script), session.ExportOptions{Format: "rocq"}, func(r session.Report) {
		if r.Err != nil {
			t.Error(r.Err)
		}
		if o, isOmission := r.Result.(results.Omission); isOmission && strings.Contains(o.What, ", since ") {
			omitted[o.Position] = true
		} else if r.Statement {
			reports = append(reports, r)
		}
	})
	if status != session.OK || err != nil {
		t.Fatalf("%s has the status %v: %v", path, status, err)
	}
	for _, r := range reports {
		name := formulas.Unquoted(r.Name)
		if name == "" {
			name = fmt.Sprint(r.Command, "_", r.Line)
		}
		isStated := regexp.MustCompile(`(?m)^Theorem (theorem|optimal)_` + name + `(_\w+)? :`).MatchString(out.String())
		switch isOmitted := omitted[results.Position{File: r.File, Line: r.Line}]; {
		case !isStated && !isOmitted:
			t.Errorf("%s:%d: this %s is left out without a word", r.File, r.Line, r.Command)
		case isStated && isOmitted:
			stated++
		case isStated:
			stated, whole = stated+1, whole+1
		}
	}
	return out.String(), len(reports), stated, whole
}

func TestEachStatementOfTheExamplesIsExportedOrNamed(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("../examples/*.quid")
	var together strings.Builder
	var statements, stated, whole int
	synctest.Test(t, func(t *testing.T) { // `best` has a search with a budget of time
		for _, path := range paths {
			load := fmt.Sprintf("load %q\n", filepath.ToSlash(path))
			_, n, some, all := exportedToRocq(t, "example.quid", load)
			statements, stated, whole = statements+n, stated+some, whole+all
			together.WriteString(load + "reset\n")
		}
	})
	t.Logf("of %d statements, %d are exported, and %d of them with all that they claim", statements, stated, whole)
	if stated < 51 {
		t.Errorf("only %d of %d statements are exported", stated, statements)
	}

	// In one file, Rocq compiles the theory only once.
	document, _, _, _ := exportedToRocq(t, "examples.quid", together.String()+otherQuestions)
	output, err := programs.RunIn(t, t.TempDir(), programs.Find(t, "coqc"), "examples.v", document)
	_, theorems, _ := strings.Cut(document, "(** * The theorems *)")
	if closed := strings.Count(output, "Closed under the global context"); err != nil || closed != strings.Count(theorems, "\nTheorem ") {
		t.Errorf("%d theorems are closed: %v\n%s", closed, err, output)
	}
}

// otherQuestions has the kinds of answer that the examples lack.
const otherQuestions = `debts off
agents A, B, C
rule r of A at most 2 times: A gives 1..3 k to anyone if anyone gives l to A
rule s of B: B gives l to A if A gives 2 k to B
decide k@A |- k@B
find no: policies, k@A |- l@A * _
best neither: policies, k@A |- l@A * _
accepts A: A gives 2 k to B if B gives l to A
accepts A: A gives 4 k to B if B gives l to A
accepts A: A gives 2 k to C and B gives l to A
accepts B: A gives 2 k to C and B gives l to A
agreement A gives 2 k to B and B gives l to A
agreement A gives 6 k to B and B gives 3 l to A
worth A: k@A^1000000000000
pareto from k@A
`
