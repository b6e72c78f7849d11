package mathtrade

import (
	"errors"

	"quid/internal/logic/formulas"
	"quid/internal/market/statement"
)

// An Aim says which outcome is best: the most trades, then the least cost, then perhaps the most users.
type Aim struct {
	HasPriorities bool  // without them each trade costs 1
	NonTradeCost  int64 // unless it is 0, the first aim is the least sum of the cost and this for each item that stays
	CountsUsers   bool
}

// Weights fold the ranked aims into one gain: Trade·trades − Cost·(the total cost) + User·users.
//
// Let C be the sum, over the lists, of their dearest want, and U the number of users. A list is
// used at most once, so 0 ≤ cost ≤ C and 0 ≤ users ≤ U. The gain is (U+1)·score + users,
// with score = (C+1)·trades − cost. Two outcomes differ by at most C in cost, so the one with more
// trades has the higher score; and by at most U in users, so the one with the higher score gains more.
//
// NONTRADE-COST=n makes the score n·trades − cost. Any n above C ranks outcomes as C+1 does, so
// the smaller is taken. Without priorities, cost = trades, and the score is the trades, or 0 if n is 1.
//
// The products saturate, a weight past 10¹² is refused, and gains are added up as big integers. So nothing overflows.
type Weights struct{ Trade, Cost, User int64 }

var errCosts = errors.New("its costs are too high to be ranked exactly: the dearest wants of all lists, times the " +
	"number of users if those count, must add up to less than 1,000,000,000,000; use smaller steps or ranks")

func weigh(lists []List, aim Aim) (w Weights, err error) {
	dearest, users := 0, map[string]bool{}
	var highest int64 // of any one want
	for _, l := range lists {
		var most int64
		for _, want := range l.Wants {
			most = max(most, want.Cost)
		}
		dearest, users[l.User] = formulas.Plus(dearest, int(most)), true
		highest = max(highest, most)
	}
	scale, trade := 1, 1
	if aim.CountsUsers {
		scale, w.User = len(users)+1, 1
	}
	if aim.HasPriorities {
		trade, w.Cost = dearest+1, int64(scale)
	}
	if n := int(aim.NonTradeCost); aim.HasPriorities && n > 0 {
		trade = min(trade, n)
	} else if n == 1 {
		trade = 0
	}
	w.Trade = int64(formulas.Times(trade, scale))
	if w.Trade > statement.MaxWorth || w.Cost > 0 && highest > statement.MaxWorth/w.Cost {
		return w, errCosts
	}
	return w, nil
}
