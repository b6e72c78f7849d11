package cli

import (
	"testing"

	"github.com/spf13/cobra"
)

func TestCobraLetsADoubleClickThrough(t *testing.T) {
	t.Parallel()
	if cobra.MousetrapHelpText != "" {
		t.Errorf("on Windows it would say %q, and leave", cobra.MousetrapHelpText)
	}
}
