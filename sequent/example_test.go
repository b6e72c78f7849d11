package sequent_test

import (
	"fmt"

	"quid/notation"
	"quid/sequent"
)

func ExampleCheck() {
	kiwi := sequent.NameOf("kiwi")
	from, to := sequent.Atom(kiwi, sequent.NameOf("Alice")), sequent.Atom(kiwi, sequent.NameOf("Bob"))
	gift := sequent.Transfer(from, to)

	theorem, err := sequent.Check(
		sequent.Sequent{Hyps: []sequent.Formula{from, gift}, Goal: to},
		[]sequent.Step{{Rule: sequent.TransferLeft, On: gift}, {Rule: sequent.Ax, On: from}},
	)
	fmt.Println(notation.Style{}.Sequent(theorem.Sequent()), err)
	// Output: kiwi@Alice, kiwi@Alice -o kiwi@Bob |- kiwi@Bob <nil>
}
