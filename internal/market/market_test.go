package market_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"quid/internal/frontend"
	"quid/internal/market"
	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/sequent"
	"quid/session"
)

type document struct {
	Kind                     string
	Certified                bool
	Trades, Cost, Users, Met int
	SetOff                   string `json:"set_off"`
	Transfers                []sheets.Entry
	Loops                    [][]string
	Warnings                 []report.Warning
	Why                      struct {
		Possible *bool
		Loss     json.Number
		Message  string
	}
}

func (d document) figures() map[string]int {
	setOff, _ := strconv.Atoi(strings.Replace(d.SetOff, ".", "", 1))
	return map[string]int{"trades": d.Trades, "cost": d.Cost, "users": d.Users, "met": d.Met, "set_off": setOff}
}

func (d document) answer() string {
	switch {
	case d.Why.Possible == nil:
		return "unknown"
	case !*d.Why.Possible:
		return "impossible"
	}
	return d.Why.Loss.String()
}

func read(t testing.TB, text string) *market.Market {
	t.Helper()
	m, err := market.Read("file", strings.NewReader(text), frontend.Grammar())
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return m
}

func clearing(ctx context.Context, t testing.TB, m *market.Market, why string) (c *market.Clearing, d document) {
	t.Helper()
	c, err := m.Clear(ctx, why)
	if err != nil {
		t.Fatalf("%s\n%v", m.Script(), err)
	}
	text, err := c.JSON()
	err = errors.Join(err, json.Unmarshal(text, &d))
	if err != nil {
		t.Fatal(err)
	}
	return c, d
}

func cleared(t *testing.T, text string) document {
	t.Helper()
	_, d := clearing(t.Context(), t, read(t, text), "")
	return d
}

// holdToItsScript checks that the script is certified, and has the same rows.
func holdToItsScript(t testing.TB, m *market.Market) {
	t.Helper()
	c, _ := clearing(t.Context(), t, m, "")
	var rows bytes.Buffer
	var found session.Found
	status, err := session.Export(t.Context(), &rows, "market.quid", strings.NewReader(m.Script()), session.ExportOptions{Format: "csv"}, func(r session.Report) {
		if best, ok := r.Result.(session.Found); ok {
			found = best
		}
		if r.Err != nil {
			t.Error(r.Err)
		}
	})
	switch {
	case status != session.OK || !found.Optimal:
		t.Fatalf("%s\nis not certified: %v", m.Script(), err)
	case rows.String() != string(c.CSV()):
		t.Fatalf("%s\ngives\n%s\nnot\n%s", m.Script(), &rows, c.CSV())
	}
	if strings.ContainsFunc(string(c.Text()), func(c rune) bool { return c != '\n' && unicode.IsControl(c) }) {
		t.Fatalf("the text has a control character: %q", c.Text())
	}
}

func TestTheScriptOfAMarketGetsNoAnswerToAnotherQuestion(t *testing.T) {
	t.Parallel()
	if _, err := read(t, "(a) A : B\n(b) B : A\n").Best(t.Context(), sequent.Sequent{}, nil); err == nil {
		t.Error("it has answered")
	}
}

func TestRanksAndCosts(t *testing.T) {
	t.Parallel()
	const back = "\n(b) B : A\n"
	for text, cost := range map[string]int{
		"(a) A : X ; B" + back:                                                                         2,
		"#! LINEAR-PRIORITIES\n(a) A:X;;B" + back:                                                      20,
		"#! LINEAR-PRIORITIES SMALL-STEP=3\n(a) A C C A D B\n(c) C\n(a) D" + back:                      5,
		"#! triangle-priorities big-step=2\n(a) a ; b" + back:                                          7,
		"#! SQUARE-PRIORITIES\n!BEGIN-OFFICIAL-NAMES\nA: x\nB y\nC\n!END-OFFICIAL-NAMES\nA C B" + back: 5,
		"#! EXPLICIT-PRIORITIES\n(a) A : X=40 B" + back:                                                41,
		"#! LINEAR-PRIORITIES ALLOW-DUMMIES\n(a) A : ; %D\n(a) %D : ; ; B" + back:                      11,
		"#! CASE-SENSITIVE\n(a) A : b" + back:                                                          0,
		"#! LINEAR-PRIORITIES NONTRADE-COST=5\n(a) A : ; B" + back:                                     0,
		"#! LINEAR-PRIORITIES NONTRADE-COST=6\n(a) A : ; B" + back:                                     11,
		"#! EXPLICIT-PRIORITIES NONTRADE-COST=1000000000000000\n(a) A : B=99999999999" + back:          100000000000,
	} {
		if got := cleared(t, text); got.Cost != cost || !got.Certified {
			t.Errorf("%s costs %d, not %d", text, got.Cost, cost)
		}
	}
}

