package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

const (
	anyone = -1 // for an agent
	coin   = -1 // for a resource
)

// A move is a number of one resource going from one agent to another.
type move struct{ from, to, resource, count int }

// A market is a script in the making.
type market struct {
	*rand.Rand
	head, rules   []string
	start, finish []string
	question      string // asked if there is no finish
}

func generate(family string, size int, seed uint64) string {
	m := &market{Rand: rand.New(rand.NewPCG(seed, 0)), question: "best result: policies, start |- _"}
	families[family](m, size)
	var out strings.Builder
	out.WriteString(strings.Join(append(m.head, ""), "\n"))
	for i, rule := range shuffled(m, m.rules) {
		fmt.Fprintf(&out, "rule w%d %s\n", i+1, rule)
	}
	fmt.Fprintf(&out, "let start = %s\n", strings.Join(m.start, " * "))
	if m.finish == nil {
		return out.String() + m.question + "\n"
	}
	return out.String() + "let finish = " + strings.Join(shuffled(m, m.finish), " * ") + "\ndecide policies, start |- finish\n"
}

func shuffled[T any](m *market, list []T) []T {
	out := make([]T, len(list))
	for i, k := range m.Perm(len(list)) {
		out[i] = list[k]
	}
	return out
}

// some returns from one to most of the moves, if there are any.
func (m *market) some(moves []move, most int) []move {
	return shuffled(m, moves)[:min(len(moves), 1+m.IntN(most))]
}

// other returns an agent that is not the given one.
func (m *market) other(agent, agents int) int { return (agent + 1 + m.IntN(agents-1)) % agents }

func (m *market) rule(agent int, gives, gets []move) {
	if len(gives)+len(gets) > 0 {
		m.rules = append(m.rules, fmt.Sprintf("of A%d: %s if %s", agent, side(gives), side(gets)))
	}
}

// group writes rules that together give and get exactly these moves.
func (m *market) group(agent int, gives, gets []move, most int) {
	for gives, gets = shuffled(m, gives), shuffled(m, gets); len(gives)+len(gets) > 0; {
		i, k := min(len(gives), 1+m.IntN(most)), min(len(gets), 1+m.IntN(most))
		m.rule(agent, gives[:i], gets[:k])
		gives, gets = gives[i:], gets[k:]
	}
}

func side(moves []move) string {
	if len(moves) == 0 {
		return "nothing"
	}
	name := func(agent int) string {
		if agent == anyone {
			return "anyone"
		}
		return fmt.Sprint("A", agent)
	}
	parts := make([]string, len(moves))
	for i, v := range moves {
		parts[i] = strings.Replace(fmt.Sprintf("%s gives %d %s to %s", name(v.from), v.count, good(v.resource), name(v.to)), " 1 ", " ", 1)
	}
	return strings.Join(parts, " and ")
}

func good(resource int) string {
	if resource == coin {
		return "coin"
	}
	return fmt.Sprint("r", resource)
}

func tokens(resource, agent, count int) string {
	return strings.TrimSuffix(fmt.Sprintf("%s@A%d^%d", good(resource), agent, count), "^1")
}

// plant puts a move into the start and the goal.
func (m *market) plant(v move) {
	m.start, m.finish = append(m.start, tokens(v.resource, v.from, v.count)), append(m.finish, tokens(v.resource, v.to, v.count))
}
