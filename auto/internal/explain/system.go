package explain

import (
	"fmt"
	"slices"
	"strings"

	"quid/auto/internal/trusted/equations"
	"quid/notation"
)

// Meanings says what each variable of some equations counts, and what each row is about.
func Meanings(e *equations.Equations, style notation.Style) (variables, rows []string) {
	d := newDescriber(e, style)
	for _, note := range e.Notes {
		rows = append(rows, d.row(note))
	}
	return d.variables(), rows
}

func (d describer) variables() []string {
	about := make([]string, d.Vars)
	for v := range about {
		about[v] = "idle contracts that are discarded"
	}
	for _, use := range d.Uses {
		about[use.Var] = "uses of " + d.clause(use.Clause)
		if way := d.Market.Clauses[use.Clause]; way.Way > 0 {
			about[use.Var] = fmt.Sprintf("takings of %s within %s", d.style.Formula(way.Hyp), d.clause(use.Clause))
		}
		if use.Kept {
			about[use.Var] = "copies of " + d.clause(use.Clause)
		} else if len(use.Agents) > 0 {
			var agents []string
			for _, agent := range use.Agents {
				agents = append(agents, who(agent))
			}
			about[use.Var] += " with " + strings.Join(agents, ", ")
		}
	}
	for _, lot := range d.Lots {
		if lot.Total == equations.None {
			continue
		}
		about[lot.Total] = lotText(lot.Part, lot.Part.Pattern)
		for i, t := range lot.Choices {
			about[int(lot.Total)+1+i] = lotText(lot.Part, d.Pruning.Live[t])
		}
	}
	for _, pool := range d.Pools {
		about[pool.Total] = "parcels in " + poolText(pool)
		for _, member := range pool.Members {
			for _, parcel := range slices.Concat(member.Parcels[:]...) {
				var contents []string
				for _, lot := range parcel.Lots {
					contents = append(contents, "("+gives(d.Lots[lot].Part.Pattern, d.Lots[lot].Part.Share)+")")
				}
				about[parcel.Var] = "parcels of " + strings.Join(contents, " and ")
			}
		}
	}
	for i, note := range d.Notes {
		if terms := d.Rows[i].Terms; note.Kind == equations.Others {
			about[terms[len(terms)-1].Var] = "parcels in a pool that pass by " + d.place(d.Lots[note.Index].Part.From)
		}
	}
	for _, stock := range d.Stocks {
		if stock.Stay >= 0 {
			about[stock.Stay] = "tokens that stay at " + d.place(stock.Place)
		}
	}
	return about
}

func lotText(part equations.Part, at equations.Pattern) string {
	return fmt.Sprintf("lots of (%s), asked %d and promised %d at a time", gives(at, 1), part.Asked, part.Promised)
}

func poolText(pool equations.Pool) string {
	return "the pool of (" + gives(pool.Pattern, pool.Size) + ")"
}

func (d describer) row(note equations.Note) string {
	switch i := note.Index; note.Kind {
	case equations.Once:
		return d.clause(i) + " is not reusable"
	case equations.Ways:
		return "each copy of " + d.style.Formula(d.Branches[i].Formula) + " is taken one way"
	case equations.Balance:
		return gives(d.Pruning.Live[i], 1) + ": promised as often as asked for"
	case equations.Demand:
		return "the rules need these " + lotText(d.Lots[i].Part, d.Lots[i].Part.Pattern)
	case equations.Choice:
		return "each goes to or from one agent: " + lotText(d.Lots[i].Part, d.Lots[i].Part.Pattern)
	case equations.Given:
		return "what is put in " + poolText(d.Pools[i])
	case equations.Taken:
		return "what is taken from " + poolText(d.Pools[i])
	case equations.Others:
		return d.place(d.Lots[i].Part.From) + ": what it puts in the pool goes to others"
	case equations.Leaving:
		return d.place(d.Stocks[i].Place) + ": leaving + staying = held"
	case equations.Arriving:
		return d.place(d.Stocks[i].Place) + ": arriving + staying = wanted"
	case equations.Marking:
		return d.place(d.Stocks[i].Place) + ": arriving - leaving = wanted - held"
	case equations.Leaf:
		return "the goal's leaf " + d.style.Formula(d.Leaves[i])
	case equations.Token:
	}
	return "no token is left over, as the goal is no allocation"
}
