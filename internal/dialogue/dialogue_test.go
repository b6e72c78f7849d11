package dialogue

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/internal/base/lessons"
	"quid/internal/output/render"
	"quid/session"
)

// A conversation is a dialogue with a screen that keeps the dialogue's own words, and fails the test on an error.
type conversation struct {
	Dialogue
	t    *testing.T
	said []string
}

func converse(t *testing.T) *conversation {
	c := &conversation{t: t}
	c.Dialogue = Dialogue{Work: session.New(session.Options{}), Screen: c}
	return c
}

func (c *conversation) Report(_ context.Context, r session.Report) {
	if r.Err != nil {
		c.t.Error(r.Err)
	}
}

func (c *conversation) Advise(text string)                { c.said = append(c.said, text) }
func (c *conversation) Remark(_ render.Tone, text string) { c.said = append(c.said, text) }
func (*conversation) ShowGoals(*session.Session)          {}
func (*conversation) ShowLesson(lessons.Lesson, int)      {}

func (c *conversation) say(text string) {
	c.Respond(c.t.Context(), text)
	c.Follow()
}

func TestEachLessonIsSolvedByItsSolutionAndLeavesTheWorkAlone(t *testing.T) {
	t.Parallel()
	for _, lesson := range lessons.All() {
		c := converse(t)
		c.say("agents Zoe")
		c.say(fmt.Sprint("tutorial ", lesson.Number))
		if number, isSolved := c.Lesson(); number != lesson.Number || isSolved || c.Label() != fmt.Sprint("lesson ", number) {
			t.Errorf("lesson %d starts as %q, solved %v", lesson.Number, c.Label(), isSolved)
		}
		for _, step := range lesson.Solution {
			if step.Advice != "" && !slices.Contains(c.said, step.Advice) {
				t.Errorf("lesson %d has not said %q, only %q", lesson.Number, step.Advice, c.said)
			}
			if !strings.HasPrefix(step.Command, "theorem ") { // which the tutorial states itself
				c.say(step.Command)
			}
		}
		if done := fmt.Sprintf("Lesson %d is done.", lesson.Number); !slices.Contains(c.said, done) {
			t.Errorf("%q is not among %q", done, c.said)
		}
		c.say("tutorial stop")
		if c.Session().Script() != "agents Zoe\n" || c.Label() != "quid" {
			t.Errorf("after lesson %d, %q has %q", lesson.Number, c.Label(), c.Session().Script())
		}
	}
}

func TestALessonResumesFromItsScript(t *testing.T) {
	t.Parallel()
	first, second := converse(t), converse(t)
	first.say("tutorial 4")
	first.say(lessons.All()[3].Solution[0].Command)
	second.ResumeLesson(t.Context(), 4, first.Session().Script())
	if second.Label() != "lesson 4" || second.Session().Script() != first.Session().Script() {
		t.Errorf("%q has\n%s", second.Label(), second.Session().Script())
	}
}
