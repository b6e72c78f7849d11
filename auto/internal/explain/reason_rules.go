package explain

import (
	"cmp"
	"fmt"
	"slices"

	"quid/auto/internal/trusted/equations"
	"quid/auto/internal/trusted/ilp"
	"quid/internal/base/words"
	"quid/internal/logic/formulas"
)

// The causes in this file lie with particular rules.

// unusableContract: a hypothesis that is not reusable must be used, and cannot be.
func (d *diagnosis) unusableContract() cause {
	for i, note := range d.Notes {
		if note.Kind != equations.Once || len(d.Rows[i].Terms) > 0 {
			continue
		}
		text := fmt.Sprintf("%s is not reusable, so it must be used. It works only if %s.", d.clause(note.Index), cmp.Or(d.obstacle(note.Index), noInstance))
		if parts := d.Market.Clauses[note.Index].Parts; len(parts) > 0 && parts[0].Free == 0 {
			text += "\nContracts are used whole or not at all."
		}
		return blaming(text, int32(i))
	}
	return cause{}
}

// stockOf returns the stock that a row is about, or nil.
func (d *diagnosis) stockOf(row int) *equations.Stock {
	note := d.Notes[row]
	if note.Kind == equations.Leaving || note.Kind == equations.Arriving || note.Kind == equations.Marking {
		return &d.Stocks[note.Index]
	}
	return nil
}

// moving returns the terms of a place's row that move its holding towards the goal, if the row is about that direction.
func (d *diagnosis) moving(row int) (terms []ilp.Term, relevant bool) {
	s, kind := d.stockOf(row), d.Notes[row].Kind
	if s == nil || !mustChange(d.Market, s.Held, s.Wanted) || kind == equations.Leaving && s.Wanted > s.Held || kind == equations.Arriving && s.Wanted < s.Held {
		return nil, false
	}
	for _, t := range d.Rows[row].Terms {
		if t.Var != s.Stay && (t.Coef > 0) == (d.Rows[row].RHS > 0) {
			terms = append(terms, t)
		}
	}
	return terms, true
}

// blockedPlace: a holding must change, and every rule that would change it is unusable.
func (d *diagnosis) blockedPlace() cause {
	for row := range d.Rows {
		if terms, relevant := d.moving(row); !relevant || len(terms) > 0 {
			continue
		}
		s := d.stockOf(row)
		obstacles, areKnown := d.obstaclesAt(s)
		if !areKnown {
			return cause{}
		}
		return blaming(demand(s)+", but no rule for that can be used."+obstacles, d.rowsByPlace()[s.Place]...)
	}
	return cause{}
}

// wrongAmounts: the lots in which a resource comes and goes cannot add up at one place.
func (d *diagnosis) wrongAmounts() cause {
	for row, r := range d.Rows {
		s := d.stockOf(row)
		isLot := func(t ilp.Term) bool { return t.Coef > 1 || t.Coef < -1 }
		if s == nil || !slices.ContainsFunc(r.Terms, isLot) || !d.impossible([]int32{int32(row)}, 8) {
			continue
		}
		return blaming(fmt.Sprintf("%s, but there %s %s. The amounts on offer cannot make the amount wanted.", demand(s), what(s.Resource), d.lotsIn(row)), int32(row))
	}
	return cause{}
}

// lotsIn says in what amounts tokens come and go, by the row of a place.
func (d *diagnosis) lotsIn(row int) string {
	s, kind := d.stockOf(row), d.Notes[row].Kind
	var arriving, going []int64
	net := map[int32]int64{}
	for _, t := range d.Rows[row].Terms {
		net[t.Var] = t.Coef
		switch {
		case t.Var == s.Extra:
		case t.Coef < 0 || kind == equations.Leaving:
			going = append(going, max(t.Coef, -t.Coef))
		default:
			arriving = append(arriving, t.Coef)
		}
	}
	alsoArrives := func(t ilp.Term) bool { return net[t.Var] != -t.Coef }
	if kind == equations.Marking && slices.ContainsFunc(leaving(d.Equations, s.Place), alsoArrives) {
		return "changes only in steps of " + lots(slices.Concat(arriving, going))
	}
	var ways []string
	if len(arriving) > 0 {
		ways = append(ways, "arrives only in lots of "+lots(arriving))
	}
	if len(going) > 0 {
		ways = append(ways, "leaves only in lots of "+lots(going))
	}
	return words.Series(ways, "and")
}

