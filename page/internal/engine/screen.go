package engine

import (
	"context"
	"strings"

	"quid/auto"
	"quid/internal/base/lessons"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
)

// What the log takes of one command.
const (
	bytesShown  = 300_000
	faultsShown = 8 // the first tend to cause the others
)

// A screen is the page as a [dialogue.Screen]. It posts the entries of the log, and remembers what the rest of the page is to show.
type screen struct {
	*render.Renderer
	post   func(Event)
	isMute bool

	bytes, faults int // of this command

	lesson    Lesson
	isAdvised bool             // by this command
	goals     *session.Goals   // what this command has picked, if it is `goals`
	answer    *session.Verdict // of the last statement, if it is a proof without a name
	chosen    string           // the theorem to show while no proof is open, or "" for the last
}

// begin starts on a command.
func (s *screen) begin(columns int) {
	s.Renderer, s.goals = render.NewMarking(max(columns, 30)), nil
}

// end says what was left out of a command's reports.
func (s *screen) end() {
	if more := s.faults - faultsShown; more > 0 {
		s.Remark(render.Warning, "There were "+words.Count(more, "more error")+". `undo` takes a load back.")
	}
	if s.bytes > bytesShown {
		s.Remark(render.Quiet, "… the rest is left out")
	}
	s.bytes, s.faults = 0, 0
}

func (s *screen) Report(_ context.Context, report session.Report) {
	effect := results.EffectOf(report)
	if _, isAdmitted := report.Result.(session.Admitted); report.Statement && !isAdmitted || effect == syntax.Resets {
		s.chosen, s.answer = "", nil
	}
	switch result := report.Result.(type) { // the goal has a place of its own on the page
	case *session.Goals:
		report.Result = nil
		if effect == syntax.ListsGoals {
			s.goals, report.Result = result, result
		}
	case session.Stepped:
		result.Goals = nil
		report.Result = result
	case session.Moved:
		result.Goals, s.answer = nil, nil
		report.Result = result
	case session.Loaded:
		result.Goals = nil
		report.Result = result
	case session.Verdict:
		if result.Answer == auto.Yes && effect == syntax.Decides {
			s.answer = &result
		}
	}
	if s.bytes <= bytesShown {
		s.lines("lines", s.Result(report))
	}
	if results.IsFault(report) {
		s.faults++
		if s.faults <= faultsShown {
			s.print("fault", render.Pieces(s.Error(report.Err)))
		}
	}
}

// lines posts as many whole lines as the log still takes.
func (s *screen) lines(kind, text string) {
	room := bytesShown - s.bytes
	s.bytes += len(text)
	if len(text) > room {
		text = text[:strings.LastIndexByte(text[:room], '\n')+1]
	}
	s.print(kind, render.Pieces(text))
}

func (s *screen) print(kind string, pieces []render.Piece) {
	if len(pieces) > 0 && !s.isMute {
		s.post(Event{Block: &Block{kind, pieces}})
	}
}

func (s *screen) Remark(tone render.Tone, text string) { s.print("prose", render.Flowing(tone, text)) }

func (*screen) ShowGoals(*session.Session) {} // they are always on show

func (s *screen) ShowLesson(lesson lessons.Lesson, of int) {
	s.lesson = Lesson{Number: lesson.Number, Of: of, Title: lesson.Title, Text: render.Flowing(render.Plain, lesson.Text), moral: lesson.Moral}
	s.chosen, s.answer = "", nil
	s.print("heading", []render.Piece{{Text: "Lesson " + words.Number(lesson.Number) + ": " + lesson.Title}})
	s.print("lines", []render.Piece{{Text: lesson.Setup}})
}

func (s *screen) Advise(text string) {
	s.lesson.Advice, s.isAdvised = render.Flowing(render.Plain, text), true
}

// flowing returns a result as one paragraph.
func flowing(result session.Result) []render.Piece {
	text := render.NewMarking(10_000).Result(session.Report{Result: result})
	return render.Pieces(strings.Join(strings.Fields(text), " "))
}
