package syntax

import (
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"quid/sequent"
)

// A Form is what the parser and the formatter know of a command. The session makes one from each entry of its table.
type Form struct {
	Name       string
	Aliases    []string
	Arguments  string // as help writes them
	Keywords   []string
	Shape      Shape
	Effect     Effect
	Rule       sequent.Rule // of a rule tactic
	IsTactic   bool         // it may be a part of a compound tactic
	IsYesOrNo  bool         // it may be asserted
	YieldsName bool         // it is younger than the tactics that users define, so one of those may have its name

	grammar *Grammar
}

func (f *Form) names() []string { return append([]string{f.Name}, f.Aliases...) }

func (f *Form) usage() string { return strings.TrimSpace(f.Name + " " + f.Arguments) }

// A Grammar has the forms of all commands. It never changes. The nil Grammar has none.
type Grammar struct {
	forms   map[string]*Form // by name and by alias
	yesOrNo []string

	isTaken func(word string) bool // whether a tactic of the user has that name; nil but for one reading of a text
}

// NewGrammar returns the grammar with those forms.
func NewGrammar(forms []Form) *Grammar {
	g := &Grammar{forms: map[string]*Form{}}
	for _, f := range forms {
		f.grammar = g
		for _, name := range f.names() {
			word, _ := headAt(name)
			g.forms[word] = &f
		}
		if f.IsYesOrNo {
			g.yesOrNo = append(g.yesOrNo, f.Name)
		}
	}
	return g
}

// formOf takes a word as headAt gives it.
func (g *Grammar) formOf(word string) *Form {
	if g == nil {
		return nil
	}
	f := g.forms[word]
	if f != nil && f.YieldsName && g.isTaken != nil && g.isTaken(word) {
		return nil
	}
	return f
}

// Lookup returns the form with that name or alias, in any letter case, or nil.
func (g *Grammar) Lookup(word string) *Form {
	if word == "" {
		return nil
	}
	if head, size := headAt(word); size == len(word) {
		return g.formOf(head)
	}
	return nil
}

// EffectOf returns the effect of the command that a text starts with. It reads only the first word.
func (g *Grammar) EffectOf(text string) Effect {
	if text == "" {
		return NoEffect
	}
	word, _ := headAt(text)
	return g.formOf(word).effect()
}

// MayHave reports whether a text has a word that could start a command with that effect. It is far quicker than reading the commands.
func (g *Grammar) MayHave(text string, effect Effect) bool {
	for name, f := range g.forms {
		if f.Effect == effect && startsSomeWord(name, text) {
			return true
		}
	}
	return false
}

// startsSomeWord reports whether a word of the text starts with the name, in any letter case.
func startsSomeWord(name, text string) bool {
	initial, tail := name[:1], name[1:]
	for _, initial := range []string{initial, strings.ToUpper(initial)} {
		for before, rest, found := strings.Cut(text, initial); found; before, rest, found = strings.Cut(rest, initial) {
			if len(rest) < len(tail) || !strings.EqualFold(rest[:len(tail)], tail) {
				continue
			}
			if previous, _ := utf8.DecodeLastRuneInString(before); !unicode.IsLetter(previous) {
				return true
			}
		}
	}
	return false
}

// YesOrNo returns the names of the questions that may be asserted.
func (g *Grammar) YesOrNo() []string { return slices.Clip(g.yesOrNo) }

// A Shape is how the arguments of a command are read. The zero Shape leaves them to the parser of tacticals.
type Shape struct {
	read   shape
	args   Args // a nil pointer of their type
	traits traits
}

// ShapeOf returns the shape of arguments of the type T. Its struct tags are their grammar, in participle's notation.
func ShapeOf[T any, P ArgsOf[T]]() Shape {
	return shapeOf(P(nil), &outlined[T, P]{})
}

// shapeOf is apart from ShapeOf so that its code is not copied for each type.
func shapeOf(args Args, root production) Shape {
	s := Shape{args: args}
	switch s.args.(type) {
	case *DefineTactic:
	case *None:
		s.read = noArguments
	case *Rule:
		s.read, s.traits = func(p *parser, _ *Form) Args { return p.rule() }, hasExchange|hasNames
	case *Assert:
		s.read, s.traits = assertion, hasExchange|hasNames
	default:
		fields := reflect.TypeOf(args).Elem()
		s.read = tagged(root, fields)
		for field := range fields.Fields() {
			s.traits |= traitsOf(field.Type)
		}
	}
	return s
}

// ArgsOf is the constraint for a pointer to arguments of the type T.
type ArgsOf[T any] interface {
	*T
	Args
}

// traitsOf returns what the scanner must know of a command that has an argument of some type.
func traitsOf(argument reflect.Type) traits {
	switch argument {
	case reflect.TypeFor[bool](), reflect.TypeFor[string]():
		return 0
	case reflect.TypeFor[Raw](), reflect.TypeFor[*Raw]():
		return hasNames | startsRaw
	case reflect.TypeFor[Sequent](), reflect.TypeFor[Target]():
		return hasNames | hasSequent
	case reflect.TypeFor[Assumptions]():
		return hasNames | hasAssumptions
	case reflect.TypeFor[Exchange](), reflect.TypeFor[*Exchange](), reflect.TypeFor[Valued]():
		return hasNames | hasExchange
	}
	return hasNames
}

// takes reports whether the arguments of a form are of the type A.
func takes[A Args](f *Form) bool {
	_, ok := f.Shape.args.(A)
	return ok
}

func assertion(p *parser, assert *Form) Args {
	not := p.acceptWord("not")
	f := assert.grammar.formOf(strings.ToLower(p.last.text))
	if f == nil || !f.IsYesOrNo {
		p.fail("a yes-or-no question (" + strings.Join(assert.grammar.yesOrNo, ", ") + ")")
	}
	head := p.next().Span
	args := f.Shape.read(p, f)
	return &Assert{not, &Command{Name: f.Name, Head: head, Span: head.To(p.last.Span), Args: args, form: f}}
}
