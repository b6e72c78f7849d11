// Quid is an interactive theorem prover for Contractual Exchange Logic.
package main

import (
	"os"
	"runtime/debug"

	"quid/internal/cli"
)

func main() {
	// Most of the heap holds no pointers, so collecting it is cheaper than touching fresh pages.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(40)
	}
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
