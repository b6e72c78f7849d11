package elaborate

import (
	"errors"
	"maps"
	"slices"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/sequent"
)

// maxTemplateTerms bounds the work of one use, which a chain of definitions can double at each link.
const maxTemplateTerms = 1_000_000

// A Template is a formula with parameters.
type Template struct {
	name    string
	written *syntax.Template
	kinds   []kind
	names   closure
	binders map[sequent.Name]bool // the variables of its own body
	terms   int                   // with the templates that it uses written out
	depth   int                   // of those uses
}

// A closure is the scope of a body: what its names meant when it was defined. Its agents and resources were checked then.
type closure map[string]Meaning

func (closure) Agent(name syntax.Name) (sequent.Name, error)        { return name.Name, nil }
func (closure) Resource(name syntax.Name) (sequent.Name, error)     { return name.Name, nil }
func (c closure) Named(name string, _ syntax.Span) (Meaning, error) { return c[name], nil }

// A recorder is a scope that notes its answers in a closure.
type recorder struct {
	Scope
	names closure
}

func (r recorder) Named(name string, at syntax.Span) (Meaning, error) {
	if meaning, known := r.names[name]; known {
		return meaning, nil
	}
	meaning, err := r.Scope.Named(name, at)
	if err == nil {
		meaning.size = SizeOf(meaning.Formula)
		r.names[name] = meaning
	}
	return meaning, err
}

// Define checks a formula with parameters by a trial use, which also shows what they stand for.
func Define(scope Scope, name syntax.Ident, written *syntax.Template) (*Template, error) {
	t := &Template{name: name.Text, written: written, names: closure{}, binders: map[sequent.Name]bool{}}
	// This formula is of no kind, so that nothing round it is held to the grammar yet.
	unknown := Meaning{Formula: sequent.Transfer(sequent.Unit(), sequent.Unit()), size: Size{Leaves: 1, Copies: 1}}
	trial := Substitution{Scope: recorder{scope, t.names}, signature: &written.Signature}
	for _, parameter := range written.Parameters {
		trial.arguments = append(trial.arguments, argument{name: parameter.Term().Agent, count: 1, meaning: unknown})
	}
	t.terms, t.depth = trial.unfolding(written.Body)
	t.terms, t.depth = t.terms+len(written.Body.Terms), t.depth+1
	switch {
	case t.terms > maxTemplateTerms:
		return nil, syntax.Errorf(name.Span, "written out, this is past the limit of 1,000,000 names and connectives in a formula with parameters")
	case t.depth > syntax.MaxDepth:
		return nil, syntax.Errorf(name.Span, "this is past the limit of 1,000 for nested formulas with parameters")
	}
	if _, err := trial.Formula(written.Body); err != nil {
		return nil, err
	}
	for _, a := range trial.arguments {
		t.kinds = append(t.kinds, a.kind)
	}
	for _, term := range written.Body.Terms {
		if term.Op == syntax.Binder {
			t.binders[term.Name] = true
		}
	}
	return t, nil
}

// Usage says how the formula is used, as "give(a, r) takes an agent and a resource".
func (t *Template) Usage() string {
	kinds := make([]string, len(t.kinds))
	for i, k := range t.kinds {
		kinds[i] = k.String()
	}
	return t.heading() + " takes " + words.Series(kinds, "and")
}

func (t *Template) heading() string { return words.Shorten(t.name+t.written.List(), 60) }

// Mentions returns the names of the formulas in its body.
func (t *Template) Mentions() []string { return slices.Sorted(maps.Keys(t.names)) }

// unfolding returns how many terms the uses in f bring with them, and how deep they go.
func (s Substitution) unfolding(f syntax.Formula) (terms, depth int) {
	for _, t := range f.Terms {
		if t.Op != syntax.Use {
			continue
		}
		if meaning, _ := s.named(t); meaning.Template != nil { // an error comes up when the use is read
			terms, depth = terms+meaning.Template.terms, max(depth, meaning.Template.depth)
		}
	}
	return terms, depth
}

// A reader gives the arguments of a use their values in the caller's scope.
type reader struct {
	name    func(syntax.Term, kind) (sequent.Name, error)
	formula func(syntax.Formula) (Meaning, error)
}

