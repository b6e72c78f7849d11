package interp

import (
	"context"
	"errors"
	"io"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/lang/syntax"
	"quid/internal/market"
	"quid/internal/market/statement"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/command"
	"quid/session/internal/history"
)

// readFile returns the script in a file or, if that is a want list or a table, the script that states the market.
func (r *run) readFile(path string, content io.Reader) (*script, error) {
	type file struct {
		market *market.Market
		source *syntax.Source
	}
	ctx, cancel := r.Env.CommandContext(r.ctx)
	defer cancel()
	read, err := pause.Await(ctx, func() (file, error) {
		m, source, err := market.ReadUnlessScript(path, content, Table.Grammar)
		if m != nil {
			source = syntax.NewSource(path+" as a script", m.Script()) // its lines are not those of the file
		}
		return file{m, source}, err
	})
	if err != nil && errors.Is(err, ctx.Err()) {
		err = r.Env.Stopped(err)
	}
	sc := r.newScript(read.source, command.Loaded)
	sc.market = read.market
	return sc, err
}

// Best implements [command.Host]. A market answers its own script, so that loading it and clearing it cannot differ.
func (sc *script) Best(ctx context.Context, s sequent.Sequent, values map[sequent.Formula]int64) (auto.Optimum, error) {
	if sc.market != nil {
		return sc.market.Best(ctx, s, values)
	}
	return auto.Best(ctx, s, values), nil
}

// playMarket is play for the script of a market. That asks about all rules and values, so it needs a session that has none.
func (sc *script) playMarket() {
	e := sc.Env
	hasNames := len(e.Resources.Names) > 0 || e.IsDefined(statement.Theorem) || e.IsDefined(statement.Start)
	if hasNames || len(e.Values) > 0 || len(e.Policies()) > 0 {
		sc.unreadable(sc.Path, results.AboutFile(sc.Path, errors.New("a market needs a session to itself; `reset` empties this one")))
		return
	}
	remark := func(text string) {
		sc.emit(results.Report{File: sc.Path, Line: 1, Command: "load", Result: results.Declared{Summary: text}}, nil)
	}
	for _, w := range sc.market.Warnings() {
		remark(w.In(sc.Path))
	}
	history.Set(&e.History, &e.MarketRoles, new(sc.market.Roles()))
	sc.play()
	if e.History.Kept && e.Theorem(statement.Theorem) != nil {
		remark("`show " + statement.Theorem + " sheets` gives each person's part")
	}
}
