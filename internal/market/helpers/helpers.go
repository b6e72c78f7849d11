// Package helpers names the agents and resources that the encoding of a market adds to those of its file, and says what part each plays.
package helpers

import (
	"strings"

	"quid/sequent"
)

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

// The names of the helpers. Stored scripts have them, so they do not change.
const (
	Desk    = "(desk)"    // hands out dummies, and takes in ticks
	Counter = "(counter)" // takes one tick from each user who trades
	Purse   = "(purse)"
	SetOff  = "(set-off)"
	Tick    = "(tick)"
)

const proxyPrefix = "(for "

// Proxy names the agent that receives, on behalf of a person, what they get for one item. The item has no parenthesis.
func Proxy(person, item string) string { return proxyPrefix + item + ") " + person }

// Coin names the smallest unit of money with so many decimal places.
func Coin(places int) string {
	if places == 0 {
		return "(1)"
	}
	return "(0." + strings.Repeat("0", places-1) + "1)"
}
