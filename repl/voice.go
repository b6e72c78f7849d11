package repl

import (
	"context"

	"quid/internal/base/lessons"
	"quid/internal/output/render"
	"quid/session"
)

// A voice is the terminal as a [dialogue.Screen].
type voice struct{ p *prompt }

func (v voice) Report(ctx context.Context, report session.Report) {
	v.p.paste.failed = v.p.paste.failed || report.Err != nil && report.File == typedSource
	v.p.screen.report(ctx, report)
}

func (v voice) Remark(tone render.Tone, text string) { v.p.screen.say(tone, text) }

func (v voice) ShowGoals(of *session.Session) { v.p.screen.print(v.p.screen.Goals(of)) }

func (v voice) ShowLesson(lesson lessons.Lesson, of int) {
	v.p.screen.print(v.p.screen.Lesson(lesson, of))
}

func (v voice) Advise(text string) { v.p.screen.print(v.p.screen.Advice(text)) }
