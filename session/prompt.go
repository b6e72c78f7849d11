package session

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"quid/examples"
	"quid/internal/lessons"
	"quid/internal/syntax"
)

func promptCommands() family {
	return family{"Learning", []Command{
		{Name: "hint", Summary: "lists the tactics that apply, first one that leads to a proof, with dead ends marked",
			Example: "hint", run: (*Session).hint},
		{Name: "help", Summary: "lists the commands, or explains a command, a rule or a symbol",
			Example: "help tensor-right", Takes: []Word{CommandWord}, Keywords: topicNames(), run: with((*Session).help)},
		{Name: "tutorial", Summary: "teaches the logic in short lessons, which you solve at the prompt",
			Example: "tutorial 3", Takes: []Word{NumberWord}, Keywords: []string{"list", "stop"}, run: with((*Session).tutorial)},
		{Name: "example", Summary: "lists the examples, or shows one, and runs it if the session holds no work of yours",
			Example: "example circle", Keywords: exampleNames(), run: with((*Session).example)},
		{Name: "replay", Summary: "steps through a script or an example, forward and back, and lets you take over",
			Example: "replay swap.quid", Takes: []Word{FileWord}, Keywords: exampleNames(), run: with((*Session).replay)},
	}}
}

// Tutorial is the result of tutorial. It is for the prompt to teach the lesson.
type Tutorial struct {
	Lesson     int // from 1; 0 if the user named none
	List, Stop bool
	Typed      bool // otherwise nobody is there to solve it, and it is shown with its solution
}

// Examples is the result of example without a name.
type Examples struct{}

// Example is the text of an example. If it runs, its reports follow.
type Example struct {
	Name, Text string
	Runs       bool
}

// ExampleRun is the last result of an example that has run at the prompt.
type ExampleRun struct{ Name string }

func (ExampleRun) result() {}
func (Tutorial) result()   {}
func (Examples) result()   {}
func (Example) result()    {}

func (s *Session) tutorial(c *call, args *syntax.Topic) (Result, error) {
	t := Tutorial{Typed: c.origin == typed && !c.replayed}
	if args.Word == nil {
		return t, nil
	}
	word, last := strings.ToLower(args.Word.Text), len(lessons.All())
	t.List, t.Stop = word == "list", word == "stop"
	if t.Lesson, _ = strconv.Atoi(word); !t.List && !t.Stop && (t.Lesson < 1 || t.Lesson > last) {
		return nil, syntax.Errorf(args.Word.Span, "the lessons are 1 to %d; `tutorial list` names them, and `tutorial stop` leaves", last)
	}
	return t, nil
}

func exampleNames() (names []string) {
	for _, e := range examples.All() {
		names = append(names, e.Name)
	}
	return names
}

func (s *Session) example(c *call, args *syntax.Topic) (Result, error) {
	if args.Word == nil {
		return Examples{}, nil
	}
	e, ok := examples.Find(strings.ToLower(args.Word.Text))
	if !ok {
		advice := s.speller.nearest(syntax.Shorten(args.Word.Text, 40), slices.Values(exampleNames()))
		return nil, syntax.Errorf(args.Word.Span, "there is no such example%s", advice)
	}
	shown := Example{e.Name, e.Text, c.origin != loaded && !c.replayed && s.history.last() == s.lastExample}
	if !shown.Runs {
		return shown, nil
	}
	c.conclude(c.describe(), shown, nil)
	s.history.group("example "+e.Name, func() {
		if s.lastExample != nil {
			s.setAside()
		}
		s.play(c.exampleScript(e))
	})
	if s.lastExample = s.history.last(); c.origin != typed {
		return nil, nil
	}
	return ExampleRun{e.Name}, nil
}

func (sc *script) exampleScript(e examples.Example) *script {
	return &script{run: sc.run, source: syntax.NewSource(e.Name+".quid", e.Text), origin: loaded, parent: sc}
}

var errNestedReplay = errors.New("`replay` works only at the prompt or on standard input; a script can `load` another")
