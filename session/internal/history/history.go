// Package history lets a session take back what it has done, write it out as a script, and keep a journal of it.
//
// A command alters the session only through changes, each a pair of functions that do
// and undo it. Its changes form an entry. Entries, and the lines of the script, are kept in lists
// that share their tails and never change. So the size of a history is that of its commands, whatever
// the size of the state, and a [Mark] is a few pointers.
package history

import "slices"

// A History is that of one session.
type History struct {
	// Kept says whether changes are remembered. A check has no need of that, unless it says `undo`.
	Kept    bool
	Journal Journal

	state   Mark
	pending []change // of the command that is running
	floor   *entry   // undo in a file does not reach what was done before the file
	serial  int      // of the latest line or remark
}

// A Mark is a state that a history has been in.
type Mark struct {
	done    *entry
	undone  *undoneEntry
	script  script
	remarks *logged
}

type change struct{ do, undo func() }

// An entry is a command that changed something.
type entry struct {
	parent  *entry
	depth   int
	title   string
	changes []change
	joined  bool    // it is undone together with its parent
	before  script  // the saved script without it
	restart *script // what its own lines follow, if that is not before
	load    *Load   // if it starts one that the user asked for
}

// An undoneEntry has the lines of its entry: its own, then those of later commands that rested on it and changed nothing.
type undoneEntry struct {
	next  *undoneEntry
	entry *entry
	lines []Line
}

func (e *entry) level() int {
	if e == nil {
		return 0
	}
	return e.depth
}

// Change is the only way in which a command may alter the session.
func (h *History) Change(do, undo func()) {
	do()
	if h.Kept {
		h.pending = append(h.pending, change{do, undo})
	}
}

// Set is the change that sets a variable.
func Set[T any](h *History, variable *T, value T) {
	if !h.Kept { // spares a market two closures for each rule
		*variable = value
		return
	}
	old := *variable
	h.Change(func() { *variable = value }, func() { *variable = old })
}

// Put is the change that sets an element of a map. The zero value deletes it.
func Put[K, V comparable](h *History, m map[K]V, key K, value V) {
	if !h.Kept {
		store(m, key, value)
		return
	}
	old := m[key]
	h.Change(func() { store(m, key, value) }, func() { store(m, key, old) })
}

func store[K, V comparable](m map[K]V, key K, value V) {
	var zero V
	if value == zero {
		delete(m, key)
	} else {
		m[key] = value
	}
}

// Append is the change that adds to the end of a list.
func Append[T any](h *History, list *[]T, element T) {
	if !h.Kept {
		*list = append(*list, element)
		return
	}
	h.Change(func() { *list = append(*list, element) }, func() { *list = slices.Delete(*list, len(*list)-1, len(*list)) })
}

// Commit makes an entry of the pending changes, and reports whether there were any.
func (h *History) Commit(l Line) bool {
	if len(h.pending) == 0 {
		return false
	}
	h.enter(&entry{title: l.Text})
	h.write(l)
	h.Journal.add(l.event(OpDo))
	return true
}

// Drop makes an entry of the changes that end a failed proof.
func (h *History) Drop() {
	h.enter(&entry{title: "the end of a failed proof"})
	h.Journal.add(Event{Op: OpDrop})
}

// Clear makes an entry of the changes that empty the session. The saved script starts afresh.
func (h *History) Clear(title string) {
	h.enter(&entry{title: title, restart: &script{firstRemark: h.serial + 1}})
	h.Journal.add(Event{Op: OpClear, Text: title})
}

// enter makes e the latest entry, with the pending changes.
func (h *History) enter(e *entry) {
	if !h.Kept {
		return
	}
	e.changes, h.pending = h.pending, nil
	h.push(e)
	h.state.undone = nil
}

func (h *History) push(e *entry) {
	e.parent, e.depth, e.before = h.state.done, h.state.done.level()+1, h.state.script
	h.state.done = e
	if e.restart != nil {
		h.state.script = *e.restart
	}
}

// Group runs commands that are afterwards undone as one. Load is nil unless they are those of a file that the user named.
func (h *History) Group(title string, load *Load, commands func()) {
	h.GroupFile(title, load, func() func() Digest {
		commands()
		return nil
	})
}

// GroupFile is Group for the commands of a file. They return the digest of its text, or nil if they have not run well.
func (h *History) GroupFile(title string, load *Load, commands func() (digest func() Digest)) {
	h.enter(&entry{title: title, load: load})
	outer := h.floor
	h.floor = h.state.done
	h.Journal.add(Event{Op: OpBegin, Text: title, Load: load})
	end, digest := Event{Op: OpEnd}, commands()
	if digest != nil && h.Journal.Out != nil {
		end.Digest = new(digest())[:]
	}
	h.Journal.add(end)
	for e := h.state.done; e != h.floor; e = e.parent {
		e.joined = true
	}
	h.floor, h.state.undone = outer, nil
}

// Len returns the number of entries in force.
func (h *History) Len() int { return h.state.done.level() }

// Mark returns the present state.
func (h *History) Mark() Mark { return h.state }

// IsAt reports whether the same entries are in force as at the mark.
func (h *History) IsAt(m Mark) bool { return h.state.done == m.done }

// Restore goes back or forward to a mark, at the cost of the changes between. It is not journalled.
func (h *History) Restore(m Mark) {
	move(h.state.done, m.done)
	h.state = m
}

// move undoes the changes from one entry back to the last that both share, and does those from there to the other.
func move(from, to *entry) {
	var ahead []*entry
	for from != to {
		if to.level() > from.level() {
			ahead, to = append(ahead, to), to.parent
			continue
		}
		for _, c := range slices.Backward(from.changes) {
			c.undo()
		}
		from = from.parent
	}
	for _, e := range slices.Backward(ahead) {
		for _, c := range e.changes {
			c.do()
		}
	}
}
