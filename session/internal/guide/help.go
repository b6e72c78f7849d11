package guide

import (
	"cmp"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
)

// everything is the topic that names every command.
const everything = "all"

func helpEntry(others command.Table) command.Entry {
	return command.Entry{Name: "help", Arguments: "[WORD]",
		Summary: "shows the commands to start with, or explains a command, a topic or a symbol; with all, names every command",
		Example: "help tensor-right", Takes: []results.Word{results.CommandWord},
		Keywords: slices.Concat(pageTopics(), familyTopics(others), []string{topicOf(learning), everything}), Run: command.Giving(help)}
}

func help(c command.Call, args *syntax.Topic) (*results.Help, error) {
	if args.Word == nil {
		return &results.Help{Text: overview(c.Table), All: c.Table.Public()}, nil
	}
	word := strings.ToLower(args.Word.Text)
	if entry := c.Table.Lookup(word); entry != nil {
		return &results.Help{Command: new(entry.Public()), Figure: entry.Figure, Text: entry.Help, Example: entry.Script}, nil
	}
	known := slices.Concat(slices.Collect(c.Table.Names()), familyTopics(c.Table))
	for _, t := range topics {
		if slices.Contains(strings.Fields(t.words), word) {
			return &results.Help{Text: t.text}, nil
		}
		known = append(known, strings.Fields(t.words)...)
	}
	isLeftOut := func(c results.Command) bool { return word != everything && word != topicOf(c.Family) }
	if listed := slices.DeleteFunc(c.Table.Public(), isLeftOut); len(listed) > 0 {
		return &results.Help{All: listed}, nil
	}
	if advice := syntax.Advice(word); advice != "" {
		return &results.Help{Text: "quid has no `" + word + "`: " + advice + "."}, nil
	}
	advice := c.Speller.Suggest(words.Shorten(word, 40), slices.Values(known))
	return nil, syntax.Errorf(args.Word.Span, "there is no help on that%s", cmp.Or(advice, "; `help` lists the topics, and `help all` the commands"))
}

func overview(table command.Table) string {
	return firstCommands + "\n" +
		"`help rule` explains that command, and `help all` names every command.\n" +
		"`help TOPIC` explains one of these: " + strings.Join(pageTopics(), ", ") + ".\n" +
		"These topics list more commands: " + strings.Join(familyTopics(table), ", ") + "."
}

func pageTopics() (names []string) {
	for _, t := range topics {
		names = append(names, strings.Fields(t.words)[0])
	}
	return names
}

// familyTopics returns a topic for each family of commands that has no page of its own.
func familyTopics(table command.Table) (names []string) {
	var families []string
	for e := range table.All() {
		families = append(families, e.Family)
	}
	pages := pageTopics()
	for _, family := range slices.Compact(families) {
		if topic := topicOf(family); !slices.Contains(pages, topic) {
			names = append(names, topic)
		}
	}
	return names
}

func topicOf(family string) string { return strings.ReplaceAll(strings.ToLower(family), " ", "-") }
