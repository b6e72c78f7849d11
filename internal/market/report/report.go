// Package report holds what every kind of market has to say: faults in its file, warnings, and the outcome.
package report

import (
	"fmt"
	"math/big"
	"strings"

	"quid/internal/market/sheets"
	"quid/internal/market/solution"
	"quid/internal/market/statement"
)

// A Market is a file that has been read.
type Market interface {
	// Kind is "wants", "offers" or "invoices".
	Kind() string
	Warnings() []Warning
	// State translates the market. It comes before the methods below.
	State() (*statement.Statement, error)
	// Outcome translates a solution of the statement back.
	Outcome(solution.Solution) Outcome
	// Subject finds the item or the row that somebody asks about.
	Subject(name string) (Subject, error)
}

// An Outcome is a solution in the terms of the file.
type Outcome interface {
	// Figures has the one that counts most first.
	Figures() []Figure
	Transfers() []sheets.Entry
	Loops() [][]string
	// Gain is what the figures are worth by the values of the statement.
	Gain() *big.Int
	// Verify holds the figures and the transfers against the file. It knows nothing of the statement.
	Verify() error
	// Includes reports whether the subject trades.
	Includes(Subject) bool
	// Describe writes all but the warnings.
	Describe(*Page)
}

// A Figure is one measure of an outcome.
type Figure struct {
	Key     string // in JSON
	Label   string // in a sentence
	Value   int64
	IsMoney bool // then Value is in the smallest unit
	Places  int
}

// Text writes a value of the figure.
func (f Figure) Text(value int64) string { return sheets.Decimal(value, f.Places) }

// A Subject is an item or a row.
type Subject struct {
	Name     string // as it stands in a sentence
	Verb     string // what it does if it takes part, such as "trade"
	Index    int    // for its market
	Rule     int    // of the statement: it takes part exactly if that is used. With statement.NoRule, it never does
	Obstacle string // why it cannot take part, should that prove to be so
}

// A Page is a text for people. What is written to it has no control characters.
type Page struct{ strings.Builder }

// Line writes its parts, and ends the line.
func (p *Page) Line(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
	p.WriteByte('\n')
}

// Linef writes one line.
func (p *Page) Linef(format string, args ...any) { p.Line(fmt.Sprintf(format, args...)) }

// Heading starts a section.
func (p *Page) Heading(title string) { p.Line("\n", title, ":\n") }

// Sheets writes a section with the lines of each person.
func (p *Page) Sheets(people []string, lines func(person string) []string) {
	if len(people) > 0 {
		p.Line("\nSHEETS:")
	}
	for _, person := range people {
		p.Line("\n", person)
		for _, line := range lines(person) {
			p.Line("  ", line)
		}
	}
}

// Groups writes the loops of a table, which are lists of people.
func (p *Page) Groups(loops [][]string, noun string) {
	if len(loops) > 0 {
		p.Heading("LOOPS (each can go ahead without the others)")
	}
	for i, loop := range loops {
		p.Linef("%d. %d %s: %s", i+1, len(loop), noun, strings.Join(loop, ", "))
	}
}
