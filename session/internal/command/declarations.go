package command

import (
	"cmp"
	"errors"
	"fmt"

	"quid/internal/base/words"
	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/env"
)

const declarations = "Declarations"

func declarationCommands() Family {
	return Family{declarations, []Entry{
		{Name: "agents", Arguments: "A, B, …", Offers: Agents,
			Summary: "declares agents; from then on any other agent is an error",
			Example: "agents Alice, Bob", Takes: []results.Word{results.AgentWord}, Role: Quiet, Run: Giving(Call.declareAgents)},
		{Name: "resources", Arguments: "r, s, …",
			Summary: "declares resources; from then on any other resource is an error",
			Example: "resources kiwi, lemon", Takes: []results.Word{results.ResourceWord}, Role: Quiet, Run: Giving(Call.declareResources)},
		{Name: "group", Arguments: "NAME = A, B, …",
			Summary: "names some agents, for `anyone in`, `but` and `each`; a group may contain groups",
			Example: "group Guild = Alice, Bob", Takes: []results.Word{results.NewNameWord, results.AgentWord}, Role: Quiet, Run: Giving(Call.group)},
		{Name: "let", Arguments: "NAME[(x, …)] = FORMULA",
			Summary: "names a formula, which may have parameters",
			Help: "After `let give(a, r, b) = r@a -o r@b`, write `give(Ana, book, Ben)` wherever a formula may stand. " +
				"A parameter stands for an agent, a resource, a count or a formula, by its place in the body.",
			Example: "let pay = lemon@Alice -o lemon@Bob", Takes: []results.Word{results.NewNameWord, results.FormulaWord}, Role: Quiet, Run: GivingAny(Call.let)},
		ruleEntry(),
		{Name: "value", Arguments: "A: r@B = n, …",
			Summary: "sets what one unit at a place is worth to an agent",
			Example: "value Alice: kiwi@Alice = 3, lemon@Alice = 1", Help: "`value each ?m in Guild: euro@?m = 1` sets it for each member of a group.",
			Keywords: []string{"each", "in"}, Takes: []results.Word{results.AgentWord, results.FormulaWord}, Role: Quiet, Run: Giving(Call.value)},
		{Name: "forget", Arguments: "NAME",
			Summary: "frees the name of a formula, a theorem, a tactic or a group, and takes its rule out of the policies",
			Example: "forget sell", Takes: []results.Word{results.DefinedWord}, Role: Quiet, Run: Giving(Call.forget)},
		{Name: "debts", Arguments: "on|off",
			Summary: "says whether an agent may pass on what it receives in the same exchange, by Cut",
			Example: "debts on", Keywords: []string{"on", "off"}, Role: Quiet, Run: Giving(Call.setDebts)},
	}}
}

type agentsArgs struct {
	Names syntax.Names `parser:"@@"`
}

func (a *agentsArgs) Parts() []syntax.Part { return []syntax.Part{a.Names} }

func (a *agentsArgs) Declared() []syntax.Lexeme { return a.Names.DeclaredAs(syntax.AgentName) }

func (c Call) declareAgents(args *agentsArgs) (*results.Declared, error) {
	for _, name := range args.Names.List {
		if err := c.CheckNewAgent(name); err != nil {
			return nil, err
		}
	}
	known := len(c.Agents.Names)
	result := c.declare(&c.Agents, args.Names.List)
	c.warnOfLateAgents(c.Agents.Names[known:])
	return &result, nil
}

type resourcesArgs struct {
	Names syntax.Names `parser:"@@"`
}

func (a *resourcesArgs) Parts() []syntax.Part { return []syntax.Part{a.Names} }

func (a *resourcesArgs) Declared() []syntax.Lexeme { return a.Names.DeclaredAs(syntax.ResourceName) }

func (c Call) declareResources(args *resourcesArgs) (*results.Declared, error) {
	return new(c.declare(&c.Resources, args.Names.List)), nil
}

func (c Call) declare(r *env.Roster, names []syntax.Name) results.Declared {
	for _, name := range names {
		c.Declare(r, name.Name)
	}
	return results.Declared{Summary: words.Count(len(r.Names), r.Noun) + " declared"}
}

type letArgs struct {
	Name     syntax.Ident     `parser:"@@"`
	Template *syntax.Template `parser:"( @@"`
	Formula  syntax.Formula   `parser:"| '=' @@ )"`
}

func (a *letArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.FormulaName, &a.Name), a.Formula, a.Template}
}

func (a *letArgs) Declared() []syntax.Lexeme { return a.Name.DeclaredAs(syntax.FormulaName) }

