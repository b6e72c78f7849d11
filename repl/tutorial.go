package repl

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"quid/internal/lessons"
	"quid/internal/render"
	"quid/notation"
	"quid/session"
)

// A lesson is being solved in a session of its own, so that the user's work stays as it is.
type lesson struct {
	lessons.Lesson
	session  *session.Session
	steps    map[string]lessons.Step // what the solution does in each situation that it passes
	task     string                  // the name of the theorem or refutation that solves it
	last     string                  // the situation that was last seen
	isSolved bool
}

func newLesson(ctx context.Context, text lessons.Lesson) *lesson {
	l := &lesson{Lesson: text, session: session.New(session.Options{}), steps: map[string]lessons.Step{}}
	model, unseen := session.New(session.Options{}), func(session.Report) {}
	ctx = context.WithoutCancel(ctx) // it takes no time, and half a lesson is of no use
	model.Enter(ctx, text.Setup, unseen)
	for _, step := range text.Solution {
		l.steps[situation(model)] = step
		model.Enter(ctx, step.Command, unseen)
	}
	l.task = achievements(model)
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

func achievements(s *session.Session) string {
	if list := s.List(); len(list.Refutations) > 0 {
		return "a refutation" // the user picks its name
	} else if len(list.Theorems) > 0 {
		return list.Theorems[0]
	}
	return ""
}

func (p *prompt) tutor(ctx context.Context, asked session.Tutorial) {
	switch {
	case asked.Stop && p.lesson == nil:
		p.screen.say(render.Quiet, "The tutorial is not running.")
	case asked.Stop:
		p.endTutorial(fmt.Sprintf("`tutorial %d` goes on from here.", p.lesson.Number))
	default:
		if p.lastLesson == 0 {
			p.screen.say(render.Quiet, "If you are stuck, press Enter on an empty line. `tutorial list` names the lessons, and `tutorial stop` leaves.")
		}
		if asked.Lesson == 0 {
			asked.Lesson = max(p.lastLesson, 1)
		}
		p.teach(ctx, asked.Lesson)
	}
}

func (p *prompt) teach(ctx context.Context, number int) {
	all := lessons.All()
	p.lesson, p.replay, p.lastLesson = newLesson(ctx, all[number-1]), nil, number
	p.screen.print(p.screen.Lesson(p.lesson.Lesson, len(all)) + p.screen.Goals(p.lesson.session))
}

func (p *prompt) endTutorial(farewell string) {
	p.lesson, p.replay = nil, nil
	p.screen.say(render.Plain, "You are back in your own session. "+farewell)
	p.screen.print(p.screen.Goals(p.work))
}

// steerLesson answers an empty line, and reports whether the text was one.
func (p *prompt) steerLesson(ctx context.Context, text string) bool {
	l := p.lesson
	if l == nil || strings.TrimSpace(text) != "" {
		return false
	}
	switch step, known := l.steps[situation(l.session)]; {
	case l.isSolved:
		p.teach(ctx, l.Number+1)
	case known && !strings.Contains(step.Command, " h"): // labels differ from one way to another
		p.screen.print(p.screen.Advice("Try `" + step.Command + "`."))
	case l.session.Goals() != nil:
		p.enter(ctx, "hint")
		p.screen.print(p.screen.Advice("Those are from `hint`. `undo` takes a step back, and `restart` all of them."))
	default:
		p.screen.print(p.screen.Advice("`tutorial` starts this lesson again."))
	}
	return true
}

// coach gives the advice for where the user has got to.
func (p *prompt) coach() {
	l := p.lesson
	if l == nil || l.isSolved {
		return
	}
	if l.isSolved = achievements(l.session) == l.task; !l.isSolved {
		if now := situation(l.session); now != l.last && l.steps[now].Advice != "" {
			p.screen.print(p.screen.Advice(l.steps[now].Advice))
		}
		l.last = situation(l.session)
		return
	}
	p.screen.say(render.Good, fmt.Sprintf("Lesson %d is done.", l.Number))
	p.screen.say(render.Plain, l.Moral)
	if l.Number < len(lessons.All()) {
		p.screen.print(p.screen.Advice("Press Enter for the next lesson."))
		return
	}
	p.lastLesson = 1
	p.endTutorial("The tutorial is finished.")
}
