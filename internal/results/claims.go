package results

import (
	"math/big"

	"quid/internal/logic/roles"
	"quid/sequent"
	"quid/tactics"
)

// A Claim is what an export states: a proof, finished or not, or something else that is known of a sequent.
type Claim struct {
	Name string
	Position
	Kind     ClaimKind
	Proof    tactics.Derivation           // has no step, unless the claim is that its sequent is provable
	Names    func(sequent.Formula) string // the name to write for a formula, or ""; may be nil
	Roles    func() roles.Roles           // of the agents in its proof; may be nil
	Optimum  *Objective                   // if best has shown that no allocation is worth more than the goal
	IsFewest bool                         // find has shown that no allocation with the wanted part takes fewer transfers
	IsAnswer bool                         // to a question, so the script has not named it

	// Of a claim that is Valued:
	Values map[sequent.Formula]int64
	Total  *big.Int
}

// A ClaimKind is what a claim says of its sequent.
type ClaimKind uint8

// The kinds of claim.
const (
	Provable     ClaimKind = iota // as far as its proof goes
	Unprovable                    // with just that goal
	Unattainable                  // no provable allocation contains the goal
	Unbeaten                      // no provable allocation is worth more than the goal, which itself need not be provable
	Valued                        // the goal has a value
)

// An Objective is what best was asked.
type Objective struct {
	Wanted sequent.Formula           // that an allocation must contain
	Values map[sequent.Formula]int64 // of a token at each place
}

// About returns the claim, made of a sequent. The labels are as for [tactics.New].
func (c Claim) About(s sequent.Sequent, labels []string) (Claim, error) {
	return c.AboutGeneral(sequent.Schema{Sequent: s}, labels)
}

// AboutGeneral is About for a statement that may have variables.
func (c Claim) AboutGeneral(s sequent.Schema, labels []string) (Claim, error) {
	p, err := tactics.NewGeneral(s, labels)
	if err != nil {
		return Claim{}, err
	}
	c.Proof = p.Derivation()
	return c, nil
}

// IsRefutation reports whether the claim is that there is no proof.
func (c Claim) IsRefutation() bool { return c.Kind == Unprovable || c.Kind == Unattainable }

// A Position is where a statement or a question starts.
type Position struct {
	File string
	Line int
}
