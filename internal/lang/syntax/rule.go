package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A Rule is the arguments of `rule`. Each side lists its alternatives, and has at least one.
type Rule struct {
	Name Ident
	Owner
	Limit       *Count // of its uses, if there is one
	Gives, Gets []Exchange
}

// An Owner is some agents or, if Each is a variable, each of them in turn. Any may be a group.
type Owner struct {
	Each   Name
	Agents []Name
}

// Parse implements participle.Parseable. It reads one agent, or `each`.
func (o *Owner) Parse(lex *lexer.PeekingLexer) error {
	return produce(lex, func(p *parser) {
		if !p.each(o) {
			o.Agents = []Name{p.name("an agent")}
		}
	})
}

// each reads `each ?m in G`, and reports whether that is there.
func (p *parser) each(o *Owner) bool {
	if !p.last.is("each") || p.peek().kind != tVariable {
		return false
	}
	p.next()
	o.Each = p.variable()
	p.expectWord("in")
	o.Agents = p.oneOrSeveral()
	return true
}

func (p *parser) oneOrSeveral() []Name {
	if !p.accept(tOpen) {
		return []Name{p.name("an agent or a group, or several in parentheses")}
	}
	names := p.names("an agent")
	p.expect(tClose, "`,` or `)`")
	return names
}

// exceptions reads what follows `but`: agents, groups and variables.
func (p *parser) exceptions() (list []Name) {
	if p.last.kind == tVariable {
		return []Name{p.variable()}
	}
	if !p.accept(tOpen) {
		return p.oneOrSeveral()
	}
	for more := true; more; more = p.accept(tComma) {
		if p.last.kind == tVariable {
			list = append(list, p.variable())
		} else {
			list = append(list, p.name("an agent"))
		}
		p.countName()
		if len(list) == longList {
			ahead := *p
			ahead.accept(tComma)
			list = slices.Grow(list, ahead.namesAhead())
		}
	}
	p.expect(tClose, "`,` or `)`")
	return list
}

// An Exchange is clauses joined by `and`. It has none for `nothing`.
type Exchange struct{ Clauses []Clause }

// A Clause is "A gives n r to B", perhaps with "as s" or "each as s".
type Clause struct {
	Giver, Receiver Party
	Resource        Name
	Becomes         Name // the resource after `as`, or else the zero Name
	Count           int
	More            int    // in a range, how far the amount may be above Count
	Picks           []Name // if there is a list to pick from, of which Resource is the first
}

// Span returns where the clause stands.
func (c Clause) Span() Span {
	if c.HasAs() {
		return c.Giver.To(c.Becomes.Span)
	}
	return c.Giver.To(c.Receiver.Span)
}

// HasAs reports whether the clause says what its resource arrives as.
func (c Clause) HasAs() bool { return c.Becomes.Name != sequent.Name{} }

// A Party is an agent, a variable, or `anyone`, which has the zero name.
type Party struct {
	Name
	In, But []Name
}

// rule reads all of its command without participle: a market has tens of thousands.
func (p *parser) rule() *Rule {
	r := &Rule{Name: p.ident("the name of the rule")}
	p.expectWord("of")
	if !p.each(&r.Owner) {
		r.Agents = p.names("an agent")
	}
	if p.last.kind != tColon {
		r.Limit = p.limit()
	}
	p.expect(tColon, "`:`")
	// Most rules have one clause a side, which then share two allocations.
	sides, clauses := make([]Exchange, 0, 2), make([]Clause, 0, 2)
	r.Gives, clauses = p.alternatives(sides, clauses)
	r.Gets = r.Gives[len(r.Gives):]
	if p.acceptWord("if") {
		r.Gets, _ = p.alternatives(r.Gets, clauses)
	} else {
		r.Gets = append(r.Gets, Exchange{})
	}
	p.expect(tEnd, "`and`, `or`, `if` or the end of the rule")
	return r
}