func lots(sizes []int64) string {
	slices.Sort(sizes)
	var list []string
	for _, size := range slices.Compact(sizes) {
		list = append(list, number(size))
	}
	return words.Series(list, "or")
}

// A request is what a rule that the goal forces asks of some place.
type request struct {
	clause      int32
	each, total int64
	in          *equations.Stock // what it is in return for
}

// overdrawn: the goal leaves no choice of rules, and together they ask for more than somebody holds.
func (d *diagnosis) overdrawn() cause {
	if d.Market.Sequent.Debts || d.Market.Open {
		return cause{}
	}
	requests, users, counted := map[equations.Place][]request{}, d.users(), map[int32]bool{}
	for row := range d.Rows {
		terms, _ := d.moving(row)
		if d.Notes[row].Kind != equations.Leaving || len(terms) != 1 || len(users[terms[0].Var]) != 1 {
			continue
		}
		s, use := d.stockOf(row), users[terms[0].Var][0]
		if counted[use.Var] {
			continue
		}
		counted[use.Var] = true
		for _, part := range d.Market.Clauses[use.Clause].Parts {
			if from := part.At(use.Agents).From; part.Asked > 0 && !from.IsOpen() {
				uses := (s.Held - s.Wanted + terms[0].Coef - 1) / terms[0].Coef
				requests[from] = append(requests[from], request{use.Clause, part.Asked, int64(formulas.Times(int(uses), int(part.Asked))), s})
			}
		}
	}
	for i := range d.Stocks {
		s := &d.Stocks[i]
		text := d.overdraft(s, requests[s.Place])
		if text == "" {
			continue
		}
		rows := d.rowsByPlace()
		blamed := rows[s.Place]
		for _, c := range requests[s.Place] {
			blamed = append(blamed, rows[c.in.Place]...)
		}
		return blaming(text, blamed...)
	}
	return cause{}
}

func (d *diagnosis) overdraft(s *equations.Stock, requests []request) string {
	var clauses []int32
	var demands []string
	total, alike := int64(0), len(requests) > 1
	for _, c := range requests {
		total, clauses, demands = int64(formulas.Plus(int(total), int(c.total))), append(clauses, c.clause), append(demands, demand(c.in))
		alike = alike && c.each == requests[0].each && c.in.Resource == requests[0].in.Resource
	}
	if total <= s.Held {
		return ""
	}
	asks := fmt.Sprintf("That takes %s from %s in return", amount(total, s.Resource), who(s.Agent))
	if alike {
		asks = fmt.Sprintf("%s each ask %s of %s for their %s. That makes %s",
			d.clauses(clauses), amount(requests[0].each, s.Resource), who(s.Agent), what(requests[0].in.Resource), words.Number(total))
	}
	return fmt.Sprintf("%s, which only %s can bring about.\n%s, and %s has only %s.",
		words.Series(demands, "and"), d.clauses(clauses), asks, who(s.Agent), words.Number(s.Held))
}

// users returns, for the variable of a use or of a lot's total, the uses behind it: once for each time that they take from the lot.
func (d *diagnosis) users() map[int32][]*equations.Use {
	users := make(map[int32][]*equations.Use, len(d.Uses))
	for i := range d.Uses {
		use := &d.Uses[i]
		users[use.Var] = append(users[use.Var], use)
		for _, pick := range use.Picks {
			total := d.Lots[pick.Lot].Total
			users[total] = append(users[total], use)
		}
	}
	return users
}
