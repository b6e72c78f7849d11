package notation_test

import (
	"fmt"

	"quid/notation"
	"quid/sequent"
)

func ExampleStyle() {
	kiwi := sequent.NameOf("kiwi")
	gift := sequent.Transfer(sequent.Atom(kiwi, sequent.NameOf("A")), sequent.Atom(kiwi, sequent.NameOf("B")))
	f := sequent.Bang(sequent.Contract(sequent.Power(gift, 2), sequent.Unit()))
	names := map[sequent.Formula]string{gift: "gift"}

	fmt.Println(notation.ASCII(f))
	fmt.Println(notation.Style{Unicode: true, Name: func(f sequent.Formula) string { return names[f] }}.Formula(f))
	fmt.Println(notation.Style{Limit: 10}.Formula(f))
	// Output:
	// !((kiwi@A -o kiwi@B)^2 --o I)
	// !(gift^2 ⊸⊸ I)
	// !((kiwi@A -o kiwi@B...
}
