package render

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/market/sheets"
	"quid/internal/results"
)

// GradeJSON returns the line of --json for a grade.
func (r *Renderer) GradeJSON(grade results.Grade) string {
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	grade.Reason = r.spell(grade.Reason)
	_ = encoder.Encode(grade) // strings and numbers always encode
	return escapeControls(line.String())
}

// GradeCSV returns a heading, and a record for each grade.
func (r *Renderer) GradeCSV(grades []results.Grade) string {
	number := func(n int) string {
		if n == 0 {
			return ""
		}
		return strconv.Itoa(n)
	}
	records := [][]string{{"file", "exercise", "verdict", "line", "reason", "steps", "tactics", "same_exchange"}}
	for _, g := range grades {
		same := ""
		if g.SameExchange != nil {
			same = strconv.FormatBool(*g.SameExchange)
		}
		records = append(records, []string{
			asText(g.File), asText(g.Exercise), g.Verdict, number(g.Line), asText(r.spell(g.Reason)), number(g.Steps), strings.Join(g.Tactics, " "), same,
		})
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(records) // a builder takes anything
	return out.String()
}

// asText returns a cell that a spreadsheet reads as text.
func asText(cell string) string {
	return sheets.AsText(Disarm(oneLine(cell)))
}

// GradeTable returns files against exercises, with totals, then each miss and each file that was skipped. Each row has a grade for each exercise.
func (r *Renderer) GradeTable(exercises []string, rows [][]results.Grade, skipped []string) string {
	p := r.newPage(results.Report{})
	heading, totals, proved, all := []span{plain.of("")}, []span{strong.of("proved")}, make([]int, len(exercises)), 0
	table := [][]span{nil}
	for _, grades := range rows {
		row, n := []span{plain.of(Disarm(oneLine(grades[0].File)))}, 0
		for i, g := range grades {
			row = append(row, inkOfGrade(g).of(g.Verdict))
			if g.Verdict == results.GradeProved {
				n, proved[i], all = n+1, proved[i]+1, all+1
			}
		}
		table = append(table, append(row, plain.of(fmt.Sprintf("%d/%d", n, len(exercises)))))
	}
	for i, name := range exercises {
		heading, totals = append(heading, strong.of(name)), append(totals, strong.of(fmt.Sprintf("%d/%d", proved[i], len(rows))))
	}
	table[0] = append(heading, strong.of("total"))
	p.table(append(table, append(totals, strong.of(fmt.Sprintf("%d/%d", all, len(rows)*len(exercises))))))
	if all < len(rows)*len(exercises) || skipped != nil {
		p.line()
	}
	for _, g := range slices.Concat(rows...) {
		p.miss(g)
	}
	for _, file := range skipped {
		p.line(faint.of("skipped " + oneLine(file)))
	}
	return p.out.String()
}

func inkOfGrade(g results.Grade) ink {
	switch g.Verdict {
	case results.GradeProved:
		return good
	case results.GradeOpen, results.GradeMissing:
		return warning
	}
	return bad
}

func (p *page) miss(g results.Grade) {
	if g.Verdict == results.GradeProved {
		return
	}
	place := oneLine(g.File)
	if g.Line > 0 {
		place += ":" + strconv.Itoa(g.Line)
	}
	p.line(strong.of(place+": "), plain.of(g.Exercise+": "), inkOfGrade(g).of(g.Verdict), plain.of(": "+oneLine(g.Reason)))
}

func (p *page) table(rows [][]span) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], ansi.StringWidth(cell.text))
		}
	}
	for _, row := range rows {
		for i := range row[:len(row)-1] {
			row[i].text = padded(row[i].text, widths[i]+2)
		}
		p.line(row...)
	}
}
