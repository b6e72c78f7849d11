package session

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

const declarations = "Declarations"

func declarationCommands() family {
	return family{declarations, []Command{
		{Name: "agents", Summary: "declares agents; from then on any other agent is an error",
			Example: "agents Alice, Bob", Takes: []Word{AgentWord}, role: quiet, run: with((*Session).declareAgents)},
		{Name: "resources", Summary: "declares resources; from then on any other resource is an error",
			Example: "resources kiwi, lemon", Takes: []Word{ResourceWord}, role: quiet, run: with((*Session).declareResources)},
		{Name: "let", Summary: "names a formula",
			Example: "let pay = lemon@Alice -o lemon@Bob", Takes: []Word{NewNameWord, FormulaWord}, role: quiet, run: with((*Session).let)},
		{Name: "rule", Summary: "adds a rule to the policy of a coalition, and names its formula",
			Example:  "rule sell of Bob: Bob gives kiwi to anyone if anyone gives lemon to Bob",
			Keywords: []string{"of", "gives", "to", "if", "and", "or", "anyone", "but", "nothing"},
			Takes:    []Word{NewNameWord, ExchangeWord}, role: quiet, run: with((*Session).rule)},
		{Name: "value", Summary: "sets what one unit at a place is worth to an agent",
			Example: "value Alice: kiwi@Alice = 3, lemon@Alice = 1", Takes: []Word{AgentWord, FormulaWord}, role: quiet, run: with((*Session).value)},
		{Name: "forget", Summary: "frees a name, and takes its rule out of the policies",
			Example: "forget sell", Takes: []Word{DefinedWord}, role: quiet, run: with((*Session).forget)},
		{Name: "debts", Summary: "says whether an agent may pass on what it receives in the same exchange, by Cut",
			Example: "debts on", Keywords: []string{"on", "off"}, role: quiet, run: with((*Session).setDebts)},
	}}
}

// Declared is the result of a declaration that defines no formula.
type Declared struct{ Summary string }

// A Definition is a named formula: the result of let and rule.
type Definition struct {
	Name    string
	Formula sequent.Formula
	Rule    string // the command as it was written, if this is a rule
}

func (Declared) result()   {}
func (Definition) result() {}

func (d *definition) public() Definition {
	if d.isRule() {
		return Definition{d.Name, d.Formula, d.text}
	}
	return Definition{Name: d.Name, Formula: d.Formula}
}

func (s *Session) declareAgents(_ *call, args *syntax.NameList) (Result, error) {
	if err := noneIsAnyone(args.Names.List); err != nil {
		return nil, err
	}
	return s.declare(&s.agents, args.Names.List), nil
}

func noneIsAnyone(agents []syntax.Name) error {
	for _, name := range agents {
		if strings.EqualFold(name.String(), "anyone") {
			return syntax.Errorf(name.Span, "`anyone` is reserved in rules, so it cannot name an agent")
		}
	}
	return nil
}

func (s *Session) declareResources(_ *call, args *syntax.NameList) (Result, error) {
	return s.declare(&s.resources, args.Names.List), nil
}

func (s *Session) declare(r *roster, names []syntax.Name) Result {
	for _, name := range names {
		if !r.has[name.Name] {
			s.change(func() { r.names, r.has[name.Name] = append(r.names, name.Name), true }, func() {
				r.names = slices.Clip(r.names[:len(r.names)-1]) // clipped, since sequents share the list
				delete(r.has, name.Name)
			})
		}
	}
	return Declared{count(len(r.names), r.noun) + " declared"}
}

func (s *Session) let(c *call, args *syntax.Let) (Result, error) {
	if err := s.freeFormulaName(args.Name); err != nil {
		return nil, err
	}
	f, err := s.formula(args.Formula)
	if err != nil {
		return nil, err
	}
	d := &definition{Rule: exchange.Rule{Name: args.Name.Text, Formula: f}, text: c.line.text}
	s.define(d)
	return d.public(), nil
}

