package market_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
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

func bestOf(outcomes []enumerated, fits func(enumerated) bool) (best *enumerated) {
	for _, o := range outcomes {
		if fits(o) && (best == nil || slices.Compare(o.aims, best.aims) > 0) {
			best = &o
		}
	}
	return best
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

// randomWants has six real items and two dummies.
func randomWants(random *rand.Rand) (s sample) {
	const genuine, all = 6, 8
	power, countsUsers, nonTrade := random.IntN(3), random.IntN(2) == 0, []int{0, 0, 3}[random.IntN(3)]
	s.text = "#! ALLOW-DUMMIES " + []string{"", "LINEAR-PRIORITIES", "SQUARE-PRIORITIES"}[power]
	if countsUsers {
		s.text += " METRIC=Users-Trading"
	}
	if nonTrade > 0 {
		s.text += " NONTRADE-COST=" + strconv.Itoa(nonTrade)
	}
	users, names, wants, sizes := make([]int, all), make([]string, all), make([][]int, all), make([]int, all)
	for i := range all {
		if users[i], names[i] = random.IntN(4), "G"+strconv.Itoa(i); i >= genuine {
			names[i] = "%" + names[i]
		}
	}
	for i := range all {
		s.text += fmt.Sprintf("\n(u%d) %s :", users[i], names[i])
		for _, k := range random.Perm(all) {
			if k != i && (users[k] == users[i]) == (k >= genuine) && len(wants[i]) < 2 {
				wants[i], s.text = append(wants[i], k), s.text+" "+names[k]
			}
		}
		sizes[i] = len(wants[i]) + 1
	}
	s.subjects = names[:genuine]
	eachChoice(sizes, func(ranks []int) {
		balance, trading, trades, cost := make([]int, all), map[int]bool{}, 0, 0
		for i, rank := range ranks {
			if rank > 0 {
				balance[i]++
				balance[wants[i][rank-1]]--
			}
			if rank > 0 && i < genuine {
				trades, cost, trading[users[i]] = trades+1, cost+[]int{1, rank, rank * rank}[power], true
			}
		}
		o := enumerated{[]int{trades, -cost}, trades, map[string]int{"trades": trades, "cost": cost}, func(i int) bool { return ranks[i] > 0 }}
		if nonTrade > 0 {
			o.aims, o.figures = []int{nonTrade*trades - cost}, map[string]int{}
		}
		if countsUsers {
			o.aims, o.figures["users"] = append(o.aims, len(trading)), len(trading)
		}
		if slices.Max(balance) == 0 {
			s.outcomes = append(s.outcomes, o)
		}
	})
	return s
}

const (
	people = 4
	things = 2
)

type offer struct {
	who, pays, asks int
	sides           [2][][things]int // what it gives and wants: for each alternative, the count of each thing
}

func randomOffer(random *rand.Rand) (o offer, line string) {
	o = offer{who: random.IntN(people), pays: random.IntN(2) * random.IntN(9), asks: random.IntN(3) / 2 * random.IntN(9)}
	var cells [2]string
	for side := range o.sides {
		if side == o.pays%3 && o.pays+o.asks > 0 {
			o.sides[side] = make([][things]int, 1)
			continue
		}
		var alternatives []string
		for range 1 + random.IntN(2) {
			var counts [things]int
			var parts []string
			for range 1 + random.IntN(4)/3 {
				thing, count := random.IntN(things), 1+random.IntN(4)/3
				counts[thing], parts = counts[thing]+count, append(parts, fmt.Sprintf("%d x T%d", count, thing))
			}
			o.sides[side], alternatives = append(o.sides[side], counts), append(alternatives, strings.Join(parts, " + "))
		}
		cells[side] = strings.Join(alternatives, " | ")
	}
	return o, fmt.Sprintf("P%d,%s,%s,%d,%d\n", o.who, cells[0], cells[1], o.pays, o.asks)
}

func randomOffers(random *rand.Rand) (s sample) {
	s.text = "who,gives,wants,pays,asks\n"
	var rows []offer
	var sizes []int
	var held [things][people]int
	for i := range 6 {
		o, line := randomOffer(random)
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

func randomInvoices(random *rand.Rand) (s sample) {
	const firms = 4
	s.text = "debtor,creditor,amount\n"
	var debtors, creditors, sizes []int
	for i := range 6 {
		pair, amount := random.Perm(firms), random.IntN(4)
		debtors, creditors, sizes = append(debtors, pair[0]), append(creditors, pair[1]), append(sizes, amount+1)
		s.text, s.subjects = s.text+fmt.Sprintf("F%d,F%d,%d\n", pair[0], pair[1], amount), append(s.subjects, strconv.Itoa(i+2))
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

func TestOutcomesAndAnswersAreThoseOfEnumeration(t *testing.T) {
	for kind, generate := range map[string]func(*rand.Rand) sample{"wants": randomWants, "offers": randomOffers, "invoices": randomInvoices} {
		random, answers := rand.New(rand.NewPCG(7, 7)), map[string]int{}
		for range 80 {
			s := generate(random)
			best := bestOf(s.outcomes, func(enumerated) bool { return true })
			i := random.IntN(len(s.subjects))
			for k := range s.subjects { // one that can take part only at a loss is rare, and the hardest case
				if with := bestOf(s.outcomes, func(o enumerated) bool { return o.takes(k) }); with != nil && with.first < best.first {
					i = k
				}
			}
			got := cleared(t, s.text, s.subjects[i])
			figures := got.figures()
			maps.DeleteFunc(figures, func(key string, _ int) bool { _, isFixed := best.figures[key]; return !isFixed })
			if got.Kind != kind || !got.Certified || !maps.Equal(figures, best.figures) {
				t.Fatalf("%s\ngives %+v, not %v", s.text, got, best.figures)
			}
			if strings.Contains(s.text, "NONTRADE") {
				if aim := 3*got.figures()["trades"] - got.figures()["cost"]; aim != best.aims[0] {
					t.Fatalf("%s\ngives %+v, not %v", s.text, got, best.aims)
				}
				continue // ties leave the first figure open
			}
			want := "impossible"
			if with := bestOf(s.outcomes, func(o enumerated) bool { return o.takes(i) }); with != nil {
				want = strconv.Itoa(best.first - with.first)
			}
			if answers[want]++; got.answer() != want {
				t.Fatalf("%s\nwhy %s gives %s, not %s", s.text, s.subjects[i], got.answer(), want)
			}
		}
		if answers["impossible"] == 0 || answers["0"] == 0 || len(answers) < 3 {
			t.Errorf("the %s have only the answers %v", kind, answers)
		}
	}
}

func TestScriptsClearToTheSameOutcome(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 40 {
		for _, generate := range []func(*rand.Rand) sample{randomWants, randomOffers, randomInvoices} {
			holdToItsScript(t, read(t, generate(random).text))
		}
	}
}
