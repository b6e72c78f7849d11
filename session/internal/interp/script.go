package interp

import (
	"cmp"
	"fmt"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/market"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/guide"
	"quid/session/internal/history"
)

// A script is one text that is being run.
type script struct {
	*run
	command.Script
	identity string         // of its file, if it is one's
	parent   *script        // the one that loads it
	market   *market.Market // that it states, if its file is one
	ended    bool
}

func (r *run) newScript(source *syntax.Source, origin command.Origin) *script {
	sc := &script{run: r}
	sc.Script = command.Script{Source: source, Origin: origin, Host: sc}
	return sc
}

// isName tells the parser whether the user has given a word another meaning.
func (sc *script) isName(word string) bool { return sc.Env.HasTaken(word) }

func (sc *script) call(c *syntax.Command) command.Call {
	return command.Call{Env: sc.Env, Ctx: sc.ctx, Table: sc.Table(), Command: c, Script: sc.Script}
}

// conclude reports the result of a call.
func (sc *script) conclude(c command.Call, result results.Result, err error) {
	sc.concludeAs(c.Describe(), nil, c, result, err)
}

// concludeAs reports the result of a call as that of the command that report describes.
func (sc *script) concludeAs(report results.Report, of *env.Statement, c command.Call, result results.Result, err error) {
	report.Result, report.Status = result, results.StatusOf(err)
	if err != nil {
		report.Err = results.Locate(sc.Source, c.Command.Span, err)
		sc.noteFault(c, report.Err)
	}
	sc.emit(report, of)
}

// noteFault keeps the first error of a tactic, or of a word that was meant for one, with the proof.
func (sc *script) noteFault(c command.Call, fault *results.Error) {
	if p, entry := sc.Env.Proof, c.Entry(); p != nil && p.Fault == nil && (entry == nil || entry.Role == command.Tactic) {
		p.Fault = fault
	}
}

// Emit implements [command.Host].
func (sc *script) Emit(c command.Call, result results.Result) {
	report := c.Describe()
	report.Statement, report.Result = false, result
	sc.emit(report, nil)
}

// Quit implements [command.Host].
func (sc *script) Quit() { sc.ended, sc.quit = true, sc.IsUsers() }

func (sc *script) play() {
	var failed *syntax.Command // at the prompt, the last one that has, as long as its line goes on
	for c := range sc.commands {
		if sc.ctx.Err() != nil {
			if sc.parent == nil || sc.parent.Origin == command.Typed {
				sc.conclude(sc.call(c), nil, results.WithStatus(results.GaveUp, "interrupted; the commands from here on were not run"))
			}
			return
		}
		if failed != nil && !strings.Contains(sc.Source.Text[failed.Span.End:c.Span.Start], "\n") {
			sc.Emit(sc.call(c), results.Declared{Summary: "not run, since what came before it failed: " + words.Shorten(sc.Source.Slice(c.Span), 40)})
			failed = c
			continue
		}
		faults := sc.faults
		sc.perform(c)
		if sc.ended {
			return
		}
		if sc.loaded != nil {
			sc.loaded(sc.Source, c)
		}
		failed = nil
		if sc.Origin == command.Typed && sc.faults > faults {
			failed = c
		}
	}
}

func (sc *script) perform(parsed *syntax.Command) {
	c, h := sc.call(parsed), &sc.Env.History
	line := history.Line{Text: c.Text(), Comment: parsed.Comment, AfterBlank: parsed.AfterBlank || sc.afterBlank, Depth: sc.Env.Depth()}
	sc.afterBlank = false
	if parsed.Name != syntax.CommentName {
		sc.lookout = nil
	}
	switch entry := c.Entry(); {
	case sc.skips(parsed, entry), sc.leavesOut(c):
	case parsed.Name == syntax.CommentName && sc.Origin == command.Loaded:
		sc.keepLine(line, h.Note)
	case parsed.Name == syntax.CommentName:
		sc.keepLine(line, h.Remark)
	case entry == nil && parsed.Err != nil:
		sc.conclude(c, nil, parsed.Err)
	case entry == nil:
		sc.conclude(c, nil, c.NoSuchCommand())
	case entry.Role == command.Tactic && sc.Env.Proof != nil:
		sc.performTactic(c, entry, line)
	default:
		sc.performOther(c, entry, line)
	}
}

