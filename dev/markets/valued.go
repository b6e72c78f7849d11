package main

import (
	"fmt"
	"slices"
	"strings"
)

// The families in this file ask for the best outcome, but for shortTown.

func (m *market) hold(resource, agent, count int) {
	m.start = append(m.start, tokens(resource, agent, count))
}

func (m *market) value(resource, agent, value int) {
	m.head = append(m.head, fmt.Sprintf("value A%d: %s = %d", agent, tokens(resource, agent, 1), value))
}

// several returns different numbers below a limit.
func (m *market) several(count, limit int) (drawn []int) {
	for len(drawn) < min(count, limit) {
		if n := m.IntN(limit); !slices.Contains(drawn, n) {
			drawn = append(drawn, n)
		}
	}
	return drawn
}

// commons is a few goods that everyone values differently, traded with anyone in bundles of lots.
func commons(m *market, agents, resources, largestLot int) {
	for agent := range agents {
		var gives, gets []move
		for range 3 {
			given, taken := move{agent, anyone, m.IntN(resources), 1 + m.IntN(largestLot)}, move{anyone, agent, m.IntN(resources), 1 + m.IntN(largestLot)}
			gives, gets = append(gives, given), append(gets, taken)
			m.hold(given.resource, agent, given.count)
		}
		for resource := range resources {
			m.value(resource, agent, 1+m.IntN(20))
		}
		for range 8 {
			m.rule(agent, m.some(gives, 3), m.some(gets, 3))
		}
	}
}

// shop is buyers with budgets, who want items alone or in pairs from sellers with fixed prices.
func shop(m *market, buyers int) {
	prices := make([]int, 2*buyers)
	seller := func(item int) int { return buyers + item/4 }
	for item := range prices {
		prices[item] = 10 + m.IntN(50)
		m.hold(item, seller(item), 1)
	}
	for buyer := range buyers {
		m.hold(coin, buyer, 50+m.IntN(70))
		var pays, gets []move
		for _, item := range m.several(8, len(prices)) {
			pays, gets = append(pays, move{buyer, seller(item), coin, prices[item]}), append(gets, move{seller(item), buyer, item, 1})
			m.rule(seller(item), gets[len(gets)-1:], pays[len(pays)-1:])
			m.value(item, buyer, max(1, prices[item]-15+m.IntN(25)))
		}
		for i := range gets {
			end := min(len(gets), i+1+m.IntN(3)/2)
			m.rule(buyer, pays[i:end], gets[i:end])
		}
	}
}

// netting is firms that strike out a claim of their own for each debt of theirs that is struck out.
func netting(m *market, firms int) {
	owes, claims := make([][]move, firms), make([][]move, firms)
	for debtor := range firms {
		m.value(debtor, debtor, 1)
		for _, creditor := range m.several(5, firms) {
			if release := (move{creditor, debtor, debtor, 1}); creditor != debtor {
				m.hold(debtor, creditor, 1+m.IntN(1+m.IntN(500)))
				owes[debtor], claims[creditor] = append(owes[debtor], release), append(claims[creditor], release)
			}
		}
	}
	for firm := range firms {
		for _, claim := range claims[firm] {
			for _, debt := range owes[firm] {
				m.rule(firm, []move{claim}, []move{debt})
			}
		}
	}
}

// recipes is deals between two agents in uneven amounts, each of which can be made many times.
func recipes(m *market, agents int) {
	const goods = 13
	stocks := make([][]int, agents)
	for agent := range agents {
		stocks[agent] = m.several(3, goods)
		for _, good := range stocks[agent] {
			m.hold(good, agent, 30+m.IntN(60))
		}
		for good := range goods {
			m.value(good, agent, 1+m.IntN(18))
		}
	}
	offer := func(from, to int) (moves []move) {
		for _, good := range stocks[from] {
			moves = append(moves, move{from, to, good, 2 + m.IntN(12)})
		}
		return m.some(moves, 2)
	}
	for range 4 * agents {
		a := m.IntN(agents)
		b := m.other(a, agents)
		gives, gets := offer(a, b), offer(b, a)
		m.rule(a, gives, gets)
		m.rule(b, gets, gives)
	}
}

