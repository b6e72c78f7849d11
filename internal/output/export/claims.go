package export

import (
	"fmt"
	"math/big"

	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// A claimKind is what an item says of its sequent.
type claimKind uint8

const (
	provable     claimKind = iota // as far as its proof goes
	unprovable                    // with just that goal
	unattainable                  // no provable allocation contains the goal
	unbeaten                      // no provable allocation is worth more than the goal
	worth                         // the goal has a value
)

// An Optimum is what best was asked.
type Optimum struct {
	Wanted sequent.Formula           // that an allocation must contain
	Values map[sequent.Formula]int64 // of a token at each place
}

// Refutation returns the item for a sequent that is not provable. The labels are as for [tactics.New].
func Refutation(name string, s sequent.Sequent, labels []string) (Item, error) {
	return claiming(Item{Name: name, claim: unprovable}, s, labels)
}

// Unattainable returns the item that says that no provable allocation contains the goal.
func Unattainable(name string, s sequent.Sequent, labels []string) (Item, error) {
	return claiming(Item{Name: name, claim: unattainable}, s, labels)
}

// Unbeaten returns the item that says that no provable allocation is worth more than the goal, which itself need not be provable.
func Unbeaten(name string, s sequent.Sequent, values map[sequent.Formula]int64) (Item, error) {
	return claiming(Item{Name: name, claim: unbeaten, Optimum: &Optimum{Values: values}}, s, nil)
}

// Worth returns the item that says what an allocation is worth.
func Worth(name string, allocation sequent.Formula, values map[sequent.Formula]int64, total *big.Int) (Item, error) {
	return claiming(Item{Name: name, claim: worth, worth: valuation{values, total}}, sequent.Sequent{Goal: allocation}, nil)
}

type valuation struct {
	values map[sequent.Formula]int64
	total  *big.Int
}

// claiming gives an item its sequent, as a proof with no step.
func claiming(item Item, s sequent.Sequent, labels []string) (Item, error) {
	p, err := tactics.New(s, labels)
	if err != nil {
		return Item{}, err
	}
	item.Proof = p.Derivation()
	return item, nil
}

func (item Item) refuted() bool { return item.claim == unprovable || item.claim == unattainable }

// A Position is where a statement or a question starts.
type Position struct {
	File string
	Line int
}

// An Omission is a claim that a document leaves out.
type Omission struct {
	results.Marker
	Position
	Name string // of the statement or the question
	What string // was left out, and why
}

func (o Omission) String() string {
	text := "passed over for " + o.Name + ": " + o.What
	if o.File == "" {
		return text
	}
	return fmt.Sprintf("%s:%d: %s", o.File, o.Line, text)
}

// The claims that come with a proof, as an omission names them.
const (
	theProof      = "the proof"
	theRefutation = "the refutation"
	theOptimum    = "that no allocation is worth more"
	theValue      = "the value"
)

func (item Item) omission(what, why string) Omission {
	return Omission{Position: item.Position, Name: item.Name, What: what + ", since " + why}
}

func (doc Document) omit(o Omission) {
	if doc.Omitted != nil {
		doc.Omitted(o)
	}
}
