package syntax

import (
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// Args is a pointer to the arguments of a command, of the type that its form names.
type Args interface {
	// parts returns those that have names in them. Any other word is a keyword.
	parts() []part
}

// A part of a command notes the names that it has, for the editor and the formatter.
type part interface{ noteNames(nameTable) }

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

// idents returns a part with names of one class, which are nil where they are left out.
func idents(class Class, names ...*Ident) part {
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

func noteEach[P part](n nameTable, parts ...P) {
	for _, p := range parts {
		p.noteNames(n)
	}
}

func (c *Command) noteNames(n nameTable) {
	if c.Args != nil {
		noteEach(n, c.Args.parts()...)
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
		case t.Op == Reference && t.Name.String() != policies:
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
	for _, slot := range t.Slots {
		n.note(slot.Start, Variable, slot.Text)
	}
}

func (s *Step) parts() []part { return []part{s.Tactic} }

func (d *DefineTactic) parts() []part {
	parts := []part{d.Body}
	for _, parameter := range d.Parameters {
		parts = append(parts, idents(Variable, &parameter))
	}
	return parts
}

func (r *Rule) parts() []part {
	parts := []part{idents(FormulaName, &r.Name), r.Owner}
	for _, side := range [...][]Exchange{r.Gives, r.Gets} {
		for i := range side {
			parts = append(parts, &side[i])
		}
	}
	return parts
}

func (*None) parts() []part           { return nil }
func (*Debts) parts() []part          { return nil }
func (*File) parts() []part           { return nil }
func (*Save) parts() []part           { return nil }
func (*Auto) parts() []part           { return nil }
func (*Focus) parts() []part          { return nil }
func (*Times) parts() []part          { return nil }
func (*Topic) parts() []part          { return nil }
func (a *NameList) parts() []part     { return []part{a.Names} }
func (a *Let) parts() []part          { return []part{idents(FormulaName, &a.Name), a.Formula} }
func (a *Group) parts() []part        { return []part{idents(GroupName, &a.Name), a.Members} }
func (a *Value) parts() []part        { return []part{a.Owner, a.Values} }
func (a *Named) parts() []part        { return []part{idents(TheoremName, &a.Name)} }
func (a *Export) parts() []part       { return []part{idents(TheoremName, a.Name)} }
func (a *Claim) parts() []part        { return []part{idents(TheoremName, &a.Name), a.Sequent} }
func (a *Query) parts() []part        { return []part{a.Sequent} }
func (a *Assert) parts() []part       { return []part{a.Question} }
func (a *OnHypothesis) parts() []part { return []part{a.Hyp} }
func (a *OnCopies) parts() []part     { return []part{a.Hyp} }
func (a *Choose) parts() []part       { return []part{a.Hyp} }
func (a *Division) parts() []part     { return []part{a.First} }
func (a *Split) parts() []part        { return []part{a.Hyps} }
func (a *Instantiate) parts() []part  { return []part{a.Hyp, a.Agents} }
func (a *Cut) parts() []part          { return []part{a.Allocation, &a.First} }
func (a *Take) parts() []part         { return []part{a.Hyp, a.Agents} }
func (a *Rename) parts() []part       { return []part{a.Hyp, idents(LabelName, &a.Name)} }
func (a *OptionalName) parts() []part { return []part{idents(TheoremName, a.Name)} }
func (a *Show) parts() []part         { return []part{idents(AnyName, a.First, a.Second, a.Third)} }
func (a *TwoNames) parts() []part     { return []part{idents(TheoremName, a.First, a.Second)} }
func (a *Normalize) parts() []part    { return []part{idents(TheoremName, &a.From, &a.To)} }
func (a *Agreement) parts() []part    { return []part{&a.Exchange} }
func (a *Accepts) parts() []part      { return []part{a.Coalition, &a.Gives, a.Gets} }
func (a *Perform) parts() []part      { return []part{&a.Exchange, a.From} }
func (a *Deal) parts() []part         { return []part{a.Coalition, &a.Exchange} }
func (a *Within) parts() []part       { return []part{a.Coalition, a.Allocation} }
func (a *Pareto) parts() []part       { return []part{a.From} }
func (a *Worth) parts() []part        { return []part{a.Agent, a.Of} }
func (a *Find) parts() []part         { return []part{idents(TheoremName, &a.Name), a.Target} }
func (a *Best) parts() []part         { return []part{idents(TheoremName, &a.Name), a.Target, a.For} }
func (a *Outcomes) parts() []part     { return []part{a.Hyps} }
func (a *Basis) parts() []part        { return []part{a.Hyps} }
