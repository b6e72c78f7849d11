package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"quid/session"
)

const (
	journalSuffix = ".journal"
	journalsKept  = 20 // and any number that are younger than journalAge
	journalAge    = 30 * 24 * time.Hour
)

var errInUse = errors.New("another prompt is using it")

func stateFolder() (string, error) {
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "quid"), nil
	}
	if base := os.Getenv("LOCALAPPDATA"); runtime.GOOS == "windows" && base != "" {
		return filepath.Join(base, "quid"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "quid"), err
}

// A journalFile takes a session's journal to the disk. It holds all of it in memory as well,
// so that it can catch up after a failure, and rebuild the session after a panic.
type journalFile struct {
	text     []byte
	file     *heldFile // made at the first write, so that an idle prompt does not become the last session
	written  int
	err      error     // why the file is behind
	reported bool      // that it is behind
	resumed  *heldFile // the journal that this one replaces, once it is whole
}

func (j *journalFile) Write(events []byte) (int, error) {
	j.text = append(j.text, events...)
	j.flush()
	return len(events), nil
}

func (j *journalFile) flush() {
	j.err = nil
	if j.written == len(j.text) {
		return
	}
	isNew := j.file == nil
	if isNew {
		j.file, j.err = createJournal()
		if j.err != nil {
			return
		}
	}
	n, err := j.file.Write(j.text[j.written:])
	j.written, j.err = j.written+n, err
	switch {
	case isNew && err != nil: // a stump would hide the last whole journal
		j.file.isSole = true // this prompt has just made it
		discard(j.file)
		j.file, j.written = nil, 0
	case isNew && j.resumed != nil && j.file.Sync() == nil:
		discard(j.resumed)
		j.resumed = nil
	}
}

// A heldFile is an open journal.
type heldFile struct {
	*os.File
	isSole bool // a lock shows that no other prompt is writing it
}

// discard closes a journal and deletes it, unless it might be another prompt's.
func discard(file *heldFile) {
	_ = file.Close()
	if file.isSole {
		_ = os.Remove(file.Name())
	}
}

// close makes this the last session, unless it was idle.
func (j *journalFile) close() {
	if j.file != nil {
		_ = j.file.Sync()
		_ = j.file.Close()
		_ = os.Chtimes(j.file.Name(), time.Time{}, time.Now())
	}
	if j.resumed != nil {
		_ = j.resumed.Close()
	}
}

// rebuild returns the session as far as it has journalled itself, or nil if that fails.
func (j *journalFile) rebuild(ctx context.Context, options session.Options) *session.Session {
	s := session.New(options)
	if len(j.text) > 0 {
		var err error
		s, err = session.Resume(ctx, j.text, options, io.Discard)
		if err != nil {
			return nil
		}
	}
	s.Journal(j)
	return s
}

func createJournal() (*heldFile, error) {
	folder, err := stateFolder()
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err != nil {
		return nil, err
	}
	for i, old := range journalsIn(folder) {
		if i >= journalsKept && time.Since(old.ModTime()) > journalAge {
			if file, err := openLocked(filepath.Join(folder, old.Name()), 0); err == nil {
				discard(file)
			}
		}
	}
	name := fmt.Sprintf("%s-%d%s", time.Now().UTC().Format("20060102-150405.000"), os.Getpid(), journalSuffix)
	return openLocked(filepath.Join(folder, name), os.O_CREATE|os.O_EXCL)
}

// journalsIn returns the journals, the last one written first.
func journalsIn(folder string) (journals []fs.FileInfo) {
	entries, _ := os.ReadDir(folder) // no folder, no journals
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && filepath.Ext(entry.Name()) == journalSuffix && info.Size() > 0 {
			journals = append(journals, info)
		}
	}
	slices.SortFunc(journals, func(a, b fs.FileInfo) int {
		return cmp.Or(b.ModTime().Compare(a.ModTime()), cmp.Compare(b.Name(), a.Name()))
	})
	return journals
}

// openJournal opens the journal at path or, without one, the last that no prompt is using.
func openJournal(path string) (*heldFile, error) {
	if path != "" {
		return openLocked(path, 0)
	}
	folder, err := stateFolder()
	if err != nil {
		return nil, err
	}
	err = fmt.Errorf("there is no journal in %s", folder)
	for _, info := range journalsIn(folder) {
		file, openErr := openLocked(filepath.Join(folder, info.Name()), 0)
		if !errors.Is(openErr, errInUse) {
			return file, openErr
		}
		err = errors.New("each session is still open at another prompt")
	}
	return nil, err
}
