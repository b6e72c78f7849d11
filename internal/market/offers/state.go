package offers

import (
	"errors"
	"fmt"
	"slices"

	"quid/internal/market/encoding/barter"
	"quid/internal/market/helpers"
	"quid/internal/market/sheets"
	"quid/internal/market/statement"
	"quid/sequent"
)

// State implements [report.Market].
func (m *Market) State() (*statement.Statement, error) {
	s, err := barter.Encode(barter.Table{People: m.people.Names, Things: m.things.Names, Rows: m.rows, Places: m.places})
	if errors.Is(err, barter.ErrMoney) {
		err = fmt.Errorf("%w of %s", err, sheets.Decimal(sequent.MaxPower, m.places))
	}
	if err != nil {
		return nil, err
	}
	s.About = m.about()
	return s, nil
}

// about explains the statement to a reader of its script.
func (m *Market) about() []string {
	about := []string{
		"A table of offers. Each row is a rule, named after its line.",
		"A row that is met gives a " + helpers.Tick + " to the " + helpers.Desk + ", so the gain is the number of those rows.",
	}
	if slices.ContainsFunc(m.rows, func(r barter.Row) bool { return r.Pays+r.Asks > 0 }) {
		about = append(about, "Money is counted in "+helpers.Coin(m.places)+". The "+helpers.Purse+" takes the most that a row pays and gives the least that it asks,",
			"and never gives more than it takes. The sheets then say who pays whom.")
	}
	return about
}
