package export

import (
	"strings"
	"testing"

	"quid/dev/claimtest"
)

func TestASaleInCentsIsOneSmallTree(t *testing.T) {
	t.Parallel()
	document := export(t, "latex", claimtest.SaleAt(t, 2599))
	if strings.Count(document, `\begin{prooftree}`) != 1 || strings.Count(document, `\infer`) > 10 {
		t.Fatal(document)
	}
	if text := typeset(t, document); strings.Count(text, "\f") != 1 || !strings.Contains(text, "2599") {
		t.Error(text)
	}
}

func TestNoExportGrowsWithThePrice(t *testing.T) {
	t.Parallel()
	for _, f := range Formats {
		low, high := export(t, f.Name, claimtest.SaleAt(t, 25_990_000)), export(t, f.Name, claimtest.SaleAt(t, 259_900_000_000))
		if f.Name == "rocq" { // the theory is the same at any price
			_, low, _ = strings.Cut(low, "(** * The theorems *)")
			_, high, _ = strings.Cut(high, "(** * The theorems *)")
		}
		if len(high) > len(low)*3/2 || len(high) > 100_000 {
			t.Errorf("%s takes %d bytes, and %d at a higher price", f.Name, len(low), len(high))
		}
	}
}
