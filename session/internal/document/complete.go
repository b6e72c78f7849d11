package document

import (
	"strings"

	"quid/internal/lang/syntax"
	"quid/session/internal/guide"
	"quid/session/internal/interp"
)

// Complete returns the words that may stand in place of the text from start up to an offset.
// If the check has not come that far, it knows only the names so far.
func (d *Document) Complete(offset int) (start int, words []string) {
	text := d.text()[:offset]
	from := strings.LastIndexAny(text, "\r\n") + 1
	if syntax.WithoutComment(text[from:]) != text[from:] {
		return offset, nil
	}
	n := d.startedBy(offset - 1)
	if n > 0 {
		s := d.steps[n-1]
		if between := text[min(s.End, offset):]; !strings.ContainsAny(between, "\r\n;") || interp.Table.Grammar.Unfinished(text[s.Start:max(s.Start, from)]) {
			n, from = n-1, s.Start
		}
	}
	d.stepper.GoTo(d.stateBefore(n))
	e := d.stepper.Env
	e.Options.Files = filesBeside{d.files.System, d.path}
	defer func() { e.Options.Files = d.files }()
	start, words = guide.Completer{Env: e, Table: d.stepper.Table()}.Complete(oneLine(text[from:]))
	return from + start, words
}

// oneLine puts spaces for the comments, line ends and tabs of a command, byte for byte.
func oneLine(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		code := syntax.WithoutComment(line)
		out.WriteString(code + strings.Repeat(" ", len(line)-len(code)))
	}
	return strings.NewReplacer("\r", " ", "\n", " ", "\t", " ").Replace(out.String())
}
