package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"quid/cli"
	"quid/session"
)

// The files in testdata/stored were written by a release. They are never regenerated: every later one must open them.
func TestStoredFilesStillOpen(t *testing.T) {
	t.Parallel()
	mustHold := func(r session.Report) {
		if r.Err != nil {
			t.Error(r.Err)
		}
	}
	statements := 0
	session.Check(t.Context(), "testdata/stored/relay.json", nil, session.Options{}, func(r session.Report) {
		mustHold(r)
		statements++
	})
	if statements != 1 {
		t.Errorf("the JSON proof gives %d reports", statements)
	}

	journal, err := os.ReadFile("testdata/stored/version-1.journal")
	if err != nil {
		t.Fatal(err)
	}
	resumed, err := session.Resume(t.Context(), journal, session.Options{}, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	loaded := session.New(session.Options{})
	loaded.Load(t.Context(), "testdata/stored/session.quid", mustHold)
	for s, rest := range map[*session.Session]string{resumed: "redo; qed", loaded: "ax; qed"} {
		s.Enter(t.Context(), rest+"; assert deal Ana: Ben gives book to Ana", mustHold)
		for _, name := range []string{"swap", "relay", "open"} {
			if proof, ok := s.Proof(name); !ok || proof.Open() > 0 {
				t.Errorf("%s is not proved", name)
			}
		}
		if !strings.Contains(s.Script(), "# on credit") {
			t.Error("a comment is lost")
		}
	}
}

// verdictsOf returns a line for each result of `quid check --json`, with the fields that a later release must keep as they are.
func verdictsOf(t *testing.T, path string) (verdicts string) {
	t.Helper()
	var out, complaints bytes.Buffer
	cli.Run([]string{"check", "--json", path}, nil, &out, &complaints)
	for line := range bytes.Lines(out.Bytes()) {
		var result map[string]json.RawMessage
		if err := json.Unmarshal(line, &result); err != nil {
			t.Fatalf("%v: %s%s", err, line, &complaints)
		}
		var fields []string
		for _, name := range []string{"line", "command", "name", "ok", "answer", "value", "allocation"} {
			fields = append(fields, cmp.Or(strings.Trim(string(result[name]), `"`), "-"))
		}
		verdicts += strings.Join(fields, "\t") + "\n"
	}
	return verdicts
}

func storedText(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("testdata/stored/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// Beside each file lie the verdicts that the release gave. names.quid has keywords, and words that may become keywords, as names.
func TestStoredFilesKeepTheirVerdicts(t *testing.T) {
	for _, name := range []string{"fair.quid", "fair-version-1.json", "fair-version-2.json", "names.quid"} {
		want := storedText(t, strings.TrimSuffix(name, filepath.Ext(name))+".verdicts")
		if diff := gocmp.Diff(want, verdictsOf(t, "testdata/stored/"+name)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestKeywordsAsNamesSurviveFmt(t *testing.T) {
	var formatted, complaints bytes.Buffer
	if status := cli.Run([]string{"fmt", "-"}, strings.NewReader(storedText(t, "names.quid")), &formatted, &complaints); status != 0 {
		t.Fatalf("status %d: %s", status, &complaints)
	}
	path := filepath.Join(t.TempDir(), "formatted.quid")
	if err := os.WriteFile(path, formatted.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	lineNumbers := regexp.MustCompile(`(?m)^\d+`)
	want, got := storedText(t, "names.verdicts"), verdictsOf(t, path)
	if diff := gocmp.Diff(lineNumbers.ReplaceAllString(want, ""), lineNumbers.ReplaceAllString(got, "")); diff != "" {
		t.Error(diff)
	}
}

// fair.quid is what the release saved of the session that fair.journal records.
func TestAStoredJournalResumesWithItsHistory(t *testing.T) {
	t.Parallel()
	s, err := session.Resume(t.Context(), []byte(storedText(t, "fair.journal")), session.Options{}, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if diff := gocmp.Diff(storedText(t, "fair.quid"), s.Script()); diff != "" {
		t.Error(diff)
	}
	s.Enter(t.Context(), "redo; qed; assert not agreement Lev gives jam to Kai; undo 100", func(r session.Report) {
		if r.Err != nil {
			t.Error(r.Err)
		}
	})
	if _, ok := s.Proof("plain"); ok {
		t.Error("undo does not reach the start")
	}
}
