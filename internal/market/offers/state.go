package offers

import (
	"errors"
	"strconv"

	"quid/internal/formulas"
	"quid/internal/market/statement"
	"quid/internal/sheets"
	"quid/sequent"
)

// A stater writes the statement. The rules of the rows come first, in order.
type stater struct {
	*Market
	statement.Statement
	desk, tick, purse, coin sequent.Name
}

// State implements [report.Market].
func (m *Market) State() (*statement.Statement, error) {
	s := stater{
		Market: m, desk: sequent.Constant(sheets.Desk), tick: sequent.Constant(sheets.Tick),
		purse: sequent.Constant(sheets.Purse), coin: sequent.Constant(sheets.Coin(m.places)),
	}
	s.About = []string{
		"A table of offers. Each row is a rule, named after its line.",
		"A row that is met gives a " + sheets.Tick + " to the " + sheets.Desk + ", so the gain is the number of those rows.",
	}
	for i := range m.people.Names {
		s.Agents = append(s.Agents, s.person(i))
	}
	s.Agents = append(s.Agents, s.desk)
	stocks, held := m.holdings()
	for _, at := range stocks {
		s.hold(s.thing(at.thing), s.person(at.who), held[at])
	}
	rows, pays, paid, asked := make([]int, len(m.people.Names)), make([]int, len(m.people.Names)), 0, 0
	for _, r := range m.rows {
		s.Rules = append(s.Rules, s.rule(r))
		rows[r.who], pays[r.who] = rows[r.who]+1, pays[r.who]+int(r.pays)
		paid, asked = formulas.Plus(paid, int(r.pays)), formulas.Plus(asked, int(r.asks))
	}
	if max(paid, asked) > sequent.MaxPower {
		return nil, errors.New("its `pays` or its `asks` add up to more than the limit of " + sheets.Decimal(sequent.MaxPower, m.places))
	}
	for who := range rows {
		s.hold(s.tick, s.person(who), rows[who])
		s.hold(s.coin, s.person(who), pays[who])
	}
	s.Rules = append(s.Rules, statement.Accepts("count_rows", statement.Anyone, s.tick, s.desk))
	s.Values = []statement.Value{{Owner: s.desk, Resource: s.tick, Holder: s.desk, Worth: 1}}
	if paid+asked > 0 {
		s.pool(asked)
	}
	return &s.Statement, nil
}

func (s *stater) person(i int) sequent.Name { return sequent.Constant(s.people.Names[i]) }
func (s *stater) thing(i int) sequent.Name  { return sequent.Constant(s.things.Names[i]) }

func (s *stater) hold(resource, holder sequent.Name, count int) {
	if count > 0 {
		s.Holdings = append(s.Holdings, statement.Holding{Resource: resource, Holder: holder, Count: count})
	}
}

func (s *stater) rule(r row) statement.Rule {
	who := s.person(r.who)
	side := func(alternatives []bundle, giver, receiver sequent.Name, always ...statement.Clause) (side [][]statement.Clause) {
		for _, b := range alternatives {
			var clauses []statement.Clause
			for _, l := range b {
				clauses = append(clauses, statement.Clause{Giver: giver, Resource: s.thing(l.thing), Receiver: receiver, Count: l.count})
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
	return statement.Rule{
		Name: "line_" + strconv.Itoa(r.line), Coalition: []sequent.Name{who}, Limit: 1,
		Gives: side(r.gives, who, statement.Anyone,
			statement.Clause{Giver: who, Resource: s.coin, Receiver: s.purse, Count: int(r.pays)},
			statement.Clause{Giver: who, Resource: s.tick, Receiver: s.desk, Count: 1}),
		Gets: side(r.wants, statement.Anyone, who, statement.Clause{Giver: s.purse, Resource: s.coin, Receiver: who, Count: int(r.asks)}),
	}
}

// pool adds the purse. Without debts it cannot pass on the very coins that it takes in, so it starts with all that is asked.
func (s *stater) pool(asked int) {
	s.About = append(s.About, "Money is counted in "+s.coin.String()+". The "+sheets.Purse+" takes the most that a row pays and gives the least that it asks,",
		"and never gives more than it takes. The sheets then say who pays whom.")
	s.Agents = append(s.Agents, s.purse)
	s.hold(s.coin, s.purse, asked)
	passes := statement.Accepts("pass_on", statement.Anyone, s.coin, s.purse)
	passes.Gives = [][]statement.Clause{{{Giver: s.purse, Resource: s.coin, Count: 1}}}
	s.Rules = append(s.Rules, passes, statement.Accepts("keep_the_rest", statement.Anyone, s.coin, s.purse))
}
