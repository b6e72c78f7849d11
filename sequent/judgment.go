package sequent

import "slices"

// A judgment is a sequent that has been derived. Its hypotheses are a multiset:
// the first size entries of few or, once those have run out, the counts in many.
// A method that reports false has failed the check, and j is never read again.
type judgment struct {
	goal Formula
	size int
	few  [4]Formula
	many tally // no count is past MaxTotal
}

// entries is how long it takes to read the hypotheses.
func (j *judgment) entries() int { return j.size + pageSize*len(j.many) }

// add adds copies of a hypothesis, and reports whether their number is within the limit.
func (j *judgment) add(f Formula, copies int) bool {
	if j.many == nil && j.size+copies <= len(j.few) {
		for range copies {
			j.few[j.size] = f
			j.size++
		}
		return true
	}
	if j.many == nil {
		j.many = tally{}
		for _, held := range j.few[:j.size] {
			j.many.add(held, 1)
		}
		j.size = 0
	}
	return j.many.add(f, copies) <= MaxTotal
}

// remove removes copies of f, and reports whether there were so many.
func (j *judgment) remove(f Formula, copies int) bool {
	if j.many != nil {
		return j.many.add(f, -copies) >= 0
	}
	for range copies {
		i := slices.Index(j.few[:j.size], f)
		if i < 0 {
			return false
		}
		j.size--
		j.few[i] = j.few[j.size]
	}
	return true
}

// replace puts n copies of one hypothesis in the place of n copies of another.
func (j *judgment) replace(old, with Formula, n int) bool {
	return j.remove(old, n) && j.add(with, n)
}

// has reports whether f is among the hypotheses.
func (j *judgment) has(f Formula) bool {
	return j.many != nil && j.many.add(f, 0) > 0 || slices.Contains(j.few[:j.size], f)
}

// join adds n times the hypotheses of other, which is spent afterwards. The goal of j stays.
// Where n is past 1 the counts at least double, so that can happen to a hypothesis only 60 times.
func (j *judgment) join(other *judgment, n int) bool {
	goal := j.goal
	if n == 1 && j.entries() < other.entries() {
		*j, *other = *other, *j
	}
	j.goal = goal
	for f, copies := range other.hyps {
		if !j.add(f, times(copies, n)) {
			return false
		}
	}
	return true
}

// hyps yields the hypotheses with their numbers of copies.
func (j *judgment) hyps(yield func(Formula, int) bool) {
	for _, f := range j.few[:j.size] {
		if !yield(f, 1) {
			return
		}
	}
	j.many.all(yield)
}

// spendOn reports whether j is exactly hyps ⊢ goal. Afterwards j is spent.
func (j *judgment) spendOn(goal Formula, hyps ...Formula) bool {
	for _, f := range hyps {
		if !j.remove(f, 1) {
			return false
		}
	}
	for range j.hyps {
		return false
	}
	return j.goal == goal
}
