package sheets

import (
	"strings"
)

// The helpers in the script of a market. They are known by their names alone, so
// that a saved script gives the same sheets as the market's file.
const (
	Desk    = "(desk)"    // hands out dummies, and takes in ticks
	Counter = "(counter)" // takes one tick from each user who trades
	Purse   = "(purse)"   // takes the most that each pays, and gives the least that each asks
	SetOff  = "(set-off)" // takes from each firm what is struck out of its debts
	Tick    = "(tick)"
)

const shelfPrefix = "(for "

// Shelf names the agent that receives, on behalf of a person, what they get for one item. Neither name may have a parenthesis.
func Shelf(person, item string) string { return shelfPrefix + item + ") " + person }

// Coin names the smallest unit of money with so many decimal places.
func Coin(places int) string { return "(" + Decimal(1, places) + ")" }

func placesOf(coin string) (places int, isCoin bool) {
	places = max(len(coin)-len("(0.)"), 0)
	return places, strings.HasSuffix(coin, "1)") && coin == Coin(places)
}

// IsReserved reports whether a name would be taken for a helper's.
func IsReserved(name string) bool {
	_, isCoin := placesOf(name)
	return name == Desk || name == Counter || name == Purse || name == SetOff || name == Tick || isCoin || PersonOf(name) != name
}

// PersonOf returns the owner of a shelf, and any other agent as it is.
func PersonOf(agent string) string {
	if rest, isShelf := strings.CutPrefix(agent, shelfPrefix); isShelf {
		if _, person, _ := strings.Cut(rest, ") "); person != "" {
			return person
		}
	}
	return agent
}
