package export

import (
	"bytes"
	"errors"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"quid/dev/claimtest"
	"quid/dev/programs"
	"quid/dev/prooftest"
	"quid/internal/results"
)

const oddTitle = `a<b&c%$_#{\x}~^"'*) </script>` + "\n\x00é.quid"

func try(tb testing.TB, format string, items ...results.Claim) (string, error) {
	f, err := Named(format)
	if err != nil {
		tb.Fatal(err)
	}
	var out bytes.Buffer
	err = f.Write(tb.Context(), &out, Document{Title: oddTitle, Items: items})
	return out.String(), err
}

func export(tb testing.TB, format string, items ...results.Claim) string {
	tb.Helper()
	text, err := try(tb, format, items...)
	if err != nil {
		tb.Fatal(err)
	}
	return text
}

// run is [programs.RunIn] in a new folder.
func run(t *testing.T, program, file, text string, more ...string) (string, error) {
	t.Helper()
	return programs.RunIn(t, t.TempDir(), program, file, text, more...)
}

// runOn gives text to a program on its standard input.
func runOn(t *testing.T, program, text string, arguments ...string) (string, error) {
	command := exec.CommandContext(t.Context(), program, append(arguments, "-")...)
	command.Stdin = strings.NewReader(text)
	output, err := command.CombinedOutput()
	return string(output), err
}

// typeset returns the text of a document as pdflatex sets it. Each page ends in a form feed.
func typeset(t *testing.T, document string) string {
	t.Helper()
	pdflatex, pdftotext, folder := programs.Find(t, "pdflatex"), programs.Find(t, "pdftotext"), t.TempDir()
	if log, err := programs.RunIn(t, folder, pdflatex, "proof.tex", document); err != nil || strings.Contains(log, "Overfull") {
		t.Fatalf("%v\n%s", err, log)
	}
	text, err := exec.CommandContext(t.Context(), pdftotext, "-raw", filepath.Join(folder, "proof.pdf"), "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestFormatsAreFoundByNameAndExtension(t *testing.T) {
	t.Parallel()
	if f, err := ForFile("a.b/Proof.TEX"); err != nil || f.Name != "latex" {
		t.Errorf("got %v, %v", f.Name, err)
	}
	if _, err := ForFile("proof.pdf"); err == nil || !strings.Contains(err.Error(), ".tex .html") {
		t.Errorf("got %v", err)
	}
	if _, err := Named("pdf"); err == nil || !strings.Contains(err.Error(), "latex, html") {
		t.Errorf("got %v", err)
	}
}

func TestOpenGoalsAreMarkedOrRefused(t *testing.T) {
	t.Parallel()
	open := claimtest.Of(t, "half", prooftest.Unfinished)
	for format, mark := range map[string]string{
		"latex": `\textbf{open}`, "html": `"rule":"open"`, "json": `"rule":"open"`, "script": "# open: ", "text": "┄ open",
	} {
		if n := strings.Count(export(t, format, open), mark); n != 2 {
			t.Errorf("%s marks %d open goals", format, n)
		}
	}
	for _, format := range []string{"svg", "rocq"} {
		if text, err := try(t, format, open); text != "" || err == nil || !strings.Contains(err.Error(), "half is unfinished") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestFormatsForProofsPassOverRefutations(t *testing.T) {
	t.Parallel()
	no := claimtest.Refutation(t, "no", "a@A |- I")
	if _, err := try(t, "latex", no); err == nil || !strings.Contains(err.Error(), "no is a refutation") {
		t.Errorf("got %v", err)
	}
	if yes := claimtest.Of(t, "yes", prooftest.Relay); export(t, "json", no, yes) != export(t, "json", yes) {
		t.Error("a refutation shows in json")
	}
}

func TestALargeProofIsRefusedBeforeAnyOutput(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs a proof past the limits")
	}
	small, large := claimtest.Of(t, "small", prooftest.Relay), claimtest.Of(t, "large", prooftest.Rings(3001))
	for format, instead := range map[string]string{
		"latex": "use html or script", "text": "use html or script", "svg": "use html or script", "json": "use script",
	} {
		if text, err := try(t, format, small, large); text != "" || !errors.Is(err, results.ErrTooLarge) || !strings.HasSuffix(err.Error(), instead) {
			t.Errorf("%s: wrote %d bytes, %v", format, len(text), err)
		}
	}
	for format, perStep := range map[string]int{"script": 60, "html": 600} {
		if size := len(export(t, format, large)); size > perStep*large.Proof.Len() {
			t.Errorf("%s takes %d bytes for %d steps", format, size, large.Proof.Len())
		}
	}
}

func BenchmarkExportOf30000Steps(b *testing.B) {
	large := claimtest.Of(b, "large", prooftest.Rings(10_000))
	for _, format := range []string{"script", "html"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				export(b, format, large)
			}
		})
	}
}
