package cli

import (
	"io"
	"strings"
	"testing"
)

func TestTheTimeoutBoundsTheReadingOfAFile(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	for _, command := range []string{"clear", "fmt"} {
		endless, feed := io.Pipe()
		var out, errors strings.Builder
		status := Run([]string{command, "--timeout", "1ms", "-"}, endless, &out, &errors)
		if status != 3 || out.Len() > 0 || !strings.Contains(errors.String(), "was stopped after 1ms") {
			t.Errorf("%s: status %d, with %q and %q", command, status, &out, &errors)
		}
		feed.Close()
	}
}
