package tactics

import (
	"slices"
	"sort"
	"strconv"
	"strings"
)

// An age identifies a hypothesis within its theorem: those of the statement
// come first, then what the rules produce, in order.
type age int

// labels translates between ages and labels. The label of every hypothesis yet
// to come follows from the statement, until the user gives one a name.
type labels struct {
	names    []string // of the statement's hypotheses; empty for a numbered one
	named    map[string]age
	numbered []age // the statement's hypotheses that have no name
	taken    []int // the numbers that names like h2 occupy, ascending

	given      map[age]string   // the names from `as` and `rename`
	holders    map[string][]age // for each of those, who has had it
	unnumbered []age            // those named by `as`, which take no number; ascending
}

// clone returns labels that can be given names without changing l.
func (l *labels) clone() *labels {
	c := *l
	c.given, c.holders, c.unnumbered = map[age]string{}, map[string][]age{}, slices.Clone(l.unnumbered)
	for a, name := range l.given {
		c.given[a], c.holders[name] = name, append(c.holders[name], a)
	}
	return &c
}

func newLabels(names []string, hyps int) *labels {
	l := &labels{names: make([]string, hyps), named: make(map[string]age, len(names))}
	copy(l.names, names)
	for i, name := range l.names {
		if _, repeated := l.named[name]; repeated || name == "" {
			l.names[i], l.numbered = "", append(l.numbered, age(i))
			continue
		}
		l.named[name] = age(i)
		if n, ok := labelNumber(name); ok {
			l.taken = append(l.taken, n)
		}
	}
	slices.Sort(l.taken)
	return l
}

func labelNumber(label string) (int, bool) {
	digits, ok := strings.CutPrefix(label, "h")
	if !ok || digits == "" || digits[0] < '1' || digits[0] > '9' {
		return 0, false
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	return int(n), err == nil
}

// name returns the name that the user or the statement gave a hypothesis, or "".
func (l *labels) name(a age) string {
	if name, isGiven := l.given[a]; isGiven {
		return name
	}
	if int(a) < len(l.names) {
		return l.names[a]
	}
	return ""
}

func (l *labels) text(a age) string {
	if name := l.name(a); name != "" {
		return name
	}
	return "h" + strconv.Itoa(l.number(a))
}

// number returns that of a hypothesis without a name.
func (l *labels) number(a age) int {
	rank, _ := slices.BinarySearch(l.numbered, a)
	passed, _ := slices.BinarySearch(l.unnumbered, a)
	rank += max(int(a)-len(l.names), 0) - passed + 1
	skipped := sort.Search(len(l.taken), func(i int) bool { return l.taken[i]-i > rank })
	return rank + skipped
}

// find returns the hypothesis that has a label from the statement or by number, unless it has been given another since.
func (l *labels) find(label string) (age, bool) {
	if a, ok := l.named[label]; ok {
		return a, true
	}
	n, ok := labelNumber(label)
	if !ok {
		return 0, false
	}
	skipped, _ := slices.BinarySearch(l.taken, n)
	rank := n - skipped - 1
	if rank < len(l.numbered) {
		return l.numbered[rank], true
	}
	a := len(l.names) + rank - len(l.numbered)
	passed := sort.Search(len(l.unnumbered), func(i int) bool { return int(l.unnumbered[i])-i > a })
	return age(a + passed), true
}
