package engine

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestWorkThatAReleaseStoredStillStarts(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("../../../testdata/stored/fair-work.json")
	if err != nil {
		t.Fatal(err)
	}
	var stored struct {
		Work
		Script string `json:"script"`
	}
	if err := json.Unmarshal(text, &stored); err != nil {
		t.Fatal(err)
	}
	c := start(t, stored.Work)
	if c.started.Fault != "" || c.state.Script != stored.Script {
		t.Fatalf("%s, with\n%s", c.started.Fault, c.state.Script)
	}
	c.enter("redo", "qed")
	if c.faults > 0 || !strings.Contains(c.log.String(), "open is proved") {
		t.Errorf("the log is\n%s", &c.log)
	}
}
