package main

import (
	"fmt"
	"slices"
)

// families are the kinds of market. All that have a whole goal are provable, but for
// town-off, and cover-off, which nearly always is not.
var families = map[string]func(m *market, size int){
	"ring":      ring,
	"haggle":    haggle,
	"money":     money,
	"trade":     func(m *market, size int) { trade(m, size, false) },
	"cleared":   func(m *market, size int) { trade(m, size, true) },
	"bazaar":    func(m *market, size int) { bazaar(m, size, 12, 1) },
	"lots":      func(m *market, size int) { bazaar(m, size, 8, 4) },
	"cover":     func(m *market, size int) { cover(m, size, true) },
	"cover-off": func(m *market, size int) { cover(m, size, false) },
	"credit":    credit,
	"auction":   auction,
	"loose":     func(m *market, size int) { commons(m, size, 12, 1) },
	"heaps":     func(m *market, size int) { commons(m, size, 8, 4) },
	"shop":      shop,
	"netting":   netting,
	"recipes":   recipes,
	"cash":      cash,
	"pack":      pack,
	"town":      town,
	"town-off":  shortTown,
	"kidneys":   kidneys,
	"crews":     crews,
}

// ring is one circle of agents who deal with anyone.
func ring(m *market, agents int) {
	order := m.Perm(agents)
	for i, agent := range order {
		giver := order[(i+1)%agents]
		m.rule(agent, []move{{agent, anyone, agent, 1}}, []move{{anyone, agent, giver, 1}})
		m.plant(move{giver, agent, giver, 1})
	}
}

// haggle is lots of a few goods at odd rates, and one agent who wants to collect one of them.
func haggle(m *market, agents int) {
	for agent := range agents {
		for resource := range 4 {
			m.start = append(m.start, tokens(resource, agent, 1+m.IntN(5)))
			m.rule(agent, []move{{agent, anyone, m.IntN(4), 1 + m.IntN(3)}}, []move{{anyone, agent, m.IntN(4), 1 + m.IntN(3)}})
		}
	}
	m.rule(0, []move{{0, anyone, 1, 1}}, []move{{anyone, 0, 0, 3}})
	m.rule(0, []move{{0, anyone, 2, 1}}, []move{{anyone, 0, 0, 2}})
	m.question = "find result: policies, start |- r0@A0^12 * _"
}

// money is sellers who take a coin from anyone, and buyers who pay anyone.
func money(m *market, agents int) {
	for seller := 1; seller < agents; seller += 2 {
		buyer := seller - 1
		m.rule(seller, []move{{seller, anyone, seller, 1}}, []move{{anyone, seller, coin, 1}})
		m.rule(buyer, []move{{buyer, anyone, coin, 1}}, []move{{anyone, buyer, seller, 1}})
		m.plant(move{seller, buyer, seller, 1})
		m.plant(move{buyer, seller, coin, 1})
	}
}

// trade is a math trade: each item lists those that it would go for, popular
// ones more often. If cleared, the goal is one way to trade them; otherwise it asks for the best.
func trade(m *market, items int, cleared bool) {
	for item := range items {
		wanted := []int{m.other(item, items)}
		if cleared {
			wanted[0] = (item + 1) % items
			m.plant(move{wanted[0], item, wanted[0], 1})
		} else {
			m.start = append(m.start, tokens(item, item, 1))
			m.head = append(m.head, fmt.Sprintf("value A%d: r%[1]d@A%[1]d = -1", item))
		}
		for range m.IntN(66) {
			if other := m.IntN(1 + m.IntN(items/3)); other != item && !slices.Contains(wanted, other) {
				wanted = append(wanted, other)
			}
		}
		for _, other := range wanted {
			m.rule(item, []move{{item, anyone, item, 1}}, []move{{other, item, other, 1}})
		}
	}
}

// bazaar is common goods, traded with anyone in bundles of lots.
func bazaar(m *market, agents, resources, largestLot int) {
	gives, gets := make([][]move, agents), make([][]move, agents)
	for i := range 3 * agents {
		v := move{i % agents, m.other(i%agents, agents), m.IntN(resources), 1 + m.IntN(largestLot)}
		m.plant(v)
		gives[v.from] = append(gives[v.from], move{v.from, anyone, v.resource, v.count})
		gets[v.to] = append(gets[v.to], move{anyone, v.to, v.resource, v.count})
	}
	for agent := range agents {
		m.group(agent, gives[agent], gets[agent], 3)
		for range 6 {
			m.rule(agent, m.some(gives[agent], 3), m.some(gets[agent], 3))
		}
	}
}

// cover is two agents who swap three items for three: an exact cover for each.
func cover(m *market, items int, planted bool) {
	var moves [2][]move
	for item := range items / 6 * 6 {
		v := move{item % 2, 1 - item%2, item, 1}
		m.plant(v)
		moves[v.from] = append(moves[v.from], v)
	}
	for agent := range 2 {
		gives, gets := shuffled(m, moves[agent]), shuffled(m, moves[1-agent])
		for i := 0; planted && i < len(gives); i += 3 {
			m.rule(agent, gives[i:i+3], gets[i:i+3])
		}
		for range 4 * items {
			m.rule(agent, shuffled(m, gives)[:3], shuffled(m, gets)[:3])
		}
	}
}

// credit is goods that pass through brokers, with debts. Beside the real
// routes there are cycles that no token reaches, and some that a token must be lent to.
func credit(m *market, agents int) {
	m.head = append(m.head, "debts on")
	gives, gets := make([][]move, agents), make([][]move, agents)
	route := func(resource int, stops ...int) {
		for i := 1; i < len(stops); i++ {
			v := move{stops[i-1], stops[i], resource, 1}
			gives[v.from], gets[v.to] = append(gives[v.from], v), append(gets[v.to], v)
		}
	}
	for i := range agents {
		stops := []int{m.IntN(agents)}
		for hops := 1 + m.IntN(3); len(stops) <= hops; {
			stops = append(stops, m.other(stops[len(stops)-1], agents))
		}
		if i%20 == 0 && len(stops) > 2 {
			stops = append(stops, stops[len(stops)-2])
		}
		resource := m.IntN(agents / 4)
		route(resource, stops...)
		m.plant(move{stops[0], stops[len(stops)-1], resource, 1})
	}
	for agent := range agents {
		m.group(agent, gives[agent], gets[agent], 2)
	}
	for range agents / 2 {
		a := m.IntN(agents)
		route(m.IntN(agents/4), a, m.other(a, agents), a)
	}
	for agent := range agents {
		m.group(agent, gives[agent], gets[agent], 2)
		m.rule(agent, m.some(gives[agent], 2), m.some(gets[agent], 2))
	}
}

// auction is bundles for bundles, with private values.
func auction(m *market, agents int) {
	for agent := range agents {
		var own, wanted []move
		for item := 3 * agent; item < 3*agent+3; item++ {
			own, m.start = append(own, move{agent, anyone, item, 1}), append(m.start, tokens(item, agent, 1))
		}
		for _, item := range m.Perm(3 * agents) {
			if item/3 != agent && len(wanted) < 7 {
				wanted = append(wanted, move{item / 3, agent, item, 1})
			}
		}
		for i, v := range slices.Concat(own, wanted) {
			m.head = append(m.head, fmt.Sprintf("value A%d: r%d@A%[1]d = %[3]d", agent, v.resource, 10+m.IntN(20)+min(i/3, 1)*m.IntN(12)))
		}
		for range 10 {
			m.rule(agent, m.some(own, 2), m.some(wanted, 2))
		}
	}
}
