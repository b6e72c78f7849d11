package sequent

const pageSize = 64

// A tally counts formulas, on pages by their numbers. A proof mostly meets formulas
// in the order in which they were made, so the page that it needs is mostly in the cache.
type tally map[uint32]*[pageSize]int

// add changes the copies of f by n, and returns how many there are then.
func (t tally) add(f Formula, n int) int {
	page := t[f.id/pageSize]
	if page == nil {
		page = new([pageSize]int)
		t[f.id/pageSize] = page
	}
	page[f.id%pageSize] += n
	return page[f.id%pageSize]
}

// all yields the formulas that have copies, with their number.
func (t tally) all(yield func(Formula, int) bool) {
	for number, page := range t {
		for i, copies := range page {
			if copies > 0 && !yield(Formula{number*pageSize + uint32(i)}, copies) {
				return
			}
		}
	}
}
