package market_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/dev/property"
)

// A trade is a file of want lists as it is written, with all that a reader has to ignore.
type trade struct {
	priorities         string // such as "LINEAR", or ""
	smallStep, bigStep int
	nonTradeCost       int // or 0
	countsUsers        bool
	isCaseSensitive    bool
	official           []string // or nil
	lines              []wantLine
}

type wantLine struct {
	user, item string // the user may be ""
	words      []string
}

func isDummy(item string) bool { return strings.HasPrefix(item, "%") }

func randomTrade(random property.Dice) trade {
	t := trade{
		priorities: oneOf(random, "", "LINEAR", "TRIANGLE", "SQUARE", "EXPLICIT"), smallStep: oneOf(random, 1, 1, 0, 2), bigStep: oneOf(random, 9, 9, 0, 2),
		nonTradeCost: oneOf(random, 0, 0, 0, 0, 1, 2, 4, 12, 1_000_000), countsUsers: random.IntN(2) == 0, isCaseSensitive: random.IntN(6) == 0,
	}
	items := []string{"A", "B", "C", "D", "E", "F"}
	if random.IntN(4) == 0 {
		t.official = append(slices.Clone(items[random.IntN(2):]), "IDLE")
	}
	users, dummies := []string{"P", "Q", "R", "S", "T", ""}[:oneOf(random, 3, 4, 6)], []string{"%X", "%Y"}
	offered := slices.Concat(items, []string{oneOf(random, items...)}) // one has a second list
	for range oneOf(random, 0, 2, 3) {
		offered = append(offered, oneOf(random, dummies...))
	}
	for _, i := range random.Perm(len(offered)) {
		l := wantLine{user: oneOf(random, users...), item: offered[i]}
		if isDummy(l.item) {
			l.user = oneOf(random, users[:2]...)
		}
		for range oneOf(random, 0, 2, 3, 3, 4, 4) {
			word := oneOf(random, slices.Concat(items, items, dummies, dummies, []string{"IDLE", "a", "b"})...)
			if t.priorities == "EXPLICIT" && random.IntN(2) == 0 {
				word += "=" + strconv.Itoa(oneOf(random, 1, 2, 3, 7, 40))
			}
			if random.IntN(6) == 0 {
				l.words = append(l.words, ";")
			}
			l.words = append(l.words, word)
		}
		t.lines = append(t.lines, l)
	}
	return t
}

func (t trade) text(random property.Dice) string {
	text := "#! ALLOW-DUMMIES"
	for _, option := range []struct {
		isSet bool
		text  string
	}{
		{t.priorities != "", t.priorities + "-PRIORITIES"}, {t.smallStep != 1, fmt.Sprint("SMALL-STEP=", t.smallStep)},
		{t.bigStep != 9, fmt.Sprint("BIG-STEP=", t.bigStep)}, {t.nonTradeCost > 0, fmt.Sprint("NONTRADE-COST=", t.nonTradeCost)},
		{t.countsUsers, "METRIC=Users-Trading"}, {t.isCaseSensitive, "CASE-SENSITIVE"},
	} {
		if option.isSet {
			text += " " + option.text
		}
	}
	if t.official != nil {
		text += "\n!BEGIN-OFFICIAL-NAMES\n" + strings.Join(t.official, ": a title\n") + "\n!END-OFFICIAL-NAMES"
	}
	for _, l := range t.lines {
		text += "\n" + strings.TrimPrefix("("+l.user+") ", "() ") + l.item + oneOf(random, " : ", ":", " ") + strings.Join(l.words, " ")
	}
	return text + "\n"
}

// counted returns the lists that are not ignored.
func (t trade) counted() (lists []wantLine) {
	for _, l := range t.lines {
		isOfficial := t.official == nil || isDummy(l.item) || slices.Contains(t.official, l.item)
		if isOfficial && listFor(lists, l.item, l.user) < 0 {
			lists = append(lists, l)
		}
	}
	return lists
}

// listFor finds the list of the item that a user names.
func listFor(lists []wantLine, item, user string) int {
	return slices.IndexFunc(lists, func(l wantLine) bool { return l.item == item && (!isDummy(item) || l.user == user) })
}

// kept returns the wants of a list that are not ignored, and what each costs.
func (t trade) kept(lists []wantLine, i int) (wants, costs []int) {
	l, rank := lists[i], 1
	for _, word := range l.words {
		item, explicit, isRanked := strings.Cut(word, "=")
		if isRanked {
			rank, _ = strconv.Atoi(explicit)
		}
		if !t.isCaseSensitive {
			item = strings.ToUpper(item)
		}
		switch k := listFor(lists, item, l.user); {
		case word == ";":
			rank += t.bigStep
		case k < 0 && slices.Contains(t.official, item):
			rank += t.smallStep
		case k < 0, k == i, slices.Contains(wants, k), !isDummy(item) && l.user != "" && lists[k].user == l.user:
		default:
			cost := map[string]int{"": 1, "LINEAR": rank, "EXPLICIT": rank, "TRIANGLE": rank * (rank + 1) / 2, "SQUARE": rank * rank}[t.priorities]
			wants, costs, rank = append(wants, k), append(costs, cost), rank+t.smallStep
		}
	}
	return wants, costs
}

func randomWants(random property.Dice) (s sample) {
	t := randomTrade(random)
	lists := t.counted()
	wants, costs, sizes := make([][]int, len(lists)), make([][]int, len(lists)), make([]int, len(lists))
	var genuine []int
	for i, l := range lists {
		wants[i], costs[i] = t.kept(lists, i)
		sizes[i] = len(wants[i]) + 1
		if !isDummy(l.item) {
			genuine, s.subjects = append(genuine, i), append(s.subjects, l.item)
		}
	}
	s.text = t.text(random)
	eachChoice(sizes, func(choice []int) {
		balance := make([]int, len(lists)) // an item is given exactly if its list is met
		for i, n := range choice {
			if n > 0 {
				balance[i]++
				balance[wants[i][n-1]]--
			}
		}
		if slices.Max(balance) > 0 {
			return
		}
		trading, trades, cost := map[wantUser]bool{}, 0, 0
		for _, i := range genuine {
			if choice[i] > 0 {
				trades, cost, trading[lists[i].owner()] = trades+1, cost+costs[i][choice[i]-1], true
			}
		}
		o := enumerated{
			[]int{trades, -cost}, trades, map[string]int{"trades": trades, "cost": cost, "users": len(trading)},
			func(subject int) bool { return choice[genuine[subject]] > 0 },
		}
		if t.nonTradeCost > 0 {
			o.aims = []int{-(cost + t.nonTradeCost*(len(genuine)-trades))}
		}
		if t.countsUsers {
			o.aims = append(o.aims, len(trading))
		}
		s.outcomes = append(s.outcomes, o)
	})
	return s
}

// A wantUser is a user, or else an item that has none, and counts as one.
type wantUser struct{ name, item string }

func (l wantLine) owner() wantUser {
	if l.user == "" {
		return wantUser{item: l.item}
	}
	return wantUser{name: l.user}
}
