package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"quid/internal/output/render"
	"quid/session"
)

// Resume returns the session of a journal, or of the last one if the path is empty, for use without
// a prompt. The journal stays as it is. If it is damaged, there is both a session and an error.
func Resume(ctx context.Context, path string, options session.Options) (*session.Session, error) {
	s, file, err := restore(ctx, path, options, nil)
	if file != nil {
		_ = file.Close()
	}
	return s, err
}

// restore returns the journal's file, still locked, exactly if it returns a session.
func restore(ctx context.Context, path string, options session.Options, w io.Writer) (*session.Session, *heldFile, error) {
	file, err := openJournal(path)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot resume: %w", err)
	}
	var s *session.Session
	text, err := io.ReadAll(file)
	if err == nil {
		s, err = session.Resume(ctx, text, options, w)
	}
	if s == nil {
		_ = file.Close()
		if ctx.Err() != nil {
			return nil, nil, errors.New("resuming was interrupted; the journal is as it was")
		}
		return nil, nil, fmt.Errorf("cannot resume %s: %w", file.Name(), err)
	}
	if err != nil {
		err = fmt.Errorf("all up to a fault in the journal %s is back: %w", file.Name(), err)
	}
	return s, file, err
}

func (p *prompt) resume() error {
	var (
		s    *session.Session
		old  *heldFile
		text bytes.Buffer
		err  error
	)
	crash := p.attempt(func(ctx context.Context) { s, old, err = restore(ctx, p.options.Journal, p.options.Session, &text) })
	switch {
	case crash != "":
		return errors.New("cannot resume, for a fault in quid; please report it with this text: " + crash)
	case s == nil:
		return err
	case err != nil: // the damaged journal stays, for what can be saved from it by hand
		p.screen.say(render.Warning, "Resumed: "+err.Error()+".")
		_ = old.Close()
	case p.options.Journal != "": // a file that the user names is not ours to replace
		p.screen.say(render.Plain, "Resumed that session, with its `undo` and `redo`.")
		_ = old.Close()
	default:
		p.screen.say(render.Plain, "Resumed the last session, with its `undo` and `redo`. `list` names what it holds.")
		p.journal.resumed = old
	}
	p.Work = s
	s.Journal(p.journal)
	_, err = p.journal.Write(text.Bytes())
	return err
}

// checkJournal says when the journal stops being written, and when it has caught up.
func (p *prompt) checkJournal() {
	j := p.journal
	if j.reported {
		j.flush()
	}
	switch {
	case j.err != nil && !j.reported:
		p.screen.say(render.Warning, fmt.Sprintf("The journal cannot be written: %s. "+
			"Your work is only in memory until that is mended, so keep it with `save FILE`.", describe(j.err)))
	case j.err == nil && j.reported:
		p.screen.say(render.Good, "The journal is being written again, and is complete.")
	}
	j.reported = j.err != nil
}

func describe(err error) string {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Sprintf("%v (%s)", fault.Err, fault.Path)
	}
	return err.Error()
}

// leave says how to get unsaved work back. The cause is nil if the user chose to leave.
func (p *prompt) leave(cause error) error {
	advice := ""
	p.journal.flush()
	switch {
	case !p.Work.Unsaved():
	case p.journal.err == nil:
		advice = "your work is not saved as a script, but `quid --resume` brings it back"
	default:
		path, err := rescue(p.Work.Script())
		if err != nil { // the screen is the last place left
			p.screen.print(p.screen.Result(session.Report{Result: session.Example{Text: p.Work.Script(), Runs: true}}))
			advice = "no file can be written, so your work is printed above"
		} else {
			advice = "the journal cannot be written, so your work is in " + path
		}
	}
	switch {
	case cause != nil && advice != "":
		return fmt.Errorf("%w; %s", cause, advice)
	case advice != "":
		p.screen.say(render.Plain, "Goodbye; "+advice+".")
	}
	if advice != "" && p.journal.err == nil {
		p.screen.say(render.Quiet, "After other sessions, add the name of its journal:\n  "+p.journal.file.Name())
	}
	if lesson, _ := p.Lesson(); cause == nil && lesson != 0 {
		p.screen.say(render.Plain, fmt.Sprintf("Next time, `tutorial %d` goes on from here.", lesson))
	}
	return cause
}

// rescue writes a script to a new file, wherever that can be done.
func rescue(script string) (path string, err error) {
	for _, folder := range []string{".", os.TempDir()} {
		var file *os.File
		file, err = os.CreateTemp(folder, "rescued-*.quid")
		if err != nil {
			continue
		}
		_, err = file.WriteString(script)
		err = errors.Join(err, file.Sync(), file.Close())
		if err == nil {
			return filepath.Clean(file.Name()), nil
		}
		_ = os.Remove(file.Name())
	}
	return "", err
}
