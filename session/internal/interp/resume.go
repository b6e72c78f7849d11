package interp

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"quid/internal/lang/syntax"
	"quid/internal/market"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/history"
)

// Resume returns the session that wrote a journal, and has it write one of its own to w.
func Resume(ctx context.Context, text []byte, options env.Options, w io.Writer) (*Interpreter, error) {
	events, damage := history.Read(string(text))
	if errors.Is(damage, history.ErrForeign) {
		return nil, damage
	}
	var rewritten bytes.Buffer
	in := New(env.Options{Files: options.Files}) // what was found once is searched for without a timeout
	e := in.Env
	e.History.Journal.Out, e.Lenient = &rewritten, true
	r := resumption{run: in.newRun(ctx, func(results.Report) {}), events: events}
	for i, event := range events {
		if event.Op == history.OpNote && Table.Grammar.EffectOf(event.Text) == syntax.Decides {
			r.lastDecide = i + 1
		}
	}
	r.replay(0)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	e.Options, e.Lenient = options, false
	if e.Proof != nil {
		e.Proof.Typed = true
	}
	e.History.Journal.Out = w
	if w != nil && rewritten.Len() > 0 {
		_, _ = w.Write(rewritten.Bytes())
	}
	return in, cmp.Or(r.err, damage)
}

// A resumption is the events of a journal on their way into a session.
type resumption struct {
	*run
	events     []history.Event
	next       int
	lastDecide int // the only question that is asked again, since `show` and `explain` refer to it
	err        error
}

// replay runs events up to the end of their group, which lies within so many others.
func (r *resumption) replay(nesting int) {
	for r.next < len(r.events) && r.err == nil && r.ctx.Err() == nil {
		event := r.events[r.next]
		r.next++
		if event.Op == history.OpEnd && nesting > 0 {
			return
		}
		if err := r.apply(event, nesting); err != nil {
			r.err = fmt.Errorf("its line %d does not replay: %w", r.next+1, err)
		}
	}
}

func (r *resumption) apply(event history.Event, nesting int) error {
	e, h := r.Env, &r.Env.History
	line := history.Line{Text: event.Text, Comment: event.Comment, AfterBlank: event.Blank, Depth: e.Depth()}
	switch op := event.Op; {
	case op == history.OpDo, r.next == r.lastDecide:
		return r.command(line)
	case op == history.OpNote:
		r.keepLine(line, h.Note)
	case op == history.OpRemark:
		r.keepLine(line, h.Remark)
	case op == history.OpDrop && e.Proof != nil:
		r.dropProof()
	case op == history.OpClear:
		e.Clear(cmp.Or(event.Text, settingAside))
	case op == history.OpRewind && e.Rewind():
	case op == history.OpUndo:
		e.Undo(event.Count)
	case op == history.OpRedo:
		h.Redo(event.Count)
	case op == history.OpBegin && nesting <= 2*syntax.MaxDepth:
		r.group(event, nesting+1)
	case op == history.OpSaved && len(event.Digest) == len(history.Digest{}):
		h.Journal.MarkSaved(event.Text, history.Digest(event.Digest))
	default:
		return errors.New("it is no event that can happen here")
	}
	return nil
}

// group replays commands that are undone as one, and notes the file that they were loaded from, if any.
func (r *resumption) group(begin history.Event, nesting int) {
	e := r.Env
	path, isLoad := strings.CutPrefix(begin.Text, loadTitle)
	if !isLoad {
		e.History.Group(begin.Text, begin.Load, func() { r.replay(nesting) })
		return
	}
	if market.IsScriptName(path) { // the journal does not say of which kind the file was
		e.Scripts.Add(e.Files(), path)
	} else {
		e.Markets.Add(e.Files(), path)
	}
	record := e.BeginLoad(e.Files().Canonical(path))
	e.History.GroupFile(begin.Text, begin.Load, func() func() history.Digest {
		r.replay(nesting)
		end := r.events[r.next-1]
		if end.Op != history.OpEnd || len(end.Digest) != len(history.Digest{}) {
			return nil
		}
		digest := func() history.Digest { return history.Digest(end.Digest) }
		record.End(digest)
		return digest
	})
}

func (r *resumption) command(line history.Line) error {
	sc := r.newScript(syntax.NewSource("prompt", line.Text), command.Loaded)
	sc.Source.IsName = sc.isName
	for parsed := range Table.Grammar.Commands(sc.Source) {
		if entry := sc.Table().Entry(parsed.Name); entry != nil {
			result, err := sc.execute(sc.call(parsed), entry, line)
			if _, isAdmitted := result.(results.Admitted); isAdmitted {
				return nil
			}
			return err
		}
	}
	return errors.New("it holds no command")
}
