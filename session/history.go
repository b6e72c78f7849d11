package session

import (
	"errors"
	"slices"

	"quid/internal/syntax"
)

func historyCommands() family {
	return family{"History", []Command{
		{Name: "undo", Summary: "takes back the last commands that changed something, across qed and load too",
			Example: "undo 2", Takes: []Word{NumberWord}, role: quiet, run: with((*Session).undo)},
		{Name: "redo", Summary: "does again what undo took back",
			Example: "redo", Takes: []Word{NumberWord}, role: quiet, run: with((*Session).redo)},
		{Name: "restart", Summary: "goes back to the statement of the open proof",
			Example: "restart", role: tactic, run: (*Session).restart},
		{Name: "abort", Summary: "gives up the open proof",
			Example: "abort", role: quiet, run: (*Session).abort},
	}}
}

// Moved is the result of undo and redo.
type Moved struct {
	Back     bool
	Commands []string // in the order in which they were taken back, or done again
	Goals    *Goals   // nil if no proof is open
}

// Aborted is the result of abort.
type Aborted struct{ Name string }

func (Moved) result()   {}
func (Aborted) result() {}

// A history is a log of changes and of the lines that made them. Its size is that of the
// commands, whatever the size of the state.
type history struct {
	kept    bool
	pending []change // of the command that is running
	done    []*entry
	undone  []*entry
	floor   int // undo in a file does not reach what was done before the file
	log     []logged
	start   int // the log before this was set aside
	journal journal
}

type change struct{ do, undo func() }

// An entry is a command that changed something.
type entry struct {
	title   string
	changes []change
	lines   []line // its own, then those of later commands that rest on it and changed nothing
	joined  bool   // it is undone together with the entry before it
	undone  bool
}

// A line is a command or a comment as `save` writes it.
type line struct {
	text, comment string
	depth         int
	afterBlank    bool
	struck        *bool // if it is set and true, the line belongs to a proof that was given up
}

type logged struct {
	line
	owner *entry // nil for a line that no undo takes back
}

// change is the only way in which a command may alter the session.
func (s *Session) change(do, undo func()) {
	do()
	if s.history.kept {
		s.history.pending = append(s.history.pending, change{do, undo})
	}
}

// assign is the change that sets a variable.
func assign[T any](s *Session, variable *T, value T) {
	old := *variable
	s.change(func() { *variable = value }, func() { *variable = old })
}

// put is the change that sets an element of a map. The zero value deletes it.
func put[K, V comparable](s *Session, m map[K]V, key K, value V) {
	set := func(value V) {
		var zero V
		if m[key] = value; value == zero {
			delete(m, key)
		}
	}
	old := m[key]
	s.change(func() { set(value) }, func() { set(old) })
}

// commit makes an entry of the pending changes, and reports whether there were any.
func (h *history) commit(l line) bool {
	if len(h.pending) == 0 {
		return false
	}
	h.enter(l.text)
	h.note(l)
	h.journal.add(l.event(opDo))
	return true
}

func (h *history) enter(title string) {
	if h.kept {
		h.done, h.undone = append(h.done, &entry{title: title, changes: h.pending}), nil
		h.pending = nil
	}
}

func (h *history) last() *entry {
	if len(h.done) == 0 {
		return nil
	}
	return h.done[len(h.done)-1]
}

// note adds a line that goes when the last entry is undone.
func (h *history) note(l line) {
	owner := h.last()
	if owner != nil {
		owner.lines = append(owner.lines, l)
	}
	h.write(l, owner)
}

func (h *history) write(l line, owner *entry) {
	if h.kept && (l.text != "" || l.comment != "") {
		h.log = append(h.log, logged{l, owner})
	}
}

// group runs commands that are afterwards undone as one.
func (h *history) group(title string, commands func()) {
	if h.kept {
		h.done = append(h.done, &entry{title: title})
	}
	outer := h.floor
	h.floor, h.undone = len(h.done), nil
	h.journal.add(event{Op: opBegin, Text: title})
	commands()
	h.journal.add(event{Op: opEnd})
	for _, e := range h.done[h.floor:] {
		e.joined = true
	}
	h.floor, h.undone = outer, nil
}

// back undoes one command, and returns its text.
func (h *history) back() (title string, ok bool) {
	for len(h.done) > h.floor {
		e := h.done[len(h.done)-1]
		h.done, h.undone, e.undone = h.done[:len(h.done)-1], append(h.undone, e), true
		for _, c := range slices.Backward(e.changes) {
			c.undo()
		}
		for len(h.log) > h.start && h.log[len(h.log)-1].owner == e { // so that undo and redo do not grow the log
			h.log = h.log[:len(h.log)-1]
		}
		if !e.joined {
			return e.title, true
		}
	}
	return "", false
}

// forward redoes one command. Its lines are logged anew, since others may have come between.
func (h *history) forward() (title string, ok bool) {
	for len(h.undone) > 0 && (!ok || h.undone[len(h.undone)-1].joined) {
		e := *h.undone[len(h.undone)-1]
		h.undone, h.done, e.undone = h.undone[:len(h.undone)-1], append(h.done, &e), false
		for _, c := range e.changes {
			c.do()
		}
		for _, l := range e.lines {
			h.write(l, &e)
		}
		if !ok {
			title, ok = e.title, true
		}
	}
	return title, ok
}

func (s *Session) undo(_ *call, args *syntax.Times) (Result, error) { return s.move(opUndo, args) }
func (s *Session) redo(_ *call, args *syntax.Times) (Result, error) { return s.move(opRedo, args) }

func (s *Session) move(op operation, args *syntax.Times) (Result, error) {
	times := 1
	if args.Count != nil {
		times = args.Count.N
	}
	commands := s.travel(op, times)
	if len(commands) == 0 && times > 0 {
		return nil, errors.New("there is nothing to " + string(op))
	}
	return Moved{op == opUndo, commands, s.Goals()}, nil
}

// travel undoes or redoes up to so many commands, and returns them.
func (s *Session) travel(op operation, times int) (commands []string) {
	step := s.history.forward
	if op == opUndo {
		step = s.history.back
	}
	for range times {
		title, ok := step()
		if !ok {
			break
		}
		commands = append(commands, syntax.Shorten(title, 200))
	}
	if s.goalNumber = 0; commands != nil {
		s.history.journal.add(event{Op: op, Count: len(commands)})
	}
	return commands
}
