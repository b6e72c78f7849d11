package session

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"quid/internal/syntax"
)

// The first line of a journal. docs/prompt.md describes the format.
const (
	journalName    = "quid journal "
	journalVersion = "1"
)

// An event is one line of a journal: something that happened to the history. The commands of a
// loaded file are events of their own, so a journal needs no other file, and a command that failed
// or gave up is none, so a journal replays the same way on any machine.
type event struct {
	Op      operation `json:"op"`
	Text    string    `json:"text,omitempty"`
	Comment string    `json:"comment,omitempty"`
	Blank   bool      `json:"blank,omitempty"`
	Count   int       `json:"count,omitempty"`
	Digest  []byte    `json:"sha256,omitempty"`
}

type operation string

const (
	opDo     operation = "do"     // a command that changed something
	opDrop   operation = "drop"   // a script's proof failed
	opClear  operation = "clear"  // everything was set aside
	opNote   operation = "note"   // a question, or a comment of a file
	opRemark operation = "remark" // a comment of the user's
	opUndo   operation = "undo"
	opRedo   operation = "redo"
	opBegin  operation = "begin" // of commands that are undone as one
	opEnd    operation = "end"
	opSaved  operation = "saved"
)

func (l line) event(op operation) event {
	return event{Op: op, Text: l.text, Comment: l.comment, Blank: l.afterBlank}
}

// A journal gathers the events of one command, and writes them at once.
type journal struct {
	out     io.Writer
	pending bytes.Buffer
	started bool
	nesting int
	unsaved bool
}

// Journal has a new session write all that it accepts to w, in the form that [Resume] reads.
// Each command is one Write, made before it is reported. It is for w to deal with a failure.
func (s *Session) Journal(w io.Writer) { s.history.journal.out = w }

// Unsaved reports whether there is work that neither came from a file nor has been saved to one.
func (s *Session) Unsaved() bool { return s.history.journal.unsaved }

func (j *journal) add(e event) {
	switch {
	case e.Op == opBegin:
		j.nesting++
	case e.Op == opEnd:
		j.nesting--
	case j.nesting == 0 && e.Op != opDrop:
		j.unsaved = e.Op != opSaved
	}
	if j.out == nil {
		return
	}
	if !j.started {
		j.started = true
		j.pending.WriteString(journalName + journalVersion + "\n")
	}
	encoder := json.NewEncoder(&j.pending)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(e) // strings and numbers always encode
	if j.nesting == 0 {
		_, _ = j.out.Write(j.pending.Bytes())
		j.pending.Reset()
	}
}

// Resume returns the session that wrote a journal, with all that undo and redo could reach, and has it
// write a journal of its own to w. If the journal is damaged, there is an error and the session as it
// was up to there. If the text is no journal, or ctx ends, there is only an error.
func Resume(ctx context.Context, text []byte, options Options, w io.Writer) (*Session, error) {
	head, body, _ := strings.Cut(string(text), "\n")
	if version, ok := strings.CutPrefix(head, journalName); !ok {
		return nil, errors.New("it is not a journal of quid")
	} else if version != journalVersion {
		return nil, fmt.Errorf("it has version %s, and this quid reads version %s", syntax.Shorten(version, 20), journalVersion)
	}
	var rewritten bytes.Buffer
	s := New(Options{}) // what was found once is searched for without a timeout
	s.Journal(&rewritten)
	r := resumption{run: s.newRun(ctx, func(Report) {})}
	damage := r.read(body)
	if r.replay(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if s.options = options; s.proof != nil {
		s.proof.typed = true
	}
	if s.Journal(w); w != nil && rewritten.Len() > 0 {
		_, _ = w.Write(rewritten.Bytes())
	}
	if r.err != nil {
		return s, r.err
	}
	return s, damage
}

// A resumption is the events of a journal on their way into a session.
type resumption struct {
	*run
	events     []event
	next       int
	lastDecide int // the only question that is asked again, since `show` and `explain` refer to it
	err        error
}

func (r *resumption) read(body string) error {
	for text := range strings.Lines(body) {
		var e event
		if err := json.Unmarshal([]byte(text), &e); err != nil && !strings.HasSuffix(text, "\n") {
			return fmt.Errorf("its last line, %d, is cut off", len(r.events)+2)
		} else if err != nil {
			return fmt.Errorf("its line %d is damaged", len(r.events)+2)
		}
		if r.events = append(r.events, e); e.Op == opNote && strings.HasPrefix(strings.ToLower(e.Text), "decide") {
			r.lastDecide = len(r.events)
		}
	}
	return nil
}

// replay runs events up to the end of their group.
func (r *resumption) replay() {
	for r.next < len(r.events) && r.err == nil && r.ctx.Err() == nil {
		e := r.events[r.next]
		if r.next++; e.Op == opEnd && r.session.history.journal.nesting > 0 {
			return
		}
		if err := r.apply(e); err != nil {
			r.err = fmt.Errorf("its line %d does not replay: %w", r.next+1, err)
		}
	}
}

func (r *resumption) apply(e event) error {
	s := r.session
	l := line{text: e.Text, comment: e.Comment, afterBlank: e.Blank, depth: s.depth()}
	switch {
	case e.Op == opDo, r.next == r.lastDecide:
		return r.command(l)
	case e.Op == opNote, e.Op == opRemark:
		s.keepLine(l, e.Op)
	case e.Op == opDrop && s.proof != nil:
		s.dropProof()
	case e.Op == opClear:
		s.setAside()
	case e.Op == opUndo, e.Op == opRedo:
		s.travel(e.Op, e.Count)
	case e.Op == opBegin && s.history.journal.nesting <= 2*syntax.MaxDepth:
		s.history.group(e.Text, r.replay)
	case e.Op == opSaved && len(e.Digest) == len(digest{}):
		s.markSaved(e.Text, digest(e.Digest))
	default:
		return errors.New("it is no event that can happen here")
	}
	return nil
}

func (r *resumption) command(l line) error {
	s, source := r.session, syntax.NewSource("prompt", l.text)
	for parsed := range source.Commands() {
		command := byName[parsed.Name]
		if command == nil {
			break
		}
		if command.role == tactic && s.proof != nil {
			l.struck = s.proof.attemptOver
		}
		_, err := s.execute(&call{parsed, &script{run: r.run, source: source, origin: loaded}, l}, command)
		return err
	}
	return errors.New("it holds no command")
}
