package engine

import (
	"quid/examples"
	"quid/internal/base/lessons"
	"quid/internal/frontend"
	"quid/internal/lang/syntax"
)

// catalogue lists what there is to start from.
func catalogue() *Started {
	var started Started
	for _, lesson := range lessons.All() {
		started.Lessons = append(started.Lessons, lesson.Title)
	}
	for _, example := range examples.All() {
		started.Examples = append(started.Examples, Example{example.Name, example.Summary, opening(example)})
	}
	return &started
}

// opening returns the commands of an example up to the statement of its first proof, or nil if it has none.
func opening(example examples.Example) []string {
	var commands []string
	source := syntax.NewSource(example.Name, example.Text)
	for command := range frontend.Grammar().Commands(source) {
		if command.Name != syntax.CommentName {
			commands = append(commands, source.Slice(command.Span))
		}
		if command.OpensProof() {
			return commands
		}
	}
	return nil
}
