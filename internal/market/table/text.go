package table

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"strings"

	"quid/internal/market/report"
)

const separators = ",;\t|"

// InText returns the header of a text whose lines end in "\n", or nil if it has no row.
func InText(text string, layouts ...*Layout) (best *Header) {
	const longest = 1 << 16 // of a header
	for line, tried := 1, 0; text != "" && tried < headerReach && !best.IsComplete(); line++ {
		first, rest, _ := strings.Cut(text, "\n")
		if strings.Trim(first, separators+` "`) != "" && !strings.HasPrefix(first, "# ") {
			for _, comma := range separators {
				if h := headerAt(text, min(len(text), longest), line, comma, layouts); h.beats(best) {
					best = h
				}
			}
			tried++
		}
		text = rest
	}
	return best
}

// headerAt reads the record that starts a text, and lies within its first bytes.
func headerAt(text string, size, line int, comma rune, layouts []*Layout) *Header {
	reader := newReader(strings.NewReader(text[:size]), comma)
	reader.LazyQuotes = true
	cells, err := reader.Read()
	if err != nil {
		return nil
	}
	h := headerOf(record{line: line, cells: cells}, layouts)
	end := reader.InputOffset()
	h.comma, h.body = comma, records(text[end:], line+strings.Count(text[:end], "\n"), comma)
	return h
}

func newReader(text io.Reader, comma rune) *csv.Reader {
	reader := csv.NewReader(text)
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace, reader.ReuseRecord = comma, -1, comma != '\t', true
	return reader
}

// records yields the records of a text that starts at some line of its file.
func records(text string, firstLine int, comma rune) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		visible := &window{content: strings.NewReader(text)}
		reader := newReader(visible, comma)
		for {
			row := strings.TrimLeft(text[reader.InputOffset():], "\n")
			start := int64(len(text) - len(row))
			visible.end = start + maxRowBytes
			cells, err := reader.Read()
			fault, isFault := errors.AsType[*csv.ParseError](err)
			var line int
			switch {
			case errors.Is(err, io.EOF):
				return
			case visible.isShut:
				err = tooWide(row, firstLine+strings.Count(text[:start], "\n"))
			case isFault:
				line = firstLine + fault.StartLine - 1
				cells, err = reread(text[start:reader.InputOffset()], line, comma, fault)
			default:
				line, _ = reader.FieldPos(0)
				line += firstLine - 1
			}
			if !yield(record{line: line, cells: cells}, err) || err != nil {
				return
			}
		}
	}
}

// reread takes a quote inside a cell as text, as in 12" record. Other faults stand, since an open quote would swallow rows.
func reread(text string, line int, comma rune, fault *csv.ParseError) ([]string, error) {
	if errors.Is(fault.Err, csv.ErrBareQuote) {
		reader := newReader(strings.NewReader(strings.TrimSuffix(text, "\n")), comma)
		reader.LazyQuotes = true
		return reader.Read()
	}
	return nil, openQuote(text, line)
}

// tooWide returns the error for the row that starts a text. If its first line is short, a quote has made it run on.
func tooWide(text string, line int) error {
	if strings.Contains(text[:maxRowBytes], "\n") {
		return openQuote(text, line)
	}
	return report.FaultIn(line, text[:maxRowBytes], 0, 1, errTooWide.Error())
}

func openQuote(text string, line int) error {
	first, _, _ := strings.Cut(text, "\n")
	at := max(strings.IndexByte(first, '"'), 0)
	return report.FaultIn(line, first, at, min(at+1, len(first)), "a quote in this row is not closed at the end of its cell; within quotes, write \"\" for one")
}