// instance returns the template of a use, and the substitution for its body.
func (s Substitution) instance(use syntax.Term, written []syntax.Formula, read reader) (t *Template, inner Substitution, err error) {
	meaning, err := s.named(use)
	t = meaning.Template
	switch {
	case err != nil:
		return nil, inner, err
	case t == nil:
		return nil, inner, syntax.Errorf(use.Span, "%s has no parameters, so it takes no arguments", words.Shorten(use.Name.String(), 60))
	case len(written) != len(t.kinds):
		return nil, inner, syntax.Errorf(use.Span, "%s takes %s, not %d", t.heading(), words.Count(len(t.kinds), "argument"), len(written))
	}
	inner = Substitution{t.names, &t.written.Signature, make([]argument, len(written))}
	for i, f := range written {
		a, last := &inner.arguments[i], f.Terms[len(f.Terms)-1]
		isWord := last.Op == syntax.Numeral || last.Op != syntax.Place && last.Agent != sequent.Name{}
		a.kind = t.kinds[i]
		switch {
		case a.kind == anyKind:
		case a.kind == formulaKind:
			a.meaning, err = read.formula(f)
		case !isWord:
			err = syntax.Errorf(f.Span(), "%v is needed here, not a formula; %s", a.kind, t.Usage())
		case a.kind == countKind:
			a.count, err = s.count(last, sequent.MaxPower)
		default:
			a.name, err = read.name(last, a.kind)
		}
		if err != nil {
			return nil, inner, err
		}
	}
	return t, inner, nil
}

// blame moves an error from the body of a template to the argument that has caused it, or else to the use.
func (s Substitution) blame(err error, t *Template, use syntax.Term, written []syntax.Formula) error {
	fault, isPlaced := errors.AsType[*syntax.Error](err)
	if !isPlaced {
		return err
	}
	at := use.Span
	if slot, found := t.written.SlotAt(fault.Span.Start); found && slot.Span == fault.Span {
		at = written[slot.Parameter].Span()
	}
	if _, isNested := s.Scope.(closure); isNested {
		return syntax.Errorf(at, "%s", fault.Message)
	}
	return syntax.Errorf(at, "in %s, %s", t.heading(), fault.Message)
}

// use builds the body of a template with its arguments.
func (b *builder) use(use syntax.Term, written []syntax.Formula) (sequent.Formula, error) {
	t, inner, err := b.instance(use, written, reader{b.name, func(f syntax.Formula) (Meaning, error) {
		made, err := b.formula(f)
		return Meaning{Formula: made}, err
	}})
	if err != nil {
		return sequent.Unit(), err
	}
	body := builder{Substitution: inner}
	if slices.ContainsFunc(inner.arguments, func(a argument) bool { return a.name.IsVariable() || a.meaning.Formula.IsOpen() }) {
		body.free = b.variablesIn(written)
		body.renamed = t.renamingApart(body.free)
	}
	f, err := body.formula(t.written.Body)
	return f, b.blame(err, t, use, written)
}

// variablesIn returns the variables that may be free in some arguments.
func (b *builder) variablesIn(written []syntax.Formula) map[sequent.Name]bool {
	free := map[sequent.Name]bool{}
	maps.Copy(free, b.free)
	for _, f := range written {
		for _, t := range f.Terms {
			if b.bound[t.Agent] > 0 {
				free[b.variable(t.Agent)] = true
			}
		}
	}
	return free
}

// renamingApart gives new names to those variables of the body that would capture a free one: ?x becomes ?x'.
func (t *Template) renamingApart(free map[sequent.Name]bool) map[sequent.Name]sequent.Name {
	renamed, taken := map[sequent.Name]sequent.Name{}, map[sequent.Name]bool{}
	for _, term := range t.written.Body.Terms {
		if _, isDone := renamed[term.Name]; isDone || term.Op != syntax.Binder || !free[term.Name] {
			continue
		}
		fresh := term.Name
		for free[fresh] || t.binders[fresh] || taken[fresh] {
			fresh = sequent.NameOf(fresh.String() + "'")
		}
		renamed[term.Name], taken[fresh] = fresh, true
	}
	return renamed
}
