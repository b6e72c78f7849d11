package render

import (
	"encoding/json"

	"quid/auto"
	"quid/notation"
	"quid/session"
)

func questionResults(p *page, result session.Result) {
	if found, ok := result.(session.Found); ok {
		p.found(found)
	}
}

func (p *page) found(f session.Found) {
	name := strong.of(p.report.Name)
	switch {
	case f.Answer == auto.No:
		p.line(bad.of("there is no such allocation"))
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
	transfers := f.Exchange()
	if p.exchange(transfers); len(transfers) == 0 {
		p.line(plain.of("  nothing moves"))
	}
	p.line(name, plain.of(" = "), p.unfolded(f.Theorem.Sequent().Goal))
}

func questionFields(o *object, result session.Result) {
	if found, ok := result.(session.Found); ok {
		foundFields(o, found)
	}
}

func foundFields(o *object, f session.Found) {
	if statementFields(o, f.Verdict); f.Proved() {
		o.Allocation = notation.ASCII(f.Theorem.Sequent().Goal)
	}
	if f.Gain != nil {
		o.Gain, o.Certified = json.Number(f.Gain.String()), &f.Optimal
	}
	if f.Gain != nil && !f.Optimal {
		o.Bound, o.Exchange = json.Number(f.Bound.String()), transferObjects(f.Exchange())
	}
}
