package env

import (
	"fmt"
	"slices"
	"unicode"

	"quid/internal/base/serial"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Roster is the declared agents, or the declared resources.
type Roster struct {
	Noun  string
	Names []sequent.Name // sequents share it, so it is only ever appended to
	has   map[sequent.Name]bool
}

func newRoster(noun string) Roster { return Roster{Noun: noun, has: map[sequent.Name]bool{}} }

// Texts yields the names in order, as a script has them.
func (r *Roster) Texts(yield func(string) bool) {
	for _, name := range r.Names {
		if !yield(r.Written(name)) {
			return
		}
	}
}

// Written returns a name of the roster's kind as a script has it.
func (r *Roster) Written(name sequent.Name) string {
	if r.Noun == "agent" {
		return formulas.WrittenAgent(name)
	}
	return formulas.Written(name)
}

// Declare adds a name to a roster, unless it is there.
func (e *Env) Declare(r *Roster, name sequent.Name) {
	if r.has[name] {
		return
	}
	e.History.Change(func() { r.Names, r.has[name] = append(r.Names, name), true }, func() {
		r.Names = slices.Clip(r.Names[:len(r.Names)-1])
		delete(r.has, name)
	})
}

// check returns an error if there are declarations and the name is not among them.
func (e *Env) check(r *Roster, name syntax.Name) error {
	if len(r.Names) == 0 || r.has[name.Name] {
		return nil
	}
	const few = 7
	text := words.Shorten(r.Written(name.Name), 60)
	advice := e.Speller.Suggest(text, r.Texts)
	if advice == "" && len(r.Names) <= few {
		advice = fmt.Sprintf("; `%ss` has declared %s", r.Noun, words.Series(slices.Collect(r.Texts), "and"))
	} else if advice == "" {
		if closest := e.Speller.Closest(text, r.Texts); closest != "" {
			advice = "; none is near it, and the least unlike is " + closest
		}
	}
	return syntax.Errorf(name.Span, "%s is not a declared %s%s", text, r.Noun, advice)
}

// CheckResource returns an error unless the name may be that of a resource.
func (e *Env) CheckResource(name syntax.Name) error { return e.check(&e.Resources, name) }

// CheckAgent returns an error unless the name may be that of an agent.
func (e *Env) CheckAgent(name syntax.Name) error {
	if err := e.CheckNewAgent(name); err != nil {
		return err
	}
	return e.check(&e.Agents, name)
}

// anyoneInAnyCase spares reading the text of every agent in a market.
var anyoneInAnyCase = func() (spellings serial.Names) {
	for capitals := range 1 << len("anyone") {
		text := []rune("anyone")
		for i, letter := range text {
			if capitals>>i&1 == 1 {
				text[i] = unicode.ToUpper(letter)
			}
		}
		spellings.Add(sequent.NameOf(string(text)))
	}
	return spellings
}()

// CheckNewAgent is CheckAgent for a name that is being declared.
func (e *Env) CheckNewAgent(name syntax.Name) error {
	if e.groupOf(name) != nil {
		return syntax.Errorf(name.Span, "%s is a group, and one agent is needed here; in a rule, write `anyone in %[1]s`", formulas.Written(name.Name))
	}
	isBare := int(name.End-name.Start) == len("anyone")
	if isBare && anyoneInAnyCase.Has(name.Name) && !e.Lenient {
		return syntax.Errorf(name.Span, "`anyone` is reserved in rules, so it names an agent only in double quotes; name one here, or bind a variable with `forall`")
	}
	return nil
}
