package command

import (
	"errors"
	"fmt"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

func tacticalCommands() Family {
	return Family{"Tacticals", []Entry{
		{Name: "try", Arguments: "TACTIC",
			Summary: "applies a tactic, or does nothing if it does not apply",
			Help:    "`help tacticals` has `then`, `or` and `all:` too.",
			Example: "try ax", Takes: []results.Word{results.CommandWord}, Role: Tactic},
		{Name: "repeat", Arguments: "TACTIC",
			Summary: "applies a tactic to the goal and to every goal that results, until it fails or changes nothing",
			Help:    "More than 100,000 rounds is an error. `help tacticals` has `then`, `or` and `all:` too.",
			Example: "repeat (tensor-right or transfer-left or ax)", Takes: []results.Word{results.CommandWord}, Role: Tactic},
		tacticEntry(),
	}}
}

// A frame is where a part of a compound tactic stands: in the command itself, or in a definition that it calls.
type frame struct {
	Call
	defined *env.Tactic // nil in the command itself
	site    syntax.Span // of the call in the command that has led here
}

// compound runs bullets and a tree of tacticals as one change.
func (c Call) compound(step *syntax.Step) (Response, error) {
	if t := step.Tactic; t != nil && t.Kind == syntax.Plain && !step.All && step.Goal == nil {
		return c.afterBullets(step)
	}
	c.isPart = true
	f := frame{Call: c}
	if err := f.checkParts(step.Tactic, c.Tactic); err != nil {
		return Response{}, err
	}
	err := c.Step(func(p *tactics.Proof) error {
		if err := startBullets(p, step.Bullets); err != nil || step.Tactic == nil {
			return err
		}
		first, n := 0, 1
		if step.All {
			n = p.Open()
		} else if step.Goal != nil {
			first = step.Goal.N - 1
		}
		return p.Each(first, n, func(before int) error { return f.run(step.Tactic, before) })
	})
	return Response{}, err
}

func startBullets(p *tactics.Proof, marks []string) error {
	for _, mark := range marks {
		if err := p.Bullet(mark); err != nil {
			return err
		}
	}
	return nil
}

// afterBullets runs a plain tactic with nothing but bullets before it, as if it stood alone.
func (c Call) afterBullets(step *syntax.Step) (response Response, err error) {
	err = c.Step(func(p *tactics.Proof) (err error) {
		err = startBullets(p, step.Bullets)
		if err == nil {
			c.Command = step.Tactic.Command
			response, err = c.Entry().Run.on(c)
		}
		return err
	})
	if response.Text != "" {
		response.Text = strings.TrimSpace(strings.Join(step.Bullets, " ") + " " + response.Text)
	}
	return response, err
}

// run applies t to the first goal, which errors number as if so many came before it. If it fails, it changes nothing.
func (f frame) run(t *syntax.Tactic, before int) error {
	switch t.Kind {
	case syntax.Plain:
		return f.part(t, before, func() error { return f.plain(t) })
	case syntax.Call:
		return f.call(t, before)
	case syntax.As:
		return f.named(t, before)
	case syntax.Try:
		return f.stepAs("try", func(*tactics.Proof) error {
			if err := f.guarded().run(t.Parts[0], before); !errors.Is(err, tactics.ErrDoesNotApply) {
				return err
			}
			return nil
		})
	case syntax.Repeat:
		return f.blame(t, before, f.stepAs("repeat", func(p *tactics.Proof) error {
			return p.Repeat(func(i int) error { return f.guarded().run(t.Parts[0], before+i) })
		}))
	case syntax.Or:
		return f.alternatives(t.Parts, before)
	case syntax.Then:
	}
	return f.Step(func(p *tactics.Proof) error { return f.sequence(p, t.Parts, before) })
}

// guarded returns the frame for a tactic whose failure nobody will read.
func (f frame) guarded() frame {
	f.isGuarded = true
	return f
}

func (f frame) alternatives(parts []*syntax.Tactic, before int) error {
	for _, t := range parts[:len(parts)-1] {
		if err := f.guarded().run(t, before); !errors.Is(err, tactics.ErrDoesNotApply) {
			return err
		}
	}
	err := f.run(parts[len(parts)-1], before)
	if failed, ok := errors.AsType[*partError](err); ok && errors.Is(err, tactics.ErrDoesNotApply) {
		failed.isLast = true
	}
	return err
}

func (f frame) sequence(p *tactics.Proof, parts []*syntax.Tactic, before int) error {
	others := p.Open() - 1
	for _, t := range parts {
		if p.Open() == others {
			break
		}
		if err := p.Each(0, p.Open()-others, func(i int) error { return f.run(t, before+i) }); err != nil {
			return err
		}
	}
	return nil
}

func (f frame) plain(t *syntax.Tactic) error {
	c := f.Call
	c.Command = t.Command
	_, err := c.Entry().Run.on(c)
	return err
}

func (f frame) named(t *syntax.Tactic, before int) error {
	names := make([]string, len(t.Names))
	for i, name := range t.Names {
		label, err := f.scope().Ident(name)
		names[i] = label.Text
		if err != nil || !syntax.IsLabel(names[i]) {
			return f.blame(t, before, fmt.Errorf("%s cannot name a hypothesis", names[i]))
		}
	}
	return f.blame(t, before, f.Step(func(p *tactics.Proof) error {
		return p.As(names, func() error { return f.run(t.Parts[0], before) })
	}))
}

// part runs one plain tactic, and tells a trace of it.
func (f frame) part(t *syntax.Tactic, before int, tactic func() error) error {
	if err := f.Ctx.Err(); err != nil {
		return err
	}
	others := f.Proof.Open() - 1
	err := tactic()
	if f.Trace != nil {
		part := results.Part{Text: f.textOf(t), Goal: before + 1, Applies: err == nil}
		for i := 0; err == nil && i < f.Proof.Open()-others; i++ {
			part.Leaves = append(part.Leaves, screenful(fold(f.Proof.Goal(i))))
		}
		f.Trace(part)
	}
	return f.blame(t, before, err)
}

func (f frame) textOf(t *syntax.Tactic) string {
	return words.Shorten(strings.Join(words.Fields(f.scope().Quote(f.Source, t.Span)), " "), 60)
}

// A partError says which part of a compound tactic has failed, and on which goal.
type partError struct {
	cause   error
	in      frame
	part    *syntax.Tactic
	goal    int
	formula sequent.Formula
	isLast  bool // of alternatives
}

// blame lays an error at t, unless it lies with a part of t.
func (f frame) blame(t *syntax.Tactic, before int, err error) error {
	if _, isBlamed := errors.AsType[*partError](err); isBlamed || err == nil {
		return err
	}
	return &partError{cause: err, in: f, part: t, goal: before + 1, formula: f.Proof.Goal(0).Formula()}
}

func (e *partError) Error() string {
	style, part := e.in.Style(), "`"+e.in.textOf(e.part)+"`"
	style.Limit = 60
	if e.in.defined != nil {
		part += ", in " + e.in.defined.Name.Text + ","
	}
	message := fmt.Sprintf("%s fails on goal %d (⊢ %s): %v", part, e.goal, style.Formula(e.formula), e.cause)
	if e.isLast {
		message += "\nNo alternative before it applies either."
	}
	return message
}

// Unwrap gives the place in the user's command first, since that of the cause may be in another text.
func (e *partError) Unwrap() []error {
	place := &syntax.Error{Span: e.part.Span}
	if e.in.defined != nil {
		place.Span = e.in.site
	} else if own, isPlaced := errors.AsType[*syntax.Error](e.cause); isPlaced {
		place = own
	}
	return []error{place, e.cause}
}