func (sc *script) performTactic(c command.Call, entry *command.Entry, line history.Line) {
	proof, typed := sc.Env.Proof, sc.Origin == command.Typed
	var progress func() *results.Goals
	if typed {
		progress = sc.progress(c)
	}
	drawInference := sc.watchDerived(c)
	result, err := sc.execute(c, entry, line)
	if err == nil && drawInference != nil {
		drawInference()
	}
	if stepped, ok := result.(results.Stepped); ok && typed {
		result = results.Stepped{Tactic: stepped.Tactic, Goals: progress()}
	}
	switch {
	case sc.Env.Proof == nil, err != nil && !typed:
		sc.concludeAs(proof.Statement.Report, proof.Statement, c, result, err)
	case err != nil || result != nil:
		sc.conclude(c, result, err)
	case typed:
		sc.conclude(c, progress(), nil)
	}
	if err == nil || typed || sc.Env.Proof == nil {
		return
	}
	if !proof.Typed { // the user's work at the prompt stays
		sc.dropProof()
	}
	if entry.Effect != syntax.FinishesProof {
		sc.skipping = skipAll
	}
}

func (sc *script) performOther(c command.Call, entry *command.Entry, line history.Line) {
	typed, opens := sc.Origin == command.Typed, c.Command.OpensProof()
	if entry.Role == command.Theorem && !typed || entry.Role == command.Statement && sc.Origin == command.Loaded {
		if sc.failOpenProof("at the next statement") && !opens {
			sc.skipping = skipTactics
		}
	}
	if !typed && entry.Effect == syntax.Resets && c.Command.Err == nil {
		sc.failOpenProof("at `reset`")
	}
	if !typed && entry.Effect.Is(syntax.Undoes, syntax.Redoes) {
		defer sc.watchStatements()()
	}
	proof, records := sc.Env.Proof, len(sc.Env.Records)
	result, err := sc.execute(c, entry, line)
	_, aborted := result.(results.Aborted)
	switch {
	case aborted && !typed:
		sc.concludeAs(proof.Statement.Report, proof.Statement, c, result, nil)
	case entry.Role.IsReported() && len(sc.Env.Records) > records:
		sc.concludeAs(c.Describe(), sc.Env.Records[records].Statement, c, result, err)
	case err != nil || result != nil && (entry.Role != command.Quiet || typed):
		sc.conclude(c, result, err)
	}
	if opens && err != nil {
		sc.skipping = skipTactics
	} else if opens && typed {
		sc.lookout = guide.Watch(sc.Env, 1, results.SinceStatement, nil)
	}
}

// execute runs a command, and enters it in the history.
func (sc *script) execute(c command.Call, entry *command.Entry, line history.Line) (results.Result, error) {
	e, name := sc.Env, c.Command.Name
	switch {
	case c.Command.Err != nil:
		return nil, c.Command.Err
	case c.Command.Misuse != nil:
		return nil, c.Command.Misuse
	case entry.Role == command.Tactic && e.Proof == nil:
		return nil, env.ErrNoProof
	case entry.Role == command.Theorem && e.Proof != nil:
		return nil, fmt.Errorf("the proof of %s is open; finish it with `qed`, or give it up with `abort`", e.Proof.Name)
	case entry.Role == command.Writer && !sc.IsUsers():
		return nil, fmt.Errorf("`%s` writes a file, so it works only at the prompt or on standard input", name)
	}
	if e.Proof != nil && (entry.Role == command.Tactic || entry.Effect == syntax.AbandonsProof) {
		line.Struck = e.Proof.AttemptOver
	}
	noteMove := e.WatchMove()
	response, err := entry.Perform(c)
	line.Text = cmp.Or(response.Text, line.Text)
	if entry.Role == command.Tactic {
		noteMove(line.Text)
	}
	if entry.Effect == syntax.FinishesProof {
		line.Depth, line.FinishesProof = 0, true
	}
	if step, _ := c.Command.Args.(*syntax.Step); step != nil && len(step.Bullets) > 0 {
		line.Depth = e.Depth() - len(step.Bullets)
	}
	if c.Command.OpensProof() && err == nil {
		line.Struck = &e.Proof.Abandoned
	}
	if !e.History.Commit(line) && err == nil && e.Proof == nil && entry.Role.Asks() {
		e.History.Note(line)
	}
	return response.Result, err
}
