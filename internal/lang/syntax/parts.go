package syntax

import (
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Args is a pointer to the arguments of a command, of the type that its form names.
type Args interface {
	// Parts returns those that have names in them. Any other word is a keyword.
	Parts() []Part
}

// A Part of a command notes the names that it has, for the editor and the formatter.
type Part interface{ noteNames(nameTable) }

// A nameTable has the names of a command by where they start.
type nameTable map[int32]Lexeme

func namesIn(c *Command) nameTable {
	names := nameTable{}
	c.noteNames(names)
	return names
}

func (n nameTable) note(start int32, class Class, name string) {
	n[start] = Lexeme{Class: class, Name: name}
}

func (n nameTable) noteConstant(start int32, class Class, name sequent.Name) {
	if name != (sequent.Name{}) && !name.IsVariable() { // the first is `anyone`
		n.note(start, class, formulas.Written(name))
	}
}

// A notes is a part whose class only its place in the command tells.
type notes func(nameTable)

func (note notes) noteNames(n nameTable) { note(n) }

// Idents returns a part with names of one class, which are nil where they are left out.
func Idents(class Class, names ...*Ident) Part {
	return notes(func(n nameTable) {
		for _, name := range names {
			if name != nil {
				n.note(name.Start, class, name.Text)
			}
		}
	})
}

func (n nameTable) noteConstants(class Class, names ...Name) {
	for _, name := range names {
		n.noteConstant(name.Start, class, name.Name)
	}
}

func noteEach[P Part](n nameTable, parts ...P) {
	for _, p := range parts {
		p.noteNames(n)
	}
}

func (c *Command) noteNames(n nameTable) {
	if c.Args != nil {
		noteEach(n, c.Args.Parts()...)
	}
}

func (a Name) noteNames(n nameTable)       { n.noteConstants(AgentName, a) }
func (a Names) noteNames(n nameTable)      { noteEach(n, a.List...) }
func (a Agents) noteNames(n nameTable)     { noteEach(n, a.List...) }
func (o Owner) noteNames(n nameTable)      { noteEach(n, o.Agents...) }
func (f Formulas) noteNames(n nameTable)   { noteEach(n, f.List...) }
func (h Hypotheses) noteNames(n nameTable) { noteEach(n, h.List...) }

func (s *Selection) noteNames(n nameTable) {
	if s != nil {
		noteEach(n, s.List...)
	}
}

func (s Sequent) noteNames(n nameTable) {
	noteEach(n, s.Hyps...)
	s.Goal.noteNames(n)
}

func (f Formula) noteNames(n nameTable) {
	for _, t := range f.Terms {
		switch {
		case t.Op == Place:
			n.noteConstant(t.Start, ResourceName, t.Name)
			n.noteConstant(int32(t.N), AgentName, t.Agent)
		case t.Agent.IsVariable():
		case t.Op == Reference && t.Agent != sequent.Name{}:
			n.note(t.Start, ArgumentName, t.Name.String())
		case t.Op == Use, t.Op == Reference && t.Name.String() != policies:
			n.note(t.Start, FormulaName, t.Name.String())
		}
	}
}

func (v PlaceValues) noteNames(n nameTable) {
	for _, value := range v.List {
		n.noteConstants(ResourceName, value.Resource)
		value.Agent.noteNames(n)
	}
}

func (v Valued) noteNames(n nameTable) {
	if v.Allocation != nil {
		v.Allocation.noteNames(n)
	}
	v.Exchange.noteNames(n)
}

func (e *Exchange) noteNames(n nameTable) {
	if e == nil {
		return
	}
	for _, c := range e.Clauses {
		noteEach(n, c.Giver, c.Receiver)
		n.noteConstants(ResourceName, c.Resource, c.Becomes)
		n.noteConstants(ResourceName, c.Picks...)
	}
}

func (p Party) noteNames(n nameTable) {
	p.Name.noteNames(n)
	noteEach(n, p.In...)
	noteEach(n, p.But...)
}

func (t *Tactic) noteNames(n nameTable) {
	if t == nil {
		return
	}
	noteEach(n, t.Parts...)
	for _, name := range t.Names {
		if !isDigit(name.Text[0]) {
			n.note(name.Start, LabelName, name.Text)
		}
	}
	if t.Kind == Call {
		n.note(t.Called.Start, TacticName, t.Called.Text)
	}
	if t.Kind == Plain {
		t.Command.noteNames(n)
	}
}

// Parts implements [Args].
func (s *Step) Parts() []Part { return []Part{s.Tactic} }

// Parts implements [Args].
func (d *DefineTactic) Parts() []Part { return []Part{d.Body, &d.Signature} }

// Parts implements [Args].
func (r *Rule) Parts() []Part {
	parts := []Part{Idents(FormulaName, &r.Name), r.Owner}
	for _, side := range [...][]Exchange{r.Gives, r.Gets} {
		for i := range side {
			parts = append(parts, &side[i])
		}
	}
	return parts
}

// Parts implements [Args].
func (*None) Parts() []Part { return nil }

// Parts implements [Args].
func (*File) Parts() []Part { return nil }

// Parts implements [Args].
func (*Auto) Parts() []Part { return nil }

// Parts implements [Args].
func (*Focus) Parts() []Part { return nil }

// Parts implements [Args].
func (*Topic) Parts() []Part { return nil }

// Parts implements [Args].
func (a *Export) Parts() []Part { return []Part{Idents(TheoremName, a.Name)} }

// Parts implements [Args].
func (a *Theorem) Parts() []Part { return []Part{Idents(TheoremName, &a.Name), a.Statement()} }

// Parts implements [Args].
func (a *Goal) Parts() []Part { return []Part{a.Statement()} }

// Parts implements [Args].
func (a *Query) Parts() []Part { return []Part{a.Sequent} }

// Parts implements [Args].
func (a *Assert) Parts() []Part { return []Part{a.Question} }

// Parts implements [Args].
func (a *OnHypothesis) Parts() []Part { return []Part{a.Hyp} }

// Parts implements [Args].
func (a *OnCopies) Parts() []Part { return []Part{a.Hyp} }

// Parts implements [Args].
func (a *Choose) Parts() []Part { return []Part{a.Hyp} }

// Parts implements [Args].
func (a *Division) Parts() []Part { return []Part{a.First} }

// Parts implements [Args].
func (a *Split) Parts() []Part { return []Part{a.Hyps} }

// Parts implements [Args].
func (a *Instantiate) Parts() []Part { return []Part{a.Hyp, a.Agents} }

// Parts implements [Args].
func (a *Cut) Parts() []Part { return []Part{a.Allocation, &a.First} }

// Parts implements [Args].
func (a *Take) Parts() []Part { return []Part{a.Hyp, a.Agents} }

// Parts implements [Args].
func (a *Rename) Parts() []Part { return []Part{a.Hyp, Idents(LabelName, &a.Name)} }

// Parts implements [Args].

// Parts implements [Args].
func (a *Show) Parts() []Part { return []Part{Idents(AnyName, a.First, a.Second, a.Third)} }

// Parts implements [Args].

// Parts implements [Args].
func (a *Find) Parts() []Part { return []Part{Idents(TheoremName, &a.Name), a.Target} }

// Parts implements [Args].

// Parts implements [Args].

// Parts implements [Args].
