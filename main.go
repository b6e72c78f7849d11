// Quid is an interactive theorem prover for Contractual Exchange Logic.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"quid/internal/cli"
)

func main() {
	// Most of a large heap holds no pointers, so collecting it is cheaper than touching
	// fresh pages. A short run ends before the first collection, which makes the change.
	if os.Getenv("GOGC") == "" {
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 40)
	}
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
