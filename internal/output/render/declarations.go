package render

import (
	"fmt"
	"strings"

	"quid/internal/base/words"
	"quid/internal/results"
)

func declarations(p *page, result results.Result) {
	switch result := result.(type) {
	case results.Declared:
		p.line(faint.of(result.Summary))
	case results.Warning:
		p.warning(result)
	case results.Definition:
		p.definition(result)
	}
}

func (p *page) warning(w results.Warning) {
	first, details, _ := strings.Cut(w.Message, "\n")
	text := fmt.Sprintf("%s:%d: warning: %s", oneLine(p.report.File), p.report.Line, first)
	if IsTerminal(p.Renderer.out) { // programs expect it on one line, as they do an error
		text = strings.ReplaceAll(wrap(text, p.Width()-2), "\n", "\n  ")
	}
	for line := range strings.SplitSeq(text, "\n") {
		p.line(warning.of(line))
	}
	p.paragraph(details)
}

func (p *page) definition(d results.Definition) {
	p.line(strong.of(d.Name), plain.of(" = "), p.unfolded(d.Formula))
	if d.Rule != "" && strings.Contains(p.unfolded(d.Formula).text, ")^(10^12") {
		p.line(faint.of("  `at least` allows any further amount up to 10^12, which is the largest"))
	}
}

func fileResults(p *page, result results.Result) {
	switch result := result.(type) {
	case results.Loaded:
		p.loaded(result)
		p.goals(result.Goals)
	case results.Saved:
		p.line(faint.of("saved " + words.Count(result.Lines, "line") + " to " + oneLine(result.Path)))
	}
}

func (p *page) loaded(l results.Loaded) {
	if l.Faults == 0 {
		p.line(faint.of("loaded " + oneLine(l.Path)))
		return
	}
	p.prose(warning, "", oneLine(l.Path)+" had "+words.Count(l.Faults, "error")+", so only the rest of it is loaded. `undo` takes that back.")
}

func history(p *page, result results.Result) {
	switch result := result.(type) {
	case results.Undone:
		p.line(warning.of("– "), strong.of(result.Name), plain.of(" is undone"))
	case results.Aborted:
		if p.report.Statement {
			p.line(warning.of("– "), strong.of(result.Name), plain.of(" is abandoned"))
			return
		}
		p.line(faint.of("gave up the proof of " + result.Name + "; `undo` brings it back"))
	case results.Moved:
		verb := "redid "
		if result.Back {
			verb = "undid "
		}
		if len(result.Commands) == 1 {
			p.line(faint.of(verb), plain.of(oneLine(result.Commands[0])))
		} else {
			p.line(faint.of(verb + words.Count(len(result.Commands), "command")))
		}
		p.goals(result.Goals)
	}
}

// withdrawalFields marks a statement that has been taken back or set aside, and so does not hold.
func withdrawalFields(o *object, result results.Result) {
	_, o.Abandoned = result.(results.Aborted)
	_, o.Admitted = result.(results.Admitted)
	_, o.Undone = result.(results.Undone)
	o.OK = o.OK && !o.Abandoned && !o.Undone
}