// cash is a math trade in which items are also sold and bought through a bank that may not lose.
func cash(m *market, items int) {
	users := items/10 + 2
	bank, float := users, 30*items
	m.hold(coin, bank, float)
	m.question = fmt.Sprintf("best result: policies, start |- %s * _", tokens(coin, bank, float))
	for user := 0; user < users; user += 2 {
		m.hold(coin, user, 30+m.IntN(220))
	}
	for item := range items {
		user, gives := item%users, []move{{item % users, anyone, item, 1}}
		m.hold(item, user, 1)
		m.value(item, user, -1)
		for _, other := range m.several(2+m.IntN(20), 1+m.IntN(items)) {
			if gets := []move{{other % users, user, other, 1}}; other%users != user {
				m.rule(user, gives, gets)
				if user%2 == 0 && m.IntN(4) == 0 {
					pays := []move{{user, bank, coin, 10 + m.IntN(70)}}
					m.rule(user, pays, gets)
					m.rule(bank, nil, pays)
				}
			}
		}
		if price := []move{{bank, user, coin, 10 + m.IntN(70)}}; m.IntN(2) == 0 {
			m.rule(user, gives, price)
			m.rule(bank, price, nil)
		}
	}
}

// pack is one seller, and bids for bundles.
func pack(m *market, goods int) {
	seller := 4 * goods
	for good := range goods {
		m.hold(good, seller, 1)
		m.rule(seller, []move{{seller, anyone, good, 1}}, nil)
	}
	for bidder := range seller {
		var gets []move
		for _, good := range m.several(2+m.IntN(5), goods) {
			gets = append(gets, move{seller, bidder, good, 1})
		}
		m.rule(bidder, nil, gets)
		m.value(gets[0].resource, bidder, len(gets)*(80+m.IntN(45)))
	}
}

// town is people who each sell a thing for a coin, and would buy one of three others.
func town(m *market, people int) {
	for person := range people {
		m.hold(person, person, 1)
		m.hold(coin, person, 1+m.IntN(2))
		m.value(person, person, 1+m.IntN(10))
		m.rule(person, []move{{person, anyone, person, 1}}, []move{{anyone, person, coin, 1}})
		for _, thing := range m.several(3, people) {
			if thing != person {
				m.rule(person, []move{{person, anyone, coin, 1}}, []move{{anyone, person, thing, 1}})
				m.value(thing, person, 1+m.IntN(30))
			}
		}
	}
}

// shortTown is a town in which everyone sells and buys once, and yet one is to end with a coin of another's.
func shortTown(m *market, people int) {
	order := m.Perm(people)
	for i, person := range order {
		bought := order[(i+1)%people]
		m.plant(move{bought, person, bought, 1})
		m.hold(coin, person, 2)
		m.finish = append(m.finish, tokens(coin, person, 2+[]int{1, -1, 0}[min(i, 2)]))
		m.rule(person, []move{{person, anyone, person, 1}}, []move{{anyone, person, coin, 1}})
		for _, thing := range append(m.several(2, people), bought) {
			if thing != person {
				m.rule(person, []move{{person, anyone, coin, 1}}, []move{{anyone, person, thing, 1}})
			}
		}
	}
}

// kidneys is pairs of a donor and a patient, who swap in circles of two or three.
func kidneys(m *market, pairs int) {
	suits := make([][]int, pairs)
	for patient := range pairs {
		suits[patient] = m.several(2+m.IntN(1+pairs/10), pairs)
		m.hold(patient, patient, 1)
		m.value(patient, patient, -10-m.IntN(10))
	}
	circle := func(members ...int) {
		var moves []move
		var names []string
		for i, patient := range members {
			names = append(names, fmt.Sprint("A", patient))
			donor := members[(i+1)%len(members)]
			moves = append(moves, move{donor, patient, donor, 1})
		}
		m.rules = append(m.rules, fmt.Sprintf("of %s: %s if %[2]s", strings.Join(names, ", "), side(moves)))
	}
	for a := range pairs {
		for _, b := range suits[a] {
			for _, c := range suits[b] {
				if b > a && c == a {
					circle(a, b)
				} else if b > a && c > a && c != b && slices.Contains(suits[c], a) {
					circle(a, b, c)
				}
			}
		}
	}
}

// crews is jobs for hire, each of which takes a different number of hours from each of the crews that can do it.
func crews(m *market, jobs int) {
	const hours = coin
	teams := 2 + jobs/10
	for team := range teams {
		m.hold(hours, jobs+team, 70+m.IntN(40))
	}
	for job := range jobs {
		m.hold(job, job, 1)
		for _, team := range m.several(4, teams) {
			order, work := []move{{job, jobs + team, job, 1}}, []move{{jobs + team, job, hours, 5 + m.IntN(21)}}
			m.rule(job, order, work)
			m.rule(jobs+team, work, order)
			m.value(job, jobs+team, 15+m.IntN(36))
		}
	}
}
