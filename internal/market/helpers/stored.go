package helpers

import (
	"slices"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/sequent"
)

// OfStored returns the roles in a sequent that comes from a script or a JSON proof.
func OfStored(s sequent.Sequent) roles.Roles {
	r := roles.Roles{Clerks: map[sequent.Name]bool{}, Owners: map[sequent.Name]sequent.Name{}, Coins: map[sequent.Name]int{}}
	offered := map[sequent.Formula]sequent.Name{} // the proxy for each item at its owner
	for agent, resources := range handled(s) {
		places, isCoin := placesOf(resources[0].String())
		isMoney := isCoin && len(resources) == 1
		switch name := agent.String(); {
		case name == Desk && !slices.ContainsFunc(resources, isGoods), name == Counter && len(resources) == 1 && resources[0].String() == Tick:
			r.Clerks[agent] = true
		case name == Purse && isMoney:
			r.Purse, r.Coins[resources[0]] = agent, places
		case name == SetOff && isMoney:
			r.SetOff, r.Coins[resources[0]] = agent, places
		default:
			if person, item, isProxy := proxyParts(name); isProxy {
				offered[sequent.Atom(sequent.Constant(item), sequent.Constant(person))] = agent
			}
		}
	}
	if len(offered) == 0 {
		return r
	}
	for place := range formulas.Places(formulas.Of(s)...) {
		if proxy, ok := offered[place]; ok {
			r.Owners[proxy] = place.Agent()
		}
	}
	return r
}

// handled returns the resources at each agent whose name could be that of a helper.
func handled(s sequent.Sequent) map[sequent.Name][]sequent.Name {
	var places formulas.Tally
	for place := range formulas.Places(formulas.Of(s)...) {
		if strings.HasPrefix(place.Agent().String(), "(") {
			places.Add(place, 1)
		}
	}
	resources := map[sequent.Name][]sequent.Name{}
	for _, place := range places.Runs {
		agent := place.Formula.Agent()
		resources[agent] = append(resources[agent], place.Formula.Resource())
	}
	return resources
}

// IsReserved reports whether the script of a market could not tell something of that name from a helper.
func IsReserved(name string) bool {
	_, isCoin := placesOf(name)
	_, _, isProxy := proxyParts(name)
	return name == Desk || name == Counter || name == Purse || name == SetOff || name == Tick || isCoin || isProxy
}

// isGoods reports whether a resource is neither the tick nor a dummy.
func isGoods(resource sequent.Name) bool {
	name := resource.String()
	isDummy := strings.HasPrefix(name, dummyStart) && strings.Contains(name, dummyMiddle)
	return name != Tick && !isDummy
}

func placesOf(coin string) (places int, isCoin bool) {
	places = max(len(coin)-len("(0.)"), 0)
	return places, strings.HasSuffix(coin, "1)") && coin == Coin(places)
}

func proxyParts(name string) (person, item string, isProxy bool) {
	rest, isProxy := strings.CutPrefix(name, proxyStart)
	item, person, _ = strings.Cut(rest, proxyMiddle)
	return person, item, isProxy && person != ""
}