func (p *parser) limit() *Count {
	limit := &Count{Span: p.last.Span}
	switch {
	case p.acceptWord("once"):
		limit.N = 1
	case p.acceptWord("twice"):
		limit.N = 2
	case p.acceptWord("at"):
		p.expectWord("most")
		limit.N = p.count()
		if !p.acceptWord("time") {
			p.expectWord("times")
		}
	default:
		p.fail("`,`, `:`, `once` or `at most n times`")
	}
	return limit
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
		p.clauseCount++
		if p.clauseCount == longList {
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
	p.leaves++
	if p.leaves > sequent.MaxLeaves {
		panic(TooManyLeaves(p.last.Span))
	}
	return p.accept(tWord)
}

func (p *parser) clause() Clause {
	c := Clause{Giver: p.party("`nothing`, or a transfer such as `Alice gives kiwi to Bob`"), Count: 1}
	p.expectWord("gives")
	if hasAmount := p.amount(&c); hasAmount && p.last.is("of") && p.peek().kind == tOpen {
		p.next()
		p.next()
		c.Picks = p.names("a resource")
		c.Resource = c.Picks[0]
		p.expect(tClose, "`,` or `)`")
	} else {
		c.Resource = p.name("a resource")
	}
	p.expectWord("to")
	c.Receiver = p.party("an agent")
	p.arrival(&c)
	p.leaves += 2 * max(len(c.Picks), 1)
	if p.leaves > sequent.MaxLeaves {
		panic(TooManyLeaves(c.Span()))
	}
	return c
}

// arrival reads what the units of a clause arrive as, if that is there. A bare `as` is for one unit only,
// since "2 flour … as cake" could be taken to make one cake.
func (p *parser) arrival(c *Clause) {
	hasEach := p.acceptWord("each")
	if hasEach {
		p.expectWord("as")
	} else if !p.acceptWord("as") {
		return
	}
	as := p.previous
	c.Becomes = p.name("the resource that it arrives as")
	if !hasEach && c.Count+c.More > 1 {
		panic(Errorf(as.To(c.Becomes.Span), "for more than one unit, write `each as %s`: each unit then arrives as one %[1]s", formulas.Written(c.Becomes.Name)))
	}
}

// amount reads a count or a range, and reports whether there is one. A resource may be called `up` or `at`.
func (p *parser) amount(c *Clause) bool {
	opens := func(first, second string) bool {
		if !p.last.is(first) {
			return false
		}
		ahead := *p
		ahead.next()
		if !ahead.acceptWord(second) || ahead.last.kind != tNumber {
			return false
		}
		*p = ahead
		return true
	}
	switch start := p.last.Span; {
	case p.last.kind == tNumber:
		c.Count = p.count()
		if p.accept(tRange) {
			c.More = p.count() - c.Count
		}
		if c.More < 0 {
			panic(Errorf(start.To(p.previous), "a range goes from the lower amount to the higher"))
		}
	case opens("up", "to"), opens("at", "most"):
		c.Count, c.More = 0, p.count()
	case opens("at", "least"):
		c.Count = p.count()
		c.More = sequent.MaxPower - c.Count
	default:
		return false
	}
	switch next := firstRune(p.last.text); {
	case p.last.kind == tComma && p.peek().kind == tNumber:
		panic(Errorf(p.previous.To(p.peek().Span), "an amount is a whole number without separators; count in cents, or whatever unit is the smallest"))
	case !p.last.isQuoted() && (isDash(next) || next == '…'), p.last.is("to") && p.peek().kind == tNumber:
		panic(Errorf(p.last.Span, "a range has two dots between its ends, as in 20..40"))
	}
	return true
}

func (p *parser) party(what string) (party Party) {
	switch {
	case p.last.kind == tVariable:
		party.Name = p.variable()
	case p.acceptWord("anyone"):
		party.Span = p.previous
	default:
		return Party{Name: p.name(what)}
	}
	if p.acceptWord("in") {
		party.In = p.oneOrSeveral()
	}
	if p.acceptWord("but") {
		party.But = p.exceptions()
	}
	party.End = p.previous.End
	return party
}

// exchange reads the exchange of a question, which names its agents.
func (p *parser) exchange() Exchange {
	e := Exchange{p.clauses(nil)}
	for _, c := range e.Clauses {
		if c.More > 0 || c.Picks != nil {
			panic(Errorf(c.Span(), "an exchange says just what is given; ranges and picks are reserved for rules"))
		}
		p.total += c.Count
		if p.total > sequent.MaxTotal {
			panic(TotalTooLarge(c.Span()))
		}
		for _, party := range [...]Party{c.Giver, c.Receiver} {
			if party.Name.Name == (sequent.Name{}) || party.IsVariable() {
				panic(Errorf(party.Span, "an exchange names its agents; `anyone` and variables are reserved for rules"))
			}
		}
	}
	return e
}
