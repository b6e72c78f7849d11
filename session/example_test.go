package session_test

import (
	"context"
	"fmt"

	"quid/notation"
	"quid/session"
)

func Example() {
	const script = `
		rule sell of Bob: Bob gives kiwi to anyone if anyone gives lemon to Bob
		rule buy of Alice: Alice gives lemon to Bob if Bob gives kiwi to Alice
		decide policies, kiwi@Bob, lemon@Alice |- kiwi@Alice * lemon@Bob`

	session.New(session.Options{}).Enter(context.Background(), script, func(report session.Report) {
		if verdict, ok := report.Result.(session.Verdict); ok {
			fmt.Println(verdict.Answer)
			for _, transfer := range verdict.Exchange() {
				fmt.Println(transfer.Count, notation.ASCII(transfer.Formula))
			}
		}
	})
	// Output:
	// yes
	// 1 lemon@Alice -o lemon@Bob
	// 1 kiwi@Bob -o kiwi@Alice
}