func TestWhatIsIgnoredGetsOneWarningOfEachKind(t *testing.T) {
	t.Parallel()
	got := cleared(t, `#! HIDE-LOPS SEED=4 VERBOSE
!BEGIN-OFFICIAL-NAMES
TENT
KITE
OAR
!END-OFFICIAL-NAMES
(a) TENT : KTIE KITE KITE TENT OAR KITE=2
(b) KITE : KTIE TENT SLED
(a) OAR :
(a) TENT : OAR
(a) TENTS : KITE
(a) %D : KITE
`)
	want := []report.Warning{
		{Line: 1, Message: "Options that are not known were ignored:\nHIDE-LOPS, on line 1; did you mean HIDE-LOOPS?"},
		{Line: 7, Message: "Wants that are not known were ignored:\nKTIE, on lines 7 and 8; did you mean KITE?\nSLED, on line 8"},
		{Line: 7, Message: "Wants that are repeated in a list count once:\nKITE, on line 7"},
		{Line: 7, Message: "Wants for the very item that is offered were ignored:\nTENT, on line 7"},
		{Line: 7, Message: "Wants for an item of the same user were ignored:\nOAR, on line 7"},
		{Line: 7, Message: "Wants with `=` were ignored, since the option EXPLICIT-PRIORITIES is not set:\nKITE=2, on line 7"},
		{Line: 10, Message: "Second lists for an item were ignored:\nTENT, on line 10"},
		{Line: 11, Message: "Lists for items that are not official were ignored:\nTENTS, on line 11; did you mean TENT?"},
		{Line: 12, Message: "Lists for dummies were ignored, since the option ALLOW-DUMMIES is not set:\n%D, on line 12"},
	}
	if diff := cmp.Diff(want, got.Warnings); diff != "" || got.Trades != 2 {
		t.Error(diff, got.Trades)
	}
}

func TestWhatMayBeMisreadGetsAWarning(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"#! LINEAR-PRIORITIES\n#! SQUARE-PRIORITIES\nA : B\nB : A\n":             "replace those before them:\nSQUARE-PRIORITIES, on line 2",
		"#! LINEAR-PRIORITIES LINEAR-PRIORITIES\nA : B\nB : A\n":                 "",
		"who,gives,wants,Price (EUR),note\nA,Oar,Kite,3,hi\n":                    "ignored:\nPrice (EUR), on line 1; did you mean pays or asks?",
		"who;gives;wants\nA;1.5 x Oar + -1 x Sled;½×Pie | 1,000 x Nail\n":        "one thing:\n1.5 x Oar, on line 2\n-1 x Sled, on line 2\n½×Pie, on line 2\n1,000 x Nail, on line 2",
		"who;gives;wants\nA;2 x 1.5 x 2 m Rug + 4x4 Truck;1.5 l Jug | - x ray\n": "",
	} {
		got := cleared(t, text).Warnings
		if len(got) != min(len(want), 1) || want != "" && !strings.HasSuffix(got[0].Message, want) {
			t.Errorf("%q gives %+v, not %q", text, got, want)
		}
	}
}

