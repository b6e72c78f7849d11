package wants

import (
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/spell"
	"quid/internal/base/words"
	"quid/internal/market/report"
)

// A scheme turns the rank of a want into its cost.
type scheme uint8

const (
	flat scheme = iota
	linear
	triangle
	square
	explicit
)

var schemes = map[string]scheme{"LINEAR-PRIORITIES": linear, "TRIANGLE-PRIORITIES": triangle, "SQUARE-PRIORITIES": square, "EXPLICIT-PRIORITIES": explicit}

// switches are the options without a value. The last few are accepted and not needed.
var switches = []string{
	"ALLOW-DUMMIES", "CASE-SENSITIVE", "REQUIRE-COLONS", "REQUIRE-USERNAMES", "SHOW-MISSING", "SORT-BY-ITEM",
	"HIDE-ERRORS", "HIDE-LOOPS", "HIDE-NONTRADES", "HIDE-REPEATS", "HIDE-STATS", "HIDE-SUMMARY",
	"REQUIRE-OFFICIAL-NAMES", "SHOW-ELAPSED-TIME", "SHOW-WANTS", "SHRINK-VERBOSE", "VERBOSE",
}

var (
	settings = []string{"SMALL-STEP", "BIG-STEP", "NONTRADE-COST", "METRIC"}
	unneeded = []string{"ITERATIONS", "SEED", "SHRINK"}
)

const maxStep = 1_000_000_000

type options struct {
	set                []string
	scheme             scheme
	smallStep, bigStep int64
	nonTradeCost       int64 // or 0
	countsUsers        bool
}

func (o *options) has(name string) bool { return slices.Contains(o.set, name) }

func isOption(word string) bool {
	name, _, _ := strings.Cut(strings.ToUpper(word), "=")
	return strings.HasSuffix(name, "-PRIORITIES") || slices.Contains(switches, name) || slices.Contains(settings, name) || slices.Contains(unneeded, name)
}

func (r *reader) optionLine() error {
	if len(r.written) > 0 || r.official != nil {
		return r.fault(r.text, "options come before the official names and the want lists")
	}
	for word := range strings.FieldsSeq(r.text[len("#!"):]) {
		if problem := r.option(strings.ToUpper(word)); problem != "" {
			return r.fault(word, problem)
		}
	}
	return nil
}

// option takes in one option, or says what is wrong with it.
func (r *reader) option(word string) (problem string) {
	o := &r.options
	name, value, hasValue := strings.Cut(word, "=")
	number := func(into *int64, least, most int64) {
		var err error
		*into, err = strconv.ParseInt(value, 10, 64)
		if err != nil || *into < least || *into > most {
			problem = name + " needs `=` and a whole number from " + words.Number(least) + " to " + words.Number(most)
		}
	}
	switch {
	case schemes[word] != flat:
		if o.scheme != flat && o.scheme != schemes[word] {
			r.flaws.Add("Only one kind of priorities can count, and these replace those before them", word, r.line)
		}
		o.scheme = schemes[word]
	case strings.Contains(name, "PRIORIT"):
		return report.Quote(word) + " would change the aim, and is not supported; the priorities are LINEAR-, TRIANGLE-, SQUARE- and EXPLICIT-PRIORITIES"
	case name == "SMALL-STEP":
		number(&o.smallStep, 0, maxStep)
	case name == "BIG-STEP":
		number(&o.bigStep, 0, maxStep)
	case name == "NONTRADE-COST":
		number(&o.nonTradeCost, 1, 1e18)
	case word == "METRIC=USERS-TRADING":
		o.countsUsers = true
	case name == "METRIC":
		return report.Quote(word) + " would change the aim, and is not supported; the one metric is METRIC=Users-Trading"
	case slices.Contains(unneeded, name), !hasValue && slices.Contains(switches, name):
	default:
		r.flaws.AddWithHint("Options that are not known were ignored", word, r.line, func() string {
			return new(spell.Speller).Suggest(name, slices.Values(slices.Concat(switches, settings, unneeded)))
		})
		return ""
	}
	if !o.has(name) {
		o.set = append(o.set, name)
	}
	return problem
}
