package engine

import (
	"strings"
	"testing"
)

func TestAWarningIsInTheLogAndIsNoFault(t *testing.T) {
	t.Parallel()
	c := start(t, Work{})
	c.enter("agents A, B, C", "rule r of A: A gives k to anyone but C", "agents D")
	if log := c.log.String(); !strings.Contains(log, "warning: the `but` in r leaves out D") || c.faults > 0 {
		t.Errorf("the log has %d faults:\n%s", c.faults, log)
	}
}
