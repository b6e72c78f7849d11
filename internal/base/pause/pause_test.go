package pause

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestWorkUnderANarrowerContextStillPauses(t *testing.T) {
	t.Parallel()
	outer, stop := context.WithCancel(t.Context())
	defer stop()
	pauses := 0
	timed, cancel := WithTimeout(With(outer, func() {
		pauses++
		if pauses == 2 {
			stop()
		}
	}), time.Hour)
	defer cancel()
	ctx, cancel := WithCancel(timed)
	defer cancel()
	if err := ctx.Err(); err != nil || pauses != 1 {
		t.Errorf("the first question gives %v after %d pauses", err, pauses)
	}
	if err := ctx.Err(); !errors.Is(err, context.Canceled) {
		t.Errorf("a stop during the pause gives %v", err)
	}
}