func TestBadFilesAreRefusedWithTheirPlace(t *testing.T) {
	t.Parallel()
	const offers, invoices = "who,gives,wants,pays\n", "debtor,creditor,amount\n"
	for text, want := range map[string]string{
		"":                               "it is empty",
		"Dear all,\nthe swap is on.\n":   "it starts with `Dear all,`",
		"from;to;sum\nA;B;1\nB;A;2\n":    "it starts with `from;to;sum`",
		"theorem t: a@A |- a@A\nax; qed": "like a script",
		"\xd0\xcf\x11\xe0":               "save the table as .xlsx",
		"PK\x03\x04":                     "the workbook is damaged",
		"\x1f\x8b\x08":                   "it is damaged",
		"\x00\x00\x00\x00\x01":           "not a text file",
		"Round 1\nwho\tgives\nA\tB\n":    "file:2:1: a table of offers needs the columns who, gives and wants, but this header has `who` and `gives`, and no column wants",
		"from,to,amount\nA,B,1\n":        "no column debtor or creditor",

		"#! SCALED-PRIORITIES":                         "file:1:4: `SCALED-PRIORITIES` would change the aim",
		"#! METRIC=Users-SOS":                          "file:1:4: `METRIC=USERS-SOS` would change the aim",
		"#! BIG-STEP=x":                                "file:1:4: BIG-STEP needs",
		"(a) A : B\n#! CASE-SENSITIVE":                 "file:2:1: options come before",
		"#! REQUIRE-COLONS\n(a) A B":                   "file:2:5: a colon is missing",
		"#! REQUIRE-USERNAMES\nA : B":                  "file:2:1: a user in parentheses is missing",
		"!BEGIN-OFFICIAL-NAMES\nA\n(a) A : B":          "file:1:1: the official names never end",
		"(a) A B : C":                                  "file:1:9: a list has one colon",
		"(a) A : B # mine":                             "file:1:11: a comment needs a line of its own",
		"(a) A : (b) B":                                "file:1:9: parentheses",
		"(a) : B":                                      "file:1:5: the item that is offered is missing",
		"#! VERBOSE\n(a A : B":                         "file:2:1: this parenthesis is never closed",
		"#! EXPLICIT-PRIORITIES\nA B=2000000000000\nB": "the cost of this want is past the limit",
		"#! EXPLICIT-PRIORITIES\nA B=600000000000\nB A=600000000000": "too high to be ranked exactly",

		offers + ",Tent,Kite":        "file:2:1: cell A2 (who) is empty",
		offers + "A,Tent |,Kite":     "file:2:2: cell B2 (gives) lacks a thing",
		offers + "A,Tent,2 x":        "file:2:3: cell C2 (wants) lacks a thing",
		offers + "A,0 x Tent,Kite":   "file:2:2: cell B2 (gives) has `0 x Tent`, but a count runs from 1",
		offers + "A,,,":              "neither gives nor wants",
		offers + "(desk),Tent,Kite":  "keeps for itself",
		offers + "A,,Kite,\"1,250\"": "file:2:4: cell D2 (pays) has `1,250`, which could be read in two ways",
		invoices + "A,a,1":           "file:2:2: cell B2 (creditor) is the debtor again",
		invoices + "A,B,1\n\nB,A,":   "file:4:3: cell C4 (amount) is empty",
	} {
		if _, err := market.Read("file", strings.NewReader(text), frontend.Grammar()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, not %s", text, err, want)
		}
	}
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var out strings.Builder
	w := gzip.NewWriter(&out)
	if _, err := w.Write([]byte(text)); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestEncodingsAndLineEndsChangeNothing(t *testing.T) {
	t.Parallel()
	const text = "debtor;creditor;amount\nZoë;Søren;1.200,50 €\nSøren;Zoë;30\n"
	want := cleared(t, text)
	forms := []string{"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r"), strings.ReplaceAll(text, "\n", "\r\n") + "\x1a", gzipped(t, text)}
	for _, e := range []encoding.Encoding{charmap.Windows1252, utf.UTF16(utf.LittleEndian, utf.UseBOM), utf.UTF16(utf.BigEndian, utf.IgnoreBOM)} {
		encoded, err := e.NewEncoder().String(text)
		forms = append(forms, encoded)
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, form := range forms {
		if diff := cmp.Diff(want, cleared(t, form)); diff != "" || want.SetOff != "60.00" {
			t.Errorf("%q: %s", form, diff)
		}
	}
}

func TestAFileThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it unpacks a file up to the limit")
	}
	bomb := strings.Repeat(gzipped(t, strings.Repeat("A", 1<<20)), 4096)
	if _, err := market.Read("file", strings.NewReader(bomb), frontend.Grammar()); err == nil || !strings.Contains(err.Error(), "past the limit of 256 MiB") {
		t.Error(err)
	}
}

