// Package helpers is the stored format of [roles.Roles]. An encoding gives its roles as data, but a script or a
// JSON proof has only the sequent. So the name of each helper says its role, together with what it handles:
//
//	agent             role               handles only
//	(desk)            clerk              (tick), and dummies such as `%WOK of ANA`
//	(counter)         clerk              (tick)
//	(purse)           purse              one coin: (1), (0.1), (0.01), ...
//	(set-off)         set-off            one coin
//	(for TENT) ANA    receives for ANA   anything, provided that the sequent has TENT@ANA
//
// An agent with such a name that handles anything else, or nothing, is a person like any other.
// This file writes the names, and [OfStored] reads them. Stored scripts have them, so they do not change.
package helpers

import "strings"

// The helpers of which a market has at most one each.
const (
	Desk    = "(desk)"    // hands out dummies, and takes in ticks
	Counter = "(counter)" // takes one tick from each user who trades
	Purse   = "(purse)"
	SetOff  = "(set-off)"
	Tick    = "(tick)"
)

const (
	proxyStart, proxyMiddle = "(for ", ") "
	dummyStart, dummyMiddle = "%", " of "
)

// Proxy names the agent that receives, on behalf of a person, what they get for one item. The item has no parenthesis.
func Proxy(person, item string) string { return proxyStart + item + proxyMiddle + person }

// Dummy names one person's dummy item, which starts with %.
func Dummy(person, item string) string { return item + dummyMiddle + person }

// Coin names the smallest unit of money with so many decimal places.
func Coin(places int) string {
	if places == 0 {
		return "(1)"
	}
	return "(0." + strings.Repeat("0", places-1) + "1)"
}
