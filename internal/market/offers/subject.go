package offers

import (
	"fmt"
	"slices"
	"strings"

	"quid/internal/market/report"
	"quid/internal/sheets"
	"quid/internal/words"
)

// Subject implements [report.Market]. The name is the number of a line, or else a thing or a person that has one row.
func (m *Market) Subject(name string) (report.Subject, error) {
	line, isLine := report.LineNumber(name)
	i := slices.IndexFunc(m.rows, func(r row) bool { return isLine && r.line == line })
	if i < 0 {
		var lines []int
		isNamed := func(l lot) bool { return strings.EqualFold(m.things.Names[l.thing], name) }
		for k, r := range m.rows {
			if strings.EqualFold(m.people.Names[r.who], name) || slices.ContainsFunc(slices.Concat(r.gives...), isNamed) {
				i, lines = k, append(lines, r.line)
			}
		}
		if len(lines) != 1 {
			return report.Subject{}, report.NoOneRow(name, lines)
		}
	}
	r := m.rows[i]
	return report.Subject{
		Name: fmt.Sprintf("Line %d (%s: %s)", r.line, m.people.Names[r.who], m.terms(r, r.gives, r.wants)),
		Verb: "be met", Index: i, Rule: i, Obstacle: m.obstacle(r),
	}, nil
}

// obstacle says why a row is never met, if it is not.
func (m *Market) obstacle(r row) string {
	supply, demand := make([]int, len(m.things.Names)), make([]int, len(m.things.Names))
	stocks, held := m.holdings()
	for _, at := range stocks {
		if at.who != r.who {
			supply[at.thing] += held[at]
		}
	}
	var paid int64
	for _, other := range m.rows {
		if paid += other.pays; other.who != r.who {
			for _, l := range slices.Concat(other.wants...) {
				demand[l.thing] += l.count
			}
		}
	}
	if lacking := m.lacking(r.wants, supply); lacking != "" {
		return "the others do not offer " + lacking
	}
	if lacking := m.lacking(r.gives, demand); lacking != "" {
		return "the others do not want " + lacking
	}
	if r.asks > paid {
		return "all rows together pay only " + sheets.Decimal(paid, m.places)
	}
	reason := "the rows that would supply it and take from it cannot all be met along with it"
	if slices.ContainsFunc(m.rows, func(other row) bool { return other.asks > 0 }) {
		reason += ", or would ask more than they pay"
	}
	return reason
}

// lacking names something that there is too little of for each alternative, unless one has all that it needs.
func (m *Market) lacking(alternatives []bundle, available []int) string {
	var names []string
	for _, b := range alternatives {
		i := slices.IndexFunc(b, func(l lot) bool { return l.count > available[l.thing] })
		if i < 0 {
			return ""
		}
		if name := m.cell([]bundle{b[i : i+1]}); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return words.Series(names, "or")
}
