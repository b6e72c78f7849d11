package session

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var updateManual = flag.Bool("update", false, "write the reference of commands into docs/reference.md")

// reference returns the command table as Markdown.
func reference() string {
	var out strings.Builder
	family := ""
	for _, c := range Commands() {
		if c.Family != family {
			family = c.Family
			fmt.Fprintf(&out, "\n### %s\n\n", family)
		}
		usage := "`" + strings.TrimSpace(c.Name+" "+c.Arguments) + "`"
		if len(c.Aliases) > 0 {
			usage += " (also `" + strings.Join(c.Aliases, "`, `") + "`)"
		}
		fmt.Fprintf(&out, "- %s %s.\n", usage, c.Summary)
	}
	return out.String() + "\n"
}

func TestTheManualListsEveryCommand(t *testing.T) {
	const path, start, end = "../docs/reference.md", "<!-- Made by: go test ./session -run Manual -update -->\n", "<!-- End of what is made. -->\n"
	page, err := os.ReadFile(path)
	head, rest, _ := strings.Cut(string(page), start)
	listed, tail, found := strings.Cut(rest, end)
	switch {
	case !found:
		t.Fatalf("%s has no place for the reference: %v", path, err)
	case *updateManual:
		if err := os.WriteFile(path, []byte(head+start+reference()+end+tail), 0o666); err != nil {
			t.Fatal(err)
		}
	case listed != reference():
		t.Error("docs/reference.md is stale; run: go test ./session -run Manual -update")
	}
}
