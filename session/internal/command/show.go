package command

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/session/internal/env"
)

func showCommands() Family {
	return Family{"Looking", []Entry{
		goalsEntry(),
		{Name: "show", Arguments: "[NAME] [tree|full|outline|exchange|sheets [AGENT]]", AgentAfter: "sheets",
			Summary: "shows a proof, finished or not, or a definition",
			Help: "`tree` draws a derived tactic as one inference with a double line, and `full` draws every rule. " +
				"`sheets` lists what each agent, or one, sends and receives.",
			Example: "show gift tree", Takes: []results.Word{results.DefinedWord}, Keywords: syntax.Views, Run: GivingAny(Call.show)},
		{Name: "list", Arguments: "[WORD]", Offers: Formulas | Agents | Resources,
			Summary: "names everything that is declared, defined or proved; with a word, only what mentions it",
			Example: "list kiwi", Takes: []results.Word{results.FormulaWord}, Run: Giving(Call.list)},
	}}
}

func (c Call) list(args *syntax.Topic) (*results.Listing, error) {
	if args.Word == nil {
		return new(c.List("")), nil
	}
	return new(c.List(norm.NFC.String(args.Word.Text))), nil
}

// viewOf sorts the arguments of show. Any of them may be nil.
func (c Call) viewOf(args *syntax.Show) (name, view, agent *syntax.Ident, err error) {
	name, view, agent = args.First, args.Second, args.Third
	if name != nil && agent == nil && !c.IsDefined(name.Text) {
		if word := strings.ToLower(name.Text); word == "sheets" || view == nil && slices.Contains(syntax.Views, word) {
			name, view, agent = nil, name, view
		}
	}
	switch {
	case view != nil && !slices.Contains(syntax.Views, strings.ToLower(view.Text)):
		err = syntax.Errorf(view.Span, "a proof is shown as `tree`, `full`, `outline`, `exchange` or `sheets`")
	case agent != nil && !strings.EqualFold(view.Text, "sheets"):
		err = syntax.Errorf(agent.Span, "unexpected `%s`; only `sheets` takes an agent", agent.Text)
	}
	return name, view, agent, err
}

func (c Call) show(args *syntax.Show) (results.Result, error) {
	name, view, agent, err := c.viewOf(args)
	if err != nil {
		return nil, err
	}
	var shown results.Shown
	if view != nil {
		shown.View = strings.ToLower(view.Text)
	}
	var stated env.Stated // of the proof
	r := c.Latest
	switch {
	case name != nil && !c.IsDefined(name.Text) && c.Tactic(name.Text) != nil:
		return results.Help{Text: entryOf(c.Tactic(name.Text)).Help}, nil
	case name != nil && !c.IsDefined(name.Text) && c.Group(name.Text) != nil:
		return results.Declared{Summary: "group " + name.Text + " = " + strings.Join(formulas.WrittenAgents(c.Group(name.Text).Members), ", ")}, nil
	case name != nil && !c.IsDefined(name.Text):
		return nil, c.UnknownName(*name)
	case name != nil:
		shown.Name, r = name.Text, c.Theorem(name.Text)
		if d := c.Definition(name.Text); d != nil && d.Template == nil {
			shown.Definition = new(d.Public())
		} else if d != nil && r == nil && (c.Proof == nil || c.Proof.Name != name.Text) {
			return results.Help{Text: asHelp(d.Text)}, nil
		}
	case c.Proof != nil:
		shown.Name = c.Proof.Name
	case r == nil:
		return nil, errors.New("there is no proof to show yet")
	default:
		shown.Name = r.Name
	}
	switch {
	case c.Proof != nil && c.Proof.Name == shown.Name:
		shown.Proof, stated = new(c.Proof.Derivation()), c.Proof.Stated
	case r != nil && !r.IsRefuted():
		shown.Proof, stated = new(r.Derivation()), r.Stated
	case r != nil:
		shown.Refuted, shown.Variables = new(r.Sequent), slices.Clone(r.Variables)
		shown.Refuted.Hyps, shown.Refuted.Agents = slices.Clone(r.Sequent.Hyps), slices.Clone(r.Sequent.Agents)
	}
	if shown.View == "sheets" && shown.Proof != nil {
		shown.Definition = nil // the allocation of a market would bury them
		shown = results.WithRoles(shown, stated.Roles())
		if agent != nil {
			shown.Agent, err = c.personIn(stated.Sequent, results.RolesIn(shown), *agent)
			if err != nil {
				return nil, err
			}
		}
	}
	return shown, nil
}
