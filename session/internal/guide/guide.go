// Package guide helps the user along: help, hints, completion, the lookout for dead ends, and the way into lessons and examples.
package guide

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"quid/examples"
	"quid/internal/base/lessons"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
)

const learning = "Learning"

// Extend returns a table with the commands for learning too.
func Extend(table command.Table) command.Table {
	return table.With(command.Family{Name: learning, Entries: []command.Entry{
		hintEntry(),
		helpEntry(table),
		{Name: "tutorial", Arguments: "[LESSON]",
			Summary: "teaches the logic in short lessons, which you solve at the prompt",
			Example: "tutorial 3", Takes: []results.Word{results.NumberWord}, Keywords: []string{"list", "stop"}, Run: command.Giving(tutorial)},
		{Name: "example", Arguments: "[NAME]",
			Summary: "lists the examples, or shows one, and runs it if the session holds no work of yours",
			Example: "example circle", Keywords: exampleNames(), Run: command.GivingAny(example)},
		{Name: "replay", Arguments: "FILE", Offers: command.Examples,
			Summary: "steps through a script or an example, forward and back, and lets you take over",
			Help: "Enter runs the next command. `into` goes through a compound tactic part by part, `back` takes the last command back, `skip` passes over the next, `run` goes on to the end or to a failure, " +
				"and `stop` ends the replay. Any other command is yours, and Enter then goes on from there.",
			Example: "replay swap.quid", Takes: []results.Word{results.FileWord}, Keywords: exampleNames(), Run: command.GivingAny(replay)},
	}})
}

func tutorial(c command.Call, args *syntax.Topic) (*results.Tutorial, error) {
	t := results.Tutorial{Typed: c.Origin == command.Typed && !c.Replayed}
	if args.Word == nil {
		return &t, nil
	}
	word, last := strings.ToLower(args.Word.Text), len(lessons.All())
	t.List, t.Stop = word == "list", word == "stop"
	t.Lesson, _ = strconv.Atoi(word)
	if !t.List && !t.Stop && (t.Lesson < 1 || t.Lesson > last) {
		return nil, syntax.Errorf(args.Word.Span, "the lessons are 1 to %d; `tutorial list` names them, and `tutorial stop` leaves", last)
	}
	return &t, nil
}

func exampleNames() (names []string) {
	for _, e := range examples.All() {
		names = append(names, e.Name)
	}
	return names
}

func example(c command.Call, args *syntax.Topic) (results.Result, error) {
	if args.Word == nil {
		return results.Examples{}, nil
	}
	e, ok := examples.Find(strings.ToLower(args.Word.Text))
	if !ok {
		advice := c.Speller.Suggest(words.Shorten(args.Word.Text, 40), slices.Values(exampleNames()))
		return nil, syntax.Errorf(args.Word.Span, "there is no such example%s", cmp.Or(advice, "; `example` lists them"))
	}
	return c.Host.Example(c, e), nil
}

func replay(c command.Call, args *syntax.File) (results.Result, error) {
	return c.Host.Replay(c, args.Path)
}
