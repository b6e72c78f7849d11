package session

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"quid/dev/property"
	"quid/sequent"
)

// These tests hold the session to what a front end such as an editor needs of it.

func TestAReportStaysAsItWas(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	var kept Report
	ctx, cancel := context.WithCancel(t.Context())
	s.Enter(ctx, "let go = k@A -o k@B; decide go, l@A |- l@A", func(r Report) { kept = r })
	cancel()
	transfer := s.in.Env.Definition("go").Formula
	enter(t, s, "forget go; let other = k@A -o k@B")
	if now, then := s.Style().Name(transfer), kept.Style.Name(transfer); now != "other" || then != "go" {
		t.Errorf("the name is %q now, and was %q", now, then)
	}
	if reason := kept.Result.(Verdict).Reason(); !strings.HasPrefix(reason, "go is not reusable") {
		t.Errorf("the reason is %q", reason)
	}
}

func TestEveryMarkCanBeReachedFromEveryOther(t *testing.T) {
	t.Parallel()
	commands := strings.Split(`agents A, B|let p = k@A * l@B|forget p|forget t|debts on|debts off|value A: k@A = 1|# a comment|`+
		tacticalCommands+
		`theorem t: k@A * l@B ⊢ l@B * k@A|goal p ⊢ p|decide p ⊢ I|auto step|auto step|auto|qed|restart|abort|undo|undo 2|redo`, "|")
	type state struct {
		mark Mark
		text string
	}
	describe := func(s *Session) string { return snapshot(s) + s.Script() }
	property.Check(t, 60, func(t testing.TB, random property.Dice) {
		s := New(Options{})
		var states []state
		for range 80 {
			enter(t, s, commands[random.IntN(len(commands))])
			states = append(states, state{s.Mark(), describe(s)})
			if to := states[random.IntN(len(states))]; random.IntN(4) == 0 {
				if err := s.Restore(to.mark); err != nil || describe(s) != to.text {
					t.Fatalf("%v, with\n%s\nin place of\n%s", err, describe(s), to.text)
				}
			}
		}
	})
	journalled := New(Options{})
	journalled.Journal(io.Discard)
	if journalled.Restore(journalled.Mark()) == nil || New(Options{}).Restore(journalled.Mark()) == nil {
		t.Error("a journal is left behind, or another session's mark is taken")
	}
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// editLine checks one version after another of a script's last lines, as an editor would, and returns the memory that stays.
func editLine(tb testing.TB, checks, coins int) (kept int64) {
	s := New(Options{})
	mustHold := func(r Report) {
		if r.Err != nil {
			tb.Fatal(r.Err)
		}
	}
	s.Run(tb.Context(), "start", strings.NewReader("rule pay of Ana: Ana gives coin to anyone"), mustHold)
	mark := s.Mark()
	for i := range checks + 1 {
		release := sequent.Checkpoint()
		line := fmt.Sprintf("let purse%d = coin%[1]d@Ana^%d\ntheorem t: pay, purse%[1]d |- purse%[1]d\ndrop; ax; qed", i, coins)
		s.Run(tb.Context(), "edited", strings.NewReader(line), mustHold)
		if err := s.Restore(mark); err != nil {
			tb.Fatal(err)
		}
		release()
		if i == 0 {
			kept = -liveHeap()
		}
	}
	kept += liveHeap()
	runtime.KeepAlive(s)
	return kept
}

func TestMemoryStaysFlatOverManyChecks(t *testing.T) {
	if kept := editLine(t, property.Scaled(2000), 200); kept > 256<<10 { // without the release it is over 4 kB for each
		t.Errorf("%d bytes stay", kept)
	}
}

func BenchmarkEditedLine(b *testing.B) {
	b.ReportMetric(float64(editLine(b, b.N, 100_000)), "bytes-kept")
}

// buffers are files in memory.
type buffers struct{ fstest.MapFS }

func (b buffers) Open(path string) (io.ReadCloser, error) { return b.MapFS.Open(b.Canonical(path)) }
func (b buffers) Canonical(name string) string            { return path.Clean(name) }
func (b buffers) WriteFile(path string, data []byte) error {
	b.MapFS[path] = &fstest.MapFile{Data: data}
	return nil
}

func TestFilesCanBeInMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	files := buffers{fstest.MapFS{"lib/a.quid": {Data: []byte("load b.quid")}, "lib/b.quid": {Data: []byte("refute r: k@A |- I")}}}
	s := New(Options{Files: files})
	if errs := enter(t, s, "load lib/a.quid; save all.quid; export r.smt2 r"); errs != nil {
		t.Fatal(errs)
	}
	_, offered := s.Complete("load li")
	onDisk, _ := os.ReadDir(".")
	if len(files.MapFS) != 4 || len(onDisk) > 0 || !slices.Equal(offered, []string{"lib/"}) {
		t.Errorf("the buffers are %v, the disk has %v, and Tab offers %q", slices.Collect(maps.Keys(files.MapFS)), onDisk, offered)
	}
}

func TestARangeIsInTheOriginalText(t *testing.T) {
	t.Parallel()
	text := "\ufeff# a\u200db\r\n" + strings.Repeat("let\u00ad é\u200b = I\u2028forget é\r\n", 100) + "decide \u200bmiss\u200bing\u200b |- I\r\n"
	var got []string
	Check(t.Context(), "-", strings.NewReader(text), Options{}, func(r Report) {
		got = append(got, text[r.Range.Start:r.Range.End], text[r.Err.Range.Start:r.Err.Range.End])
	})
	if want := []string{"decide \u200bmiss\u200bing\u200b |- I", "miss\u200bing"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
