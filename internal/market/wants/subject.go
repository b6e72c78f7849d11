package wants

import (
	"fmt"
	"slices"

	"quid/internal/market/report"
	"quid/internal/market/statement"
)

// Subject implements [report.Market]. The name is that of an item or, failing that, the number of a line.
func (m *Market) Subject(name string) (report.Subject, error) {
	item := m.cased(name)
	i, hasList := m.index[key{item: item}]
	if !hasList && m.official[item] > 0 {
		return report.Subject{Name: item, Verb: "trade", Rule: statement.NoRule, Obstacle: "its owner sent no want list for it"}, nil
	}
	if line, isLine := report.LineNumber(name); isLine && !hasList {
		i = slices.IndexFunc(m.lists, func(l list) bool { return l.line == line })
		if i < 0 {
			return report.Subject{}, fmt.Errorf("no item is named %s, and line %d has no want list that counts", item, line)
		}
		item, hasList = m.lists[i].item, true
	}
	switch {
	case isDummy(item):
		return report.Subject{}, fmt.Errorf("%s is a dummy, which does not trade; ask about a real item", item)
	case !hasList:
		return report.Subject{}, fmt.Errorf("no item is named %s%s", item, m.suggest(item, ""))
	}
	return report.Subject{Name: m.lists[i].title(false), Verb: "trade", Index: i, Rule: m.lists[i].rule, Obstacle: m.obstacle(i)}, nil
}

// obstacle says why an item is in no loop, if it is not.
func (m *Market) obstacle(i int) string {
	if l := &m.lists[i]; l.written == "" {
		return "its want list is empty"
	} else if len(l.wants) == 0 {
		return "each want on its list was ignored, or is an item that has no list"
	}
	wanters := make([][]int, len(m.lists))
	for k, l := range m.lists {
		for _, want := range l.wants {
			wanters[want.list] = append(wanters[want.list], k)
		}
	}
	seen := make([]bool, len(m.lists))
	for pending := []int{i}; len(pending) > 0; pending = pending[1:] {
		for _, k := range wanters[pending[0]] {
			if !isDummy(m.lists[k].item) {
				return "others want it, but no chain of wants leads from its own list back to any of theirs"
			}
			if !seen[k] {
				seen[k], pending = true, append(pending, k)
			}
		}
	}
	return "nobody offers an item for it"
}
