package table

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"quid/internal/results"
)

var debts = &Layout{Noun: "debts", Needed: []string{"debtor", "amount"}, Optional: []string{"remarks"}}

// summary returns the rows under a header with their lines, and then the warnings, or else the error.
func summary(h *Header) string {
	t, err := (*Table)(nil), errors.New("no header")
	if h.IsComplete() {
		t, err = h.Table()
	} else if h != nil {
		err = h.Lacks()
	}
	if fault, isPlaced := errors.AsType[*results.Error](err); isPlaced {
		return fmt.Sprintf("%d:%d: %s", fault.Line, fault.Column, fault.Message)
	} else if err != nil {
		return err.Error()
	}
	t.DropTotals(0)
	var parts []string
	for _, row := range t.Rows {
		parts = append(parts, fmt.Sprintf("%d %s/%s", row.Line, row.Cells[0], row.Cells[1]))
	}
	for _, w := range t.Flaws.Warnings() {
		parts = append(parts, strings.ReplaceAll(w.Message, "\n", " "))
	}
	return strings.Join(parts, "; ")
}

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"debtor,amount\nA,1":                                  "2 A/1",
		"Amount (EUR);Date;DEBTOR:\n1,5;x;A\n":                "2 A/1,5",
		"sep=;\nBob's \"big round\n;\n\ndebtor;amount\nA;1\n": "6 A/1",
		"\tdebtor\t\tamount\n\tA, B\t\t1\n":                   "2 A, B/1",
		"debtor, amount\n\"A,\n B\", \"1\"\n,\n\nC\u00a0 D,2": "2 A, B/1; 6 C D/2",
		"\"due\nby\",debtor,amount\nx,A,1\n":                  "3 A/1",
		"debtor,amount\n\n12\" Records,1\nB,2\n":              "3 12\" Records/1; 4 B/2",
		"debtor,amount\nE\u0301\u200b\u202e,1,,\nB\n":         "2 É/1; 3 B/",
		"debtor,amount\nA,1\ndebtor,amount\nTotal:,1\n":       "2 A/1; Rows that repeat the header were ignored: `debtor` and `amount`, on line 3; Rows of totals were ignored: Total:, on line 4",
		"debtor,amount,x\n,,see above\n":                      "Rows with nothing in the columns that count were ignored: see above, on line 2",
		"debtor,amount,remark\n":                              "Columns that are not known were ignored: remark, on line 1; did you mean remarks?",

		"debtor,sum\nA,1\n":                 "1:1: a table of debts needs the columns debtor and amount, but this header has `debtor` and `sum`, and no column amount",
		"debtor,amount,Amount\n":            "1:3: the header has two columns amount; rename the one that does not count",
		"debtor,amount\nA,12,50\n":          "2:3: this row has 3 cells and the header has 2; if a cell holds a ',', put it in double quotes",
		"debtor,amount,x\nA,12,50,\n":       "2:3: this row has 4 cells and the header has 3; if a cell holds a ',', put it in double quotes",
		"debtor,amount,x\nA,1,\"open\nB,2,": "2:5: a quote in this row is not closed at the end of its cell; within quotes, write \"\" for one",
	} {
		if diff := cmp.Diff(want, summary(InText(text, debts))); diff != "" {
			t.Errorf("%q:\n%s", text, diff)
		}
	}
}

func TestTooManyRowsAreRefused(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it needs rows past the limit")
	}
	got := summary(InText("debtor,amount\n"+strings.Repeat("A,1\n", MaxRows+1), debts))
	if want := "600002:1: this is past the limit of 600,000 rows"; got != want {
		t.Errorf("got %.100s", got)
	}
}

func TestNamesThatAreAlikeGetAWarning(t *testing.T) {
	t.Parallel()
	table, roster := &Table{layout: debts, columns: []int{0, 1, -1}}, Roster{}
	var numbers []int
	for line, name := range []string{"Café", "CAFÉ", "Cafe.", "café", "Café", "Mill"} {
		number, err := roster.Number(table, Row{Line: line + 1}, 0, name)
		numbers = append(numbers, number)
		if err != nil {
			t.Fatal(err)
		}
	}
	warnings := table.Flaws.Warnings()
	if !cmp.Equal(numbers, []int{0, 0, 1, 0, 0, 2}) || len(warnings) != 2 || warnings[0].Line != 2 || warnings[1].Line != 3 {
		t.Error(numbers, warnings)
	}
}

func amountsOf(cells ...string) (Amounts, error) {
	t := &Table{layout: debts, columns: []int{0, 1, -1}}
	for i, cell := range cells {
		t.Rows = append(t.Rows, Row{Line: i + 2, Cells: []string{"A", cell, ""}})
	}
	return t.Amounts(1)
}

