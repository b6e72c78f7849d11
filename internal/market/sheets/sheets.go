// Package sheets sorts the transfers of an exchange by person: what each sends to whom, and receives from whom.
// `quid clear`, `show N sheets` and the CSV export share it.
package sheets

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"quid/internal/base/words"
)

// An Entry is a transfer or a payment as it is written out: a line of a sheet, a row of the CSV, an object of the JSON.
type Entry struct {
	Item   string `json:"item"`
	From   string `json:"from"`
	To     string `json:"to"`
	Count  int64  `json:"count"`
	Amount string `json:"amount,omitempty"` // of money, as a decimal; Count has it in the smallest unit
}

// Sort orders transfers by giver, receiver and item.
func Sort(transfers []Entry) {
	slices.SortFunc(transfers, func(a, b Entry) int {
		return cmp.Or(strings.Compare(a.From, b.From), strings.Compare(a.To, b.To), strings.Compare(a.Item, b.Item))
	})
}

// A Sheet is one person's part in an exchange.
type Sheet struct {
	Person          string
	Sends, Receives []Entry
}

// Of returns a sheet for each person who has a transfer, by name.
func Of(transfers []Entry) []*Sheet {
	byPerson := map[string]*Sheet{}
	of := func(person string) *Sheet {
		if byPerson[person] == nil {
			byPerson[person] = &Sheet{Person: person}
		}
		return byPerson[person]
	}
	for _, t := range transfers {
		giver, receiver := of(t.From), of(t.To)
		giver.Sends, receiver.Receives = append(giver.Sends, t), append(receiver.Receives, t)
	}
	return slices.SortedFunc(maps.Values(byPerson), func(a, b *Sheet) int { return ByName(a.Person, b.Person) })
}

// ByName orders names as a person looks them up, whatever their case.
func ByName(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

// Lines returns what the person is to do, things before money.
func (s *Sheet) Lines() []string {
	var things, money []string
	for _, t := range s.Sends {
		if t.Amount == "" {
			things = append(things, "send "+Goods(t.Count, t.Item)+" to "+t.To)
		} else {
			money = append(money, "pay "+t.Amount+" to "+t.To)
		}
	}
	for _, t := range s.Receives {
		if t.Amount == "" {
			things = append(things, "receive "+Goods(t.Count, t.Item)+" from "+t.From)
		} else {
			money = append(money, "collect "+t.Amount+" from "+t.From)
		}
	}
	return append(things, money...)
}

// Goods writes so many of an item, as a table of offers does.
func Goods(count int64, item string) string {
	if count == 1 {
		return item
	}
	return words.Number(count) + " x " + item
}

// Loops returns the people in groups that have no transfer between them, so that each group can go ahead alone. The largest is first.
func Loops(transfers []Entry) [][]string {
	type person struct {
		name     string
		partners []*person
		isPlaced bool
	}
	var people []*person
	byName := map[string]*person{}
	named := func(name string) *person {
		p := byName[name]
		if p == nil {
			p = &person{name: name}
			byName[name], people = p, append(people, p)
		}
		return p
	}
	for _, t := range transfers {
		from, to := named(t.From), named(t.To)
		from.partners = append(from.partners, to)
		to.partners = append(to.partners, from)
	}
	var loops [][]string
	for _, first := range people {
		var loop []string
		for pending := []*person{first}; len(pending) > 0; {
			p := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !p.isPlaced {
				p.isPlaced, loop, pending = true, append(loop, p.name), append(pending, p.partners...)
			}
		}
		if loop != nil {
			slices.SortFunc(loop, ByName)
			loops = append(loops, loop)
		}
	}
	slices.SortStableFunc(loops, func(a, b []string) int { return len(b) - len(a) })
	return loops
}
