// Package roles says what part each agent and resource of a market plays. The logic itself does not tell a person from a helper.
package roles

import "quid/sequent"

// Roles says which agents of a sequent are no people, and which resources are money. The zero value has none.
type Roles struct {
	Clerks map[sequent.Name]bool         // what they give and take only keeps count
	Owners map[sequent.Name]sequent.Name // for each agent that receives on behalf of a person
	Coins  map[sequent.Name]int          // the decimal places of each smallest unit of money
	Purse  sequent.Name                  // takes the most that each pays, and gives the least that each asks
	SetOff sequent.Name                  // takes from each firm what is struck out of its debts
}

// Person returns the owner of an agent that has one, and any other agent as it is.
func (r Roles) Person(agent sequent.Name) sequent.Name {
	if owner, ok := r.Owners[agent]; ok {
		return owner
	}
	return agent
}

// IsHelper reports whether an agent is no person.
func (r Roles) IsHelper(agent sequent.Name) bool {
	return r.Clerks[agent] || r.Person(agent) != agent || agent == r.Purse || agent == r.SetOff
}
