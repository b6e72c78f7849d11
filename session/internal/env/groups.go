package env

import (
	"cmp"
	"maps"
	"slices"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
	"quid/session/internal/history"
)

// A Group is a name for some agents.
type Group struct {
	Members []sequent.Name

	former     *Group // the one that had the name before
	dependents []Dependent
}

// A Dependent is something that was written out over the members of a group.
type Dependent struct {
	Title   string
	InForce func() bool
}

// DependOn notes a dependent with each group in a list of names.
func (e *Env) DependOn(names []syntax.Name, d Dependent) {
	for _, name := range names {
		if g := e.groupOf(name); g != nil {
			history.Append(&e.History, &g.dependents, d)
		}
	}
}

// Outdated returns the titles of what is in force, and has the other members that the group's name once stood for.
func (g *Group) Outdated() (titles []string) {
	if g.former == nil { // which spares sorting the members
		return nil
	}
	members := rule.NewCoalition(g.Members...)
	for old := g.former; old != nil; old = old.former {
		if len(old.dependents) == 0 || slices.Equal(rule.NewCoalition(old.Members...), members) {
			continue
		}
		for _, d := range old.dependents {
			if d.InForce() {
				titles = append(titles, d.Title)
			}
		}
	}
	slices.Sort(titles)
	return slices.Compact(titles)
}

// HasGroups reports whether any group is defined.
func (e *Env) HasGroups() bool { return len(e.groups) > 0 }

// Group returns the one with that name, or nil.
func (e *Env) Group(name string) *Group { return e.groups[name] }

// GroupNames returns the names of the groups, in order.
func (e *Env) GroupNames() []string { return slices.Sorted(maps.Keys(e.groups)) }

func (e *Env) groupOf(name syntax.Name) *Group {
	if len(e.groups) == 0 {
		return nil
	}
	return e.groups[formulas.Written(name.Name)]
}

// DefineGroup names some agents and the members of some groups.
func (e *Env) DefineGroup(name syntax.Ident, written []syntax.Name) (*Group, error) {
	members, err := e.Members(written)
	agent := sequent.Constant(formulas.Unquoted(name.Text))
	switch {
	case e.groups[name.Text] != nil:
		return nil, syntax.Errorf(name.Span, "%s is already a group; `forget %[1]s` frees the name", name.Text)
	case err != nil:
		return nil, err
	case e.Agents.has[agent] || slices.Contains(members, agent):
		return nil, syntax.Errorf(name.Span, "%s is an agent, so it cannot name a group", name.Text)
	}
	if err := e.TakeRoom(len(members)); err != nil {
		return nil, err
	}
	g := &Group{Members: members, former: e.formerGroups[name.Text]}
	e.DependOn(written, Dependent{"group " + name.Text, func() bool { return e.groups[name.Text] == g }})
	history.Put(&e.History, e.groups, name.Text, g)
	return g, nil
}

// Members returns the agents of a list in which a group stands for its members: each once, in the order written.
func (e *Env) Members(names []syntax.Name) (agents []sequent.Name, err error) {
	if len(names) == 1 && e.groupOf(names[0]) != nil { // whose members are distinct already
		return slices.Clone(e.groupOf(names[0]).Members), nil
	}
	listed := map[*Group]bool{}
	for _, name := range names {
		if g := e.groupOf(name); listed[g] {
			continue
		} else if g != nil {
			agents, listed[g] = append(agents, g.Members...), true
		} else if err := e.CheckAgent(name); err != nil {
			return nil, err
		} else {
			agents = append(agents, name.Name)
		}
	}
	return formulas.Distinct(agents), nil
}

// MembersOfGroup is Members after `in`, where a name on its own must be a group.
func (e *Env) MembersOfGroup(names []syntax.Name) ([]sequent.Name, error) {
	if len(names) == 1 && e.groupOf(names[0]) == nil && !e.Agents.has[names[0].Name] {
		name := formulas.Written(names[0].Name)
		advice := cmp.Or(e.Speller.Suggest(name, maps.Keys(e.groups)), "; define it as in `group "+name+" = Ana, Ben`")
		return nil, syntax.Errorf(names[0].Span, "no group is named %s%s", name, advice)
	}
	return e.Members(names)
}
