package command

import (
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

func tacticEntry() Entry {
	return Entry{Name: "tactic", Arguments: "NAME[(p, …)] = TACTIC", Effect: syntax.DefinesTactic,
		Summary: "defines a tactic of your own",
		Help:    "A parameter stands for a label, an agent or a count. A definition uses only tactics that exist already.",
		Example: "tactic settle = drop then merge then fulfil then deliver",
		Takes:   []results.Word{results.NewNameWord, results.CommandWord}, Role: Quiet, Run: Giving(Call.defineTactic)}
}

func (c Call) defineTactic(args *syntax.DefineTactic) (*results.Declared, error) {
	name := args.Name
	if c.Tactic(name.Text) != nil {
		return nil, syntax.Errorf(name.Span, "the tactic %s is already defined; `forget %[1]s` frees the name", name.Text)
	}
	t := &env.Tactic{DefineTactic: args, Source: c.Source, Text: c.Text(), Calls: map[string]*env.Tactic{}}
	err := c.checkParts(args.Body, func(name string) *env.Tactic {
		called := c.Tactic(name)
		t.Calls[name] = called
		if called != nil {
			t.Depth = max(t.Depth, called.Depth)
		}
		return called
	})
	t.Depth += depthOf(args.Body)
	if err == nil && t.Depth > syntax.MaxDepth {
		err = syntax.Errorf(name.Span, "this is past the limit of 1,000 for nested tactics")
	}
	if err != nil {
		return nil, err
	}
	c.DefineTactic(t)
	return &results.Declared{Summary: "the tactic " + name.Text + " is defined"}, nil
}

func depthOf(t *syntax.Tactic) (depth int) {
	for _, part := range t.Parts {
		depth = max(depth, depthOf(part))
	}
	return depth + 1
}

// checkParts refuses what could never run as a part of a compound tactic, whether or not it would be reached.
func (c Call) checkParts(whole *syntax.Tactic, defined func(name string) *env.Tactic) error {
	if whole == nil {
		return nil
	}
	for t := range whole.Walk {
		if t.Kind == syntax.Plain && !worksOnOneGoal(t.Command) {
			return syntax.Errorf(t.Span, "`%s` does not work on one goal, so it must be a command of its own", c.Source.Slice(t.Span))
		}
		if t.Kind != syntax.Call {
			continue
		}
		switch called := defined(t.Called.Text); {
		case called == nil:
			c.Command = &syntax.Command{Name: t.Called.Text, Head: t.Called.Span}
			return c.NoSuchCommand()
		case len(t.Names) != len(called.Parameters):
			return syntax.Errorf(t.Span, "%s takes %s, not %d", entryOf(called).usage(), words.Count(len(called.Parameters), "argument"), len(t.Names))
		}
	}
	return nil
}

func worksOnOneGoal(c *syntax.Command) bool {
	auto, _ := c.Args.(*syntax.Auto)
	return c.Effect() != syntax.FocusesGoal && (auto == nil || !slices.Contains([]string{"all", "script"}, strings.ToLower(auto.Mode)))
}

func (f frame) call(t *syntax.Tactic, before int) error {
	inner := f
	if f.defined == nil {
		inner.defined, inner.site = f.Tactic(t.Called.Text), t.Span
	} else {
		inner.defined = f.defined.Calls[t.Called.Text]
	}
	inner.Source, inner.arguments = inner.defined.Source, f.scope().Call(&inner.defined.Signature, t.Names)
	return inner.run(inner.defined.Body, before)
}

// entryOf returns the row that a table has for a tactic of the user's.
func entryOf(t *env.Tactic) *Entry {
	e := &Entry{Name: t.Name.Text, Summary: "is a tactic of yours", Help: asHelp(t.Text), Role: Tactic, Family: "Your tactics"}
	e.Example, e.Arguments = e.Name, t.List()
	return e
}

func (e *Entry) usage() string { return e.Name + e.Arguments }

// asHelp indents the text of a definition.
func asHelp(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n    ") }
