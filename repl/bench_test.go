//go:build unix

package repl

import (
	"io"
	"os"
	"strings"
	"testing"

	"quid/examples"
	"quid/internal/output/render"
	"quid/session"
)

// BenchmarkStartUp runs the real binary in a terminal, up to its first prompt.
func BenchmarkStartUp(b *testing.B) {
	d := newDesk(b)
	d.rows = 24
	d.command() // builds it
	for b.Loop() {
		u := d.start()
		b.StopTimer()
		u.Kill()
		b.StartTimer()
	}
}

// BenchmarkTacticOnExamples makes the first step of each example's first proof, with its journal and display.
func BenchmarkTacticOnExamples(b *testing.B) {
	for _, e := range examples.All() {
		if script, ok := upToFirstTheorem(e.Text); ok {
			b.Run(e.Name, func(b *testing.B) { benchmarkTactic(b, script, "auto step") })
		}
	}
}

// BenchmarkTacticOnMarket works among 35,000 rules, or in the first proof of the file that QUID_MARKET names.
func BenchmarkTacticOnMarket(b *testing.B) {
	script := market(35_000)
	if path := os.Getenv("QUID_MARKET"); path != "" {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		script, _ = upToFirstTheorem(string(text))
	}
	for _, tactic := range []string{"tensor-left", "weak w1", "unpack", "drop"} {
		b.Run(tactic, func(b *testing.B) { benchmarkTactic(b, script, tactic) })
	}
}

func upToFirstTheorem(script string) (string, bool) {
	before, after, found := strings.Cut(script, "\ntheorem ")
	statement, _, _ := strings.Cut(after, "\n")
	return before + "\ntheorem " + statement, found
}

func benchmarkTactic(b *testing.B, script, tactic string) {
	b.Setenv("XDG_STATE_HOME", b.TempDir())
	s, journal, renderer := session.New(session.Options{}), &journalFile{}, render.New(io.Discard, render.Options{Color: "always"})
	defer journal.close()
	s.Journal(journal)
	enter := func(text string, report func(session.Report)) {
		if s.Enter(b.Context(), text, report) != session.OK {
			b.Fatalf("%.40s fails", text)
		}
	}
	enter(script, func(session.Report) {})
	b.ReportAllocs()
	for b.Loop() {
		enter(tactic, func(report session.Report) { renderer.Result(report) })
		b.StopTimer()
		enter("undo", func(session.Report) {})
		b.StartTimer()
	}
}
