package syntax

import (
	"slices"

	"quid/sequent"
)

// A Rule is the arguments of `rule`. Each side lists its alternatives, and has at least one.
type Rule struct {
	Name        Ident
	Coalition   []Name
	Gives, Gets []Exchange
}

// An Exchange is clauses joined by `and`. It has none for `nothing`.
type Exchange struct{ Clauses []Clause }

// A Clause is "A gives n r to B".
type Clause struct {
	Giver, Receiver Party
	Resource        Name
	Count           int
}

// Span returns where the clause stands.
func (c Clause) Span() Span { return c.Giver.To(c.Receiver.Span) }

// A Party is an agent, a variable, or `anyone`, which has the zero name.
type Party struct {
	Name
	But []Name
}

// rule reads all of its command without participle: a market has tens of thousands.
func (p *parser) rule() *Rule {
	r := &Rule{Name: p.ident("the name of the rule")}
	p.expectWord("of")
	r.Coalition = p.names("an agent")
	p.expect(tColon, "`,` or `:`")
	// Most rules have one clause a side, which then share two allocations.
	sides, clauses := make([]Exchange, 0, 2), make([]Clause, 0, 2)
	r.Gives, clauses = p.alternatives(sides, clauses)
	if r.Gets = r.Gives[len(r.Gives):]; p.acceptWord("if") {
		r.Gets, _ = p.alternatives(r.Gets, clauses)
	} else {
		r.Gets = append(r.Gets, Exchange{})
	}
	p.expect(tEnd, "`and`, `or`, `if` or the end of the rule")
	return r
}

// alternatives appends to list, keeps their clauses in room, and returns what is left of that.
func (p *parser) alternatives(list []Exchange, room []Clause) ([]Exchange, []Clause) {
	for more := true; more; more = p.acceptWord("or") {
		room = p.clauses(room)
		list, room = append(list, Exchange{room}), room[len(room):]
	}
	return list, room
}

func (p *parser) clauses(list []Clause) []Clause {
	for first := true; first || p.acceptWord("and"); first = false {
		if p.clauseCount++; p.clauseCount == longList {
			list = slices.Grow(list, p.clausesAhead())
		}
		if first && p.acceptNothing() {
			break
		}
		list = append(list, p.clause())
	}
	return list
}

// clausesAhead counts the clauses in the rest of the command, on a copy of the parser.
func (p *parser) clausesAhead() (n int) {
	ahead := *p
	for more := true; more; more = ahead.acceptWord("and") || ahead.acceptWord("or") || ahead.acceptWord("if") {
		if !ahead.acceptNothing() {
			ahead.clause()
			n++
		}
	}
	return n
}

func (p *parser) acceptNothing() bool {
	if !p.last.is("nothing") || p.peek().is("gives") {
		return false
	}
	if p.leaves++; p.leaves > sequent.MaxLeaves {
		panic(TooManyLeaves(p.last.Span))
	}
	return p.accept(tWord)
}

func (p *parser) clause() Clause {
	c := Clause{Giver: p.party("`nothing`, or a transfer such as `Alice gives kiwi to Bob`"), Count: 1}
	if p.expectWord("gives"); p.last.kind == tNumber {
		c.Count = p.count()
	}
	c.Resource = p.name("a resource")
	p.expectWord("to")
	c.Receiver = p.party("an agent")
	if p.leaves += max(2*c.Count, 1); p.leaves > sequent.MaxLeaves {
		panic(TooManyLeaves(c.Span()))
	}
	return c
}

func (p *parser) party(what string) Party {
	if p.last.kind == tVariable {
		t := p.next()
		return Party{Name: Name{sequent.NameOf(t.text), t.Span}}
	}
	if !p.acceptWord("anyone") {
		return Party{Name: p.name(what)}
	}
	party := Party{Name: Name{Span: p.previous}}
	switch {
	case !p.acceptWord("but"):
	case p.accept(tOpen):
		party.But = p.names("an agent")
		p.expect(tClose, "`,` or `)`")
	default:
		party.But = []Name{p.name("an agent, or several in parentheses")}
	}
	party.End = p.previous.End
	return party
}

// exchange reads the exchange of a question, which names its agents.
func (p *parser) exchange() Exchange {
	e := Exchange{p.clauses(nil)}
	for _, c := range e.Clauses {
		for _, party := range [...]Party{c.Giver, c.Receiver} {
			if party.Name.Name == (sequent.Name{}) || party.IsVariable() {
				panic(Errorf(party.Span, "an exchange names its agents; `anyone` and variables are reserved for rules"))
			}
		}
	}
	return e
}
