package render

import (
	"fmt"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/model"
	"quid/internal/results"
	"quid/sequent"
)

func (p *page) reply(r results.Reply) {
	asked := results.QuestionOf(r)
	mark, yes, no := span{}, good, bad
	if results.EffectOf(p.report) == syntax.Asserts { // what matters is whether it holds
		mark, yes, no = good.of("✓ "), strong, strong
		if p.report.Status != results.OK {
			mark = bad.of("✗ ")
		}
	}
	switch r.Answer {
	case auto.Yes:
		p.line(mark, yes.of("yes"), plain.of(": "+asked.Yes))
	case auto.No:
		p.line(mark, no.of("no"), plain.of(": "+asked.No))
	case auto.Unknown:
		p.line(warning.of("unknown"))
	}
	p.evidence(asked.Evidence, results.EvidenceOf(r))
}

func (p *page) evidence(kind results.Evidence, a model.Answer) {
	if kind == results.Weights {
		p.weights(a.Weights)
		return
	}
	p.paragraph(a.Reason)
	switch {
	case kind == results.AllocationAfter && a.Holds:
		p.line(plain.of("  then "), p.tokens(a.Reached))
	case kind == results.WorseOutcome && a.Exchange() != nil:
		p.screenful(len(a.Exchange()), func(i int) { p.line(plain.of("  " + a.Exchange()[i].String())) })
		p.line(plain.of("  then "), p.tokens(a.Reached))
	case !a.Holds && a.Exchange() != nil:
		p.weights(a.Weights)
	case a.Holds:
		p.screenful(len(a.Uses), func(i int) {
			p.line(plain.of(copies(a.Uses[i].Count)), strong.of(a.Uses[i].Rule), plain.of(": "+a.Uses[i].Offer.String()))
		})
		if a.Uses == nil && (kind == results.AgreedExchange || kind == results.RulesUsed) {
			p.line(plain.of("  it takes no rule"))
		}
	}
}

// tokens writes an allocation that a question has reached. A name for some of it would hide who holds what.
func (p *page) tokens(allocation sequent.Formula) span {
	style := p.style
	style.Name = nil
	return allocationInk.of(style.Formula(allocation))
}

func copies(n int) string { return "  " + strconv.Itoa(n) + " × " }

// screenful writes the first lines of a list that --json has whole.
func (p *page) screenful(n int, write func(i int)) {
	const screen = 20
	for i := range min(n, screen) {
		write(i)
	}
	if n > screen {
		p.line(faint.of(fmt.Sprintf("  … and %d more, which `quid check --json` lists", n-screen)))
	}
}

func (p *page) weights(weights []model.Weight) {
	p.screenful(len(weights), func(i int) {
		agent, gain := plain.of("  "+formulas.WrittenAgent(weights[i].Agent)), weights[i].Gain.String()
		switch loss, loses := strings.CutPrefix(gain, "-"); {
		case loses:
			p.line(agent, bad.of(" loses "+loss))
		case gain == "0":
			p.line(agent, plain.of(" breaks even"))
		default:
			p.line(agent, good.of(" gains "+gain))
		}
	})
}

func (p *page) worth(w results.Worth) {
	what := " is its value to "
	if w.OfExchange {
		what = " is its weight for "
	}
	p.line(strong.of(w.Value.String()), plain.of(what+formulas.WrittenAgent(w.Agent)))
}

