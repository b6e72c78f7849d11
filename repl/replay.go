package repl

import (
	"context"
	"strconv"
	"strings"

	"quid/internal/render"
	"quid/session"
)

var replayWords = []string{"back", "skip", "run", "stop"}

// steerReplay reports whether the text was for the replay, and not a command.
func (p *prompt) steerReplay(ctx context.Context, text string) bool {
	if p.replay == nil {
		return false
	}
	word, count, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), " ")
	times, err := strconv.Atoi(strings.TrimSpace(count))
	if count == "" {
		times = 1
	} else if err != nil || word != "back" {
		return false
	}
	_, more := p.replay.Upcoming()
	switch {
	case word == "stop", word == "" && !more:
		p.replay = nil
		p.screen.say(render.Quiet, "The replay is over, and what it did stays.")
	case word == "":
		p.step(ctx, p.reporter(ctx))
	case word == "run":
		p.runReplay(ctx)
	case word == "skip":
		p.replay.Skip()
	case word == "back":
		p.back(times)
	default:
		return false
	}
	return true
}

func (p *prompt) step(ctx context.Context, report func(session.Report)) bool {
	if p.replay.Step(ctx, report) == session.OK {
		return true
	}
	p.screen.print(p.screen.Goals(p.session()))
	p.screen.say(render.Warning, "The script fails here. Take over with commands of your own; `skip` passes over this one.")
	return false
}

// runReplay goes on to the end or to a failure, and shows only what a check would.
func (p *prompt) runReplay(ctx context.Context) {
	brief := func(report session.Report) {
		if _, isGoals := report.Result.(*session.Goals); report.Err != nil || report.Statement && !isGoals {
			p.screen.report(ctx, report)
		}
	}
	for _, more := p.replay.Upcoming(); more && ctx.Err() == nil; _, more = p.replay.Upcoming() {
		if !p.step(ctx, brief) {
			return
		}
	}
	p.screen.print(p.screen.Goals(p.session()))
}

func (p *prompt) back(times int) {
	for range times {
		if !p.replay.Back() {
			p.screen.say(render.Quiet, "This is the start of the replay.")
			break
		}
	}
	p.screen.print(p.screen.Goals(p.session()))
}

func (p *prompt) announceStep() {
	if p.replay == nil || p.session().Done() {
		return
	}
	if next, more := p.replay.Upcoming(); more {
		p.screen.print(p.screen.Result(session.Report{Result: next}))
	} else {
		p.screen.say(render.Plain, "The script ends here. Enter ends the replay, and `back` goes back.")
	}
}
