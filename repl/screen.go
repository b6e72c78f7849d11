package repl

import (
	"context"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"quid/internal/base/words"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
)

// A screen writes results and errors, and keeps a line of progress out of their way.
type screen struct {
	*render.Renderer
	faults      *render.Renderer
	out, errors io.Writer
	terminal    io.Writer // for the line that is being edited, and for progress

	faultCount int // since the last command

	mutex     sync.Mutex
	hasStatus bool
}

func newScreen(out, errors *os.File, looks render.Options) *screen {
	s := &screen{Renderer: render.New(out, looks), faults: render.New(errors, looks), out: out, errors: errors, terminal: out}
	if !term.IsTerminal(int(out.Fd())) {
		s.terminal = errors
	}
	return s
}

// size returns that of the terminal on which the line is edited.
func (s *screen) size() (width, height int) {
	if s.terminal == s.errors {
		return s.faults.Size()
	}
	return s.Size()
}

// report writes a report. Ctrl-C stops a long one, once its first screens are out.
func (s *screen) report(ctx context.Context, report session.Report) {
	const chunk = 8 << 10
	for text := s.Result(report); text != ""; {
		at := min(chunk, len(text)-1)
		end := at + strings.IndexByte(text[at:], '\n') + 1
		if end == at {
			end = len(text)
		}
		s.print(text[:end])
		text = text[end:]
		if text != "" && ctx.Err() != nil {
			s.say(render.Quiet, "… the rest is left out")
			break
		}
	}
	if !results.IsFault(report) {
		return
	}
	s.faultCount++
	if s.faultCount <= faultsShown {
		s.write(s.errors, s.faults.Error(report.Err))
	}
}

// faultsShown keeps the first errors of a file on the screen, since they tend to cause the others.
const faultsShown = 8

// endReports counts the errors of a command that were left out.
func (s *screen) endReports() {
	if more := s.faultCount - faultsShown; more > 0 {
		s.say(render.Warning, "There were "+words.Count(more, "more error")+". `quid check FILE` lists them all, and `undo` takes a load back.")
	}
	s.faultCount = 0
}

func (s *screen) say(tone render.Tone, text string) { s.print(s.Say(tone, text)) }

func (s *screen) print(text string) { s.write(s.out, text) }

// write ignores a failure: a terminal that is lost ends the input too.
func (s *screen) write(w io.Writer, text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if text != "" {
		s.clearStatus()
		_, _ = io.WriteString(w, text)
	}
}

// status replaces the line of progress.
func (s *screen) status(text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.clearStatus()
	if text != "" && !isDumb() {
		s.hasStatus = true
		_, _ = io.WriteString(s.terminal, s.Status(text))
	}
}

func (s *screen) clearStatus() {
	if s.hasStatus {
		s.hasStatus = false
		_, _ = io.WriteString(s.terminal, "\r"+ansi.EraseLineRight)
	}
}

// Goals returns the lines that show the state of the session's open proof, if it has one.
func (s *screen) Goals(of *session.Session) string {
	return s.Result(session.Report{Result: of.Goals(), Style: of.Style()})
}
