package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	sharedStrings = `<si><t>Debtor</t></si><si><r><t>Am</t></r><r><t>ount</t></r><rPh><t>reading</t></rPh></si><si><t>A_x000A_&amp; B</t></si>`
	headerRow     = `<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c></row>`
)

// workbookOf returns an .xlsx file with a sheet for each list of rows. Each sheet declares that it is so many bytes larger than it is.
func workbookOf(t *testing.T, excess uint64, sheets ...string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	add := func(name, content string, excess uint64) {
		size := uint64(len(content))
		w, err := archive.CreateRaw(&zip.FileHeader{Name: name, CompressedSize64: size, UncompressedSize64: size + excess})
		if err == nil {
			_, err = w.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	tabs, links := "", `<Relationship Id="s" Type="x/sharedStrings" Target="/xl/strings.xml"/>`
	for i, rows := range sheets {
		tabs += fmt.Sprintf(`<sheet name="Tab %d" r:id="r%[1]d"/>`, i+1)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%[1]d.xml"/>`, i+1)
		add(fmt.Sprintf("xl/worksheets/%d.xml", i+1), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>", excess)
	}
	add("xl/workbook.xml", `<workbook xmlns:r="r"><sheets>`+tabs+"</sheets></workbook>", 0)
	add("xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>", 0)
	add("xl/strings.xml", "<sst>"+sharedStrings+"</sst>", 0)
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func inline(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

func TestWorkbooks(t *testing.T) {
	t.Parallel()
	const first = `<row r="5"><c r="B5" t="s"><v>2</v></c><c r="D5"><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>`
	title := "<row>" + inline("Spring") + "</row>"
	for _, test := range []struct {
		sheets []string
		want   string
	}{
		{[]string{title + headerRow + `<row r="4"><c r="B4"/></row>` + first}, "5 A & B/0.3"},
		{[]string{"<row>" + inline("debtor") + inline("amount") + "</row><row><c><v>1830</v></c><c><v>1.5E3</v></c></row>"}, "2 1830/1500"},
		{[]string{title, headerRow + first, headerRow}, "5 A & B/0.3; Only the first sheet with a table was read, and not these: Tab 3, on line 3"},
		{[]string{headerRow + `<row><c r="D4" t="e"><v>#REF!</v></c></row>`}, "4:4: cell D4 (amount) has no value, since its formula failed or was never worked out"},
		{[]string{headerRow + `<row><c r="D4"><f>1+1</f></c></row>`}, "4:4: cell D4 (amount) has no value, since its formula failed or was never worked out"},
		{[]string{headerRow + `<row><c r="B4" t="s"><v>-1</v></c></row>`}, "the workbook is damaged: a cell refers to a text that is not there"},
		{[]string{headerRow + `<row><c r="ZZZZ4"><v>1</v></c></row>`}, "the workbook is damaged: a cell of row 4 is out of place"},
		{[]string{headerRow + first + "<"}, "the workbook is damaged: XML syntax error on line 1: expected element name after <"},
	} {
		h, err := InWorkbook(workbookOf(t, 0, test.sheets...), debts)
		if diff := cmp.Diff(test.want, summary(h)); diff != "" || err != nil {
			t.Error(diff, err)
		}
	}
}

func TestANumberInAWorkbookIsNeverInDoubt(t *testing.T) {
	t.Parallel()
	h, err := InWorkbook(workbookOf(t, 0, headerRow+`<row><c r="D4"><v>1.234</v></c></row>`), debts)
	if err != nil {
		t.Fatal(err)
	}
	table, err := h.Table()
	if err != nil {
		t.Fatal(err)
	}
	if amounts, err := table.Amounts(1); err != nil || !cmp.Equal(amounts, Amounts{[][]int64{{1234}}, 3}) {
		t.Error(amounts, err)
	}
}

func TestAWorkbookThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	t.Parallel()
	if _, err := InWorkbook(workbookOf(t, MaxBytes/2, headerRow, headerRow), debts); !errors.Is(err, ErrUnpacked) {
		t.Error(err)
	}
}

// Whatever a sheet holds, its rows come in order, with a cell for each column.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="9"><c r="B9" t="s"><v>2</v></c><c t="b"><v>1</v></c><c><v>1e3</v></c></row>`)
	f.Add("<row><c/>" + inline("A") + `<c r="D5" t="str"><f/><v>1,5</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		h, err := InWorkbook(workbookOf(t, 0, headerRow+rows), debts)
		if err != nil {
			t.Fatal(err)
		}
		table, err := h.Table()
		if err != nil {
			return
		}
		line := 3
		for _, row := range table.Rows {
			if row.Line <= line || len(row.Cells) != 3 || strings.Join(row.Cells, "") == "" {
				t.Errorf("after line %d comes %v", line, row)
			}
			line = row.Line
		}
		if amounts, err := table.Amounts(1); err == nil && len(amounts.Units[0]) != len(table.Rows) {
			t.Errorf("%v has the amounts %v", table.Rows, amounts)
		}
	})
}

func TestAWorkbooksRowPastTheLimitIsRefused(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs a row past the limit")
	}
	const tooMuchXML = "a row or a text of the workbook is past the limit of 4 MiB of XML"
	for rows, want := range map[string]string{
		"<row>" + strings.Repeat("<c/>", maxElementBytes/2) + "</row>":        tooMuchXML,
		"<row>" + inline(strings.Repeat("x", 2*maxElementBytes)) + "</row>":   tooMuchXML,
		`<row r="7">` + inline(strings.Repeat("x", maxRowBytes+1)) + "</row>": "7:1: this row is past the limit of 1 MiB",
		strings.Repeat("<a>", 1000):                                           "the workbook is damaged: its XML is nested too deep",
	} {
		h, err := InWorkbook(workbookOf(t, 0, headerRow+rows), debts)
		if got := summary(h); got != want || err != nil {
			t.Errorf("%.30s: %.200s, %v", rows, got, err)
		}
	}
}