func (p *page) found(f results.Found) {
	name := strong.of(p.report.Name)
	switch {
	case f.Answer == auto.No:
		p.line(bad.of("no"), plain.of(": no such allocation is provable"))
		p.paragraph(f.Reason())
		return
	case !f.Proved():
		p.line(warning.of("unknown"))
		return
	case f.Gain == nil:
		p.line(good.of("✓ "), name, plain.of(" is proved"), faint.of(steps(f.Verdict)))
	case f.Optimal:
		p.line(good.of("✓ "), name, plain.of(" gains "+f.Gain.String()+", and nothing gains more"), faint.of("; proved"+steps(f.Verdict)))
	default:
		p.line(name, plain.of(" gains "+f.Gain.String()+", "), warning.of("and is not known to be the best"),
			plain.of(": nothing gains more than "+f.Bound.String()), faint.of("; proved"+steps(f.Verdict)))
	}
	if f.Estimate != nil {
		p.line(faint.of("  the search estimates, unchecked, that nothing gains more than " + f.Estimate.String()))
	}
	outcome := results.ProvedOutcome(f.Theorem)
	transfers := outcome.Exchange()
	p.exchange(transfers)
	if len(transfers) == 0 {
		p.line(plain.of("  nothing moves"))
	}
	p.line(name, plain.of(" = "), p.tokens(outcome.Reached))
	if f.Note != "" {
		p.prose(warning, "", f.Note)
	}
}

func (p *page) outcome(o results.Outcome) {
	const shown = 8
	number := strconv.Itoa(o.Number) + ". "
	outcome := results.ProvedOutcome(o.Theorem)
	p.line(faint.of(number), p.tokens(outcome.Reached))
	transfers := outcome.Exchange()
	var gifts []string
	for _, t := range transfers[:min(len(transfers), shown)] {
		gifts = append(gifts, t.Prose().String())
	}
	if more := len(transfers) - shown; more > 0 {
		gifts = append(gifts, fmt.Sprintf("and %d more", more))
	} else if len(transfers) == 0 {
		gifts = []string{"nothing moves"}
	}
	for line := range strings.SplitSeq(wrap(strings.Join(gifts, ", "), p.Width()-len(number)), "\n") {
		p.line(faint.of(strings.Repeat(" ", len(number)) + line))
	}
}

func (p *page) outcomes(o results.Outcomes) {
	listed := strong.of(words.Count(len(o.Allocations), "outcome"))
	switch {
	case o.More == auto.No && len(o.Allocations) == 0:
		p.line(listed, plain.of(": these hypotheses prove no allocation"))
	case o.More == auto.No:
		p.line(listed, plain.of("; the list is complete"))
	case o.More == auto.Yes && p.report.Err == nil:
		p.line(listed, plain.of("; "), warning.of("there are more"), plain.of(", which a higher `limit` lists"))
	case o.More == auto.Yes:
		p.line(listed, plain.of("; "), warning.of("there are more"))
	default:
		p.line(listed, plain.of(" so far; "), warning.of("the list is not known to be complete"))
	}
}

// suggested writes only commands and a comment, never cut or wrapped, so that all of it can be pasted.
func (p *page) suggested(s results.Suggested) {
	p.line(faint.of("# a rational policy for " + s.Coalition.String() + ", in " + words.Count(len(s.Rules), "rule")))
	for _, text := range s.Rules {
		p.line(plain.of(text))
	}
}

func (p *page) basis(b results.Basis) {
	if len(b.Combinations) == 0 {
		p.line(strong.of("no combination"), plain.of(" of these contracts is balanced, so they allow no transfer"))
		return
	}
	whole := p.style
	whole.Limit, whole.Name = 0, nil
	for i, combination := range b.Combinations {
		p.line(faint.of(strconv.Itoa(i+1)+". "), reusableInk.of(whole.Formula(combination.Transfers)))
		p.screenful(len(combination.Terms), func(k int) { p.term(combination.Terms[k], b.Names) })
	}
	p.line(strong.of(words.Count(len(b.Combinations), "minimal balanced combination")),
		plain.of("; in an initial sequent, the numbered transfers replace the contracts"))
}

func (p *page) term(t model.Term, names []string) {
	lead := plain.of(" " + copies(t.Count))
	if name := names[t.Hyp]; name != "" {
		p.line(lead, strong.of(name), plain.of(": "), p.formula(t.Body))
	} else {
		p.line(lead, p.formula(t.Body))
	}
}
