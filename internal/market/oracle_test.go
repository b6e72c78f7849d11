package market_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quid/dev/property"
	"quid/session"
)

// A sample is a small market, with all its outcomes from plain enumeration.
type sample struct {
	text     string
	subjects []string
	outcomes []enumerated
}

type enumerated struct {
	aims    []int // the highest is best, the first aim first
	first   int   // the first figure
	figures map[string]int
	takes   func(subject int) bool
}

// bestOf returns all the outcomes that tie for the best among those that fit.
func bestOf(outcomes []enumerated, fits func(enumerated) bool) (best []enumerated) {
	for _, o := range outcomes {
		switch {
		case !fits(o):
		case best == nil || slices.Compare(o.aims, best[0].aims) > 0:
			best = []enumerated{o}
		case slices.Equal(o.aims, best[0].aims):
			best = append(best, o)
		}
	}
	return best
}

// oneOf picks evenly, so what is listed twice comes twice as often.
func oneOf[T int | string](random property.Dice, values ...T) T {
	return values[random.IntN(len(values))]
}

// written gives an amount in the smallest unit with so many decimal places.
func written(units, places int) string {
	return strconv.FormatFloat(float64(units)/math.Pow10(places), 'f', places, 64)
}

// eachChoice visits every list in which the i-th number is below the i-th size.
func eachChoice(sizes []int, visit func([]int)) {
	for choice := make([]int, len(sizes)); ; {
		visit(slices.Clone(choice))
		i := 0
		for ; i < len(sizes) && choice[i] == sizes[i]-1; i++ {
			choice[i] = 0
		}
		if i == len(sizes) {
			return
		}
		choice[i]++
	}
}

const (
	people = 4
	things = 2
)

type offer struct {
	who, pays, asks int
	sides           [2][][things]int // what it gives and wants: for each alternative, the count of each thing
}

func randomOffer(random property.Dice, money, places int) (o offer, line string) {
	o = offer{who: random.IntN(people), pays: random.IntN(2) * random.IntN(money+1), asks: random.IntN(3) / 2 * random.IntN(money+1)}
	empty := oneOf(random, 0, 1, 2, 2, 2) // the side that is, if any
	var cells [2]string
	for side := range o.sides {
		if side == empty {
			o.sides[side] = make([][things]int, 1)
			continue
		}
		var alternatives []string
		for range 1 + random.IntN(2) {
			var counts [things]int
			var parts []string
			for range 1 + random.IntN(4)/3 {
				thing, count := random.IntN(things), oneOf(random, 1, 1, 1, 1, 2, 2, 3)
				counts[thing], parts = counts[thing]+count, append(parts, strings.TrimPrefix(fmt.Sprintf("%d x T%d", count, thing), "1 x "))
			}
			o.sides[side], alternatives = append(o.sides[side], counts), append(alternatives, strings.Join(parts, " + "))
		}
		cells[side] = strings.Join(alternatives, " | ")
	}
	return o, fmt.Sprintf("P%d,%s,%s,%s,%s\n", o.who, cells[0], cells[1], written(o.pays, places), written(o.asks, places))
}

func randomOffers(random property.Dice) (s sample) {
	s.text = "who,gives,wants,pays,asks\n"
	var rows []offer
	var sizes []int
	var held [things][people]int
	money, places := oneOf(random, 0, 1, 3, 8), random.IntN(3)
	var o offer
	var line string
	for i := range 6 {
		if i == 0 || random.IntN(8) > 0 { // or else the same row again
			o, line = randomOffer(random, money, places)
		}
		rows, sizes = append(rows, o), append(sizes, 1+len(o.sides[0])*len(o.sides[1]))
		s.text, s.subjects = s.text+line, append(s.subjects, strconv.Itoa(i+2))
		for _, counts := range o.sides[0] {
			for thing, count := range counts {
				held[thing][o.who] = max(held[thing][o.who], count)
			}
		}
	}
	eachChoice(sizes, func(choice []int) {
		var given, got [things][people]int
		met, money := 0, 0
		for i, o := range rows {
			if n := choice[i] - 1; n >= 0 {
				met, money = met+1, money+o.pays-o.asks
				for thing := range things {
					given[thing][o.who] += o.sides[0][n/len(o.sides[1])][thing]
					got[thing][o.who] += o.sides[1][n%len(o.sides[1])][thing]
				}
			}
		}
		works := money >= 0
		for thing := range things {
			works = works && canHandOver(held[thing], given[thing], got[thing])
		}
		if works {
			s.outcomes = append(s.outcomes, enumerated{[]int{met}, met, map[string]int{"met": met}, func(i int) bool { return choice[i] > 0 }})
		}
	})
	return s
}

// canHandOver reports whether the units of one thing can all go to others than their givers.
func canHandOver(held, given, got [people]int) bool {
	moved, received := 0, 0
	for who := range people {
		moved, received = moved+given[who], received+got[who]
	}
	for who := range people {
		if given[who] > held[who] || given[who]+got[who] > moved {
			return false
		}
	}
	return moved == received
}

