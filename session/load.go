package session

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"quid/internal/syntax"
)

func fileCommands() family {
	return family{"Files", []Command{
		{Name: "load", Summary: "runs a file here; its path is relative to the file that names it",
			Example: `load "my rules.quid"`, Takes: []Word{FileWord}, role: quiet, run: with((*Session).load)},
		{Name: "save", Summary: "writes the session as a script, an open proof included",
			Example: "save swap.quid", Takes: []Word{FileWord}, Keywords: []string{"overwrite"}, role: writer, run: with((*Session).save)},
		{Name: "quit", Summary: "leaves; in a file, ends that file",
			Example: "quit", role: quiet, run: (*Session).leave},
	}}
}

// Loaded is the result of load, after the reports of the file's own commands.
type Loaded struct {
	Path  string
	Goals *Goals // nil if no proof is open
}

func (Loaded) result() {}

func (s *Session) leave(c *call) (Result, error) {
	c.ended, s.quit = true, c.origin != loaded && !c.replayed
	return nil, nil
}

// resolve returns the file that a path in the script means.
func (sc *script) resolve(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if sc.file == nil || filepath.IsAbs(path) {
		return path
	}
	folder, _ := filepath.Split(sc.source.Name) // not Join, which misreads ".." after a symbolic link
	return folder + path
}

// existing returns the spelling of path that exists: systems differ in how they store accents.
func existing(path string) (string, fs.FileInfo, error) {
	info, err := os.Stat(path)
	for _, form := range [...]norm.Form{norm.NFC, norm.NFD} {
		if err != nil {
			if other, otherErr := os.Stat(form.String(path)); otherErr == nil {
				return form.String(path), other, nil
			}
		}
	}
	return path, info, err
}

func (r *run) open(path string) (*script, error) {
	path, info, err := existing(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	source, err := syntax.Read(path, file)
	return &script{run: r, source: source, origin: loaded, file: info}, err
}

// fileError words an error of the system, which would repeat the path or name a temporary file.
func fileError(verb, path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// unreadable reports a file that no script names.
func (r *run) unreadable(path string, err error) {
	fault := &Error{File: path, Line: 1, Column: 1, Message: fileError("read", path, err).Error(), Within: path}
	r.emit(Report{File: path, Line: 1, Command: "load", Status: Invalid, Err: fault})
}

func (s *Session) load(c *call, args *syntax.File) (Result, error) {
	file, err := c.openNested(c.resolve(args.Path.Text))
	if err != nil {
		return nil, &syntax.Error{Span: args.Path.Span, Message: err.Error()}
	}
	if s.playFile(file); c.origin != typed {
		return nil, nil
	}
	return Loaded{file.source.Name, s.Goals()}, nil
}

func (sc *script) openNested(path string) (*script, error) {
	path, info, err := existing(path)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not an ordinary file")
	}
	if err != nil {
		return nil, fileError("read", path, err)
	}
	depth := 0
	for outer := sc; outer != nil; outer = outer.parent {
		if depth++; outer.file != nil && os.SameFile(outer.file, info) {
			return nil, fmt.Errorf("%s is already being loaded, so this is a cycle", path)
		}
	}
	if depth > syntax.MaxDepth {
		return nil, errors.New("this is past the limit of 1,000 for nested loads")
	}
	file, err := sc.open(path)
	if err != nil {
		return nil, fileError("read", path, err)
	}
	file.parent = sc
	return file, nil
}

// playFile runs a file as one command of the history.
func (s *Session) playFile(file *script) {
	s.history.kept = s.history.kept || mentionsUndo(file.source.Text)
	s.history.group("load "+file.source.Name, func() { s.play(file) })
	file.skipping = min(file.skipping, skipTactics)
}

// mentionsUndo reports whether a text could need a history, which is not worth keeping for a check otherwise.
func mentionsUndo(text string) bool {
	for _, initial := range []string{"u", "U"} {
		for _, rest, found := strings.Cut(text, initial); found; _, rest, found = strings.Cut(rest, initial) {
			if len(rest) >= 3 && strings.EqualFold(rest[:3], "ndo") {
				return true
			}
		}
	}
	return false
}
