// Package mathtrade states want lists in the logic. Users are agents, items are resources, and each list is a rule.
// That no outcome is better rests on this code, so it neither reads a file nor words a report.
package mathtrade

import (
	"strconv"

	"quid/internal/logic/roles"
	"quid/internal/logic/rule"
	"quid/internal/market/helpers"
	"quid/internal/market/statement"
	"quid/sequent"
)

// A List offers one item for any one of some others.
type List struct {
	Line       int
	User, Item string // a dummy is told from those of other users by its User
	IsDummy    bool   // it passes one want on, and is not counted
	Wants      []Want // each at most once, and no real item of the same user
}

// A Want is the item of another list, by its index, and what it costs to get it.
type Want struct {
	List int
	Cost int64
}

// An Encoding is the statement of a math trade.
type Encoding struct {
	statement.Statement
	Weights Weights
	RuleOf  []int // for each list; statement.NoRule if it has no wants. Its alternatives are the wants, in order

	lists               []List
	desk, counter, tick sequent.Name
	items, holders      []sequent.Name // for each list
	isAgent             map[sequent.Name]bool
}

// Encode returns the statement whose best exchanges are the best outcomes of the lists.
func Encode(lists []List, aim Aim) (*Encoding, error) {
	weights, err := weigh(lists, aim)
	if err != nil {
		return nil, err
	}
	e := &Encoding{
		Weights: weights, lists: lists, isAgent: map[sequent.Name]bool{},
		desk: sequent.Constant(helpers.Desk), counter: sequent.Constant(helpers.Counter), tick: sequent.Constant(helpers.Tick),
	}
	e.Roles = roles.Roles{Clerks: map[sequent.Name]bool{e.desk: true, e.counter: true}, Owners: map[sequent.Name]sequent.Name{}}
	for _, l := range lists {
		item, holder := l.Item, e.agent(l.User)
		if l.IsDummy {
			item, holder = helpers.Dummy(l.User, item), e.agent(helpers.Desk)
		}
		e.items, e.holders = append(e.items, sequent.Constant(item)), append(e.holders, holder)
	}
	for i, l := range lists {
		e.Hold(e.items[i], e.holders[i], 1)
		e.RuleOf = append(e.RuleOf, statement.NoRule)
		if len(l.Wants) > 0 {
			e.RuleOf[i] = len(e.Rules)
			e.list(i)
		}
	}
	if aim.CountsUsers {
		e.countUsers()
	}
	return e, nil
}

func (e *Encoding) agent(name string) sequent.Name {
	agent := sequent.Constant(name)
	if !e.isAgent[agent] {
		e.isAgent[agent], e.Agents = true, append(e.Agents, agent)
	}
	return agent
}

// list adds the rule and the values of a list. There is one token of its item, so the rule is used at most once.
func (e *Encoding) list(i int) {
	l, user := &e.lists[i], e.agent(e.lists[i].User)
	r := rule.Rule{Name: "line_" + strconv.Itoa(l.Line), Owner: []sequent.Name{user}}
	gives, receiver := []rule.Clause{rule.Give(e.holders[i], e.items[i], rule.Anyone).Exactly(1)}, user
	if l.IsDummy {
		r.Owner = append(r.Owner, e.desk)
	} else {
		e.Values = append(e.Values, statement.Value{Owner: user, Resource: e.items[i], Holder: user, Worth: -e.Weights.Trade})
		if e.Weights.User > 0 {
			gives = append(gives, rule.Give(user, e.tick, rule.Anyone).Exactly(1))
		}
		if e.Weights.Cost > 0 { // a value belongs to a place, so each list needs a place of its own
			receiver = e.agent(helpers.Proxy(l.User, l.Item))
			e.Roles.Owners[receiver] = user
			r.Owner = append(r.Owner, receiver)
		}
	}
	r.Gives, r.Gets = [][]rule.Clause{gives}, make([][]rule.Clause, len(l.Wants))
	asked := make([]rule.Clause, len(l.Wants))
	for k, want := range l.Wants {
		asked[k] = rule.Give(e.holders[want.List], e.items[want.List], receiver).Exactly(1)
		r.Gets[k] = asked[k : k+1]
		if receiver != user {
			e.Values = append(e.Values, statement.Value{Owner: user, Resource: e.items[want.List], Holder: receiver, Worth: -e.Weights.Cost * want.Cost})
		}
	}
	e.Rules = append(e.Rules, r)
}

// countUsers has the counter take at most one tick from each user, and the desk any others.
func (e *Encoding) countUsers() {
	var users []sequent.Name
	offered := map[sequent.Name]int{}
	for i, l := range e.lists {
		if user := e.holders[i]; !l.IsDummy && len(l.Wants) > 0 {
			if offered[user] == 0 {
				users = append(users, user)
			}
			offered[user]++
		}
	}
	e.Rules = append(e.Rules, statement.Accepts("spare_ticks", rule.Anyone, e.tick, e.agent(helpers.Desk)))
	for _, user := range users {
		r := statement.Accepts(user.String()+" trades", user, e.tick, e.counter)
		r.Limit = rule.AtMost(1)
		e.Rules = append(e.Rules, r)
		e.Hold(e.tick, user, offered[user])
	}
	e.Values = append(e.Values, statement.Value{Owner: e.agent(helpers.Counter), Resource: e.tick, Holder: e.counter, Worth: e.Weights.User})
}
