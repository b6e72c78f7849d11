package explain

import (
	"quid/auto/internal/trusted/equations"
	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/notation"
	"quid/sequent"
)

type run = formulas.Run

// A describer puts the parts of a market into words.
type describer struct {
	*equations.Equations
	style notation.Style
	names map[sequent.Formula]string // of the hypotheses that clauses without a name come from
}

func newDescriber(e *equations.Equations, style notation.Style) describer {
	const longest = 120
	if style.Limit <= 0 {
		style.Limit = longest
	}
	d := describer{e, style, map[sequent.Formula]string{}}
	for _, hyp := range e.Market.Sequent.Hyps {
		if hyp.Op() != sequent.OpTensor || hyp.Is(sequent.Allocation|sequent.Transfers) || d.name(hyp) == "" {
			continue
		}
		for f := range hyp.Counts() {
			if f.Is(sequent.Reusable) || formulas.IsOptional(f) {
				d.names[f] = d.name(hyp)
			}
		}
	}
	return d
}

func (d describer) name(f sequent.Formula) string {
	if d.style.Name == nil {
		return ""
	}
	return d.style.Name(f)
}

// clause returns the name of a clause or of the rule that it is an alternative of, or else its formula.
func (d describer) clause(i int32) string {
	hyp := d.Market.Clauses[d.Market.Clauses[i].Root].Hyp
	if name := d.names[hyp]; name != "" && d.name(hyp) == "" {
		return name
	}
	return d.style.Formula(hyp)
}

func (d describer) clauses(list []int32) string {
	var names []string
	seen := map[string]bool{}
	for _, i := range list {
		if name := d.clause(i); !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	return words.Series(names, "and")
}

func (d describer) place(p equations.Place) string { return notation.ASCII(p.Formula()) }

func who(agent sequent.Name) string {
	if agent == equations.Anyone() {
		return "anyone"
	}
	return formulas.WrittenAgent(agent)
}

func what(resource sequent.Name) string { return formulas.Written(resource) }

// gives writes a transfer for a sentence.
func gives(t equations.Pattern, count int64) string {
	return rule.Transfer{Takes: tokenAt(t.From), Brings: tokenAt(t.To)}.Times(int(count)).Prose().String()
}

func tokenAt(p equations.Place) rule.Bundle {
	if p.IsOpen() {
		return rule.Token(p.Resource, rule.Anyone)
	}
	return rule.Token(p.Resource, p.Agent)
}

// amount writes a number of a resource, which has no plural.
func amount(n int64, resource sequent.Name) string {
	return number(n) + " " + what(resource)
}

func number(n int64) string {
	if n == 0 {
		return "no"
	}
	return words.Number(n)
}
