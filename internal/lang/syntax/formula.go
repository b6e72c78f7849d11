package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"quid/sequent"
)

// A Formula is a formula as written, in postfix order: compact, and walked without recursion.
type Formula struct{ Terms []Term }

// Span returns where the formula stands.
func (f Formula) Span() Span { return f.Terms[len(f.Terms)-1].Span }

// Word returns the text of a formula that is one name, or "".
func (f Formula) Word() string {
	if len(f.Terms) != 1 || f.Terms[0].Op != Reference {
		return ""
	}
	return f.Terms[0].Name.String()
}

// Nodes yields the terms in order, but the arguments of a Use with it and not before it.
func (f Formula) Nodes() iter.Seq2[Term, []Formula] {
	return func(yield func(Term, []Formula) bool) {
		var arguments []Formula
		for i := 0; i < len(f.Terms); i++ {
			t := f.Terms[i]
			if t.Op == Argument {
				arguments = append(arguments, Formula{f.Terms[i+1:][:t.N]})
				i += t.N
				continue
			}
			if !yield(t, arguments) {
				return
			}
			arguments = nil
		}
	}
}

// A Term is one node of a Formula, after its operands.
type Term struct {
	Span // of the whole subformula
	Op   Op
	// Tensor, Choice and Use: operands. Forall: binders. Argument: terms. Place: where the agent starts.
	// Power: copies or, if it has a Name, where that starts.
	N     int
	Name  sequent.Name // Reference, Use, Binder and Numeral; the resource of a Place; the parameter that counts a Power
	Agent sequent.Name // Place; an argument that is one word, as the name of an agent or a resource
}

// An Op is the kind of a Term.
type Op uint8

// The kinds of term.
const (
	Unit      Op = iota
	Place        // r@A
	Reference    // the name of a formula, or a label
	Binder       // a variable of the next Forall; it stands before the body
	Power
	Bang
	Transfer
	Tensor
	Contract
	Forall
	Choice
	Use      // of a formula with parameters: N(a, b)
	Argument // of the next Use; it stands before the terms of that argument
	Numeral  // a count, as an argument
)

// A Sequent is hypotheses and a goal.
type Sequent struct {
	Hyps []Formula
	Goal Formula
}

// A Target is a sequent whose goal ends in "_". Goal is what stands before it, or I.
type Target struct{ Sequent }

// Formulas is a list with commas between.
type Formulas struct{ List []Formula }

// A Selection is a list of hypotheses, which is empty for `none`.
type Selection struct {
	List   []Formula
	Counts []*Count // for the first so many hypotheses, the count before each, or nil
}

func (p *parser) formula() Formula {
	p.quantified()
	f := Formula{p.terms[:len(p.terms):len(p.terms)]}
	p.terms = p.terms[len(p.terms):]
	return f
}

func (p *parser) formulas() []Formula {
	list := []Formula{p.formula()}
	for p.accept(tComma) {
		list = append(list, p.formula())
	}
	return list
}

func (p *parser) hypotheses() (list []Formula) {
	if p.last.kind != tTurnstile {
		list = p.formulas()
	}
	p.expect(tTurnstile, "`,` or `|-`")
	return list
}

func (p *parser) sequent() Sequent {
	s := Sequent{p.hypotheses(), p.formula()}
	if p.last.kind == tComma {
		panic(Errorf(p.last.Span, "one formula stands on the right of ⊢; join the parts with `*`"))
	}
	return s
}

func (p *parser) target() Target {
	s := Sequent{Hyps: p.hypotheses(), Goal: Formula{[]Term{{Span: p.last.Span}}}}
	p.holeOK = true
	if p.last.kind != tHole {
		s.Goal = p.formula()
		p.expect(tTensor, "`* _`, which stands for the rest of the allocation")
	}
	p.expect(tHole, "`_`")
	return Target{s}
}

func (p *parser) emit(op Op, start int32, n int) {
	p.add(Term{Span: Span{start, p.previous.End}, Op: op, N: n})
}

// add appends a term. It makes room for as many as the rest of the text seems to have, which spares a long list the copies of growing.
func (p *parser) add(t Term) {
	p.termCount++
	if len(p.terms) == cap(p.terms) {
		const greatestLeap = 32 // since the rest may be less dense
		perTerm := max(int(p.previous.End-p.start)/p.termCount, 1)
		p.terms = slices.Grow(p.terms, 1+min((len(p.text)-int(p.previous.End))/perTerm, greatestLeap*p.termCount))
	}
	p.terms = append(p.terms, t)
}

func (p *parser) atForall() bool {
	if !p.last.is("forall") {
		return p.last.kind == tForall
	}
	next := p.peek()
	return next.kind == tVariable || next.kind == tWord && !next.isFollower()
}

func (p *parser) quantified() {
	if !p.atForall() {
		p.choice()
		return
	}
	start, binders := p.next().Start, 0
	for ; binders == 0 || p.last.kind == tVariable; binders++ {
		t := p.expect(tVariable, "a variable such as ?x")
		p.add(Term{Span: t.Span, Op: Binder, Name: sequent.NameOf(t.text)})
	}
	p.expect(tDot, "another variable or `.`")
	p.binding++
	if p.binding > MaxDepth {
		panic(Errorf(p.last.Span, "this is past the limit of 1,000 for nested ∀"))
	}
	p.quantified()
	p.binding--
	p.emit(Forall, start, binders)
}

