package tactics

import (
	"cmp"
	"context"
)

// stepsPerLook is how many steps are made between two looks at the context. So a short tactic is never stopped.
const stepsPerLook = 1024

// Obey has every tactic give up, and change nothing, once ctx has ended. That holds until release is called.
// [Proof.Restore] always finishes.
func (p *Proof) Obey(ctx context.Context) (release func()) {
	outer := p.watch
	p.watch = watch{ctx: ctx}
	return func() { p.watch = outer }
}

// Until returns the same derivation, whose [Derivation.Walk] and [Derivation.Script] end early once ctx has ended.
func (d Derivation) Until(ctx context.Context) Derivation {
	d.until = ctx
	return d
}

func (d Derivation) watch() *watch { return &watch{ctx: cmp.Or(d.until, context.Background())} }

// A watch looks at a context now and then.
type watch struct {
	ctx  context.Context
	work int // since the last look that let it go on
}

// spend counts work that is about to be done, and returns an error if the tactic is to stop.
func (w *watch) spend(work int) error {
	w.work += work
	if w.work < stepsPerLook {
		return nil
	}
	if err := w.ctx.Err(); err != nil {
		return stopped(err)
	}
	w.work = 0
	return nil
}

func stopped(cause error) error {
	return &failure{"the tactic was stopped before it was done, and has changed nothing", []error{ErrGaveUp, cause}}
}
