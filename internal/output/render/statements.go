package render

import (
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/rule"
	"quid/internal/results"
)

// unproved speaks of a theorem whose proof has failed, and so has no result.
func (p *page) unproved() {
	if r := p.report; r.Err != nil && r.Status != results.Invalid && results.EffectOf(r) == syntax.OpensProof {
		p.line(bad.of("✗ "), strong.of(r.Name), plain.of(" is not proved"))
	}
}

func (p *page) admitted(a results.Admitted) {
	p.line(warning.of("– "), strong.of(p.report.Name), plain.of(" is admitted"), faint.of(", with "+words.Count(a.Goals, "goal")+" set aside"))
}

func (p *page) verdict(v results.Verdict) {
	name := strong.of(p.report.Name)
	switch decide := results.EffectOf(p.report) == syntax.Decides; {
	case v.Answer == auto.Unknown && decide:
		p.line(warning.of("unknown"))
	case v.Answer == auto.Yes && decide:
		p.line(good.of("provable"), faint.of(steps(v)))
		p.exchange(results.ProvedOutcome(v.Theorem).Exchange())
	case v.Answer == auto.No && decide:
		p.line(bad.of("not provable"))
		p.paragraph(v.Reason())
		if v.AtPrompt {
			p.line(faint.of("`explain` says more, and looks for repairs"))
		}
	case v.Answer == auto.No:
		p.line(good.of("✓ "), name, plain.of(" is refuted"))
	case v.Answer == auto.Yes && p.report.Status == results.OK:
		p.line(good.of("✓ "), name, plain.of(" is proved"), faint.of(steps(v)), plain.of(where(", ", results.ConditionsOf(v, p.unequal()))))
	case v.Answer == auto.Yes:
		p.line(bad.of("✗ "), name, plain.of(" is provable"), faint.of(steps(v)))
		p.exchange(results.ProvedOutcome(v.Theorem).Exchange())
	}
}

// steps says how long a proof is. One tactic may stand for many steps.
func steps(v results.Verdict) string {
	n := results.ProofOf(v).Len()
	if v.Tactics == 0 || v.Tactics == n {
		return " in " + words.Count(n, "step")
	}
	return " by " + words.Count(v.Tactics, "tactic") + " (" + words.Count(n, "rule application") + ")"
}

func (p *page) unequal() string {
	if p.style.Unicode {
		return "≠"
	}
	return "!="
}

// where states the conditions of a general theorem after a lead, if it has any.
func where(lead string, conditions []string) string {
	if conditions == nil {
		return ""
	}
	return lead + "where " + strings.Join(conditions, " and ")
}

// exchange lists one screen of transfers.
func (p *page) exchange(transfers rule.Exchange) {
	p.screenful(len(transfers), func(i int) {
		p.line(plain.of("  " + transfers[i].Prose().String()))
	})
}

func verdictFields(o *object, v results.Verdict) {
	o.Answer = v.Answer.String()
	switch v.Answer {
	case auto.Yes:
		o.Exchange, o.Where = transferObjects(results.OutcomeOf(results.ProofOf(v)).Exchange()), results.ConditionsOf(v, "≠")
	case auto.No:
		o.Reason, o.Certified = v.Reason(), &v.Certified
	case auto.Unknown: // there is no evidence
	}
}
