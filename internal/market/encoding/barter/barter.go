// Package barter states a table of offers in the logic. Each row is a rule, and gives a tick to the desk if it is met.
// That no outcome is better rests on this code, so it neither reads a file nor words a report.
package barter

import (
	"errors"
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/market/helpers"
	"quid/internal/market/statement"
	"quid/sequent"
)

// A Table is rows, with the names that their numbers stand for.
type Table struct {
	People, Things []string
	Rows           []Row
	Places         int // of amounts
}

// A Row gives one bundle for another, perhaps with money.
type Row struct {
	Line, Who    int
	Gives, Wants []Bundle // the alternatives, at least one and all different; an empty cell is one empty bundle
	Pays, Asks   int64    // the most and the least, in the smallest unit
}

// A Bundle has each thing once.
type Bundle []Quantity

// A Quantity is so many of a thing.
type Quantity struct{ Thing, Count int }

// A Stock is one person's share of one thing.
type Stock struct{ Who, Thing int }

// Holdings returns how many of each thing each person has: as many as the largest of their bundles.
func Holdings(rows []Row) (order []Stock, held map[Stock]int) {
	held = map[Stock]int{}
	for _, r := range rows {
		for _, l := range slices.Concat(r.Gives...) {
			at := Stock{r.Who, l.Thing}
			if held[at] == 0 {
				order = append(order, at)
			}
			held[at] = max(held[at], l.Count)
		}
	}
	return order, held
}

// ErrMoney says that all that is paid, or all that is asked, is more than sequent.MaxPower units.
var ErrMoney = errors.New("its `pays` or its `asks` add up to more than the limit")

type encoder struct {
	Table
	statement.Statement
	desk, tick, purse, coin sequent.Name
}

// Encode returns the statement whose gain is the number of rows that are met. The rules of the rows come first, in
// order, and their alternatives are those of the cells.
func Encode(t Table) (*statement.Statement, error) {
	e := encoder{
		Table: t, desk: sequent.Constant(helpers.Desk), tick: sequent.Constant(helpers.Tick),
		purse: sequent.Constant(helpers.Purse), coin: sequent.Constant(helpers.Coin(t.Places)),
	}
	e.Roles.Clerks = map[sequent.Name]bool{e.desk: true}
	for i := range t.People {
		e.Agents = append(e.Agents, e.person(i))
	}
	e.Agents = append(e.Agents, e.desk)
	stocks, held := Holdings(t.Rows)
	for _, at := range stocks {
		e.Hold(e.thing(at.Thing), e.person(at.Who), held[at])
	}
	rows, pays, paid, asked := make([]int, len(t.People)), make([]int, len(t.People)), 0, 0
	for _, r := range t.Rows {
		e.Rules = append(e.Rules, e.rule(r))
		rows[r.Who], pays[r.Who] = rows[r.Who]+1, pays[r.Who]+int(r.Pays)
		paid, asked = formulas.Plus(paid, int(r.Pays)), formulas.Plus(asked, int(r.Asks))
	}
	if max(paid, asked) > sequent.MaxPower {
		return nil, ErrMoney
	}
	for who := range rows {
		e.Hold(e.tick, e.person(who), rows[who])
		e.Hold(e.coin, e.person(who), pays[who])
	}
	e.Rules = append(e.Rules, statement.Accepts("count_rows", rule.Anyone, e.tick, e.desk))
	e.Values = []statement.Value{{Owner: e.desk, Resource: e.tick, Holder: e.desk, Worth: 1}}
	if paid+asked > 0 {
		e.pool(asked)
	}
	return &e.Statement, nil
}

func (e *encoder) person(i int) sequent.Name { return sequent.Constant(e.People[i]) }
func (e *encoder) thing(i int) sequent.Name  { return sequent.Constant(e.Things[i]) }

func (e *encoder) rule(r Row) rule.Rule {
	who := e.person(r.Who)
	return rule.Rule{
		Name: "line_" + strconv.Itoa(r.Line), Owner: []sequent.Name{who}, Limit: rule.AtMost(1),
		Gives: e.side(r.Gives, who, rule.Anyone,
			rule.Give(who, e.coin, e.purse).Exactly(int(r.Pays)),
			rule.Give(who, e.tick, e.desk).Exactly(1)),
		Gets: e.side(r.Wants, rule.Anyone, who, rule.Give(e.purse, e.coin, who).Exactly(int(r.Asks))),
	}
}

// side returns the clauses of each bundle, with some more that all of them have.
func (e *encoder) side(alternatives []Bundle, giver, receiver sequent.Name, always ...rule.Clause) (side [][]rule.Clause) {
	for _, b := range alternatives {
		var clauses []rule.Clause
		for _, l := range b {
			clauses = append(clauses, rule.Give(giver, e.thing(l.Thing), receiver).Scattered(l.Count))
		}
		for _, c := range always {
			if c.Count > 0 {
				clauses = append(clauses, c)
			}
		}
		side = append(side, clauses)
	}
	return side
}

// pool adds the purse. Without debts it cannot pass on the very coins that it takes in, so it starts with all that is asked.
func (e *encoder) pool(asked int) {
	e.Agents = append(e.Agents, e.purse)
	e.Roles.Purse, e.Roles.Coins = e.purse, map[sequent.Name]int{e.coin: e.Places}
	e.Hold(e.coin, e.purse, asked)
	passes := statement.Accepts("pass_on", rule.Anyone, e.coin, e.purse)
	passes.Gives = [][]rule.Clause{{rule.Give(e.purse, e.coin, rule.Anyone).Exactly(1)}}
	e.Rules = append(e.Rules, passes, statement.Accepts("keep_the_rest", rule.Anyone, e.coin, e.purse))
}