func randomInvoices(random property.Dice) (s sample) {
	const firms = 4
	s.text = "debtor,creditor,amount\n"
	var debtors, creditors, sizes []int
	places := random.IntN(3)
	for i := range 6 {
		pair, amount := random.Perm(firms), random.IntN(4)
		debtors, creditors, sizes = append(debtors, pair[0]), append(creditors, pair[1]), append(sizes, amount+1)
		s.text, s.subjects = s.text+fmt.Sprintf("F%d,F%d,%s\n", pair[0], pair[1], written(amount, places)), append(s.subjects, strconv.Itoa(i+2))
	}
	eachChoice(sizes, func(struck []int) {
		change, sum := make([]int, firms), 0
		for i, units := range struck {
			change[debtors[i]] += units
			change[creditors[i]] -= units
			sum += units
		}
		if slices.Max(change) == 0 {
			s.outcomes = append(s.outcomes, enumerated{[]int{sum}, sum, map[string]int{"set_off": sum}, func(i int) bool { return struck[i] > 0 }})
		}
	})
	return s
}

var generators = map[string]func(property.Dice) sample{"wants": randomWants, "offers": randomOffers, "invoices": randomInvoices}

// The enumerations know the rules of each kind of market, and nothing of its encoding.
func TestOutcomesAndAnswersAreThoseOfEnumeration(t *testing.T) {
	t.Parallel()
	for kind, generate := range generators {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			answers := map[string]int{}
			cases := map[string]int{"wants": 300, "offers": 300, "invoices": 200}[kind]
			property.Check(t, cases, func(t testing.TB, random property.Dice) {
				s := generate(random)
				m := read(t, s.text)
				for i, subject := range s.subjects {
					_, got := clearing(t.Context(), t, m, subject)
					answer, fault := s.judge(got, i)
					if got.Kind != kind || !got.Certified || fault != "" {
						t.Fatalf("%s\nwith --why %s gives %+v\n%s", s.text, subject, got, fault)
					}
					answers[answer]++
				}
			})
			if answers["impossible"] < property.Scaled(10) || answers["at no loss"] < property.Scaled(10) || answers["is worse"] < property.Scaled(3) {
				t.Errorf("the answers are only %v", answers)
			}
		})
	}
}

// judge returns the right kind of answer about a subject, and what is wrong with a document, if anything. Any of the outcomes that tie will do.
func (s sample) judge(got document, subject int) (answer, fault string) {
	figures, best := got.figures(), bestOf(s.outcomes, func(enumerated) bool { return true })
	chosen := slices.IndexFunc(best, func(o enumerated) bool {
		for key, value := range o.figures {
			if figures[key] != value {
				return false
			}
		}
		return true
	})
	if chosen < 0 {
		return "", fmt.Sprint("a best outcome has ", best[0].figures)
	}
	with := bestOf(s.outcomes, func(o enumerated) bool { return o.takes(subject) })
	if with == nil && got.answer() != "impossible" {
		return "", "it cannot take part"
	} else if with == nil {
		return "impossible", ""
	}
	answer = "is worse"
	if slices.Equal(with[0].aims, best[0].aims) {
		answer = "at no loss"
	}
	loss, err := strconv.Atoi(strings.Replace(got.answer(), ".", "", 1))
	if err != nil || !strings.Contains(got.Why.Message, answer) || !slices.ContainsFunc(with, func(o enumerated) bool { return best[chosen].first-o.first == loss }) {
		return "", fmt.Sprint("a best outcome with it has ", with[0].figures)
	}
	return answer, ""
}

// Enumeration cannot reach these: a firm owes more than one power can hold.
func TestTheLargestInvoicesAreSetOffInFull(t *testing.T) {
	t.Parallel()
	got := cleared(t, "debtor,creditor,amount\n"+strings.Repeat("A,B,999999999999\nB,A,999999999999\n", 3))
	if got.SetOff != "5999999999994" || !got.Certified {
		t.Errorf("got %+v", got)
	}
}

// holdToItsLoading checks that a session that runs the market's own file has the rows of clear.
func holdToItsLoading(t testing.TB, text string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "market.txt")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var rows strings.Builder
	status, err := session.Export(t.Context(), &rows, path, nil, session.ExportOptions{Format: "csv"}, func(session.Report) {})
	if c, _ := clearing(t.Context(), t, read(t, text), ""); status != session.OK || rows.String() != string(c.CSV()) {
		t.Fatalf("%s\nloads as\n%s\nnot\n%s\n%v", text, &rows, c.CSV(), err)
	}
}

func TestScriptsClearToTheSameOutcome(t *testing.T) {
	t.Parallel()
	property.Check(t, 40, func(t testing.TB, random property.Dice) {
		for _, generate := range []func(property.Dice) sample{randomWants, randomOffers, randomInvoices} {
			text := generate(random).text
			holdToItsScript(t, read(t, text))
			holdToItsLoading(t, text)
		}
	})
}
