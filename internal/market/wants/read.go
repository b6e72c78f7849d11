// Package wants reads the want lists of a math trade, in the format of TradeMaximizer.
package wants

import (
	"strings"

	"quid/internal/base/words"
	"quid/internal/market/report"
	"quid/internal/market/statement"
)

// The limits on a file.
const (
	MaxLists = 1_000_000
	MaxWants = 2_000_000

	maxLineBytes = 4 << 20
)

const (
	beginNames = "!BEGIN-OFFICIAL-NAMES"
	endNames   = "!END-OFFICIAL-NAMES"
)

// A Market is the want lists of one trade.
type Market struct {
	options  options
	official map[string]int // the line of each name; nil if there is no such section
	lists    []list         // those that count
	index    map[key]int    // of lists
	flaws    report.Flaws
	weights  weights
}

// A key tells an item from all others. A dummy has its user in it.
type key struct{ item, user string }

// A list offers one item for any one of some others.
type list struct {
	line       int
	user, item string // the user may be ""
	written    string // the wants, with spaces round each `;`
	wants      []want // those that are kept
	person     string // the user or, without one, a stand-in for this item alone
	rule       int    // in the statement; none if it has no wants
}

type want struct {
	list int
	cost int64
}

func isDummy(item string) bool { return item[0] == '%' }

func keyOf(item, user string) key {
	if isDummy(item) {
		return key{item, user}
	}
	return key{item: item}
}

// A reader goes through the lines of a file.
type reader struct {
	*Market
	line      int
	text      string // of that line
	namesFrom int    // the line that began the official names, until they end
	written   []list
	words     int
}

// Read returns the market of a text whose lines end in "\n".
func Read(text string) (*Market, error) {
	r := reader{Market: &Market{options: options{smallStep: 1, bigStep: 9}}}
	for line := range strings.Lines(text) {
		if len(strings.TrimSuffix(line, "\n")) > maxLineBytes {
			return nil, report.FaultIn(r.line+1, line[:maxLineBytes], 0, 1, "this line is past the limit of 4 MiB")
		}
		r.line, r.text = r.line+1, report.Tidy(strings.TrimSpace(line))
		if err := r.readLine(); err != nil {
			return nil, err
		}
	}
	if r.namesFrom > 0 {
		return nil, report.FaultIn(r.namesFrom, beginNames, 0, len(beginNames), "the official names never end; "+endNames+" is missing")
	}
	r.admit(r.written)
	return r.Market, r.resolve()
}

// fault returns an error about the first place in the line that has some text.
func (r *reader) fault(part, message string) error {
	return r.faultAt(max(strings.Index(r.text, part), 0), len(part), message)
}

func (r *reader) faultAt(start, size int, message string) error {
	return report.FaultIn(r.line, r.text, start, min(start+size, len(r.text)), message)
}

func (r *reader) readLine() error {
	switch {
	case strings.HasPrefix(r.text, "#!"):
		return r.optionLine()
	case r.text == "" || r.text[0] == '#':
	case strings.EqualFold(r.text, beginNames):
		if r.official != nil || len(r.written) > 0 {
			return r.fault(r.text, "the official names come once, before the want lists")
		}
		r.official, r.namesFrom = map[string]int{}, r.line
	case strings.EqualFold(r.text, endNames):
		if r.namesFrom == 0 {
			return r.fault(r.text, "no "+beginNames+" comes before this")
		}
		r.namesFrom = 0
	case r.namesFrom > 0:
		return r.officialName()
	default:
		return r.list()
	}
	return nil
}

// cased returns a name as it is compared and printed.
func (m *Market) cased(text string) string {
	if m.options.has("CASE-SENSITIVE") {
		return text
	}
	return strings.ToUpper(text)
}

func (r *reader) officialName() error {
	name := r.text
	if end := strings.IndexAny(name, ": "); end >= 0 {
		name = name[:end]
	}
	switch {
	case name == "":
		return r.fault(":", "an official name is missing before the colon")
	case isDummy(name):
		return r.fault(name, "a dummy cannot be an official name")
	case r.official[r.cased(name)] > 0:
		r.flaws.Add("Official names that are repeated count once", r.cased(name), r.line)
	case len(r.official) == MaxLists:
		return r.fault(name, "this is past the limit of "+words.Number(MaxLists)+" official names")
	default:
		r.official[r.cased(name)] = r.line
	}
	return nil
}

func (r *reader) list() error {
	user, rest, err := r.user()
	if err != nil {
		return err
	}
	at := func(tail string, i int) int { return len(r.text) - len(tail) + i }
	if i := strings.IndexAny(rest, "()#"); i >= 0 && rest[i] == '#' {
		return r.faultAt(at(rest, i), 1, "a comment needs a line of its own")
	} else if i >= 0 {
		return r.faultAt(at(rest, i), 1, "parentheses stand only round the user, at the start of a list")
	}
	end := strings.IndexAny(rest+" ", " :;")
	if end == 0 {
		return r.faultAt(at(rest, 0), 1, "the item that is offered is missing here")
	}
	wanted, hasColon := strings.CutPrefix(strings.TrimLeft(rest[end:], " "), ":")
	if i := strings.IndexByte(wanted, ':'); i >= 0 {
		return r.faultAt(at(wanted, i), 1, "a list has one colon, right after the one item that is offered")
	}
	if !hasColon && r.options.has("REQUIRE-COLONS") {
		return r.faultAt(at(rest, 0), end, "a colon is missing after this item, and REQUIRE-COLONS is set")
	}
	wanted = strings.ReplaceAll(r.cased(strings.TrimSpace(wanted)), ";", " ; ")
	r.words += strings.Count(wanted, " ") - 2*strings.Count(wanted, ";") + 1
	if r.words > MaxWants || len(r.written) == MaxLists {
		return r.faultAt(0, at(rest, end), "this is past the limit of "+words.Number(MaxLists)+" lists or "+words.Number(MaxWants)+" wants")
	}
	r.written = append(r.written, list{line: r.line, user: r.cased(user), item: r.cased(rest[:end]), written: wanted, rule: statement.NoRule})
	return nil
}

// user splits the line after the user, if it has one.
func (r *reader) user() (user, rest string, err error) {
	if r.text[0] != '(' {
		if r.options.has("REQUIRE-USERNAMES") {
			err = r.faultAt(0, 1, "a user in parentheses is missing here, and REQUIRE-USERNAMES is set")
		}
		return "", r.text, err
	}
	user, rest, closed := strings.Cut(r.text[1:], ")")
	user = strings.TrimSpace(user)
	switch {
	case !closed || strings.Contains(user, "("):
		err = r.faultAt(0, 1, "this parenthesis is never closed")
	case user == "":
		err = r.faultAt(0, 2, "the user's name is missing between the parentheses")
	case rest == "":
		err = r.fault(r.text, "the item that is offered is missing after the user")
	}
	return user, strings.TrimSpace(rest), err
}
