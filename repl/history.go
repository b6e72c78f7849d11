package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/base/files"
	"quid/internal/frontend"
	"quid/internal/lang/syntax"
)

const (
	historyLimit = 1000
	longestEntry = 4096
)

// A history is the commands typed in this run and earlier ones, each as one line.
// It is a convenience, so a failure to keep it is not reported.
type history struct {
	path    string // "" if there is no state folder
	entries []string
}

func loadHistory() *history {
	folder, err := stateFolder()
	if err != nil {
		return &history{}
	}
	h := &history{path: filepath.Join(folder, "history")}
	text, _ := os.ReadFile(h.path)
	all := slices.DeleteFunc(strings.Split(string(text), "\n"), func(entry string) bool {
		return entry == "" || len(entry) > longestEntry || strings.ContainsFunc(entry, isControl)
	})
	h.entries = all[max(len(all)-historyLimit, 0):]
	if len(all) > 2*historyLimit {
		_ = files.Disk{}.WriteFile(h.path, []byte(strings.Join(h.entries, "\n")+"\n"))
	}
	return h
}

func (h *history) add(text string) {
	entry := asOneLine(text)
	if entry == "" || len(entry) > longestEntry || len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry {
		return
	}
	h.entries = append(h.entries[max(len(h.entries)+1-historyLimit, 0):], entry)
	if h.path == "" || os.MkdirAll(filepath.Dir(h.path), 0o700) != nil {
		return
	}
	// One appending write, so that the lines of two prompts never mix.
	if file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = file.WriteString(entry + "\n")
		_ = file.Close()
	}
}

// asOneLine joins the lines of commands, without the comments, which would swallow what follows.
func asOneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return strings.TrimSpace(text)
	}
	var commands []string
	source := syntax.NewSource("", text)
	for c := range frontend.Grammar().Commands(source) {
		var parts []string
		for line := range strings.Lines(source.Slice(c.Span)) {
			line = syntax.WithoutComment(line)
			if strings.TrimSpace(line) != "" {
				parts = append(parts, strings.TrimSpace(line))
			}
		}
		if parts != nil {
			commands = append(commands, strings.Join(parts, " "))
		}
	}
	return strings.Join(commands, "; ")
}
