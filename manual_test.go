package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"quid/internal/output/render"
	"quid/session"
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	texts := map[string]string{}
	for _, path := range append(paths, "README.md", "CONTRIBUTING.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

// replayed returns a page with its transcripts as the prompt gives them now. In a block marked
// quid-session, the lines after "quid> " are typed, and the blocks of a page share a session.
func replayed(t *testing.T, page string) string {
	var out strings.Builder
	s, printer, within := session.New(session.Options{}), render.NewPrinter(&out, &out, render.Options{Color: "never"}), false
	for line := range strings.Lines(page) {
		if strings.HasPrefix(line, "```") {
			within = line == "```quid-session\n"
			out.WriteString(line)
		} else if command, typed := strings.CutPrefix(line, "quid> "); within && typed {
			out.WriteString(line)
			s.Enter(t.Context(), strings.TrimSpace(command), printer.Report)
		} else if !within {
			out.WriteString(line)
		}
	}
	return out.String()
}

func TestTranscriptsAreCurrent(t *testing.T) {
	t.Setenv("COLUMNS", "100")
	for path, page := range pages(t) {
		now := replayed(t, page)
		if now != page && *update {
			if err := os.WriteFile(path, []byte(now), 0o644); err != nil {
				t.Error(err)
			}
		} else if diff := cmp.Diff(page, now); diff != "" {
			t.Errorf("%s is stale; run go test . -update\n%s", path, diff)
		}
	}
}

func TestScriptsInTheManualHold(t *testing.T) {
	for path, page := range pages(t) {
		for _, block := range regexp.MustCompile("(?s)```quid\n(.*?)```").FindAllStringSubmatch(page, -1) {
			session.Check(t.Context(), path, strings.NewReader(block[1]), session.Options{}, func(r session.Report) {
				if r.Err != nil {
					t.Error(r.Err)
				}
			})
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for path, page := range pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}
