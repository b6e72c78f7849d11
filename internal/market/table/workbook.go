package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"quid/internal/market/report"
)

// ErrUnpacked is the refusal of a file that is too large once it is unpacked.
var ErrUnpacked = errors.New("unpacked, it is past the limit of 256 MiB")

// MaxBytes bounds what is unpacked from one file.
const MaxBytes = 256 << 20

// The limits on the XML of a part.
const (
	maxElementBytes = 4 * maxRowBytes
	maxDepth        = 100
)

// A workbook is an .xlsx file. Only the values of cells are read, and a part that is damaged is an error, never a shorter table.
type workbook struct {
	parts   map[string]*zip.File // by name in lower case
	strings []string
	left    uint64 // of the bytes that may be unpacked
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// InWorkbook returns the header of the first sheet that has a complete one, or else the nearest to that, or nil.
func InWorkbook(data []byte, layouts ...*Layout) (best *Header, err error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	w := workbook{parts: map[string]*zip.File{}, left: MaxBytes}
	for _, file := range archive.File {
		w.parts[strings.ToLower(file.Name)] = file
	}
	sheets, err := w.sheets()
	if err != nil {
		return nil, err
	}
	for _, s := range sheets {
		h, err := w.headerIn(s.part, layouts)
		switch {
		case err != nil:
			return nil, err
		case h.beats(best):
			best = h
		case h.IsComplete():
			best.others = append(best.others, report.Tidy(s.name))
		}
	}
	return best, nil
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

// part returns a part, and counts it against the limit by the size that it declares. Package zip holds it to that.
func (w *workbook) part(name string) (*zip.File, error) {
	file := w.parts[strings.ToLower(name)]
	switch {
	case file == nil:
		return nil, damaged(errors.New("it has no part " + report.Quote(name)))
	case file.UncompressedSize64 > w.left:
		return nil, ErrUnpacked
	}
	w.left -= file.UncompressedSize64
	return file, nil
}

// each decodes the elements of a part that have some name, until visit says to stop.
func each[Element any](part *zip.File, name string, visit func(*Element) (more bool)) error {
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close()
	visible := &window{content: content}
	for decoder, depth := xml.NewDecoder(visible), 0; depth <= maxDepth; {
		visible.end = decoder.InputOffset() + maxElementBytes
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.EndElement:
			depth--
		case xml.StartElement:
			if token.Name.Local != name {
				depth++
				break
			}
			var element Element
			err = decoder.DecodeElement(&element, &token)
			if err == nil && !visit(&element) {
				return nil
			}
		}
		switch {
		case visible.isShut:
			return errors.New("a row or a text of the workbook is past the limit of 4 MiB of XML")
		case token == nil && errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return damaged(err)
		}
	}
	return damaged(errors.New("its XML is nested too deep"))
}

// all returns what convert makes of each element with some name in a part.
func all[Element, Result any](w *workbook, partName, name string, convert func(*Element) Result) (list []Result, err error) {
	part, err := w.part(partName)
	if err != nil {
		return nil, err
	}
	err = each(part, name, func(element *Element) bool {
		list = append(list, convert(element))
		return true
	})
	return list, err
}

type sheet struct {
	name string
	part *zip.File
}

// sheets reads the shared strings, and returns the worksheets in the order of their tabs, but the hidden ones last.
func (w *workbook) sheets() (sheets []sheet, err error) {
	type tab struct {
		Name  string `xml:"name,attr"`
		ID    string `xml:"id,attr"`
		State string `xml:"state,attr"`
	}
	const main = "xl/workbook.xml"
	if w.parts[main] == nil {
		return nil, errors.New("it is a zip archive, but no .xlsx workbook; save the table as .xlsx or .csv")
	}
	links, err := all(w, "xl/_rels/workbook.xml.rels", "Relationship", func(r *relationship) relationship { return *r })
	if err != nil {
		return nil, err
	}
	targets := map[string]string{}
	for _, link := range links {
		target, isAbsolute := strings.CutPrefix(link.Target, "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		switch path.Base(link.Type) {
		case "worksheet":
			targets[link.ID] = target
		case "sharedStrings":
			w.strings, err = all(w, target, "si", (*richText).String)
			if err != nil {
				return nil, err
			}
		}
	}
	tabs, err := all(w, main, "sheet", func(t *tab) tab { return *t })
	var hidden []sheet
	for _, tab := range tabs {
		if targets[tab.ID] == "" { // it is a chart
			continue
		}
		part, err := w.part(targets[tab.ID])
		switch {
		case err != nil:
			return nil, err
		case tab.State == "" || tab.State == "visible":
			sheets = append(sheets, sheet{tab.Name, part})
		default:
			hidden = append(hidden, sheet{tab.Name, part})
		}
	}
	return slices.Concat(sheets, hidden), err
}

func (w *workbook) headerIn(part *zip.File, layouts []*Layout) (best *Header, err error) {
	tried := 0
	for r, err := range w.records(part, 0) {
		if err != nil {
			return nil, err
		}
		if h := headerOf(r, layouts); h.beats(best) {
			best, h.body = h, w.records(part, tried+1)
		}
		tried++
		if tried == headerReach || best.IsComplete() {
			break
		}
	}
	return best, nil
}
