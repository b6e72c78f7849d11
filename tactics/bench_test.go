package tactics_test

import (
	"fmt"
	"testing"

	"quid/dev/prooftest"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// market returns a goal with 35,000 named rules.
func market(b *testing.B) *tactics.Proof {
	place := func(item, agent int) sequent.Formula {
		return sequent.Atom(sequent.NameOf(fmt.Sprint("item", item)), sequent.NameOf(fmt.Sprint("A", agent)))
	}
	s := sequent.Sequent{Goal: sequent.Tensor(place(0, 0), place(1, 1))}
	var names []string
	for i := range 35_000 {
		rule := sequent.Contract(sequent.Transfer(place(i+1, i+1), place(i+1, i)), sequent.Transfer(place(i, i), place(i, i+1)))
		s.Hyps, names = append(s.Hyps, sequent.Bang(rule)), append(names, fmt.Sprint("R", i))
	}
	p, err := tactics.New(s, names)
	if err != nil {
		b.Fatal(err)
	}
	return p
}

func BenchmarkTacticAndUndoIn35000(b *testing.B) {
	p := market(b)
	for _, rule := range []sequent.Rule{sequent.Cont, sequent.BangLeft, sequent.TensorRight} {
		b.Run(rule.String(), func(b *testing.B) {
			for b.Loop() {
				apply(b, p, tactics.Tactic{Rule: rule, Hyps: []tactics.Ref{tactics.ByLabel("R17000")}})
				p.Restore(tactics.Mark{})
			}
		})
	}
}

func BenchmarkReadGoalOf35000(b *testing.B) {
	p := market(b)
	for b.Loop() {
		for h := range p.Goal(0).Hyps() {
			_ = h
		}
	}
}

func BenchmarkDrop35000(b *testing.B) {
	p := market(b)
	for b.Loop() {
		if _, err := p.Drop(); err != nil {
			b.Fatal(err)
		}
		p.Restore(tactics.Mark{})
	}
}

func BenchmarkScriptOf30000Steps(b *testing.B) {
	d := prooftest.Run(b, prooftest.Rings(10_000)).Derivation()
	for b.Loop() {
		for line := range d.Script(notation.Style{}) {
			_ = line
		}
	}
}
