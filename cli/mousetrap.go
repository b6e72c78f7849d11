package cli

import "github.com/spf13/cobra"

// On Windows, cobra refuses to run after a double click unless this text is empty. A double click is to open the prompt.
func init() { cobra.MousetrapHelpText = "" }
