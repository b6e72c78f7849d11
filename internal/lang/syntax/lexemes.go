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
	LabelName // which may be a formula's
	AnyName   // a formula, a theorem, a tactic or a group
)

// Declared returns the names that c introduces. That of `find` and `best` comes twice, as a theorem and as a formula.
func (c *Command) Declared() (names []Lexeme) {
	add := func(name Ident, classes ...Class) {
		for _, class := range classes {
			names = append(names, Lexeme{name.Span, class, name.Text, true})
		}
	}
	switch args := c.Args.(type) {
	case *NameList:
		if c.Name == "sound" {
			break
		}
		for _, name := range args.Names.List {
			add(Ident{formulas.Written(name.Name), name.Span}, listedClass(c))
		}
	case *Group:
		add(args.Name, GroupName)
	case *Let:
		add(args.Name, FormulaName)
	case *Rule:
		add(args.Name, FormulaName)
	case *Claim:
		add(args.Name, TheoremName)
	case *Normalize:
		add(args.To, TheoremName)
	case *Find:
		add(args.Name, TheoremName, FormulaName)
	case *Best:
		add(args.Name, TheoremName, FormulaName)
	case *DefineTactic:
		add(args.Name, TacticName)
	}
	return names
}

func listedClass(c *Command) Class {
	if c.Name == "resources" {
		return ResourceName
	}
	return AgentName
}

// Lexemes returns those of a command of the source, in order. Comments are not among them.
func (s *Source) Lexemes(c *Command) []Lexeme {
	l := classifier{Source: s, names: namesIn(c)}
	if args, isNamed := c.Args.(*Named); isNamed && !isTacticName(c.Name) {
		l.names.note(args.Name.Start, AnyName, args.Name.Text)
	}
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

func isTacticName(name string) bool {
	f := formOf(name)
	return f != nil && f.traits&isTactic != 0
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
	if f := formOf(c.Name); f != nil {
		head.Class, head.Name, how = Keyword, c.Name, bounded|f.traits&startsRaw
		if f.traits&isTactic != 0 {
			head.Class = TacticName
		}
	}
	l.out = append(l.out, head)
	scan := scannerAt(l.Text[:max(c.Span.End, c.Head.End)], c.Head.End, how)
	for scan.advance(); scan.last.kind != tEnd; scan.advance() {
		l.add(scan.last, c.Args != nil)
		if added := &l.out[len(l.out)-1]; head.Class == TacticName && added.Class == FormulaName {
			added.Class = LabelName
		}
	}
}

// add classifies a token. In a command that has been parsed, a word that is no name is a keyword.
func (l *classifier) add(t token, isParsed bool) {
	lexeme, isName := l.names[t.Start]
	switch last := len(l.out) - 1; {
	case isName:
	case t.kind == tWord && (isParsed || slices.ContainsFunc(keywords, t.is)):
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
