package command

import (
	"errors"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

func theoremCommands() Family {
	theorem, keywords := []results.Word{results.TheoremWord, results.FormulaWord}, []string{"with", "none"}
	return Family{Name: "Theorems as rules", Entries: []Entry{
		{Name: "apply", Arguments: "[n] THEOREM [with x = VALUE, …]", Effect: syntax.BranchesGoal, Is: UsesLemma | YieldsName,
			Summary: "uses a theorem as a rule, and leaves its assumptions as goals",
			Help: "The hypotheses may be in any order, and a context takes those that are left. " +
				"A theorem that proves an allocation and has no context may be just a part of the goal, n times over. The rest is then the last goal. " +
				"Give a context as `with F = (h1, h2)` or `with F = none`. `load standard` brings some theorems.",
			Example: "apply direct", Takes: theorem, Keywords: keywords, Role: Tactic, Run: Doing(Call.applyTheorem)},
		{Name: "use", Arguments: "THEOREM [with x = VALUE, …]", Effect: syntax.ClosesGoal, Is: UsesLemma,
			Summary: "closes a goal by a theorem: as `apply` does, or after renaming its agents and resources",
			Help:    "The goal may have further reusable hypotheses. The renaming is one-to-one, and the kernel checks the renamed proof.",
			Example: "use gift", Takes: theorem, Keywords: keywords, Role: Tactic, Run: Doing(Call.use)},
		{Name: "assumption", Effect: syntax.ClosesGoal, Is: YieldsName,
			Summary: "closes a goal that the theorem assumes, after `if`",
			Help:    "The hypotheses may be in any order.",
			Example: "assumption", Role: Tactic, Run: Doing(Call.assumption)},
	}}
}

type applyArgs struct {
	Application syntax.Application `parser:"@@"`
}

func (a *applyArgs) Parts() []syntax.Part { return []syntax.Part{a.Application} }

// Applied tells the formatter which theorem is used.
func (a *applyArgs) Applied() syntax.Application { return a.Application }

func (c Call) assumption(*syntax.None) error {
	return c.apply((*tactics.Proof).Assumption)
}

func (c Call) applyTheorem(args *applyArgs) error {
	r, a, err := c.application(args.Application)
	if err != nil {
		return err
	}
	return c.fromTheorem(r, func(p *tactics.Proof) error { return p.ApplyTheorem(a) })
}

func (c Call) use(args *applyArgs) error {
	r, a, err := c.application(args.Application)
	if err != nil {
		return err
	}
	a.MustClose = true
	return c.fromTheorem(r, func(p *tactics.Proof) error {
		if r.IsGeneral() || a.Copies > 1 {
			return p.ApplyTheorem(a)
		}
		err := useRenamed(p, r)
		if errors.Is(err, tactics.ErrDoesNotApply) && p.ApplyTheorem(a) == nil {
			return nil
		}
		return err
	})
}

func useRenamed(p *tactics.Proof, r *env.Record) error {
	if r.IsAdmitted() {
		return p.Assume(r.Name, r.Sequent)
	}
	_, err := p.Use(r.Name, r.Result.Theorem)
	return err
}

// fromTheorem runs a tactic whose steps are those of a theorem, and so were made by its tactics.
func (c Call) fromTheorem(r *env.Record, tactic func(*tactics.Proof) error) error {
	return c.applyFrom(r.AsLemma(), func(p *tactics.Proof) error {
		c.Proof.Note(r.Tactics...)
		return tactic(p)
	})
}

// application finds the theorem, and reads each value as its variable needs it.
func (c Call) application(written syntax.Application) (r *env.Record, a tactics.Application, err error) {
	name, err := c.scope().Ident(written.Theorem)
	if err == nil {
		r, err = c.FindTheorem(name)
	}
	if err != nil && c.Proof.HasHad(name.Text) {
		err = syntax.Errorf(name.Span, "%s is a hypothesis, and %s takes a theorem; name the rule that acts on it, as in `transfer-left %[1]s`", name.Text, c.Command.Name)
	}
	if err != nil {
		return nil, a, err
	}
	if r.IsRefuted() {
		return nil, a, results.Failure("%s is a refutation, so it has no proof to use", r.Name)
	}
	a = r.Application()
	if written.Copies != nil {
		a.Copies, err = c.scope().Count(*written.Copies, sequent.MaxPower)
		if err == nil && a.Copies == 0 {
			err = syntax.Errorf(written.Copies.Span, "a theorem is applied at least once")
		}
	}
	a.With = map[sequent.Metavariable]tactics.Value{}
	for _, b := range written.With {
		v, isVariable := formulas.VariableNamed(r.Variables, b.Variable.Text)
		_, isRepeated := a.With[v]
		switch {
		case err != nil:
		case !isVariable:
			err = noSuchVariable(r, b.Variable)
		case isRepeated:
			err = syntax.Errorf(b.Variable.Span, "%s is given twice", b.Variable.Text)
		default:
			a.With[v], err = c.valueOf(v, b)
		}
	}
	return r, a, err
}

func noSuchVariable(r *env.Record, written syntax.Ident) error {
	if len(r.Variables) == 0 {
		return syntax.Errorf(written.Span, "%s has no variables", r.Name)
	}
	var names []string
	for _, v := range r.Variables {
		names = append(names, formulas.Written(v.Name))
	}
	return syntax.Errorf(written.Span, "%s has no variable %s; it has %s", r.Name, written.Text, words.Series(names, "and"))
}

func (c Call) valueOf(v sequent.Metavariable, b syntax.Binding) (value tactics.Value, err error) {
	switch {
	case v.Sort == sequent.ContextSort:
		value.Hyps, err = c.countedRefs(c.listed(b.Hyps))
	case formulas.IsName(v.Sort) && b.Name == nil, !formulas.IsName(v.Sort) && b.IsList:
		err = syntax.Errorf(b.Value, "%s stands for %s", b.Variable.Text, formulas.SortNouns[v.Sort])
	case v.Sort == sequent.AgentSort:
		value.Name, err = c.scope().Agent(*b.Name)
	case v.Sort == sequent.ResourceSort:
		value.Name, err = c.scope().Resource(*b.Name)
	default:
		value.Formula, err = c.formulaOrLabel(b.Hyps.List[0])
	}
	return value, err
}

// formulaOrLabel lets the label of a hypothesis of the first goal stand for its formula.
func (c Call) formulaOrLabel(written syntax.Formula) (sequent.Formula, error) {
	f, err := c.Formula(written)
	label := c.scope().Hypothesis(written).Word()
	if err == nil || label == "" || c.Proof.Open() == 0 {
		return f, err
	}
	hyps := slices.Collect(c.Proof.Goal(0).Counted().Hyps())
	if i := slices.IndexFunc(hyps, func(h tactics.Hypothesis) bool { return h.Label == label }); i >= 0 {
		return hyps[i].Formula, nil
	}
	return f, err
}
