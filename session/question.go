package session

func questionCommands() family {
	target := []Word{NewNameWord, FormulaWord}
	return family{"Questions", []Command{
		{Name: "find", Summary: "finds an allocation that contains the one given, by the fewest transfers; names it and its theorem",
			Example: "find lunch: policies, kiwi@Bob * lemon@Alice |- kiwi@Alice * _",
			Takes:   target, Keywords: []string{"policies"}, role: question, run: with((*Session).find)},
		{Name: "best", Summary: "finds the allocation of the highest total value and proves that none is better; names it and its theorem",
			Example: "best top: policies, kiwi@Bob * lemon@Alice |- _ for Alice",
			Takes:   target, Keywords: []string{"policies", "for"}, role: question, run: with((*Session).best)},
	}}
}