func (c Call) let(args *letArgs) (results.Result, error) {
	if err := c.FreeFormulaName(args.Name); err != nil {
		return nil, err
	}
	if args.Template != nil {
		t, err := elaborate.Define(c.Env, args.Name, args.Template)
		if err != nil {
			return nil, err
		}
		c.DefineTemplate(args.Name.Text, t, c.Text())
		return results.Declared{Summary: t.Usage()}, nil
	}
	f, err := c.Formula(args.Formula)
	if err != nil {
		return nil, err
	}
	return c.DefineLet(args.Name.Text, args.Formula, f, c.Text()).Public(), nil
}

type groupArgs struct {
	Name    syntax.Ident `parser:"@@ '='"`
	Members syntax.Names `parser:"@@"`
}

func (a *groupArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.GroupName, &a.Name), a.Members}
}

func (a *groupArgs) Declared() []syntax.Lexeme { return a.Name.DeclaredAs(syntax.GroupName) }

func (c Call) group(args *groupArgs) (*results.Declared, error) {
	g, err := c.DefineGroup(args.Name, args.Members.List)
	if err != nil {
		return nil, err
	}
	c.warnOfFormerMembers(args.Name.Text, g)
	return &results.Declared{Summary: args.Name.Text + " has " + words.Count(len(g.Members), "member")}, nil
}

// owners returns the agents of a rule or of values.
func (c Call) owners(o syntax.Owner) ([]sequent.Name, error) {
	if o.Each.IsVariable() {
		return c.MembersOfGroup(o.Agents)
	}
	return c.Members(o.Agents)
}

const (
	maxValuesOfEach = 2_000_000 // the members times the places
	roomPerValue    = 4         // one takes about as much memory as so many leaves
)

type valueArgs struct {
	Owner  syntax.Owner       `parser:"@@ ':'"`
	Values syntax.PlaceValues `parser:"@@"`
}

func (a *valueArgs) Parts() []syntax.Part { return []syntax.Part{a.Owner, a.Values} }

func (c Call) value(args *valueArgs) (*results.Declared, error) {
	each := args.Owner.Each
	agents, err := c.owners(args.Owner)
	if !each.IsVariable() {
		err = c.CheckAgent(args.Owner.Agents[0])
	}
	for _, v := range args.Values.List {
		err = cmp.Or(err, c.CheckResource(v.Resource))
		if !v.Agent.IsVariable() {
			err = cmp.Or(err, c.CheckAgent(v.Agent))
		} else if err == nil && v.Agent.Name != each.Name {
			err = syntax.Errorf(v.Agent.Span, "nothing binds %v; write `value each %[1]v in GROUP: …`", v.Agent.Name)
		}
		if err != nil {
			return nil, err
		}
	}
	if each.IsVariable() {
		size := formulas.Times(len(agents), len(args.Values.List))
		if size > maxValuesOfEach {
			return nil, fmt.Errorf("this is %s values, which is past the limit of %s for one `value each`", words.Number(size), words.Number(maxValuesOfEach))
		} else if err := c.TakeRoom(roomPerValue * size); err != nil {
			return nil, err
		}
	}
	list := make([]env.Worth, len(args.Values.List))
	for i, v := range args.Values.List {
		list[i] = env.Worth{Resource: v.Resource.Name, Holder: v.Agent.Name, Value: v.Value}
	}
	c.SetValues(agents, list)
	if each.IsVariable() {
		c.DependOn(args.Owner.Agents, env.Dependent{Title: "`value each`", InForce: func() bool { return true }})
	}
	switch {
	case c.Origin != Typed:
		return nil, nil
	case each.IsVariable():
		return &results.Declared{Summary: "values are set for " + words.Count(len(agents), "agent")}, nil
	}
	return &results.Declared{Summary: formulas.WrittenAgent(agents[0]) + " has values for " + words.Count(len(c.Values[agents[0]]), "place")}, nil
}

type forgetArgs struct {
	Name syntax.Ident `parser:"@@"`
}

func (a *forgetArgs) Parts() []syntax.Part {
	return []syntax.Part{syntax.Idents(syntax.AnyName, &a.Name)}
}

func (c Call) forget(args *forgetArgs) (*results.Declared, error) {
	if !c.Forget(args.Name.Text) {
		return nil, c.UnknownName(args.Name)
	}
	return &results.Declared{Summary: args.Name.Text + " is forgotten"}, nil
}

type debtsArgs struct {
	On bool `parser:"@'on':Word | 'off':Word"`
}

func (*debtsArgs) Parts() []syntax.Part { return nil }

func (c Call) setDebts(args *debtsArgs) (*results.Declared, error) {
	if c.Proof != nil {
		return nil, errors.New("debts are fixed when a theorem is stated, so they cannot change inside a proof\n" +
			"`abort`, change them, and state it again. If a goal needs debts, `explain` lists those commands with your tactics so far")
	}
	c.SetDebts(args.On)
	if args.On {
		return &results.Declared{Summary: "debts are on: Cut is allowed"}, nil
	}
	return &results.Declared{Summary: "debts are off"}, nil
}
