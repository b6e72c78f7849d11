package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"quid/internal/base/workers"
	"quid/session"
)

func TestWhatWasProvedBeforeAWorkerEndedCounts(t *testing.T) {
	text, err := os.ReadFile(sheet)
	if err != nil {
		t.Fatal(err)
	}
	solutions := filepath.Join(filepath.Dir(sheet), "solutions.quid")
	work := assignment{Reference: sheet, Text: text, Timeout: time.Minute}
	output := graders.Run(t.Context(), work, []handIn{{solutions, solutions}}, workers.Limits{Workers: 1, Time: time.Minute, Memory: 1 << 30})[0]
	if output.Err != nil {
		t.Fatal(output.Err)
	}
	output.Results = output.Results[:1]
	for cause, reason := range map[error]string{workers.ErrTime: "after 1m0s", workers.ErrMemory: "1 GiB", workers.ErrStack: "stack", os.ErrClosed: "quid itself"} {
		output.Err = cause
		grades := gradesOf(output, solutions, []string{"order", "gift"}, work.Timeout)
		if grades[0].Verdict != "proved" || grades[1].Verdict != "failed" || !strings.Contains(grades[1].Reason, reason) {
			t.Errorf("%v: %+v", cause, grades)
		}
	}
}

func TestAWorkerGradesAsThisProcessDoes(t *testing.T) {
	const statement = "theorem back: k@A, !(k@A -o k@B), !(k@B -o k@A) |- k@A\n"
	text := "debts on\n" + statement + "take h2; take h3; drop; deliver; qed"
	path := filepath.Join(classOf(t, text, "detour.quid"), "detour.quid")
	work := assignment{Reference: "reference.quid", Text: []byte(text), Timeout: time.Minute}
	grader, err := (&desk{assignment: work}).newGrader(t.Context(), func(r session.Report) { t.Error(r.Err) })
	if err != nil {
		t.Fatal(err)
	}
	want := grader.Grade(t.Context(), path)
	if same := want[0].SameExchange; same == nil || *same {
		t.Fatalf("the detour passes for auto's exchange: %+v", want)
	}
	if diff := cmp.Diff([][]session.Grade{want}, new(app).gradeAll(t.Context(), work, grader, []string{path})); diff != "" {
		t.Error(diff)
	}
}
