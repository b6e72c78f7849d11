// Quid is an interactive theorem prover for Contractual Exchange Logic.
package main

import (
	"os"

	"quid/cli"
)

func main() {
	paceCollector(os.Args[1:])
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