func (s *Session) rule(c *call, args *syntax.Rule) (Result, error) {
	members, err := s.agentList(args.Coalition)
	if err = cmp.Or(s.freeFormulaName(args.Name), noneIsAnyone(args.Coalition), err); err != nil {
		return nil, err
	}
	s.drafts = draftRoom{s.drafts.alternatives[:0], s.drafts.clauses[:0]}
	gives, givesErr := s.alternatives(args.Gives)
	gets, getsErr := s.alternatives(args.Gets)
	if err = cmp.Or(givesErr, getsErr); err != nil {
		return nil, err
	}
	rule, err := exchange.Draft{Name: args.Name.Text, Coalition: exchange.NewCoalition(members...), Gives: gives, Gets: gets}.Rule(s.agents.names)
	if err != nil {
		return nil, atClause(args, err)
	}
	d := &definition{Rule: rule, text: c.line.text}
	if s.define(d); c.origin != typed {
		return nil, nil
	}
	return d.public(), nil
}

// atClause places an error of a draft at the clause that it is about.
func atClause(args *syntax.Rule, err error) error {
	fault, ok := errors.AsType[*exchange.ClauseError](err)
	if !ok {
		return err
	}
	var clauses []syntax.Clause
	for _, e := range slices.Concat(args.Gives, args.Gets) {
		clauses = append(clauses, e.Clauses...)
	}
	return &syntax.Error{Span: clauses[fault.Index].Span(), Message: fault.Message}
}

// A draftRoom holds the sides of one rule after another, so that a market does not allocate them for each.
type draftRoom struct {
	alternatives [][]exchange.Clause
	clauses      []exchange.Clause
}

func (s *Session) alternatives(side []syntax.Exchange) ([][]exchange.Clause, error) {
	room := &s.drafts
	first := len(room.alternatives)
	for _, e := range side {
		start := len(room.clauses)
		room.clauses = slices.Grow(room.clauses, len(e.Clauses))
		for _, c := range e.Clauses {
			giver, giverErr := s.party(c.Giver)
			receiver, receiverErr := s.party(c.Receiver)
			if err := cmp.Or(giverErr, s.known(&s.resources, c.Resource), receiverErr); err != nil {
				return nil, err
			}
			room.clauses = append(room.clauses, exchange.Clause{Giver: giver, Receiver: receiver, Resource: c.Resource.Name, Count: c.Count})
		}
		room.alternatives = append(room.alternatives, room.clauses[start:])
	}
	return room.alternatives[first:], nil
}

func (s *Session) party(p syntax.Party) (exchange.Party, error) {
	if p.Name.Name == (sequent.Name{}) || p.IsVariable() {
		but, err := s.agentList(p.But)
		return exchange.Party{Name: p.Name.Name, But: but}, err
	}
	return exchange.Party{Name: p.Name.Name}, s.known(&s.agents, p.Name)
}

func (s *Session) value(_ *call, args *syntax.Value) (Result, error) {
	err := s.known(&s.agents, args.Agent)
	for _, v := range args.Values.List {
		if err = cmp.Or(err, s.known(&s.resources, v.Resource), s.known(&s.agents, v.Agent)); err != nil {
			return nil, err
		}
	}
	agent := args.Agent.Name
	values := s.values[agent]
	if values == nil {
		values = map[sequent.Formula]int64{}
		s.change(func() { s.values[agent] = values }, func() { delete(s.values, agent) })
	}
	for _, v := range args.Values.List {
		// A value of 0 is kept, since the agents that it mentions count for questions.
		place := sequent.Atom(v.Resource.Name, v.Agent.Name)
		old, had := values[place]
		s.change(func() { values[place] = v.Value }, func() {
			if values[place] = old; !had {
				delete(values, place)
			}
		})
	}
	return Declared{fmt.Sprintf("%v has values for %s", agent, count(len(values), "place"))}, nil
}

func (s *Session) forget(_ *call, args *syntax.Named) (Result, error) {
	name := args.Name.Text
	d, theorem := s.formulas.byName[name], s.theorems[name]
	if d == nil && theorem == nil {
		return nil, s.unknownName(args.Name)
	}
	if d != nil {
		s.setLive(d, false)
	}
	put(s, s.theorems, name, nil)
	return Declared{name + " is forgotten"}, nil
}

func (s *Session) setDebts(_ *call, args *syntax.Debts) (Result, error) {
	if s.proof != nil {
		return nil, errors.New("debts are fixed when a theorem is stated, so they cannot change inside a proof")
	}
	if s.debts != args.On {
		assign(s, &s.debts, args.On)
	}
	if args.On {
		return Declared{"debts are on: Cut is allowed"}, nil
	}
	return Declared{"debts are off"}, nil
}
