package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"quid/internal/output/render"
	"quid/session"
)

// pages returns the text of every page of the manual, by its path.
func pages(t *testing.T) map[string]string {
	t.Helper()
	var paths []string
	for _, pattern := range []string{"README.md", "CONTRIBUTING.md", "docs/*.md", "docs/dev/*.md"} {
		found, err := filepath.Glob(pattern)
		if len(found) == 0 {
			t.Fatalf("no page matches %s: %v", pattern, err)
		}
		paths = append(paths, found...)
	}
	texts := map[string]string{}
	for _, path := range paths {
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
	synctest.Test(t, func(t *testing.T) {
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
	})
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

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(page string) []string {
	prose := regexp.MustCompile("(?s)```.*?```").ReplaceAllString(page, "")
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	var names []string
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(prose, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestLinksLeadSomewhere(t *testing.T) {
	manual := pages(t)
	for path, page := range manual {
		for _, link := range regexp.MustCompile(`\]\(([^):]+)\)`).FindAllStringSubmatch(page, -1) {
			file, anchor, hasAnchor := strings.Cut(link[1], "#")
			target := path
			if file != "" {
				target = filepath.Join(filepath.Dir(path), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if hasAnchor && !slices.Contains(anchors(manual[target]), anchor) {
				t.Errorf("%s: %s has no heading for #%s", path, target, anchor)
			}
		}
	}
}
