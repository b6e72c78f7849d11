package search

import (
	"cmp"
	"slices"

	"quid/auto/internal/solver/flow"
	"quid/auto/internal/trusted/ilp"
)

// A problem is a network if each variable adds 1 to at most one row and takes 1 from at most
// one other: its rows are then nodes, and its variables arcs. The cheapest flow is in whole
// numbers, and its potentials are the multipliers of one step of certificate.
//
// Rows may have to change sign first. And a row that caps some of the arcs of a node has to be
// taken from that node's row, which splits the node in two with the slack for an arc between.
type network struct {
	*problem
	columns [][]incidence
	within  []incidence // for each row, the row that it was taken from, if the sign is not 0
	signs   []int8      // for each row
}

// An incidence is a row with a sign.
type incidence struct {
	row  int32
	sign int8
}

// longestColumn is the most rows of one variable that are worth trying to bring down to two.
const longestColumn = 8

// asNetwork returns p as a network, or nil if it does not find one.
func asNetwork(p *problem) *network {
	for _, r := range p.rows {
		if slices.ContainsFunc(r.terms, func(t ilp.Term) bool { return abs(t.Coef) != 1 }) {
			return nil
		}
	}
	occurs := p.occurrences()
	if slices.Max(occurs) > longestColumn {
		return nil
	}
	n := &network{problem: p, columns: make([][]incidence, len(p.ids)), within: make([]incidence, len(p.rows))}
	block := make([]incidence, p.size()+len(p.ids))
	for v, count := range occurs {
		n.columns[v], block = block[:0:count+1], block[count+1:]
	}
	for i, r := range p.rows {
		for _, t := range r.terms {
			n.columns[t.Var] = append(n.columns[t.Var], incidence{int32(i), int8(t.Coef)})
		}
	}
	n.splitNodes()
	if !n.orient() {
		return nil
	}
	return n
}

// splitNodes takes each row from a longer one that has all its shared variables, if one of those is in too many rows.
func (n *network) splitNodes() {
	order, shared := newPartition(len(n.rows)), make([]int32, len(n.rows))
	for _, column := range n.columns {
		for _, at := range column {
			shared[at.row] += min(1, int32(len(column)-1))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(shared[b], shared[a]), cmp.Compare(a, b)) })
	isDone := make([]bool, len(n.rows)) // only such a row may change, so the others are as in the problem
	for _, i := range order {
		terms := n.rows[i].terms
		if slices.ContainsFunc(terms, func(t ilp.Term) bool { return len(n.columns[t.Var]) > 2 }) {
			if outer := n.container(terms, isDone); outer.sign != 0 {
				n.within[i] = outer
				n.subtract(terms, outer)
			}
		}
		isDone[i] = true
	}
}

// container returns a row that has, with one sign, each of the terms whose variable is in a further row.
func (n *network) container(terms []ilp.Term, allowed []bool) (outer incidence) {
	first := terms[slices.IndexFunc(terms, func(t ilp.Term) bool { return len(n.columns[t.Var]) > 1 })]
	for _, at := range n.columns[first.Var] {
		sign := at.sign * int8(first.Coef)
		isMissing := func(t ilp.Term) bool {
			return len(n.columns[t.Var]) > 1 && !slices.Contains(n.columns[t.Var], incidence{at.row, sign * int8(t.Coef)})
		}
		// The shortest is the innermost of rows that nest.
		isShorter := outer.sign == 0 || len(n.rows[at.row].terms) < len(n.rows[outer.row].terms)
		if allowed[at.row] && isShorter && !slices.ContainsFunc(terms, isMissing) {
			outer = incidence{at.row, sign}
		}
	}
	return outer
}

func (n *network) subtract(terms []ilp.Term, outer incidence) {
	for _, t := range terms {
		if column := n.columns[t.Var]; len(column) == 1 {
			n.columns[t.Var] = append(column, incidence{outer.row, -outer.sign * int8(t.Coef)})
		} else {
			n.columns[t.Var] = slices.DeleteFunc(column, func(at incidence) bool { return at.row == outer.row })
		}
	}
}

// orient finds signs for the rows under which the two ends of each arc differ, and reports whether there are any.
func (n *network) orient() bool {
	groups := newPartition(2 * len(n.rows)) // row i as it is, at 2i, and negated, at 2i+1
	for _, column := range n.columns {
		if len(column) > 2 {
			return false
		}
		if len(column) == 2 {
			a, b := 2*column[0].row, 2*column[1].row
			if column[0].sign == column[1].sign {
				b++
			}
			groups.join(a, b)
			groups.join(a^1, b^1)
		}
	}
	n.signs = make([]int8, len(n.rows))
	for i := range int32(len(n.rows)) {
		n.signs[i] = int8(cmp.Compare(groups.find(2*i+1), groups.find(2*i)))
		if n.signs[i] == 0 {
			return false
		}
	}
	return true
}

// flows writes the network with each variable counted from its lower bound. Row i is node i+1.
// If any solution will do, it asks for a short one.
func (n *network) flows() flow.Network {
	f := flow.Network{Supplies: make([]int64, len(n.rows)+1), Arcs: make([]flow.Arc, len(n.ids))}
	for i, r := range n.rows {
		for _, t := range r.terms {
			r.rhs -= t.Coef * n.low[t.Var]
		}
		f.Supplies[i+1] += int64(n.signs[i]) * r.rhs
		outer := n.within[i]
		f.Supplies[outer.row+1] -= int64(n.signs[outer.row]*outer.sign) * r.rhs
	}
	for v, column := range n.columns {
		arc := &f.Arcs[v]
		arc.Cost, arc.Capacity = 1, flow.Unlimited
		if n.cost != nil {
			arc.Cost = n.cost[v]
		}
		if n.high[v] != infinite {
			arc.Capacity = n.high[v] - n.low[v]
		}
		for _, at := range column {
			if at.sign == n.signs[at.row] {
				arc.From = at.row + 1
			} else {
				arc.To = at.row + 1
			}
		}
	}
	return f
}

// multipliers returns the sum of the problem's rows that turns costs into reduced costs.
func (n *network) multipliers(potentials []int64) ilp.Sum {
	sum := ilp.Sum{Rows: make([]int32, 0, len(n.rows)), Weights: make([]int64, 0, len(n.rows))}
	ofNode := func(row int32) int64 { return int64(n.signs[row]) * potentials[row+1] }
	for i, outer := range n.within {
		if weight := int64(outer.sign)*ofNode(outer.row) - ofNode(int32(i)); weight != 0 {
			sum.Rows, sum.Weights = append(sum.Rows, n.rows[i].id), append(sum.Weights, weight)
		}
	}
	return sum
}

// solveAsNetwork is the strategy of the cheapest flow. It stops at once on any other problem.
func solveAsNetwork(w *worker, p *problem) conclusion {
	n := asNetwork(p)
	if !w.spend(10*p.size()) || n == nil {
		return conclusion{stopped: true}
	}
	found := flow.Solve(n.flows(), w.spend)
	if found.Status == flow.Infeasible {
		return conclusion{refuted: true, steps: []ilp.Step{ilp.Combine(n.multipliers(found.Potentials))}}
	}
	out := conclusion{stopped: found.Status == flow.Stopped, solution: found.Flows}
	for v := range out.solution {
		out.solution[v] = min(out.solution[v]+p.low[v], ilp.Huge)
	}
	if out.solution != nil && p.cost != nil {
		out.cost = p.costOf(out.solution)
		if !out.stopped {
			out.proof = n.multipliers(found.Potentials)
		}
	}
	return out
}
