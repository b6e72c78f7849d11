package market_test

import (
	"os"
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
