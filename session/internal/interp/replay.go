package interp

import (
	"context"
	"errors"
	"slices"

	"quid/examples"
	"quid/internal/base/pause"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/history"
	"quid/tactics"
)

// A Replay is a script that runs one command at a time: the result of replay at the prompt.
// Between two steps the session takes any other command.
type Replay struct {
	File     string
	SetAside bool // the session's earlier work was in the way, and undo brings it back

	marker   //nolint:unused // it makes a Replay a result
	script   *script
	commands []*syntax.Command
	next     int // never that of a comment
	taken    []stride
}

type marker = results.Marker //nolint:unused // this name keeps the field private

// A stride is a step of a replay, with the length of the history on both sides of it.
type stride struct{ command, before, after int }

// Replay implements [command.Host].
func (sc *script) Replay(c command.Call, path syntax.Raw) (results.Result, error) {
	if !sc.IsUsers() {
		return nil, errors.New("`replay` works only at the prompt or on standard input; a script can `load` another")
	}
	file, err := sc.openNested(sc.Resolve(path.Text))
	if e, ok := examples.Find(path.Text); err != nil && ok {
		file = sc.exampleScript(e)
	} else if err != nil {
		return nil, syntax.Errorf(path.Span, "%v", err)
	}
	file.Origin, file.Replayed = command.Typed, true
	file.Source.IsName = file.isName
	r := &Replay{File: file.Source.Name, script: file, commands: slices.Collect(Table.Grammar.Commands(file.Source))}
	r.SetAside = slices.ContainsFunc(r.commands, r.clashes)
	if r.SetAside {
		sc.Env.Clear(settingAside)
	}
	r.passComments()
	if c.Origin == command.Typed {
		return r, nil
	}
	relay := func(report results.Report) { sc.send(report, nil) }
	for next, more := r.Upcoming(); more; next, more = r.Upcoming() { // nobody is there to press Enter
		sc.Emit(c, next)
		if r.Step(sc.ctx, relay) != results.OK {
			break
		}
	}
	return nil, nil
}

// clashes reports whether a command would fail for what the session holds already.
func (r *Replay) clashes(c *syntax.Command) bool {
	entry, e := Table.Entry(c.Name), r.script.Env
	if definition, ok := c.Args.(*syntax.DefineTactic); ok {
		return e.Tactic(definition.Name.Text) != nil
	}
	return entry != nil && (entry.Role == command.Theorem && e.Proof != nil || entry.Defines() && e.IsDefined(r.script.Source.Label(c)))
}

// follow goes back over the steps that the user has undone.
func (r *Replay) follow() {
	for n := len(r.taken); n > 0 && r.taken[n-1].after > r.script.Env.History.Len(); n-- {
		r.next, r.taken = r.taken[n-1].command, r.taken[:n-1]
	}
}

// Upcoming returns the next command, unless the script has ended.
func (r *Replay) Upcoming() (next results.Upcoming, ok bool) {
	r.follow()
	if r.next == len(r.commands) {
		return next, false
	}
	c, source := r.commands[r.next], r.script.Source
	next = results.Upcoming{File: r.File, Line: source.Line(c.Span.Start), Text: source.Slice(c.Span)}
	for i := r.next - 1; i >= 0 && r.commands[i].Name == syntax.CommentName; i-- {
		next.Comments = append(next.Comments, r.commands[i].Comment)
	}
	slices.Reverse(next.Comments)
	if c.Comment != "" {
		next.Comments = append(next.Comments, c.Comment)
	}
	return next, true
}

// Step runs the next command. One that fails changes nothing, and stays the next.
func (r *Replay) Step(ctx context.Context, report func(results.Report)) results.Status {
	r.follow()
	if r.next == len(r.commands) {
		return results.OK
	}
	sc, c, h := r.script, r.commands[r.next], &r.script.Env.History
	sc.run = sc.newRun(ctx, report)
	taken := stride{command: r.next, before: h.Len()}
	step := func() {
		sc.perform(c)
		if sc.ended {
			r.next, sc.ended = len(r.commands), false
		} else if sc.faults == 0 || c.Effect() == syntax.Loads {
			r.Skip()
		}
	}
	// A question changes nothing, so it needs an entry of its own to be taken out of the script again.
	if entry := Table.Entry(c.Name); entry != nil && entry.Role.Asks() {
		h.Group(sc.Source.Slice(c.Span), nil, step)
	} else {
		step()
	}
	taken.after = h.Len()
	if r.next != taken.command {
		r.taken = append(r.taken, taken)
	}
	if sc.faults == 0 { // an admitted theorem is no reason to stop
		return results.OK
	}
	return sc.status
}

// Parts returns the first of the plain tactics that the next command would go through, and whether
// those are all. There are none unless it is a compound tactic. The session stays as it is.
func (r *Replay) Parts(ctx context.Context) (parts []results.Part, all bool) {
	const most = 1000
	r.follow()
	if r.next == len(r.commands) || r.script.Env.Proof == nil {
		return nil, true
	}
	ctx, cancel := pause.WithCancel(ctx)
	defer cancel()
	c := r.script.call(r.commands[r.next])
	c.Ctx, c.Trace = ctx, func(part results.Part) {
		parts = append(parts, part)
		if len(parts) == most {
			cancel()
		}
	}
	entry := c.Entry()
	if _, isCompound := c.Command.Args.(*syntax.Step); isCompound && entry != nil {
		_ = c.Step(func(*tactics.Proof) error {
			_, _ = entry.Perform(c)        // the step itself will report a failure
			return tactics.ErrDoesNotApply // which takes it all back
		})
	}
	return parts, ctx.Err() == nil
}

// Skip passes over the next command.
func (r *Replay) Skip() {
	r.next = min(r.next+1, len(r.commands))
	r.passComments()
}

func (r *Replay) passComments() {
	for e := r.script.Env; r.next < len(r.commands) && r.commands[r.next].Name == syntax.CommentName; r.next++ {
		c := r.commands[r.next]
		r.script.keepLine(history.Line{Comment: c.Comment, AfterBlank: c.AfterBlank, Depth: e.Depth()}, e.History.Note)
	}
}

// Back takes back the last step and all that was typed since, and reports whether there was one.
func (r *Replay) Back() bool {
	r.follow()
	if len(r.taken) == 0 {
		return false
	}
	e, last := r.script.Env, r.taken[len(r.taken)-1]
	r.script.lookout = nil
	for e.History.Len() > last.before && e.Undo(1) != nil {
	}
	for e.History.Len() < last.before && e.History.Redo(1) != nil {
	}
	r.next, r.taken = last.command, r.taken[:len(r.taken)-1]
	return true
}
