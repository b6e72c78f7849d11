package wants

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quid/internal/market/sheets"
)

// Verify goes by the words of each list as they were written, and not by the wants that were made of them.
func (o *outcome) Verify() error {
	taken, users := make([]bool, len(o.lists)), map[string]bool{}
	var expected []sheets.Entry
	for i, path := range o.paths {
		if path == nil {
			continue
		}
		l := &o.lists[i]
		asker := l
		for k, next := range path {
			got := &o.lists[next]
			switch isLast := k == len(path)-1; {
			case !asker.names(got.item), isDummy(got.item) == isLast, (got.person == l.person) == isLast:
				return fmt.Errorf("%s does not ask for %s", asker.title(false), got.title(false))
			case taken[next]:
				return fmt.Errorf("%s is given twice", got.title(false))
			case isLast && o.paths[next] == nil:
				return fmt.Errorf("%s is given for nothing", got.title(false))
			}
			taken[next], asker = true, got
		}
		// Each item that receives takes another that does, and none twice. So each that receives is given.
		expected, users[l.person] = append(expected, sheets.Entry{Item: asker.item, From: asker.person, To: l.person, Count: 1}), true
	}
	sheets.Sort(expected)
	if !slices.Equal(expected, o.transfers) {
		return errors.New("the transfers are not those of the loops")
	}
	if int64(len(expected)) != o.trades || int64(len(users)) != o.users {
		return errors.New("the figures are not those of the loops")
	}
	return nil
}

func (l *list) names(item string) bool {
	for word := range strings.FieldsSeq(l.written) {
		if name, _, _ := strings.Cut(word, "="); name == item {
			return true
		}
	}
	return false
}
