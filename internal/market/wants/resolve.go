package wants

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/spell"
	"quid/internal/base/words"
	"quid/internal/market/report"
	"quid/internal/market/statement"
)

const repeatedWants = "Wants that are repeated in a list count once"

// Kind implements [report.Market].
func (*Market) Kind() string { return "wants" }

// Warnings implements [report.Market].
func (m *Market) Warnings() []report.Warning {
	warnings := m.flaws.Warnings()
	for i, w := range warnings {
		warnings[i].Hidden = m.options.has("HIDE-ERRORS") || m.options.has("HIDE-REPEATS") && strings.HasPrefix(w.Message, repeatedWants)
	}
	return warnings
}

// admit keeps the lists that count.
func (m *Market) admit(written []list) {
	m.index = make(map[key]int, len(written))
	users, allowsDummies, speller := map[string]bool{}, m.options.has("ALLOW-DUMMIES"), new(spell.Speller)
	for _, l := range written {
		_, isSecond := m.index[keyOf(l.item, l.user)]
		switch dummy := isDummy(l.item); {
		case dummy && !allowsDummies:
			m.flaws.Add("Lists for dummies were ignored, since the option ALLOW-DUMMIES is not set", l.item, l.line)
		case dummy && l.user == "":
			m.flaws.Add("Lists for dummies that have no user were ignored", l.item, l.line)
		case !dummy && m.official != nil && m.official[l.item] == 0:
			m.flaws.AddWithHint("Lists for items that are not official were ignored", l.item, l.line, func() string {
				return speller.Suggest(l.item, maps.Keys(m.official))
			})
		case isSecond:
			m.flaws.Add("Second lists for an item were ignored", l.item, l.line)
		default:
			m.index[keyOf(l.item, l.user)], users[l.user] = len(m.lists), true
			m.lists = append(m.lists, l)
		}
	}
	for i := range m.lists {
		l := &m.lists[i]
		l.person = l.user
		if l.user == "" && users[l.item] {
			l.person = l.item + " (no user)"
		} else if l.user == "" {
			l.person = l.item
		}
	}
}

// A resolver finds the list that each want means, and its cost.
type resolver struct {
	*Market
	wantedBy []int // for each list, the line of the last one that kept it as a want
	hints    int
}

func (m *Market) resolve() error {
	r := resolver{Market: m, wantedBy: make([]int, len(m.lists))}
	for i := range m.lists {
		if err := r.resolveList(&m.lists[i]); err != nil {
			return err
		}
	}
	return nil
}

func (r *resolver) resolveList(l *list) error {
	rank := int64(1)
	l.wants = make([]want, 0, strings.Count(l.written, " ")+1)
	for word := range strings.FieldsSeq(l.written) {
		if word == ";" {
			rank += r.options.bigStep
			continue
		}
		item, ok := r.ranked(l, word, &rank)
		if !ok {
			continue
		}
		i, hasList := r.index[keyOf(item, l.user)]
		switch {
		case !hasList && r.official[item] > 0:
			rank += r.options.smallStep
		case !hasList:
			r.flaws.AddWithHint("Wants that are not known were ignored", item, l.line, func() string { return r.nearMatch(item, l.user) })
		case r.lists[i].line == l.line:
			r.flaws.Add("Wants for the very item that is offered were ignored", item, l.line)
		case r.wantedBy[i] == l.line:
			r.flaws.Add(repeatedWants, item, l.line)
		case !isDummy(item) && r.lists[i].person == l.person:
			r.flaws.Add("Wants for an item of the same user were ignored", item, l.line)
		default:
			cost := r.costOf(l, rank)
			if cost > statement.MaxWorth {
				return l.fault(word, "the cost of this want is past the limit of "+words.Number(statement.MaxWorth))
			}
			l.wants, r.wantedBy[i] = append(l.wants, want{i, cost}), l.line
			rank += r.options.smallStep
		}
	}
	return nil
}

// fault returns an error about a word of a list. The list is shown as it was understood.
func (l *list) fault(word, message string) error {
	text := l.title(false) + " : " + l.written
	start := strings.LastIndex(text, word)
	return report.FaultIn(l.line, text, start, start+len(word), message)
}

// ranked returns the item of a want, and sets the rank if the want gives one. It is not ok if that is ill-formed.
func (r *resolver) ranked(l *list, word string, rank *int64) (item string, ok bool) {
	item, number, isRanked := strings.Cut(word, "=")
	if !isRanked {
		return item, true
	}
	n, err := strconv.ParseUint(number, 10, 60) // so that the steps of a whole file cannot make it overflow
	switch {
	case r.options.scheme != explicit:
		r.flaws.Add("Wants with `=` were ignored, since the option EXPLICIT-PRIORITIES is not set", word, l.line)
	case err != nil || n == 0 || item == "":
		r.flaws.Add("Wants that are not of the form item=n, with n from 1, were ignored", word, l.line)
	default:
		*rank, ok = int64(n), true
	}
	return item, ok
}

// costOf returns the cost of a rank in a list, or else some number past statement.MaxWorth.
func (r *resolver) costOf(l *list, rank int64) int64 {
	const highest = 2_000_000 // its triangle is past the limit, and its square does not overflow
	switch capped := min(rank, highest); {
	case isDummy(l.item):
		return 0
	case r.options.scheme == flat:
		return 1
	case r.options.scheme == triangle:
		return capped * (capped + 1) / 2
	case r.options.scheme == square:
		return capped * capped
	}
	return rank
}

// nearMatch offers the item that an unknown want may mean. Each look goes through all items, so only the first few get one.
func (r *resolver) nearMatch(item, user string) string {
	const compared = 50_000
	r.hints += len(r.lists)
	if r.hints > compared+len(r.lists) {
		return ""
	}
	return r.suggest(item, user)
}

func (m *Market) suggest(item, user string) string {
	var known []string
	for _, l := range m.lists {
		if isDummy(l.item) == isDummy(item) && (l.user == user || !isDummy(item)) {
			known = append(known, l.item)
		}
	}
	return new(spell.Speller).Suggest(item, slices.Values(known))
}

// title returns the item with its user, as moderators post it.
func (l *list) title(itemFirst bool) string {
	switch {
	case l.user == "":
		return l.item
	case itemFirst:
		return l.item + " (" + l.user + ")"
	}
	return "(" + l.user + ") " + l.item
}
