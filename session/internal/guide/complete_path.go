package guide

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/session/internal/command"
)

func isUnfinishedPath(arguments string) bool {
	if rest, quoted := strings.CutPrefix(arguments, `"`); quoted {
		return !strings.Contains(rest, `"`)
	}
	return !strings.Contains(arguments, " ")
}

// completePath returns the files and folders that start as written, in quotes if any needs them.
func (c Completer) completePath(written string, of *command.Entry) []string {
	path, quoted := strings.CutPrefix(written, `"`)
	folder, base := filepath.Split(path)
	place := files.Resolve("", folder+".")
	entries, _ := c.Files().ReadDir(place) // a folder that cannot be read offers nothing
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if name[0] == '.' && base == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) || r == '"' }) {
			continue
		}
		if info, err := c.Files().Stat(filepath.Join(place, name)); err == nil && info.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	if folder == "" && of.Effect == syntax.Loads && !slices.Contains(names, command.Standard) {
		names = append(names, command.Standard)
	}
	names = matching(base, slices.Values(names))
	if len(names) == 0 && folder == "" && of.Offers&command.Examples != 0 {
		names = matching(base, slices.Values(of.Keywords))
	}
	quoted = quoted || strings.ContainsAny(strings.Join(names, ""), " ;#")
	for i, name := range names {
		quote := map[bool]string{true: `"`}[quoted]
		names[i] = quote + folder + name
		if !strings.HasSuffix(name, "/") {
			names[i] += quote + " "
		}
	}
	return names
}
