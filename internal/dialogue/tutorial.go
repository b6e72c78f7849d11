package dialogue

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/internal/base/lessons"
	"quid/internal/output/render"
	"quid/notation"
	"quid/session"
)

// A lesson is being solved in a session of its own, so that the user's work stays as it is.
type lesson struct {
	lessons.Lesson
	session  *session.Session
	steps    map[string]lessons.Step // what the solution does in each situation that it passes
	task     string                  // the name of the theorem or refutation that solves it
	sequel   *sequel                 // nil unless a second theorem is still to be stated
	last     string                  // the situation that was last seen
	isSolved bool
}

// A sequel is a statement in the middle of a solution. The tutorial makes it, once the theorem before it is proved.
type sequel struct {
	lessons.Step
	after string
}

func (d *Dialogue) newLesson(ctx context.Context, text lessons.Lesson) *lesson {
	l := &lesson{Lesson: text, session: session.New(session.Options{Files: d.Files}), steps: map[string]lessons.Step{}}
	model, unseen := session.New(session.Options{}), func(session.Report) {}
	ctx = context.WithoutCancel(ctx) // it takes no time, and half a lesson is of no use
	model.Enter(ctx, text.Setup, unseen)
	for _, step := range text.Solution {
		before, wasOpen := situation(model), model.Goals() != nil
		model.Enter(ctx, step.Command, unseen)
		if done := achievements(model); !wasOpen && model.Goals() != nil && done != nil {
			l.sequel = &sequel{step, done[len(done)-1]}
		} else {
			l.steps[before] = step
		}
	}
	done := achievements(model)
	l.task = done[len(done)-1]
	l.session.Enter(ctx, text.Setup, unseen)
	return l
}

// situation describes where a proof stands, whatever the labels and the order of the hypotheses.
func situation(s *session.Session) string {
	goals := s.Goals()
	if goals == nil {
		return "no proof"
	}
	var parts []string
	for _, goal := range goals.Shown {
		for _, h := range goal.Hyps {
			parts = append(parts, fmt.Sprint(len(h.Labels), notation.ASCII(h.Formula)))
		}
		parts = append(parts, "|-"+notation.ASCII(goal.Formula))
	}
	slices.Sort(parts)
	return fmt.Sprint(goals.Open, parts)
}

func achievements(s *session.Session) []string {
	list := s.List()
	if len(list.Refutations) > 0 {
		return append(list.Theorems, "a refutation") // the user picks its name
	}
	return list.Theorems
}

func (d *Dialogue) tutor(ctx context.Context, asked session.Tutorial) {
	switch {
	case asked.Stop && d.lesson == nil:
		d.Screen.Remark(render.Quiet, "The tutorial is not running.")
	case asked.Stop:
		d.endTutorial(fmt.Sprintf("`tutorial %d` goes on from here.", d.lesson.Number))
	default:
		if d.lastLesson == 0 {
			d.Screen.Remark(render.Quiet, "If you are stuck, press Enter on an empty line. `tutorial list` names the lessons, and `tutorial stop` leaves.")
		}
		if asked.Lesson == 0 {
			asked.Lesson = max(d.lastLesson, 1)
		}
		d.teach(ctx, asked.Lesson)
	}
}

func (d *Dialogue) teach(ctx context.Context, number int) {
	all := lessons.All()
	d.lesson, d.replay, d.lastLesson = d.newLesson(ctx, all[number-1]), nil, number
	d.Screen.ShowLesson(d.lesson.Lesson, len(all))
	d.Screen.ShowGoals(d.lesson.session)
}

// ResumeLesson returns to a lesson as it was when its session gave that script.
func (d *Dialogue) ResumeLesson(ctx context.Context, number int, script string) {
	all := lessons.All()
	if number < 1 || number > len(all) {
		return
	}
	d.lesson, d.replay, d.lastLesson = d.newLesson(ctx, all[number-1]), nil, number
	d.lesson.session = session.New(session.Options{Files: d.Files})
	d.lesson.session.Enter(ctx, script, func(session.Report) {})
	d.Screen.ShowLesson(d.lesson.Lesson, len(all))
	d.coach()
}

func (d *Dialogue) endTutorial(farewell string) {
	d.lesson, d.replay = nil, nil
	d.Screen.Remark(render.Plain, "You are back in your own session. "+farewell)
	d.Screen.ShowGoals(d.Work)
}

// steerLesson answers an empty line, and reports whether the text was one.
func (d *Dialogue) steerLesson(ctx context.Context, text string) bool {
	l := d.lesson
	if l == nil || strings.TrimSpace(text) != "" {
		return false
	}
	switch step, known := l.steps[situation(l.session)]; {
	case l.isSolved:
		d.teach(ctx, l.Number+1)
	case known && !strings.Contains(step.Command, " h"): // labels differ from one way to another
		d.Screen.Advise("Try `" + step.Command + "`.")
	case l.session.Goals() != nil:
		d.enter(ctx, "hint")
		d.Screen.Advise("Those are from `hint`. `undo` takes a step back, and `restart` all of them.")
	default:
		d.Screen.Advise("`tutorial` starts this lesson again.")
	}
	return true
}

// coach gives the advice for where the user has got to.
func (d *Dialogue) coach() {
	l := d.lesson
	if l == nil || l.isSolved {
		return
	}
	done := achievements(l.session)
	l.isSolved = slices.Contains(done, l.task)
	if next := l.sequel; next != nil && !l.isSolved && l.session.Goals() == nil && slices.Contains(done, next.after) {
		l.sequel = nil
		d.Screen.Advise(next.Advice)
		d.enter(context.Background(), next.Command)
	}
	if !l.isSolved {
		if now := situation(l.session); now != l.last && l.steps[now].Advice != "" {
			d.Screen.Advise(l.steps[now].Advice)
		}
		l.last = situation(l.session)
		return
	}
	d.Screen.Remark(render.Good, fmt.Sprintf("Lesson %d is done.", l.Number))
	d.Screen.Remark(render.Plain, l.Moral)
	if l.Number < len(lessons.All()) {
		d.Screen.Advise("Press Enter for the next lesson.")
		return
	}
	d.lastLesson = 1
	d.endTutorial("The tutorial is finished.")
}
