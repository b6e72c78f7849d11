package auto_test

import (
	"context"
	"fmt"

	"quid/auto"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

func ExampleDecide() {
	at := func(resource, agent string) sequent.Formula {
		return sequent.Atom(sequent.NameOf(resource), sequent.NameOf(agent))
	}
	pay := sequent.Transfer(at("lemon", "Alice"), at("lemon", "Bob"))
	sell := sequent.Transfer(at("kiwi", "Bob"), at("kiwi", "Alice"))
	s := sequent.Sequent{
		Hyps: []sequent.Formula{sequent.Contract(sell, pay), sequent.Contract(pay, sell), pay.Left(), sell.Left()},
		Goal: sequent.Tensor(pay.Right(), sell.Right()),
	}
	result := auto.Decide(context.Background(), s)
	fmt.Println(result.Answer)
	for _, t := range tactics.DerivationOf(result.Theorem, nil).Exchange() {
		fmt.Println(t.Count, notation.ASCII(t.Formula))
	}
	// Output:
	// yes
	// 1 lemon@Alice -o lemon@Bob
	// 1 kiwi@Bob -o kiwi@Alice
}
