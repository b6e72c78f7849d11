package tactics_test

import (
	"context"
	"fmt"
	"log"

	"quid/sequent"
	"quid/tactics"
)

func ExampleProof() {
	kiwi := sequent.NameOf("kiwi")
	from, to := sequent.Atom(kiwi, sequent.NameOf("Alice")), sequent.Atom(kiwi, sequent.NameOf("Bob"))
	s := sequent.Sequent{Hyps: []sequent.Formula{sequent.Bang(sequent.Transfer(from, to)), from}, Goal: to}
	p, err := tactics.New(s, []string{"gift"})
	if err != nil {
		log.Fatal(err)
	}
	for _, rule := range []sequent.Rule{sequent.BangLeft, sequent.TransferLeft, sequent.Ax} {
		made, err := p.Apply(context.Background(), tactics.Tactic{Rule: rule})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(made)
	}
	theorem, err := p.Qed()
	fmt.Println(theorem.Len(), err)
	// Output:
	// bang-left gift
	// transfer-left h2
	// ax
	// 3 <nil>
}
