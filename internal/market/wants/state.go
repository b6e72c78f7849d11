package wants

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"quid/internal/formulas"
	"quid/internal/market/statement"
	"quid/internal/sheets"
	"quid/sequent"
)

// weights fold the ranked aims into one gain: trade·trades − cost·(the total cost) + user·users.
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
type weights struct{ trade, cost, user int64 }

func (m *Market) weigh() (w weights, err error) {
	dearest, users := 0, map[string]bool{}
	var highest int64 // of any one want
	for _, l := range m.lists {
		var most int64
		for _, want := range l.wants {
			most = max(most, want.cost)
		}
		dearest, users[l.person] = formulas.Plus(dearest, int(most)), true
		highest = max(highest, most)
	}
	scale, n := 1, int(m.options.nonTradeCost)
	if m.options.countsUsers {
		scale, w.user = len(users)+1, 1
	}
	trade := 1
	if m.options.scheme != flat {
		if trade, w.cost = dearest+1, int64(scale); n > 0 {
			trade = min(trade, n)
		}
	} else if n == 1 {
		trade = 0
	}
	w.trade = int64(formulas.Times(trade, scale))
	if w.trade > statement.MaxWorth || w.cost > 0 && highest > statement.MaxWorth/w.cost {
		return w, errors.New("its costs are too high to be ranked exactly: the dearest wants of all lists, times the " +
			"number of users if those count, must add up to less than 1,000,000,000,000; use smaller steps or ranks")
	}
	return w, nil
}

func (w weights) gain(trades, cost, users int64) *big.Int {
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	gain := product(w.trade, trades)
	return gain.Add(gain.Sub(gain, product(w.cost, cost)), product(w.user, users))
}

// A stater writes the statement. Users are agents, and items are resources.
type stater struct {
	*Market
	statement.Statement
	desk, counter, tick sequent.Name
	items, holders      []sequent.Name // for each list
	isAgent             map[sequent.Name]bool
}

// State implements [report.Market].
func (m *Market) State() (_ *statement.Statement, err error) {
	if m.weights, err = m.weigh(); err != nil {
		return nil, err
	}
	s := stater{
		Market: m, isAgent: map[sequent.Name]bool{},
		desk: sequent.Constant(sheets.Desk), counter: sequent.Constant(sheets.Counter), tick: sequent.Constant(sheets.Tick),
	}
	for _, l := range m.lists {
		item, holder := l.item, s.agent(l.person)
		if isDummy(item) {
			item, holder = item+" of "+l.user, s.agent(sheets.Desk)
		}
		s.items, s.holders = append(s.items, sequent.Constant(item)), append(s.holders, holder)
	}
	for i := range m.lists {
		if s.Holdings = append(s.Holdings, statement.Holding{Resource: s.items[i], Holder: s.holders[i], Count: 1}); len(m.lists[i].wants) > 0 {
			s.list(i)
		}
	}
	if m.options.countsUsers {
		s.countUsers()
	}
	s.explain()
	return &s.Statement, nil
}

func (s *stater) agent(name string) sequent.Name {
	agent := sequent.Constant(name)
	if !s.isAgent[agent] {
		s.isAgent[agent], s.Agents = true, append(s.Agents, agent)
	}
	return agent
}

// list adds the rule and the values of a list. There is one token of its item, so the rule is used at most once.
func (s *stater) list(i int) {
	l, user := &s.lists[i], s.agent(s.lists[i].person)
	rule := statement.Rule{Name: "line_" + strconv.Itoa(l.line), Coalition: []sequent.Name{user}}
	gives, receiver := []statement.Clause{{Giver: s.holders[i], Resource: s.items[i], Receiver: statement.Anyone, Count: 1}}, user
	if isDummy(l.item) {
		rule.Coalition = append(rule.Coalition, s.desk)
	} else {
		s.Values = append(s.Values, statement.Value{Owner: user, Resource: s.items[i], Holder: user, Worth: -s.weights.trade})
		if s.options.countsUsers {
			gives = append(gives, statement.Clause{Giver: user, Resource: s.tick, Receiver: statement.Anyone, Count: 1})
		}
		if s.weights.cost > 0 { // a value belongs to a place, so each list needs a place of its own
			receiver = s.agent(sheets.Shelf(l.person, l.item))
			rule.Coalition = append(rule.Coalition, receiver)
		}
	}
	rule.Gives, rule.Gets = [][]statement.Clause{gives}, make([][]statement.Clause, len(l.wants))
	asked := make([]statement.Clause, len(l.wants))
	for k, want := range l.wants {
		asked[k] = statement.Clause{Giver: s.holders[want.list], Resource: s.items[want.list], Receiver: receiver, Count: 1}
		if rule.Gets[k] = asked[k : k+1]; receiver != user {
			s.Values = append(s.Values, statement.Value{Owner: user, Resource: s.items[want.list], Holder: receiver, Worth: -s.weights.cost * want.cost})
		}
	}
	l.rule, s.Rules = len(s.Rules), append(s.Rules, rule)
}

// countUsers has the counter take at most one tick from each user, and the desk any others.
func (s *stater) countUsers() {
	var users []sequent.Name
	offered := map[sequent.Name]int{}
	for i, l := range s.lists {
		if user := s.holders[i]; !isDummy(l.item) && len(l.wants) > 0 {
			if offered[user]++; offered[user] == 1 {
				users = append(users, user)
			}
		}
	}
	s.Rules = append(s.Rules, statement.Accepts("spare_ticks", statement.Anyone, s.tick, s.agent(sheets.Desk)))
	for _, user := range users {
		rule := statement.Accepts(user.String()+" trades", user, s.tick, s.counter)
		rule.Limit = 1
		s.Rules = append(s.Rules, rule)
		s.Holdings = append(s.Holdings, statement.Holding{Resource: s.tick, Holder: user, Count: offered[user]})
	}
	s.Values = append(s.Values, statement.Value{Owner: s.agent(sheets.Counter), Resource: s.tick, Holder: s.counter, Worth: 1})
}

func (s *stater) explain() {
	gain := fmt.Sprintf("%d x trades", s.weights.trade)
	s.About = []string{"A math trade. Each want list is a rule, named after its line, and each item that stays at home has a negative value."}
	if s.options.has("ALLOW-DUMMIES") {
		s.About = append(s.About, "The "+sheets.Desk+" holds the dummies, and hands one out when its own list is met.")
	}
	if s.weights.cost > 0 {
		gain += fmt.Sprintf(" - %d x cost", s.weights.cost)
		s.About = append(s.About, `What a user gets for an item goes to "`+sheets.Shelf("USER", "ITEM")+`", where its value is less the lower it ranks.`)
	}
	if s.options.countsUsers {
		gain += " + users"
		s.About = append(s.About, "A "+sheets.Tick+" goes with each item that trades, and the "+sheets.Counter+" takes one from each user.")
	}
	s.About = append(s.About, "The gain is "+gain+".")
}
