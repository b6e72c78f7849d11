package command

import (
	"errors"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
)

func historyCommands() Family {
	return Family{"History", []Entry{
		{Name: "undo", Summary: "takes back the last commands that changed something, across qed and load too",
			Example: "undo 2", Takes: []results.Word{results.NumberWord}, Role: Quiet, Run: With(Call.undo)},
		{Name: "redo", Summary: "does again what undo took back",
			Example: "redo", Takes: []results.Word{results.NumberWord}, Role: Quiet, Run: With(Call.redo)},
		{Name: "restart", Summary: "goes back to the statement of the open proof",
			Example: "restart", Role: Tactic, Run: With(Call.restart)},
		{Name: "abort", Summary: "gives up the open proof",
			Example: "abort", Role: Quiet, Run: With(Call.abort)},
		{Name: "reset", Summary: "empties the session; undo brings it all back",
			Example: "reset", Role: Quiet, Run: With(Call.reset)},
	}}
}

func (c Call) undo(args *syntax.Times) (results.Result, error) { return c.move("undo", c.Undo, args) }

func (c Call) redo(args *syntax.Times) (results.Result, error) {
	return c.move("redo", c.History.Redo, args)
}

func (c Call) move(verb string, travel func(times int) []string, args *syntax.Times) (results.Result, error) {
	times := 1
	if args.Count != nil {
		times = args.Count.N
	}
	commands := travel(times)
	if len(commands) == 0 && times > 0 {
		return nil, errors.New("there is nothing to " + verb)
	}
	if c.Origin != Typed {
		return nil, nil
	}
	return results.Moved{Back: verb == "undo", Commands: commands, Goals: Screen(c.Env)}, nil
}

func (c Call) restart(*syntax.None) (results.Result, error) { return nil, c.Restart() }

func (c Call) abort(*syntax.None) (results.Result, error) {
	if c.Proof == nil {
		return nil, env.ErrNoProof
	}
	name := c.Proof.Name
	c.Abandon()
	return results.Aborted{Name: name}, nil
}

func (c Call) reset(*syntax.None) (results.Result, error) {
	c.Clear("reset")
	return results.Declared{Summary: "the session is empty; `undo` brings it all back"}, nil
}
