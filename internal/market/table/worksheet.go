package table

import (
	"archive/zip"
	"errors"
	"iter"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"quid/internal/market/report"
)

const maxColumns = 16_384

// richText is a string that may come in runs of different looks. Its reading aids are left out.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

// escapes finds the characters that XML cannot hold, such as _x000D_.
var escapes = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`_x[[:xdigit:]]{4}_`) })

func (t *richText) String() string {
	return escapes().ReplaceAllStringFunc(t.Plain+strings.Join(t.Runs, ""), func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

type sheetRow struct {
	Number int         `xml:"r,attr"`
	Cells  []sheetCell `xml:"c"`
}

type sheetCell struct {
	Place   string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Value   string    `xml:"v"`
	Formula *string   `xml:"f"`
	Inline  *richText `xml:"is"`
}

// records yields the rows of a sheet that are not empty, after the first few.
func (w *workbook) records(part *zip.File, skipped int) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		line, seen, room := 0, 0, MaxBytes
		err := each(part, "row", func(row *sheetRow) bool {
			line = max(min(row.Number, math.MaxInt32), line+1)
			r, err := w.recordOf(row, line)
			if err != nil {
				yield(r, damaged(err))
				return false
			}
			size := r.size() // cells may share their text, so this can be far more than the file has
			room -= size
			switch {
			case size > maxRowBytes:
				yield(r, report.FaultIn(line, r.cells[0], 0, 0, errTooWide.Error()))
				return false
			case room < 0:
				yield(r, ErrUnpacked)
				return false
			case len(r.cells) == 0:
				return true
			}
			seen++
			return seen <= skipped || yield(r, nil)
		})
		if err != nil {
			yield(record{}, err)
		}
	}
}

func (r record) size() (bytes int) {
	for _, cell := range r.cells {
		bytes += len(cell)
	}
	return bytes
}

func (w *workbook) recordOf(row *sheetRow, line int) (record, error) {
	r, column := record{line: line}, -1
	for _, cell := range row.Cells {
		previous := column
		column++
		if cell.Place != "" {
			column = columnOf(cell.Place)
		}
		if column <= previous || column >= maxColumns {
			return r, errors.New("a cell of row " + strconv.Itoa(line) + " is out of place")
		}
		text, kind, err := w.valueOf(&cell)
		if err != nil {
			return r, err
		}
		if gap := column - len(r.cells); text != "" {
			r.cells, r.kinds = append(append(r.cells, make([]string, gap)...), text), append(append(r.kinds, make([]cellKind, gap)...), kind)
		}
	}
	return r, nil
}

// columnOf returns the column of a place such as AB12, from 0.
func columnOf(place string) (column int) {
	for _, c := range strings.ToUpper(place) {
		if c < 'A' || c > 'Z' || column > maxColumns {
			break
		}
		column = 26*column + int(c-'A') + 1
	}
	return column - 1
}

func (w *workbook) valueOf(cell *sheetCell) (string, cellKind, error) {
	switch {
	case cell.Inline != nil:
		return cell.Inline.String(), textCell, nil
	case cell.Value == "" && cell.Formula != nil && cell.Type != "str":
		return "=" + *cell.Formula, errorCell, nil
	case cell.Value == "":
		return "", textCell, nil
	case cell.Type == "e":
		return cell.Value, errorCell, nil
	case cell.Type == "b":
		return strings.ToUpper(strconv.FormatBool(cell.Value != "0")), textCell, nil
	case cell.Type == "s":
		i, err := strconv.Atoi(cell.Value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", textCell, errors.New("a cell refers to a text that is not there")
		}
		return w.strings[i], textCell, nil
	case cell.Type == "" || cell.Type == "n":
		if stored, err := strconv.ParseFloat(cell.Value, 64); err == nil {
			return asShown(stored), numberCell, nil
		}
	}
	return cell.Value, textCell, nil
}

// asShown rounds a number to the 15 digits that a spreadsheet keeps. It stores 0.1 + 0.2 with noise beyond those.
func asShown(stored float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(stored, 'e', 14, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
