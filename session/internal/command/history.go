package command

import (
	"errors"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

func historyCommands() Family {
	return Family{"History", []Entry{
		{Name: "undo", Arguments: "[n]", Effect: syntax.Undoes,
			Summary: "takes back the last commands that changed something, across qed and load too",
			Example: "undo 2", Takes: []results.Word{results.NumberWord}, Role: Quiet, Run: Giving(Call.undo)},
		{Name: "redo", Arguments: "[n]", Effect: syntax.Redoes,
			Summary: "does again what undo took back",
			Example: "redo", Takes: []results.Word{results.NumberWord}, Role: Quiet, Run: Giving(Call.redo)},
		{Name: "restart", Effect: syntax.RestartsProof,
			Summary: "goes back to the statement of the open proof",
			Example: "restart", Role: Tactic, Run: Doing(Call.restart)},
		{Name: "abort", Effect: syntax.AbandonsProof,
			Summary: "gives up the open proof",
			Example: "abort", Role: Quiet, Run: Giving(Call.abort)},
		{Name: "reset", Effect: syntax.Resets,
			Summary: "empties the session; undo brings it all back",
			Example: "reset", Role: Quiet, Run: Giving(Call.reset)},
	}}
}

type timesArgs struct {
	Count *syntax.Count `parser:"@@?"`
}

func (*timesArgs) Parts() []syntax.Part { return nil }

func (c Call) undo(args *timesArgs) (*results.Moved, error) { return c.move(c.Undo, args) }

func (c Call) redo(args *timesArgs) (*results.Moved, error) {
	return c.move(c.History.Redo, args)
}

func (c Call) move(travel func(times int) []string, args *timesArgs) (*results.Moved, error) {
	times := 1
	if args.Count != nil {
		times = args.Count.N
	}
	commands := travel(times)
	if len(commands) == 0 && times > 0 {
		return nil, errors.New("there is nothing to " + c.Command.Name)
	}
	if c.Origin != Typed {
		return nil, nil
	}
	return &results.Moved{Back: c.Command.Effect() == syntax.Undoes, Commands: commands, Goals: Screen(c.Env)}, nil
}

func (c Call) restart(*syntax.None) error { return c.Restart() }

func (c Call) abort(*syntax.None) (*results.Aborted, error) {
	if c.Proof == nil {
		return nil, env.ErrNoProof
	}
	name := c.Proof.Name
	c.Abandon()
	return &results.Aborted{Name: name}, nil
}

func (c Call) reset(*syntax.None) (*results.Declared, error) {
	c.Clear("reset")
	return &results.Declared{Summary: "the session is empty; `undo` brings it all back"}, nil
}
