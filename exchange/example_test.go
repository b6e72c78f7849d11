package exchange_test

import (
	"context"
	"fmt"
	"log"

	"quid/exchange"
	"quid/sequent"
)

func ExampleModel_Agreement() {
	ann, bo := sequent.NameOf("Ann"), sequent.NameOf("Bo")
	eggs := exchange.Transfer{Giver: ann, Resource: sequent.NameOf("egg"), Receiver: bo, Count: 2}
	loaf := exchange.Transfer{Giver: bo, Resource: sequent.NameOf("loaf"), Receiver: ann, Count: 1}
	rule := func(name string, gives, gets exchange.Transfer) exchange.Rule {
		offer := exchange.Offer{Gives: exchange.Exchange{gives}, Gets: exchange.Exchange{gets}}
		return exchange.Rule{Name: name, Coalition: exchange.NewCoalition(gives.Giver), Formula: offer.Formula()}
	}
	model := exchange.Model{Agents: []sequent.Name{ann, bo}, Rules: []exchange.Rule{rule("hens", eggs, loaf), rule("oven", loaf, eggs)}}

	answer, err := model.Agreement(context.Background(), exchange.Exchange{eggs, loaf})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Holds)
	for _, use := range answer.Uses {
		fmt.Println(use.Count, use.Rule+":", use.Offer)
	}
	// Output:
	// true
	// 1 hens: Ann gives 2 egg to Bo if Bo gives loaf to Ann
	// 1 oven: Bo gives loaf to Ann if Ann gives 2 egg to Bo
}
