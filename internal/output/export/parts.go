package export

import (
	"cmp"
	"slices"

	"quid/internal/logic/rule"
	"quid/sequent"
)

// An arrow is all that one agent gives to another.
type arrow struct {
	from, to sequent.Name
	goods    []string
}

// maxTangle is the most agents that are drawn together unless they form one circle.
const maxTangle = 8

func arrowsOf(exchange rule.Exchange) []arrow {
	style := rule.Style{Separators: true, Name: sequent.Name.String}
	var arrows []arrow
	for _, t := range exchange { // sorted by giver and receiver
		if last := len(arrows) - 1; last < 0 || arrows[last].from != t.Giver() || arrows[last].to != t.Receiver() {
			arrows = append(arrows, arrow{from: t.Giver(), to: t.Receiver()})
		}
		last := &arrows[len(arrows)-1]
		last.goods = append(last.goods, style.Carried(t))
	}
	return arrows
}

// partsOf divides arrows into what is drawn apart, the largest first: the groups
// of agents that trade with each other, and of a large group, its circles.
func partsOf(arrows []arrow) (parts [][]arrow) {
	for _, group := range connected(arrows, len(arrows)+1) {
		if len(seating(group)) <= maxTangle {
			parts = append(parts, group)
			continue
		}
		circles, rest := circlesOf(group)
		parts = slices.Concat(parts, circles, connected(rest, maxTangle))
	}
	slices.SortStableFunc(parts, func(a, b []arrow) int { return cmp.Compare(len(b), len(a)) })
	return parts
}

// connected groups arrows that share agents, with at most that many agents in a group.
func connected(arrows []arrow, most int) (groups [][]arrow) {
	touching := map[sequent.Name][]int{}
	for i, a := range arrows {
		touching[a.from], touching[a.to] = append(touching[a.from], i), append(touching[a.to], i)
	}
	placed := make([]bool, len(arrows))
	for start := 0; start < len(arrows); {
		if placed[start] {
			start++
			continue
		}
		var group []arrow
		members := map[sequent.Name]bool{arrows[start].from: true}
		for queue := []sequent.Name{arrows[start].from}; len(queue) > 0; queue = queue[1:] {
			for _, i := range touching[queue[0]] {
				other := arrows[i].from
				if other == queue[0] {
					other = arrows[i].to
				}
				if placed[i] || !members[other] && len(members) >= most {
					continue
				}
				placed[i], group = true, append(group, arrows[i])
				if !members[other] {
					members[other], queue = true, append(queue, other)
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// circlesOf follows arrows until it meets its own path, and takes that circle out.
func circlesOf(arrows []arrow) (circles [][]arrow, rest []arrow) {
	leaving := map[sequent.Name][]arrow{}
	for _, a := range arrows {
		leaving[a.from] = append(leaving[a.from], a)
	}
	for _, start := range arrows {
		var path []arrow
		onPath := map[sequent.Name]int{} // where the path leaves each agent
		for at := start.from; len(leaving[at]) > 0 || len(path) > 0; {
			if len(leaving[at]) == 0 {
				last := path[len(path)-1]
				delete(onPath, last.from)
				rest, path, at = append(rest, last), path[:len(path)-1], last.from
				continue
			}
			next := leaving[at][0]
			onPath[at], leaving[at] = len(path), leaving[at][1:]
			path, at = append(path, next), next.to
			if from, closed := onPath[at]; closed {
				for _, a := range path[from:] {
					delete(onPath, a.from)
				}
				circles, path = append(circles, slices.Clone(path[from:])), path[:from]
			}
		}
	}
	return circles, rest
}

// seating orders the agents of a part round a circle, so that many arrows lead to the next seat.
func seating(arrows []arrow) []sequent.Name {
	receivers, receives := map[sequent.Name][]sequent.Name{}, map[sequent.Name]bool{}
	for _, a := range arrows {
		receivers[a.from], receives[a.to] = append(receivers[a.from], a.to), true
	}
	var seats []sequent.Name
	seated := map[sequent.Name]bool{}
	for _, sourcesOnly := range [...]bool{true, false} {
		for _, a := range arrows {
			for pending := []sequent.Name{a.from}; len(pending) > 0 && (!sourcesOnly || !receives[a.from]); {
				next := pending[len(pending)-1]
				pending = pending[:len(pending)-1]
				if !seated[next] {
					seated[next], seats = true, append(seats, next)
					pending = append(pending, receivers[next]...)
				}
			}
		}
	}
	return seats
}
