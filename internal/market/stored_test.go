package market_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"quid/session"
)

// The first release wrote these scripts and rows. They are never written again.
func TestStoredScriptsKeepTheirOutcomesAndHideTheirHelpers(t *testing.T) {
	t.Parallel()
	for kind := range generators {
		want, err := os.ReadFile("testdata/stored-" + kind + ".csv")
		if err != nil {
			t.Fatal(err)
		}
		var rows strings.Builder
		isOptimal := false
		status, err := session.Export(t.Context(), &rows, "testdata/stored-"+kind+".quid", nil, session.ExportOptions{Format: "csv"}, func(r session.Report) {
			found, _ := r.Result.(session.Found)
			isOptimal = isOptimal || found.Optimal
		})
		if status != session.OK || !isOptimal || rows.String() != strings.ReplaceAll(string(want), "\r\n", "\n") {
			t.Errorf("the %s give\n%s\nnot\n%s\n%v", kind, &rows, want, err)
		}
	}
}

// exported returns a file in a format, as `quid export` writes it.
func exported(t *testing.T, format, name, text string) string {
	t.Helper()
	var out strings.Builder
	status, err := session.Export(t.Context(), &out, name, strings.NewReader(text), session.ExportOptions{Format: format}, func(session.Report) {})
	if status != session.OK || err != nil {
		t.Fatalf("status %v, %v for\n%s", status, err, text)
	}
	return out.String()
}

func TestANameAloneMakesNoHelper(t *testing.T) {
	t.Parallel()
	for _, agent := range []string{"(desk)", "(counter)", "(purse)", "(set-off)", "(for now) Ana", "(for pen) Ben"} {
		script := strings.ReplaceAll("find sale: pen@Ana, book@X, (pen@Ana -o pen@X) * (book@X -o book@Ben) |- book@Ben * _", "X", `"`+agent+`"`)
		want := "item,from,to,count\nbook," + agent + ",Ben,1\npen,Ana," + agent + ",1\n"
		if got := exported(t, "csv", "a.quid", script); got != want {
			t.Errorf("the script gives\n%snot\n%s", got, want)
		}
		if got := exported(t, "csv", "a.json", exported(t, "json", "a.quid", script)); got != want {
			t.Errorf("its JSON proof gives\n%snot\n%s", got, want)
		}
	}
}

func TestALoadedMarketHasItsRolesWhateverTheHelpersHandle(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "offers.csv"), []byte("who,gives,wants\nAna,Oar,Pen\nBen,Pen,Oar\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const script = `load offers.csv
find more: policies, start, Oar@"(desk)", "(tick)"@Ana -o "(tick)"@"(desk)" |- _
`
	path := filepath.Join(folder, "more.quid")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	var rows strings.Builder
	status, err := session.Export(t.Context(), &rows, path, nil, session.ExportOptions{Format: "csv"}, func(session.Report) {})
	if want := "item,from,to,count,theorem\nOar,Ana,Ben,1,market\nPen,Ben,Ana,1,market\n"; status != session.OK || rows.String() != want {
		t.Errorf("got\n%snot\n%s%v", &rows, want, err)
	}
}