func TestAnyNameSurvivesTheScript(t *testing.T) {
	t.Parallel()
	for _, name := range []string{
		"I", "anyone", "Nothing", "policies", "start", "market", "once", "to", "or", "up", "line_2", "?x", "_", "7", "a#b", `x""y`,
		"“q”", "a;b", "👩‍🔧", "E\u0301", "a\\", "'", "money", "then", "with", "limit", "from", "é", "ª", "-o", "⊗",
	} {
		cell := `"` + name + `"`
		for _, text := range []string{
			"who,gives,wants,pays,asks\n" + cell + "," + cell + `,"2 x ` + name + `",,1` + "\nB,\"2 x " + name + `",` + cell + ",2,\n",
			"debtor,creditor,amount\n" + cell + ",B,1\nB," + cell + ",1\n",
			"#! CASE-SENSITIVE LINEAR-PRIORITIES METRIC=Users-Trading\n(" + name + ") A : B\n(b) B : A\n",
		} {
			m := read(t, text)
			if _, d := clearing(t.Context(), t, m, ""); d.Trades+d.Met+d.figures()["set_off"] != 2 {
				t.Errorf("%s gives %+v", text, d)
			}
			holdToItsScript(t, m)
			holdToItsLoading(t, text)
		}
	}
}

func TestAFirmMayOweMoreThanOneAmountCanBe(t *testing.T) {
	t.Parallel()
	m := read(t, "debtor,creditor,amount\nA,B,6e11\nA,B,1e12\nA,B,4e11\nB,A,1e12\nB,A,999999999999\n")
	if _, d := clearing(t.Context(), t, m, "4"); d.SetOff != "3999999999998" || !d.Certified {
		t.Errorf("%+v", d)
	}
	holdToItsScript(t, m)
}

func TestAStoppedSearchClaimsNothing(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, d := clearing(ctx, t, read(t, "A : B\nB : A\nC : A\n"), "C")
	if d.Certified || d.answer() != "unknown" || !errors.Is(c.Doubt, context.Canceled) || !bytes.Contains(c.Text(), []byte("NOT CERTIFIED")) {
		t.Errorf("%+v\n%s", d, c.Text())
	}
}

func TestScriptsStayScripts(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"a.quid": "A : B\nB : A\n",
		"a.txt":  "# who, gives, wants\nagents who, gives, wants\n",
		"b.txt":  "#! verbose\nlist\nlist list\n",
		"c.txt":  "theorm t: a@A |- a@A\nax\nqed\n",
		"d.txt":  `{"theorem": "t"}`,
		"e.txt":  "",
	} {
		if m, source, err := market.ReadUnlessScript(name, strings.NewReader(text), frontend.Grammar()); m != nil || err != nil || source.Text != text {
			t.Errorf("%s is no script: %v", name, err)
		}
	}
}

func examples(t testing.TB) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("../../examples/markets/*")
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		texts[filepath.Base(path)] = string(text)
		if err != nil {
			t.Fatal(err)
		}
	}
	return texts
}

func TestExamples(t *testing.T) {
	t.Parallel()
	got := map[string]int{}
	for name, text := range examples(t) {
		d := cleared(t, text)
		got[name] = d.Trades + d.Met + d.figures()["set_off"]
		if len(d.Warnings) > 0 || !d.Certified {
			t.Errorf("%s gives %+v", name, d)
		}
	}
	if diff := cmp.Diff(map[string]int{"wants.txt": 6, "offers.csv": 6, "invoices.csv": 208100}, got); diff != "" {
		t.Error(diff)
	}
}

// Any file is refused, or clears to an outcome that fits it and that its script has too.
func FuzzClear(f *testing.F) {
	for _, text := range examples(f) {
		f.Add(text)
	}
	f.Add("#! EXPLICIT-PRIORITIES SHOW-MISSING\n!BEGIN-OFFICIAL-NAMES\nA\nB: b\n!END-OFFICIAL-NAMES\nA B=3 ;\n(a) B:A\n")
	f.Add("Title\n\"Who\";Gives;Wants;Pays (€)\nA;\"2x B\";C|D;1.000,5\nE;C;B + B\n")
	f.Fuzz(func(t *testing.T, text string) {
		if m, err := market.Read("file", strings.NewReader(text), frontend.Grammar()); err == nil && len(text) < 2000 {
			holdToItsScript(t, m)
		}
	})
}
