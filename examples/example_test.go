package examples_test

import (
	"fmt"

	"quid/examples"
)

func ExampleFind() {
	circle, _ := examples.Find("circle")
	fmt.Println(circle.Summary)
	// Output: A circle of three, which no two of them could close alone.
}
