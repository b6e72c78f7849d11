package history

import (
	"cmp"

	"quid/internal/base/words"
)

// Undo takes back up to so many commands, and returns them.
func (h *History) Undo(times int) []string { return h.travel(OpUndo, times, h.back) }

// Redo does again up to so many commands, and returns them.
func (h *History) Redo(times int) []string { return h.travel(OpRedo, times, h.forward) }

// AreApart reports whether each of the last n entries takes an undo of its own.
func (h *History) AreApart(n int) bool {
	for e := h.state.done; n > 0; e, n = e.parent, n-1 {
		if e == h.floor || e.joined {
			return false
		}
	}
	return true
}

func (h *History) travel(op Operation, times int, step func() (title string, ok bool)) (commands []string) {
	for range times {
		title, ok := step()
		if !ok {
			break
		}
		commands = append(commands, words.Shorten(title, 200))
	}
	if commands != nil {
		h.Journal.add(Event{Op: op, Count: len(commands)})
	}
	return commands
}

// back undoes one command.
func (h *History) back() (title string, ok bool) {
	for h.state.done != h.floor {
		e := h.state.done
		move(e, e.parent)
		lines := h.state.script.linesAfter(*cmp.Or(e.restart, &e.before))
		h.state.undone = &undoneEntry{h.state.undone, e, lines}
		h.state.done, h.state.script = e.parent, e.before
		if !e.joined {
			return e.title, true
		}
	}
	return "", false
}

// forward redoes one command. Its lines are written anew, since others may have come between.
func (h *History) forward() (title string, ok bool) {
	for u := h.state.undone; u != nil && (!ok || u.entry.joined); u = u.next {
		e := *u.entry // a mark may still hold the old one
		h.push(&e)
		move(e.parent, &e)
		for _, l := range u.lines {
			h.write(l)
		}
		h.state.undone = u.next
		if !ok {
			title, ok = e.title, true
		}
	}
	return title, ok
}
