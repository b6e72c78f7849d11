// Package dialogue is what the prompt and the page share of a conversation: it takes what the user
// enters to their session or to a lesson's, coaches them through the tutorial, and steers a replay.
// How any of it looks is up to the [Screen].
package dialogue

import (
	"context"
	"fmt"
	"strings"

	"quid/internal/base/lessons"
	"quid/internal/output/render"
	"quid/session"
)

// A Screen shows one side of a dialogue. In a text, commands stand between backquotes.
type Screen interface {
	// Report shows what a command has given. It may cut that short once ctx has ended.
	Report(ctx context.Context, report session.Report)
	// Remark shows words of the dialogue's own.
	Remark(tone render.Tone, text string)
	// ShowGoals shows the open proof, where no report has done so.
	ShowGoals(of *session.Session)
	// ShowLesson shows the start of a lesson, one of so many.
	ShowLesson(lesson lessons.Lesson, of int)
	// Advise shows what the tutorial says about the next step.
	Advise(text string)
}

// A Dialogue is one conversation with a user.
type Dialogue struct {
	Work   *session.Session // the user's own, as opposed to a lesson's
	Screen Screen
	Files  session.Files // of the lessons; nil for the disk

	lesson     *lesson         // nil outside the tutorial
	replay     *session.Replay // nil unless one is under way
	parts      []session.Part  // of the compound tactic that the replay has stepped into, yet to be shown
	lastLesson int
}

// Session returns the session that commands go to.
func (d *Dialogue) Session() *session.Session {
	if d.lesson != nil {
		return d.lesson.session
	}
	return d.Work
}

// Lesson returns the number of the lesson that is being taught, or 0, and whether the user has solved it.
func (d *Dialogue) Lesson() (number int, isSolved bool) {
	if d.lesson == nil {
		return 0, false
	}
	return d.lesson.Number, d.lesson.isSolved
}

// Replays reports whether a replay is under way.
func (d *Dialogue) Replays() bool { return d.replay != nil }

// Label returns the word that asks for a command.
func (d *Dialogue) Label() string {
	switch {
	case d.lesson != nil:
		return fmt.Sprintf("lesson %d", d.lesson.Number)
	case d.replay != nil:
		return "replay"
	}
	return "quid"
}

// Complete is [session.Session.Complete], with the words that steer a replay.
func (d *Dialogue) Complete(text string) (start int, words []string) {
	start, words = d.Session().Complete(text)
	if d.replay != nil && text != "" {
		for _, word := range replayWords {
			if strings.HasPrefix(word, text) {
				words = append(words, word+" ")
			}
		}
	}
	return start, words
}

// Respond does what the text asks for. [Dialogue.Follow] comes next.
func (d *Dialogue) Respond(ctx context.Context, text string) {
	if !d.steerReplay(ctx, text) && !d.steerLesson(ctx, text) {
		d.enter(ctx, text)
	}
}

// Follow says what the lesson or the replay has to say about where the user has got to.
func (d *Dialogue) Follow() {
	d.coach()
	d.announceStep()
}

// Leave ends any lesson and any replay, without a word.
func (d *Dialogue) Leave() { d.lesson, d.replay = nil, nil }

// enter runs commands, and then starts the tutorial or the replay that one of them asks for.
func (d *Dialogue) enter(ctx context.Context, text string) {
	var tutorial *session.Tutorial
	d.Session().Enter(ctx, text, func(report session.Report) {
		switch result := report.Result.(type) {
		case *session.Replay:
			d.startReplay(result)
		case session.Tutorial:
			if result.Typed && !result.List {
				tutorial = &result
			}
		}
		d.Screen.Report(ctx, report)
	})
	if tutorial != nil {
		d.tutor(ctx, *tutorial)
	}
}

// show shows a result that no command has reported.
func (d *Dialogue) show(result session.Result) {
	d.Screen.Report(context.Background(), session.Report{Result: result, Style: d.Session().Style()})
}
