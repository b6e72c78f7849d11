package offers

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/market/encoding/barter"
	"quid/internal/market/report"
	"quid/internal/market/sheets"
)

// Subject implements [report.Market]. The name is the number of a line, or else a thing or a person that has one row.
func (m *Market) Subject(name string) (report.Subject, error) {
	line, isLine := report.LineNumber(name)
	i := slices.IndexFunc(m.rows, func(r barter.Row) bool { return isLine && r.Line == line })
	if i < 0 {
		var lines []int
		isNamed := func(l barter.Quantity) bool { return strings.EqualFold(m.things.Names[l.Thing], name) }
		for k, r := range m.rows {
			if strings.EqualFold(m.people.Names[r.Who], name) || slices.ContainsFunc(slices.Concat(r.Gives...), isNamed) {
				i, lines = k, append(lines, r.Line)
			}
		}
		if len(lines) != 1 {
			return report.Subject{}, report.NoOneRow(name, lines)
		}
	}
	r := m.rows[i]
	return report.Subject{
		Name: fmt.Sprintf("Line %d (%s: %s)", r.Line, m.people.Names[r.Who], m.terms(r, r.Gives, r.Wants)),
		Verb: "be met", Index: i, Rule: i, Obstacle: m.obstacle(r),
	}, nil
}

// obstacle says why a row is never met, if it is not.
func (m *Market) obstacle(r barter.Row) string {
	supply, demand := make([]int, len(m.things.Names)), make([]int, len(m.things.Names))
	stocks, held := barter.Holdings(m.rows)
	for _, at := range stocks {
		if at.Who != r.Who {
			supply[at.Thing] += held[at]
		}
	}
	var paid int64
	for _, other := range m.rows {
		paid += other.Pays
		if other.Who != r.Who {
			for _, l := range slices.Concat(other.Wants...) {
				demand[l.Thing] += l.Count
			}
		}
	}
	if lacking := m.lacking(r.Wants, supply); lacking != "" {
		return "the others do not offer " + lacking
	}
	if lacking := m.lacking(r.Gives, demand); lacking != "" {
		return "the others do not want " + lacking
	}
	if r.Asks > paid {
		return "all rows together pay only " + sheets.Decimal(paid, m.places)
	}
	reason := "the rows that would supply it and take from it cannot all be met along with it"
	if slices.ContainsFunc(m.rows, func(other barter.Row) bool { return other.Asks > 0 }) {
		reason += ", or would ask more than they pay"
	}
	return reason
}

// lacking names something that there is too little of for each alternative, unless one has all that it needs.
func (m *Market) lacking(alternatives []barter.Bundle, available []int) string {
	var names []string
	for _, b := range alternatives {
		i := slices.IndexFunc(b, func(l barter.Quantity) bool { return l.Count > available[l.Thing] })
		if i < 0 {
			return ""
		}
		if name := m.cell([]barter.Bundle{b[i : i+1]}); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return words.Series(names, "or")
}
