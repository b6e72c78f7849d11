// Package market clears a market from its users' own file: a want list, a table of offers or a table of invoices.
//
// The readers only translate. The outcome is that of [auto.Best], so the kernel has checked it and the checker has
// certified that none is better. It is then held against the file once more, by code that knows nothing of the translation.
package market

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/internal/logic/roles"
	"quid/internal/market/invoices"
	"quid/internal/market/offers"
	"quid/internal/market/report"
	"quid/internal/market/statement"
	"quid/internal/market/table"
	"quid/internal/market/wants"
	"quid/internal/results"
)

// A Market is a file that has been read and stated in the logic.
type Market struct {
	file      report.Market
	statement *statement.Statement
}

// Kind returns "wants", "offers" or "invoices".
func (m *Market) Kind() string { return m.file.Kind() }

// HasPlainGain reports whether the gain of a search would mean something to the user. That of offers is the number of rows; the others fold or scale theirs.
func (m *Market) HasPlainGain() bool { return m.Kind() == "offers" }

// Roles says which of the agents in the market's script are helpers.
func (m *Market) Roles() roles.Roles { return m.statement.Roles }

// Warnings returns what was ignored in the file.
func (m *Market) Warnings() []report.Warning { return m.file.Warnings() }

// Script returns a script that clears to the same outcome.
func (m *Market) Script() string { return m.statement.Script() }

var layouts = []*table.Layout{offers.Layout, invoices.Layout}

const expectedHeader = "a header with the columns who, gives and wants, or debtor, creditor and amount"

// Read returns the market in a file, which may be gzipped. An error about a place in it is a [results.Error].
// The grammar tells a script from a market.
func Read(name string, r io.Reader, grammar *syntax.Grammar) (*Market, error) {
	m, other, err := read(name, r, grammar, false)
	if _, isPlaced := errors.AsType[*results.Error](err); err != nil && !isPlaced {
		err = files.Cannot("read", name, err)
	} else if other != nil {
		err = fmt.Errorf("%s is no want list, and no table of offers or of invoices: %s. Expected are lines such as `(ana) TENT : KITE WOK`, or %s",
			name, whatItIs(other.Text, grammar), expectedHeader)
	}
	return m, err
}

// ReadUnlessScript is Read for a file that may as well be a script, which it then returns. In doubt it is one.
// An error that has no place does not name the file.
func ReadUnlessScript(name string, r io.Reader, grammar *syntax.Grammar) (*Market, *syntax.Source, error) {
	if IsScriptName(name) {
		source, err := syntax.Read(name, r)
		return nil, source, err
	}
	return read(name, r, grammar, true)
}

// IsScriptName reports whether the name of a file says that it is no market.
func IsScriptName(name string) bool {
	return slices.Contains([]string{".quid", ".json", ".jsonl"}, strings.ToLower(filepath.Ext(name)))
}

func read(name string, r io.Reader, grammar *syntax.Grammar, favoursScript bool) (m *Market, other *syntax.Source, err error) {
	file, other, err := parse(name, r, grammar, favoursScript)
	if fault, isPlaced := errors.AsType[*results.Error](err); isPlaced {
		fault.File = name
	}
	if err != nil || other != nil {
		return nil, other, err
	}
	stated, err := file.State()
	if err != nil {
		return nil, nil, err
	}
	return &Market{file, stated}, nil, nil
}

// parse returns the market in a file or, if that is some other text, the text.
func parse(name string, r io.Reader, grammar *syntax.Grammar, favoursScript bool) (file report.Market, other *syntax.Source, err error) {
	content, err := unpacked(r)
	switch {
	case err != nil:
		return nil, nil, err
	case startsWith(content, olderMagic):
		return nil, nil, errors.New("it is an .xls workbook, or has a password; save the table as .xlsx without one, or as .csv")
	case startsWith(content, zipMagic):
		file, err = parseWorkbook(content)
		return file, nil, err
	}
	source, err := syntax.Read(name, content)
	if err != nil {
		return nil, nil, err
	}
	file, err = parseText(source.Decoded(), grammar, favoursScript)
	if file == nil && err == nil {
		other = source
	}
	return file, other, err
}

// parseText tells the kinds apart, by the surest signs first. It returns nothing for a text of no kind.
func parseText(text string, grammar *syntax.Grammar, favoursScript bool) (report.Market, error) {
	text = strings.TrimPrefix(strings.TrimSuffix(text, "\x1a"), "\ufeff")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	mayBeScript := startsWithCommand(text, grammar)
	if wants.IsMarked(text) && (!mayBeScript || !favoursScript) {
		return wants.Read(text)
	}
	switch header := table.InText(text, layouts...); {
	case header.IsComplete(), header != nil && header.Matches > 1 && !mayBeScript:
		return parseTable(header)
	case mayBeScript && favoursScript:
	case wants.Resembles(text):
		return wants.Read(text)
	case header != nil && header.Matches > 0 && !mayBeScript:
		return parseTable(header)
	}
	return nil, nil
}

func parseWorkbook(r io.Reader) (report.Market, error) {
	data, err := readWithinLimit(r)
	if err != nil {
		return nil, err
	}
	header, err := table.InWorkbook(data, layouts...)
	switch {
	case err != nil:
		return nil, err
	case header == nil:
		return nil, errors.New("the workbook is empty; expected is " + expectedHeader)
	case header.Matches == 0:
		return nil, errors.New("its first row has " + header.Found() + "; expected is " + expectedHeader)
	}
	return parseTable(header)
}

func parseTable(header *table.Header) (report.Market, error) {
	if !header.IsComplete() {
		return nil, header.Lacks()
	}
	t, err := header.Table()
	switch {
	case err != nil:
		return nil, err
	case header.Layout == offers.Layout:
		return offers.Read(t)
	}
	return invoices.Read(t)
}

// firstLine returns the first line that is neither empty nor a comment.
func firstLine(text string) string {
	for line := range strings.Lines(text) {
		line = report.Tidy(strings.TrimSpace(line))
		if line != "" && line[0] != '#' {
			return line
		}
	}
	return ""
}

func startsWithCommand(text string, grammar *syntax.Grammar) bool {
	word, _, _ := strings.Cut(strings.Replace(firstLine(text), ";", " ", 1), " ")
	return grammar.Lookup(word) != nil
}

func whatItIs(text string, grammar *syntax.Grammar) string {
	switch first := firstLine(text); {
	case first == "":
		return "it is empty"
	case startsWithCommand(text, grammar):
		return "it starts with " + report.Quote(first) + ", like a script for `quid check`"
	default:
		return "it starts with " + report.Quote(first)
	}
}
