// Package examples holds the scripts that come with quid. The tests replay them all.
package examples

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed *.quid
var files embed.FS

// An Example is a script in which every statement holds.
type Example struct {
	Name    string // of its file, without ".quid"
	Summary string // the comment on its first line
	Text    string
}

// All returns the examples in alphabetical order.
func All() (all []Example) {
	names, _ := fs.Glob(files, "*.quid") // fails only for a malformed pattern
	for _, name := range names {
		example, _ := Find(name)
		all = append(all, example)
	}
	return all
}

// Find returns the example with that name.
func Find(name string) (Example, bool) {
	name = strings.TrimSuffix(name, ".quid")
	text, err := files.ReadFile(name + ".quid")
	first, _, _ := strings.Cut(string(text), "\n")
	return Example{name, strings.Trim(first, "# \r"), string(text)}, err == nil
}
