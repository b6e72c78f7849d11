package elaborate

import (
	"errors"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/sequent"
)

// Names is a scope with some named formulas, and any agent and resource.
type Names map[string]sequent.Formula

// Named implements [Scope].
func (n Names) Named(name string, at syntax.Span) (Meaning, error) {
	f, known := n[name]
	if !known {
		return Meaning{}, syntax.Errorf(at, "no formula is named %s", words.Shorten(name, 60))
	}
	return Meaning{Formula: f}, nil
}

// Agent implements [Scope].
func (Names) Agent(name syntax.Name) (sequent.Name, error) { return name.Name, nil }

// Resource implements [Scope].
func (Names) Resource(name syntax.Name) (sequent.Name, error) { return name.Name, nil }

type oneFormula struct {
	Formula syntax.Formula `parser:"@@"`
}

func (a *oneFormula) Parts() []syntax.Part { return []syntax.Part{a.Formula} }

var standAlone = &syntax.Form{Arguments: "FORMULA", Shape: syntax.ShapeOf[oneFormula]()}

// Text reads one formula that stands alone.
func Text(text string, names Names) (sequent.Formula, error) { return TextIn(names, text) }

// TextIn is [Text] in any scope.
func TextIn(scope Scope, text string) (sequent.Formula, error) {
	if strings.ContainsAny(text, "\n\r") || syntax.IndexOutsideQuotes(text, "#;") >= 0 {
		return sequent.Unit(), errors.New("a formula has no comment, `;` or line break in it")
	}
	command := syntax.NewSource("", text).AsArguments(standAlone)
	if command.Err != nil {
		return sequent.Unit(), errors.New(command.Err.Message) // its span is not in the caller's source
	}
	f, err := Formula(scope, command.Args.(*oneFormula).Formula)
	if err != nil {
		return f, errors.New(err.Error())
	}
	return f, nil
}
