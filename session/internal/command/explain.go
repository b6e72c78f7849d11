package command

import (
	"fmt"
	"time"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

// repairBudget is how long `explain` looks for repairs, unless the session has a timeout.
const repairBudget = 8 * time.Second

func explainEntry() Entry {
	return Entry{Name: "explain", Arguments: "[NAME]",
		Summary: "tells a proof in words, or says why a sequent is not provable and what would repair it",
		Example: "explain gift", Takes: []results.Word{results.TheoremWord}, Run: GivingAny(Call.explain)}
}

type explainArgs struct {
	Name *syntax.Ident `parser:"@@?"`
}

func (a *explainArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.TheoremName, a.Name)}
}

// explain gives what it has found by the time that it is stopped, but says that there may be more.
func (c Call) explain(args *explainArgs) (results.Result, error) {
	result, err := c.explanation(args)
	if _, isDiagnosis := result.(results.Diagnosis); isDiagnosis {
		err = c.Ctx.Err()
	}
	return result, err
}

func (c Call) explanation(args *explainArgs) (results.Result, error) {
	t, err := c.subject(args.Name)
	if err != nil {
		return nil, err
	}
	if t.open != nil && args.Name == nil && t.open.Aside() != nil {
		t = OfRecord(t.open.Aside())
	}
	switch {
	case t.open != nil:
		return c.explainOpenProof()
	case t.refuted():
		return c.diagnose(t.title(), t.record), nil
	}
	return results.Explained{Name: t.Name, Proof: t.derivation()}, nil
}

// explainOpenProof explains the first goal that is not provable or, if all are, the proof so far.
func (c Call) explainOpenProof() (results.Result, error) {
	p := c.Proof
	if len(p.Stated.Assumptions) > 0 { // a goal that auto cannot prove may still follow from them
		return results.Explained{Name: p.Name, Proof: p.Derivation()}, nil
	}
	for i := range p.Open() {
		goal := p.Stated
		if p.Len() > 0 {
			goal = p.Stated.For(p.Goal(i).Counted().Sequent())
		}
		answer, err := c.Search(c.Ctx, goal.Sequent)
		refuted := &env.Record{Stated: goal, Result: answer}
		switch {
		case err != nil:
			return nil, err
		case answer.Answer == auto.Yes:
			continue
		case p.Len() == 0:
			return results.Diagnosis{Subject: p.Name, IsGeneral: goal.IsGeneral(), Reason: c.reason(refuted), Repairs: c.repairs(refuted, c.statedAgain)}, nil
		}
		d := results.Diagnosis{Subject: fmt.Sprintf("goal %d of %s", i+1, p.Name), IsGeneral: goal.IsGeneral(), Reason: c.reason(refuted)}
		d.Advice, d.Repairs = c.outOfDeadEnd()
		return d, nil
	}
	return results.Explained{Name: p.Name, Proof: p.Derivation()}, nil
}

// outOfDeadEnd says whether a step or the statement is to blame, if that is quickly known, and repairs that.
// No command changes a goal in the middle of a proof, so a repair of the goal itself could not be typed.
func (c Call) outOfDeadEnd() (advice string, repairs []results.Repair) {
	ctx, cancel := pause.WithTimeout(c.Ctx, repairBudget/4)
	defer cancel()
	p := c.Proof
	switch whole, _ := c.Search(ctx, p.Stated.Sequent); whole.Answer {
	case auto.Yes:
		return p.Name + " itself is provable, so a step has led astray: `undo` takes steps back.", []results.Repair{c.wayBack()}
	case auto.No:
		if p.Stated.IsGeneral() {
			return p.Name + " itself is not provable either.", nil
		}
		return p.Name + " itself is not provable either, so each repair changes its statement.", c.repairs(&env.Record{Stated: p.Stated, Result: whole}, c.statedAgain)
	case auto.Unknown: // there is nothing to add
	}
	return "", nil
}

func (c Call) diagnose(what string, refuted *env.Record) results.Diagnosis {
	return results.Diagnosis{Subject: what, IsGeneral: refuted.IsGeneral(), Reason: c.reason(refuted), Repairs: c.repairs(refuted, c.askedAgain)}
}

func (c Call) reason(refuted *env.Record) string {
	ctx, cancel := c.PartContext(c.Ctx)
	defer cancel()
	return c.Adviser()(refuted.Result.Explain(ctx, c.OwnStyleOf(refuted.Stated)))
}