func (p *parser) choice() {
	start, operands := p.last.Start, 1
	for p.contract(); p.accept(tChoice); operands++ {
		p.contract()
	}
	if operands > 1 {
		p.emit(Choice, start, operands)
	}
}

func (p *parser) contract() {
	start := p.last.Start
	p.tensor()
	if !p.accept(tContract) {
		return
	}
	p.tensor()
	p.emit(Contract, start, 2)
	if p.last.kind == tContract {
		panic(Errorf(p.last.Span, "⊸⊸ does not chain: a contract has transfers on each side"))
	}
}

func (p *parser) tensor() {
	start, operands := p.last.Start, 1
	for p.transfer(); p.last.kind == tTensor; operands++ {
		if p.holeOK && p.nesting == 0 && p.peek().kind == tHole {
			break
		}
		p.next()
		p.transfer()
	}
	if operands > 1 {
		p.emit(Tensor, start, operands)
	}
}

// TooManyLeaves returns the error for text that would be too large once it is written out.
func TooManyLeaves(span Span) *Error {
	return Errorf(span, "written out, this is past the limit of 10,000,000 leaves in a sequent")
}

func (p *parser) transfer() {
	start := p.last.Start
	p.bang()
	if !p.accept(tTransfer) {
		return
	}
	p.bang()
	p.emit(Transfer, start, 2)
	if p.last.kind == tTransfer {
		panic(Errorf(p.last.Span, "⊸ does not chain: write (p ⊸ q) ⊗ (q ⊸ r) for two transfers, or `--o` for a contract"))
	}
}

func (p *parser) bang() {
	start := p.last.Start
	reusable := p.accept(tBang)
	if p.last.kind == tBang {
		panic(Errorf(p.last.Span, "one ! is enough: what is reusable cannot be made reusable again"))
	}
	operand := p.last.Start
	for p.primary(); p.accept(tPower); {
		if p.isParameter(&p.last) {
			count := p.next()
			p.add(Term{Span: Span{operand, count.End}, Op: Power, N: int(count.Start), Name: count.name()})
			continue
		}
		p.emit(Power, operand, p.exponent()) // the elaborator holds it to the limit
	}
	if reusable {
		p.emit(Bang, start, 1)
	}
}

// exponent reads a count, which may be written as what it lacks of the largest: (10^12 - n).
func (p *parser) exponent() int {
	if p.last.kind != tOpen {
		return p.anyCount()
	}
	const form = "a number, or a count such as (10^12 - 25)"
	for _, text := range [...]string{"(", "10", "^", "12"} {
		if p.last.text != text {
			p.fail(form)
		}
		p.next()
	}
	n := sequent.MaxPower
	if p.last.kind == tStray && isDash(firstRune(p.last.text)) && utf8.RuneCountInString(p.last.text) == 1 {
		p.next()
		n -= p.count()
	} else if p.last.kind == tNumber && strings.HasPrefix(p.last.text, "-") { // the sign is glued to it
		p.last.text = p.last.text[1:]
		n -= p.count()
	}
	p.expect(tClose, "`-` or `)`")
	return n
}

func (p *parser) primary() {
	switch {
	case p.last.kind == tOpen:
		p.group()
	case p.atForall():
		panic(Errorf(p.last.Span, "∀ needs parentheses here, as in !(forall ?x. …)"))
	case p.last.is("exists") && p.peek().kind == tVariable:
		panic(Errorf(p.last.Span, "this logic has no `exists`"+onlyConnectives))
	case p.last.kind == tWord:
		p.word()
	case p.last.kind == tNumber && p.peek().kind == tWord:
		panic(Errorf(p.last.Span, "in a formula the count comes last, as in kiwi@Alice^2"))
	case p.last.kind == tNumber && (p.last.text == "1" || p.last.text == "0"):
		panic(Errorf(p.last.Span, "the only unit of this logic is that of ⊗, and it is written I"))
	case p.last.kind == tVariable:
		panic(Errorf(p.last.Span, "a variable stands for an agent, as in kiwi@?x; this logic has no ? modality"))
	case p.last.kind == tHole:
		panic(Errorf(p.last.Span, "`_` stands only at the end of `find` and `best`"))
	default:
		p.fail("a formula")
	}
}

func (p *parser) group() {
	open := p.next()
	p.nesting++ // which outline has held to the limit
	p.quantified()
	if p.last.kind == tEnd {
		panic(Errorf(open.Span, "this parenthesis is never closed"))
	}
	p.expect(tClose, "`)`")
	p.nesting--
}

func (p *parser) word() {
	t := p.next()
	if p.accept(tAt) {
		if p.last.kind != tWord && p.last.kind != tVariable {
			p.fail("an agent after `@`")
		}
		agent := p.next()
		p.add(Term{t.To(agent.Span), Place, int(agent.Start), t.name(), agent.name()})
	} else if term := t.reference(); p.last.kind == tOpen && term.Op == Reference {
		p.use(term)
	} else {
		p.add(term)
	}
}

// reference returns a word as a formula.
func (t *token) reference() Term {
	switch {
	case t.text == "I":
		return Term{Span: t.Span}
	case t.is(policies):
		return Term{Span: t.Span, Op: Reference, Name: sequent.NameOf(policies)}
	}
	return Term{Span: t.Span, Op: Reference, Name: sequent.NameOf(t.ident().Text)}
}

const policies = "policies"

// IsPolicies reports whether f is the hypothesis that stands for every rule.
func (f Formula) IsPolicies() bool { return f.Word() == policies }
