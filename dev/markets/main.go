// Markets writes a generated market as a quid script, for benchmarks:
//
//	go run ./dev/markets FAMILY SIZE SEED
package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
)

func main() {
	if len(os.Args) == 4 && families[os.Args[1]] != nil {
		size, sizeErr := strconv.Atoi(os.Args[2])
		seed, seedErr := strconv.ParseUint(os.Args[3], 10, 64)
		if sizeErr == nil && seedErr == nil && size >= 12 {
			fmt.Print(generate(os.Args[1], size, seed))
			return
		}
	}
	fmt.Fprintln(os.Stderr, "usage: markets FAMILY SIZE SEED, with a size of 12 or more and one of", slices.Sorted(maps.Keys(families)))
	os.Exit(2)
}
