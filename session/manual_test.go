package session

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var updateManual = flag.Bool("update", false, "write the reference of commands into docs/reference.md")

// taughtIn has the page that explains each of these families. The reference gives only their syntax.
var taughtIn = map[string]string{
	"Rule tactics":    "[The logic](logic.md#rules)",
	"Derived tactics": "[Proving](proving.md#derived-tactics)",
	"Tacticals":       "[Proving](proving.md#combining-tactics)",
	"Questions":       "[Modelling](modelling.md#finding-exchanges)",
}

// reference returns the command table as Markdown.
func reference() string {
	var out strings.Builder
	family := ""
	for _, c := range Commands() {
		page, taught := taughtIn[c.Family]
		if c.Family != family {
			family = c.Family
			fmt.Fprintf(&out, "\n### %s\n\n", family)
			if taught {
				fmt.Fprintf(&out, "%s explains these.\n\n", page)
			}
		}
		entry := "`" + strings.TrimSpace(c.Name+" "+c.Arguments) + "`"
		if len(c.Aliases) > 0 {
			entry += " (also `" + strings.Join(c.Aliases, "`, `") + "`)"
		}
		if !taught {
			entry += " " + c.Summary + "."
		}
		fmt.Fprintf(&out, "- %s\n", entry)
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
