package dialogue

import (
	"context"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/output/render"
	"quid/session"
)

var replayWords = []string{"into", "back", "skip", "run", "stop"}

func (d *Dialogue) startReplay(r *session.Replay) {
	d.replay = r
	if r.SetAside {
		d.Screen.Remark(render.Warning, "Your earlier work is in this script's way, so it is set aside. `undo`, from the start of the replay, brings it back.")
	}
	d.Screen.Remark(render.Plain, "Enter runs the next command; there are also `into`, `back`, `skip`, `run` and `stop`. Type any other command to take over.")
}

// steerReplay reports whether the text was for the replay, and not a command.
func (d *Dialogue) steerReplay(ctx context.Context, text string) bool {
	if d.replay == nil {
		return false
	}
	parts := d.parts
	d.parts = nil // anything but Enter leaves the compound tactic
	word, count, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), " ")
	times, err := strconv.Atoi(strings.TrimSpace(count))
	if count == "" {
		times = 1
	} else if err != nil || word != "back" {
		return false
	}
	_, more := d.replay.Upcoming()
	switch {
	case word == "" && len(parts) > 0:
		d.showPart(parts)
	case word == "into":
		d.stepInto(ctx)
	case word == "stop", word == "" && !more:
		d.replay = nil
		d.Screen.Remark(render.Quiet, "The replay is over, and what it did stays.")
	case word == "":
		d.step(ctx, func(report session.Report) { d.Screen.Report(ctx, report) })
	case word == "run":
		d.runReplay(ctx)
	case word == "skip":
		d.replay.Skip()
	case word == "back":
		d.back(times)
	default:
		return false
	}
	return true
}

// stepInto starts on the parts of the next command. It runs, as a whole, only after the last of them.
func (d *Dialogue) stepInto(ctx context.Context) {
	parts, all := d.replay.Parts(ctx)
	if len(parts) == 0 {
		d.Screen.Remark(render.Quiet, "The next command is no compound tactic; Enter runs it.")
		return
	}
	if !all {
		d.Screen.Remark(render.Quiet, "Only its first "+words.Count(len(parts), "part")+" are shown.")
	}
	d.showPart(parts)
}

func (d *Dialogue) showPart(parts []session.Part) {
	d.show(parts[0])
	d.parts = parts[1:]
	if len(d.parts) == 0 {
		d.Screen.Remark(render.Quiet, "That was the last part. Enter runs the whole tactic.")
	}
}

func (d *Dialogue) step(ctx context.Context, report func(session.Report)) bool {
	if d.replay.Step(ctx, report) == session.OK {
		return true
	}
	d.Screen.ShowGoals(d.Session())
	d.Screen.Remark(render.Warning, "The script fails here. Take over with commands of your own; `skip` passes over this one.")
	return false
}

// runReplay goes on to the end or to a failure, and shows only what a check would.
func (d *Dialogue) runReplay(ctx context.Context) {
	brief := func(report session.Report) {
		if _, isGoals := report.Result.(*session.Goals); report.Err != nil || report.Statement && !isGoals {
			d.Screen.Report(ctx, report)
		}
	}
	for _, more := d.replay.Upcoming(); more && ctx.Err() == nil; _, more = d.replay.Upcoming() {
		if !d.step(ctx, brief) {
			return
		}
	}
	d.Screen.ShowGoals(d.Session())
}

func (d *Dialogue) back(times int) {
	for range times {
		if !d.replay.Back() {
			d.Screen.Remark(render.Quiet, "This is the start of the replay.")
			break
		}
	}
	d.Screen.ShowGoals(d.Session())
}

func (d *Dialogue) announceStep() {
	if d.replay == nil || d.Session().Done() {
		return
	}
	if len(d.parts) > 0 {
		d.Screen.Remark(render.Quiet, "next part: `"+d.parts[0].Text+"`")
	} else if next, more := d.replay.Upcoming(); more {
		d.show(next)
	} else {
		d.Screen.Remark(render.Plain, "The script ends here. Enter ends the replay, and `back` goes back.")
	}
}
