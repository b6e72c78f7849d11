package history

import "slices"

// A Load is a file that the user had run, as opposed to one that a script loads.
type Load struct {
	Path string `json:"path"`
	// Named is set if it stood on the command line, and Follows if it did so after another.
	Named   bool `json:"named,omitempty"`
	Follows bool `json:"follows,omitempty"`
}

// LastLoads returns the last load, or the files from the command line, and how many commands have followed.
func (h *History) LastLoads() (loads []Load, since int) {
	_, loads, since = h.lastLoads()
	return loads, since
}

func (h *History) lastLoads() (first *entry, loads []Load, since int) {
	for e := h.state.done; e != nil && (first == nil || first.load.Follows); e = e.parent {
		switch {
		case e.load != nil && first != nil && !e.load.Named:
			e = &entry{} // the file that came first could not be read, so the list ends here
		case e.load != nil:
			first, loads = e, append(loads, *e.load)
		case first == nil && !e.joined:
			since++
		}
	}
	slices.Reverse(loads)
	return first, loads, since
}

// Rewind makes an entry that takes back the last loads with all that followed, and reports whether there were any.
func (h *History) Rewind() bool {
	first, _, _ := h.lastLoads()
	if first == nil {
		return false
	}
	now, then := h.state.done, first.parent
	h.Change(func() { move(now, then) }, func() { move(then, now) })
	h.enter(&entry{title: "reload", restart: &first.before})
	h.Journal.add(Event{Op: OpRewind})
	return true
}
