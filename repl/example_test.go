package repl_test

import (
	"context"
	"fmt"
	"log"

	"quid/repl"
	"quid/session"
)

func ExampleResume() {
	s, err := repl.Resume(context.Background(), "../testdata/stored/version-1.journal", session.Options{})
	if err != nil {
		log.Fatal(err)
	}
	proof, _ := s.Proof("open")
	fmt.Println(proof.Open(), "goal left")
	// Output: 1 goal left
}
