package auto

import (
	"fmt"
	"strconv"
	"strings"

	"quid/auto/internal/equations"
	"quid/notation"
	"quid/sequent"
)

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
		if hyp.Op() != sequent.OpTensor || !hyp.Is(sequent.Reusable) || d.name(hyp) == "" {
			continue
		}
		for f := range hyp.Factors() {
			d.names[f] = d.name(hyp)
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
	hyp := d.Market.Clauses[i].Hyp
	if name := d.names[hyp]; name != "" && d.name(hyp) == "" {
		return name
	}
	return d.style.Formula(hyp)
}

func (d describer) clauses(list []int32, conjunction string) string {
	var names []string
	seen := map[string]bool{}
	for _, i := range list {
		if name := d.clause(i); !seen[name] {
			seen[name], names = true, append(names, name)
		}
	}
	return series(names, conjunction)
}

func (d describer) place(p equations.Place) string { return notation.ASCII(p.Formula()) }

func who(agent sequent.Name) string {
	if agent == equations.Anyone {
		return "anyone"
	}
	return agent.String()
}

// gives writes a transfer as a rule would.
func gives(t equations.Pattern, count int64) string {
	what := t.From.Resource.String()
	if count != 1 {
		what = amount(count, t.From.Resource)
	}
	text := fmt.Sprintf("%s gives %s to %s", who(t.From.Agent), what, who(t.To.Agent))
	if t.From.Resource != t.To.Resource {
		text += " as " + t.To.Resource.String()
	}
	return text
}

// amount writes a number of a resource, which has no plural.
func amount(n int64, resource sequent.Name) string { return number(n) + " " + resource.String() }

func number(n int64) string {
	if n == 0 {
		return "no"
	}
	return strconv.FormatInt(n, 10)
}

func times(n int64) string {
	switch n {
	case 1:
		return "once"
	case 2:
		return "twice"
	}
	return fmt.Sprintf("%d times", n)
}

// series joins a few items as in a sentence, and counts the rest.
func series(items []string, conjunction string) string {
	const shown = 6
	if len(items) > shown+1 {
		items = append(items[:shown:shown], fmt.Sprintf("%d more", len(items)-shown))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}
