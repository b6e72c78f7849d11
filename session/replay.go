package session

import (
	"context"
	"slices"

	"quid/examples"
	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

// A Replay is a script that runs one command at a time: the result of replay at the prompt.
// Between two steps the session takes any other command.
type Replay struct {
	File     string
	SetAside bool // the session's earlier work was in the way, and undo brings it back

	session  *Session
	script   *script
	commands []*syntax.Command
	next     int // never that of a comment
	taken    []stride
}

// A stride is a step of a replay, with the length of the history on both sides of it.
type stride struct{ command, before, after int }

// Upcoming is the command that a replay runs next, with the comments before it.
type Upcoming struct {
	File     string
	Line     int
	Comments []string
	Text     string
}

func (*Replay) result()  {}
func (Upcoming) result() {}

func (s *Session) replay(c *call, args *syntax.File) (Result, error) {
	if c.origin == loaded || c.replayed {
		return nil, errNestedReplay
	}
	file, err := c.openNested(c.resolve(args.Path.Text))
	if e, ok := examples.Find(args.Path.Text); err != nil && ok {
		file = c.exampleScript(e)
	} else if err != nil {
		return nil, &syntax.Error{Span: args.Path.Span, Message: err.Error()}
	}
	file.origin, file.replayed = typed, true
	r := &Replay{File: file.source.Name, session: s, script: file, commands: slices.Collect(file.source.Commands())}
	if r.SetAside = slices.ContainsFunc(r.commands, r.clashes); r.SetAside {
		s.setAside()
	}
	if r.passComments(); c.origin == typed {
		return r, nil
	}
	for next, more := r.Upcoming(); more; next, more = r.Upcoming() { // nobody is there to press Enter
		if c.conclude(c.describe(), next, nil); r.Step(c.ctx, c.emit) != OK {
			break
		}
	}
	return nil, nil
}

// clashes reports whether a command would fail for what the session holds already.
func (r *Replay) clashes(c *syntax.Command) bool {
	command, s := byName[c.Name], r.session
	return command != nil && (command.role == claim && s.proof != nil ||
		len(command.Takes) > 0 && command.Takes[0] == NewNameWord && s.isDefined(r.script.source.Label(c)))
}

// setAside empties the session, as one change that undo takes back.
func (s *Session) setAside() {
	for _, d := range s.formulas.all {
		if d.live {
			s.setLive(d, false)
		}
	}
	for name := range s.theorems {
		put(s, s.theorems, name, nil)
	}
	for _, r := range []*roster{&s.agents, &s.resources} {
		assign(s, r, roster{noun: r.noun, has: map[sequent.Name]bool{}})
	}
	assign(s, &s.values, exchange.Values{})
	assign(s, &s.debts, false)
	assign(s, &s.latest, nil)
	assign(s, &s.proof, nil)
	h, start := &s.history, 0
	s.change(func() { start, h.start = h.start, len(h.log) }, func() { h.start = start })
	h.enter("the setting aside of earlier work")
	h.journal.add(event{Op: opClear})
	s.goalNumber = 0
}

// follow goes back over the steps that the user has undone.
func (r *Replay) follow() {
	for n := len(r.taken); n > 0 && r.taken[n-1].after > len(r.session.history.done); n-- {
		r.next, r.taken = r.taken[n-1].command, r.taken[:n-1]
	}
}

// Upcoming returns the next command, unless the script has ended.
func (r *Replay) Upcoming() (next Upcoming, ok bool) {
	if r.follow(); r.next == len(r.commands) {
		return next, false
	}
	c, source := r.commands[r.next], r.script.source
	next = Upcoming{File: r.File, Line: source.Line(c.Span.Start), Text: source.Slice(c.Span)}
	for i := r.next - 1; i >= 0 && r.commands[i].Name == syntax.CommentName; i-- {
		next.Comments = append(next.Comments, r.commands[i].Comment)
	}
	if slices.Reverse(next.Comments); c.Comment != "" {
		next.Comments = append(next.Comments, c.Comment)
	}
	return next, true
}

// Step runs the next command. One that fails changes nothing, and stays the next.
func (r *Replay) Step(ctx context.Context, report func(Report)) Status {
	if r.follow(); r.next == len(r.commands) {
		return OK
	}
	s, c := r.session, &call{Command: r.commands[r.next], script: r.script}
	r.script.run = s.newRun(ctx, report)
	taken := stride{command: r.next, before: len(s.history.done)}
	step := func() {
		if s.perform(c); c.ended {
			r.next, c.ended = len(r.commands), false
		} else if c.status == OK || c.Name == "load" {
			r.Skip()
		}
	}
	// A question changes nothing, so it needs an entry of its own to be taken out of the script again.
	if command := byName[c.Name]; command != nil && (command.role == question || command.role == statement) {
		s.history.group(c.source.Slice(c.Span), step)
	} else {
		step()
	}
	if taken.after = len(s.history.done); r.next != taken.command {
		r.taken = append(r.taken, taken)
	}
	return c.status
}

// Skip passes over the next command.
func (r *Replay) Skip() {
	r.next = min(r.next+1, len(r.commands))
	r.passComments()
}

func (r *Replay) passComments() {
	for ; r.next < len(r.commands) && r.commands[r.next].Name == syntax.CommentName; r.next++ {
		c := r.commands[r.next]
		r.session.keepLine(line{comment: c.Comment, afterBlank: c.AfterBlank, depth: r.session.depth()}, opNote)
	}
}

// Back takes back the last step and all that was typed since, and reports whether there was one.
func (r *Replay) Back() bool {
	if r.follow(); len(r.taken) == 0 {
		return false
	}
	s, last := r.session, r.taken[len(r.taken)-1]
	s.stopLookout()
	for len(s.history.done) > last.before && s.travel(opUndo, 1) != nil {
	}
	for len(s.history.done) < last.before && s.travel(opRedo, 1) != nil {
	}
	r.next, r.taken = last.command, r.taken[:len(r.taken)-1]
	return true
}
