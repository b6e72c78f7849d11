package offers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"quid/internal/market/encoding/barter"
	"quid/internal/market/report"
	"quid/internal/market/sheets"
)

func (o *outcome) Describe(p *report.Page) {
	p.Linef("Rows met = %d of %d", len(o.met), len(o.rows))
	p.Groups(o.Loops(), "people")
	lines := map[string][]string{}
	var unmet []string
	for i, r := range o.rows {
		person := o.people.Names[r.Who]
		if c, isMet := o.met[i]; isMet {
			lines[person] = append(lines[person], fmt.Sprintf("line %d is met: %s", r.Line, o.terms(r, []barter.Bundle{c.gives}, []barter.Bundle{c.wants})))
		} else {
			unmet = append(unmet, fmt.Sprintf("line %d, %s: %s", r.Line, person, o.terms(r, r.Gives, r.Wants)))
		}
	}
	for _, sheet := range sheets.Of(o.transfers) {
		lines[sheet.Person] = append(lines[sheet.Person], sheet.Lines()...)
	}
	pool := o.pool()
	shares, _ := pool.Shares()
	p.Sheets(slices.SortedFunc(slices.Values(o.people.Names), sheets.ByName), func(person string) []string {
		if shares[person] > 0 && pool.Asks[person] > 0 {
			return append(lines[person], fmt.Sprintf("(the %s that is asked and a share of %s to pay are set against each other)",
				sheets.Decimal(pool.Asks[person], o.places), sheets.Decimal(shares[person], o.places)))
		}
		if lines[person] == nil {
			return []string{"no row is met"}
		}
		return lines[person]
	})
	if len(unmet) > 0 {
		p.Heading("ROWS THAT ARE NOT MET")
	}
	for _, line := range unmet {
		p.Line(line)
	}
}

// terms writes a row, with some of its alternatives.
func (m *Market) terms(r barter.Row, gives, wants []barter.Bundle) string {
	side := func(alternatives []barter.Bundle, limit string, amount int64) string {
		var parts []string
		if len(alternatives[0]) > 0 {
			parts = append(parts, m.cell(alternatives))
		}
		if amount > 0 {
			parts = append(parts, limit+sheets.Decimal(amount, m.places))
		}
		return cmp.Or(strings.Join(parts, " and "), "nothing")
	}
	return side(gives, "up to ", r.Pays) + " for " + side(wants, "", r.Asks)
}

func (m *Market) cell(alternatives []barter.Bundle) string {
	texts := make([]string, len(alternatives))
	for i, b := range alternatives {
		parts := make([]string, len(b))
		for k, l := range b {
			parts[k] = sheets.Goods(int64(l.Count), m.things.Names[l.Thing])
		}
		texts[i] = strings.Join(parts, " + ")
	}
	return strings.Join(texts, " | ")
}
