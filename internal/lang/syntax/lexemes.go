package syntax

import (
	"slices"

	"quid/internal/logic/formulas"
)

// A Lexeme is a word or a symbol of a command, with the part that it plays there.
type Lexeme struct {
	Span
	Class    Class
	Name     string // if it is one, spelled the same wherever it stands
	Declares bool
}

// A Class is the part that a lexeme plays, as far as the grammar can tell.
type Class uint8

// The classes.
const (
	Unclassified Class = iota // punctuation, and words of a command in error
	Keyword
	Operator
	Number
	Path
	Remark // a comment
	Variable
	TacticName
	AgentName // which may be a group's
	GroupName
	ResourceName
	FormulaName
	TheoremName
	LabelName    // which may be a formula's
	ArgumentName // an agent, a resource or a formula
	AnyName      // a formula, a theorem, a tactic or a group
)

// A Declaration is the arguments of a command that introduces names.
type Declaration interface{ Declared() []Lexeme }

// Declared returns the names that c introduces. That of `find` and `best` comes twice, as a theorem and as a formula.
func (c *Command) Declared() []Lexeme {
	if d, declares := c.Args.(Declaration); declares {
		return d.Declared()
	}
	return nil
}

// DeclaredAs returns the lexemes that introduce a name, one for each class.
func (i Ident) DeclaredAs(classes ...Class) (names []Lexeme) {
	for _, class := range classes {
		names = append(names, Lexeme{i.Span, class, i.Text, true})
	}
	return names
}

// DeclaredAs returns the lexemes that introduce the names.
func (n Names) DeclaredAs(class Class) (names []Lexeme) {
	for _, name := range n.List {
		names = append(names, Lexeme{name.Span, class, formulas.Written(name.Name), true})
	}
	return names
}

// Declared implements [Declaration].
func (r *Rule) Declared() []Lexeme { return r.Name.DeclaredAs(FormulaName) }

// Declared implements [Declaration].
func (a *Theorem) Declared() []Lexeme { return a.Name.DeclaredAs(TheoremName) }

// Declared implements [Declaration].
func (a *Find) Declared() []Lexeme { return a.Name.DeclaredAs(TheoremName, FormulaName) }

// Declared implements [Declaration].
func (d *DefineTactic) Declared() []Lexeme { return d.Name.DeclaredAs(TacticName) }

// Lexemes returns those of a command of the source, in order. Comments are not among them.
func (s *Source) Lexemes(c *Command) []Lexeme {
	l := classifier{Source: s, names: namesIn(c)}
	for _, name := range slices.Backward(c.Declared()) {
		l.names[name.Start] = name
	}
	switch args := c.Args.(type) {
	case *Step:
		l.pieces(args.Pieces)
	case *DefineTactic:
		l.pieces(args.Pieces)
	default:
		l.plain(c)
	}
	return l.out
}

// A classifier sets the tokens of a command beside what the parser has made of them.
type classifier struct {
	*Source
	names nameTable
	out   []Lexeme
}

func (l *classifier) pieces(pieces []Piece) {
	for _, piece := range pieces {
		if piece.Command != nil {
			l.plain(piece.Command)
			continue
		}
		k, _, _ := tokenAt(l.Slice(piece.Span))
		if mark, _ := bulletAt(l.Slice(piece.Span)); mark != "" {
			k = tTensor
		}
		l.add(token{piece.Text, piece.Span, k}, true)
	}
}

func (l *classifier) plain(c *Command) {
	head, how := Lexeme{Span: c.Head}, bounded
	if f := c.form; f != nil {
		head.Class, head.Name, how = Keyword, c.Name, bounded|f.Shape.traits&startsRaw
		if f.IsTactic {
			head.Class = TacticName
		}
	}
	l.out = append(l.out, head)
	scan := scannerAt(l.Text[:max(c.Span.End, c.Head.End)], c.Head.End, how)
	for scan.advance(); scan.last.kind != tEnd; scan.advance() {
		l.add(scan.last, c.Args != nil || c.keyword(scan.last) != "")
		if added := &l.out[len(l.out)-1]; head.Class == TacticName && added.Class == FormulaName {
			added.Class = LabelName
		}
	}
}

// add classifies a token. isKeyword says whether it is one, if it is a word and no name.
func (l *classifier) add(t token, isKeyword bool) {
	lexeme, isName := l.names[t.Start]
	switch last := len(l.out) - 1; {
	case isName:
	case t.kind == tWord && isKeyword:
		lexeme.Class = Keyword
	case t.kind == tWord && last >= 0 && l.Slice(l.out[last].Span) == "@":
		lexeme.Class, lexeme.Name = AgentName, t.ident().Text
	case t.kind == tAt && last >= 0 && l.out[last].Class == Unclassified:
		l.out[last].Class, l.out[last].Name = ResourceName, l.Slice(l.out[last].Span)
		lexeme.Class = Operator
	case t.kind == tVariable:
		lexeme.Class = Variable
	case t.kind == tNumber:
		lexeme.Class = Number
	case t.kind == tRaw:
		lexeme.Class = Path
	case t.kind >= tAt || t.kind == tHole || t.kind == tRange || t.kind == tEquals:
		lexeme.Class = Operator
	}
	lexeme.Span = t.Span
	l.out = append(l.out, lexeme)
}
