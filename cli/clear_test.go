package cli

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// The page for organisers shows how the output for each example starts, and then "…".
func TestThePageOnMarketsIsCurrent(t *testing.T) {
	page, err := os.ReadFile("../docs/markets.md")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir("../examples/markets")
	shown := regexp.MustCompile(`(?ms)^\$ quid (clear [^\n]*)\n(.*?)^…$`).FindAllStringSubmatch(string(page), -1)
	if len(shown) != strings.Count(string(page), "$ quid") || len(shown) == 0 {
		t.Fatalf("%d transcripts were found", len(shown))
	}
	for _, transcript := range shown {
		var out strings.Builder
		if status := Run(strings.Fields(transcript[1]), nil, &out, &out); status != 0 || !strings.HasPrefix(out.String(), transcript[2]) {
			t.Errorf("quid %s exits with %d, and prints\n%s", transcript[1], status, &out)
		}
	}
}
