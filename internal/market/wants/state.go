package wants

import (
	"fmt"

	"quid/internal/market/encoding/mathtrade"
	"quid/internal/market/helpers"
	"quid/internal/market/statement"
)

type weights = mathtrade.Weights

// State implements [report.Market].
func (m *Market) State() (*statement.Statement, error) {
	lists := make([]mathtrade.List, len(m.lists))
	for i, l := range m.lists {
		lists[i] = mathtrade.List{Line: l.line, User: l.person, Item: l.item, IsDummy: isDummy(l.item), Wants: make([]mathtrade.Want, len(l.wants))}
		for k, want := range l.wants {
			lists[i].Wants[k] = mathtrade.Want{List: want.list, Cost: want.cost}
		}
	}
	o := &m.options
	e, err := mathtrade.Encode(lists, mathtrade.Aim{HasPriorities: o.scheme != flat, NonTradeCost: o.nonTradeCost, CountsUsers: o.countsUsers})
	if err != nil {
		return nil, err
	}
	m.weights = e.Weights
	for i, rule := range e.RuleOf {
		m.lists[i].rule = rule
	}
	e.About = m.about()
	return new(e.Statement), nil
}

// about explains the statement to a reader of its script.
func (m *Market) about() []string {
	gain := fmt.Sprintf("%d x trades", m.weights.Trade)
	about := []string{"A math trade. Each want list is a rule, named after its line, and each item that stays at home has a negative value."}
	if m.options.has("ALLOW-DUMMIES") {
		about = append(about, "The "+helpers.Desk+" holds the dummies, and hands one out when its own list is met.")
	}
	if m.weights.Cost > 0 {
		gain += fmt.Sprintf(" - %d x cost", m.weights.Cost)
		about = append(about, `What a user gets for an item goes to "`+helpers.Proxy("USER", "ITEM")+`", where its value is less the lower it ranks.`)
	}
	if m.options.countsUsers {
		gain += " + users"
		about = append(about, "A "+helpers.Tick+" goes with each item that trades, and the "+helpers.Counter+" takes one from each user.")
	}
	return append(about, "The gain is "+gain+".")
}
