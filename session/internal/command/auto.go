package command

import (
	"errors"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

func autoEntry() Entry {
	return Entry{Name: "auto", Arguments: "[all|step|script [full]]", Effect: syntax.ClosesGoal, Is: Searches,
		Summary: "closes the goal or says why nothing can; or closes all goals, makes one step, or prints the tactics",
		Help: "The search is complete: if it says no, there is no proof. Ctrl-C stops it, and the answer is then unknown. " +
			"`auto script` prints derived tactics, and `auto script full` the rules.",
		Example: "auto step", Keywords: []string{"all", "step", "script", "full"}, Role: Tactic, Run: recording(Call.auto)}
}

func (c Call) auto(args *syntax.Auto) (Response, error) {
	mode := strings.ToLower(args.Mode)
	if args.Full && mode != "script" {
		return Response{}, errors.New("`full` goes only with `auto script`")
	}
	if mode == "all" {
		return Response{}, c.apply(c.closeAll)
	}
	if c.Proof.Open() > 0 && c.Proof.Goal(0).IsAssumed() {
		return c.autoAssumed(mode)
	}
	theorem, err := c.proveFirstGoal("the goal")
	switch {
	case err != nil:
		return Response{}, err
	case mode == "step":
		return c.autoStep(theorem)
	case mode == "script":
		return c.autoScript(theorem, args.Full)
	}
	return Response{}, c.apply(func(p *tactics.Proof) error { return p.Close(theorem) })
}

// autoAssumed is auto for a goal that the theorem assumes.
func (c Call) autoAssumed(mode string) (Response, error) {
	const tactic = "assumption"
	switch mode {
	case "script":
		return Response{Result: results.Script{Folded: []string{tactic}}}, nil
	case "step":
		return Response{Text: tactic}, c.apply((*tactics.Proof).Assumption)
	}
	return Response{}, c.apply((*tactics.Proof).Assumption)
}

func (c Call) closeAll(p *tactics.Proof) error {
	for n := 1; p.Open() > 0; n++ {
		if p.Goal(0).IsAssumed() {
			if err := p.Assumption(); err != nil {
				return err
			}
			continue
		}
		theorem, err := c.proveFirstGoal("goal " + strconv.Itoa(n))
		if err != nil {
			return err
		}
		if err := p.Close(theorem); err != nil {
			return err
		}
	}
	return nil
}

// proveFirstGoal searches for a proof. An error calls the goal what.
func (c Call) proveFirstGoal(what string) (sequent.Theorem, error) {
	if c.Proof.Open() == 0 {
		return sequent.Theorem{}, c.Proof.Focus(1) // which says what comes next
	}
	goal := c.Proof.Goal(0).Counted().Sequent()
	answer, err := c.Search(c.Ctx, goal)
	if answer.Answer != auto.No {
		return answer.Theorem, err
	}
	if c.isGuarded {
		return sequent.Theorem{}, tactics.ErrDoesNotApply
	}
	reason := c.Verdict(c.Ctx, c.Proof.Stated, answer).Reason()
	c.Proof.ForgetAside()
	switch {
	case c.Origin == Typed && !c.isPart && len(c.Proof.Stated.Assumptions) > 0:
		reason += "\n`hint` looks for a way to an assumption."
	case c.Origin == Typed && !c.isPart:
		reason += "\n`explain` says more, and looks for repairs."
	case c.Origin != Typed && len(c.Proof.Stated.Assumptions) == 0:
		c.Latest = &env.Record{Stated: c.Proof.Stated.For(goal), Result: answer} // for `explain`, since the proof ends here
	}
	if len(c.Proof.Stated.Assumptions) > 0 {
		return sequent.Theorem{}, results.Failure("%s is not assumed, and auto cannot prove it without the assumptions: %s", what, reason)
	}
	return sequent.Theorem{}, results.Failure("%s is not provable: %s", what, reason)
}

func (c Call) autoStep(theorem sequent.Theorem) (Response, error) {
	t, err := c.Proof.FirstStep(theorem)
	if err != nil {
		return Response{}, err
	}
	err = c.apply(func(p *tactics.Proof) (err error) {
		c.Proof.Note(t.Rule.String())
		t, err = p.Apply(c.Ctx, t)
		return err
	})
	if err != nil || c.Origin != Typed || c.isPart {
		return Response{Text: t.String()}, err
	}
	return Response{results.Stepped{Tactic: t, Goals: Screen(c.Env)}, t.String()}, nil
}
