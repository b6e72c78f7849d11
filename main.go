// Quid is an interactive theorem prover for Contractual Exchange Logic.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"quid/cli"
)

func main() {
	// Most of a large heap holds no pointers, so collecting it is cheaper than touching
	// fresh pages. But a small one is not worth taking a core from the parser: so the first
	// collection waits for 24 MiB, six times Go's default, and then makes the change.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(600)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 40)
	}
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
