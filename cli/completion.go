package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// offer makes the shell complete the value of a flag from a list, and not from the files.
func offer(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

func completeScriptsAndProofs(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"quid", "json", "jsonl"}, cobra.ShellCompDirectiveFilterFileExt
}

func completeScripts(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"quid"}, cobra.ShellCompDirectiveFilterFileExt
}

// completeRoot completes the arguments of quid itself. Cobra adds the subcommands that fit the
// first, and a shell would take those for extensions to filter by, so there we list the files.
func (a *app) completeRoot(root *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if a.resume && len(args) == 0 {
		return []string{"journal", "quid"}, cobra.ShellCompDirectiveFilterFileExt
	}
	fits := func(c *cobra.Command) bool { return !c.Hidden && strings.HasPrefix(c.Name(), prefix) }
	extensions := append([]string{"quid"}, marketExtensions...)
	if len(args) > 0 || !slices.ContainsFunc(root.Commands(), fits) {
		return extensions, cobra.ShellCompDirectiveFilterFileExt
	}
	var names []string
	entries, _ := os.ReadDir(".") // a folder that cannot be read offers nothing
	for _, entry := range entries {
		switch name := entry.Name(); {
		case !strings.HasPrefix(name, prefix) || strings.HasPrefix(name, "."):
		case entry.IsDir():
			names = append(names, name+"/")
		case slices.Contains(extensions, strings.TrimPrefix(filepath.Ext(name), ".")):
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
