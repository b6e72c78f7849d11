package command

import (
	"errors"

	"quid/internal/lang/syntax"
)

// Perform runs the command, which gives up at the session's timeout or when its context ends. Every command starts here.
// One that runs a file leaves that to its [Host], which gives each command in the file a time of its own.
func (e *Entry) Perform(c Call) (Response, error) {
	ctx, cancel := c.CommandContext(c.Ctx)
	defer cancel()
	c.Ctx = ctx
	outer := c.Obey(ctx)
	defer c.Obey(outer)
	if c.Proof != nil {
		defer c.Proof.Obey(ctx)()
	}
	response, err := e.dispatch(c)
	if err != nil && errors.Is(err, ctx.Err()) {
		err = c.Stopped(ctx.Err())
	}
	return response, err
}

// dispatch allows for any tactic to be the start of a compound one.
func (e *Entry) dispatch(c Call) (Response, error) {
	if step, isCompound := c.Command.Args.(*syntax.Step); isCompound {
		return c.compound(step)
	}
	return e.Run.on(c)
}
