// Package lessons holds the tutorial. A lesson is a file in four parts, with "---" between them:
// the title and the text, the commands that set the task, a solution, and a closing word.
// The files are in the order of their names, so each name starts with two digits.
// A comment in the solution is advice, given when the user reaches that point by any way.
// A solution may go on to a second theorem, which the tutorial states for the user.
// What stands between « and » is left out where symbols are written in ASCII.
package lessons

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.txt
var files embed.FS

// A Lesson is one task of the tutorial.
type Lesson struct {
	Number      int // from 1
	Title, Text string
	Setup       string
	Solution    []Step
	Moral       string
}

// A Step is one command of a solution, with the advice that leads to it, if any.
type Step struct{ Advice, Command string }

// All returns the lessons in order.
func All() (all []Lesson) {
	names, _ := fs.Glob(files, "*.txt") // fails only for a malformed pattern
	for i, name := range names {
		text, _ := files.ReadFile(name)
		parts := strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n---\n")
		title, body, _ := strings.Cut(parts[0], "\n\n")
		all = append(all, Lesson{i + 1, title, body, parts[1], steps(parts[2]), strings.TrimSpace(parts[3])})
	}
	return all
}

func steps(solution string) (list []Step) {
	advice := ""
	for line := range strings.SplitSeq(solution, "\n") {
		if comment, ok := strings.CutPrefix(line, "#"); ok {
			advice += comment
		} else {
			list, advice = append(list, Step{strings.TrimSpace(advice), line}), ""
		}
	}
	return list
}
