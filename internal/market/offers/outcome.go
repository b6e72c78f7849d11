package offers

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"quid/internal/logic/formulas"
	"quid/internal/market/encoding/barter"
	"quid/internal/market/report"
	"quid/internal/market/sheets"
	"quid/internal/market/solution"
	"quid/sequent"
)

// An outcome says which rows are met, and how.
type outcome struct {
	*Market
	met       map[int]choice // by the index of the row
	transfers []sheets.Entry
}

// A choice is one alternative of each cell.
type choice struct{ gives, wants barter.Bundle }

// Outcome implements [report.Market].
func (m *Market) Outcome(found solution.Solution) report.Outcome {
	o := &outcome{m, map[int]choice{}, found.Transfers()}
	for i, r := range m.rows {
		for _, use := range found.Uses[i] {
			o.met[i] = choice{r.Gives[use.Gives], r.Wants[use.Gets]}
		}
	}
	return o
}

func (o *outcome) Figures() []report.Figure {
	return []report.Figure{{Key: "met", Label: "the number of rows that are met", Value: int64(len(o.met))}}
}

func (o *outcome) Transfers() []sheets.Entry { return o.transfers }
func (o *outcome) Loops() [][]string         { return sheets.Loops(o.transfers) }
func (o *outcome) Gain() *big.Int            { return big.NewInt(int64(len(o.met))) }

func (o *outcome) Includes(s report.Subject) bool {
	_, isMet := o.met[s.Index]
	return isMet
}

// pool returns the money of the rows that are met.
func (o *outcome) pool() sheets.MoneyPool {
	pool := sheets.NewMoneyPool(o.places)
	for i := range o.met {
		r := o.rows[i]
		pool.Pays[o.people.Names[r.Who]] += r.Pays
		pool.Asks[o.people.Names[r.Who]] += r.Asks
	}
	return pool
}

func (o *outcome) Verify() error {
	var unsent, unreceived formulas.Tally // what the rows promise, less what the transfers move
	token := func(thing, person string) sequent.Formula {
		return sequent.Atom(sequent.Constant(thing), sequent.Constant(person))
	}
	collected := map[string]int64{}
	_, held := barter.Holdings(o.rows)
	for i, c := range o.met {
		who := o.rows[i].Who
		for _, l := range c.gives {
			unsent.Add(token(o.things.Names[l.Thing], o.people.Names[who]), l.Count)
			at := barter.Stock{Who: who, Thing: l.Thing}
			held[at] -= l.Count
			if held[at] < 0 {
				return fmt.Errorf("%s gives more of %s than they hold", o.people.Names[who], o.things.Names[l.Thing])
			}
		}
		for _, l := range c.wants {
			unreceived.Add(token(o.things.Names[l.Thing], o.people.Names[who]), l.Count)
		}
	}
	for _, t := range o.transfers {
		switch {
		case t.From == t.To || t.Count < 1:
			return fmt.Errorf("a transfer of %s by %s moves nothing", t.Item, t.From)
		case t.Amount == "":
			unsent.Add(token(t.Item, t.From), -int(t.Count))
			unreceived.Add(token(t.Item, t.To), -int(t.Count))
		default:
			collected[t.From] -= t.Count
			collected[t.To] += t.Count
		}
	}
	isLeft := func(r formulas.Run) bool { return r.Count != 0 }
	if slices.ContainsFunc(unsent.Runs, isLeft) || slices.ContainsFunc(unreceived.Runs, isLeft) {
		return errors.New("the transfers are not the bundles of the rows that are met")
	}
	return verifyMoney(o.pool(), collected)
}

// verifyMoney checks that each person ends with what they ask, less something that they said they would pay.
func verifyMoney(pool sheets.MoneyPool, collected map[string]int64) error {
	for person := range pool.Asks {
		collected[person] += 0
	}
	for person, net := range collected {
		if share := pool.Asks[person] - net; share < 0 || share > pool.Pays[person] {
			return fmt.Errorf("the payments of %s are not within what their rows say", person)
		}
	}
	return nil
}