func TestAmounts(t *testing.T) {
	t.Parallel()
	for cells, want := range map[string]string{
		"12|0|":                         "[12 0 0] 0",
		"12.5|3,25|.5|7.-":              "[1250 325 50 700] 2",
		"1,234.50|1.234,50|1 234,50":    "[123450 123450 123450] 2",
		"1'234.5|12,34,567.0|1,234,567": "[12345 12345670 12345670] 1",
		"€ 5|5€|EUR 5|5 eur|€ -|１２":     "[5 5 5 5 0 12] 0",
		"R$ 1.000,00|R$2":               "[100000 200] 2",
		"kr. 5,50|12,- kr":              "[550 1200] 2",
		"1,234|0.50":                    "[123400 50] 2",
		"1.234|1.000.000":               "[1234 1000000] 0",
		"1.234|0.125":                   "[1234 125] 3",
		"1e+05|1.25E+02|5e-1":           "[1000000 1250 5] 1",
		"10000000000.00|9007199254.93":  "[1000000000000 900719925493] 2",
		"1,234":                         "B2 (amount) has `1,234`, which could be read in two ways; write 1234 for thousands, or 1,2340 for a fraction",
		"12.50|1.234":                   "B3 (amount) has `1.234`, which could be read in two ways",
		"1.50|1,50|1.234":               "B4 (amount) has `1.234`, which could be read in two ways",
		"€5|$5":                         "B3 (amount) has `$5`, but an earlier amount is in €",
		"1.23457E+11":                   "may have rounded",
		"10000000000.01":                "past the limit of 10000000000.00",
		"99999999999999999999":          "past the limit",
		"0.1234567890123":               "more than 12 decimal places",
		"-5":                            "negative",
		"(5.00)":                        "negative",
		"5-":                            "negative",
		"12k":                           "not an amount",
		"5%":                            "not an amount",
		"50¢":                           "not an amount",
		"1,23,4":                        "not an amount",
		"1.2.2024":                      "not an amount",
		"12 50":                         "not an amount",
		"1,234.567,89":                  "not an amount",
		"EUR":                           "not an amount",
		"10-20":                         "not an amount",
	} {
		amounts, err := amountsOf(strings.Split(cells, "|")...)
		if err == nil && fmt.Sprint(amounts.Units[0], amounts.Places) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, %v; want %s", cells, amounts, err, want)
		}
	}
}

// An amount that is accepted has the digits of its cell, and no others but zeros.
func FuzzAmount(f *testing.F) {
	for _, seed := range []string{"1,234.50", "€ 12,-", "1 234", ".5", "CHF 1'000", "1.5e2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		amounts, err := amountsOf(cell)
		if err != nil || strings.ContainsAny(cell, "eEｅＥ") {
			return
		}
		written := strings.Map(func(c rune) rune {
			c = narrow(c)
			if c < '0' || c > '9' {
				return -1
			}
			return c
		}, cell)
		if got := fmt.Sprint(amounts.Units[0][0]); strings.TrimLeft(got, "0") != strings.TrimLeft(written, "0") {
			t.Errorf("%q gives %s", cell, got)
		}
	})
}

func TestARowPastTheLimitIsRefusedWhereItStarts(t *testing.T) {
	t.Parallel()
	const header, tooWide = "debtor,amount,x\nA,1\n\n", "4:1: this row is past the limit of 1 MiB"
	widest := "B,2," + strings.Repeat("x", maxRowBytes-4)
	for name, test := range map[string]struct{ rest, want string }{
		"at the limit":      {widest + "\n" + widest, "2 A/1; 4 B/2; 5 B/2"},
		"a byte past it":    {widest + "x\nC,3\n", tooWide},
		"many cells":        {"B" + strings.Repeat(",", 3*maxRowBytes), tooWide},
		"one quoted cell":   {`B,2,"` + strings.Repeat("x", 3*maxRowBytes) + "\"\n", tooWide},
		"a bare quote":      {`B",2,` + strings.Repeat("x", 3*maxRowBytes), tooWide},
		"many empty lines":  {strings.Repeat("\n", 2*maxRowBytes) + "B,2", fmt.Sprintf("2 A/1; %d B/2", 4+2*maxRowBytes)},
		"a quote left open": {"B,2,\"x\n" + strings.Repeat("C,3\n", maxRowBytes), "4:5: a quote in this row is not closed at the end of its cell; within quotes, write \"\" for one"},
	} {
		if got := summary(InText(header+test.rest, debts)); got != test.want {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}
