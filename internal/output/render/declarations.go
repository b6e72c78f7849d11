package render

import (
	"fmt"
	"strings"

	"quid/internal/base/words"
	"quid/internal/results"
)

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

func (p *page) loaded(l results.Loaded) {
	if l.Faults == 0 {
		p.line(faint.of("loaded " + oneLine(l.Path)))
		return
	}
	p.prose(warning, "", oneLine(l.Path)+" had "+words.Count(l.Faults, "error")+", so only the rest of it is loaded. `undo` takes that back.")
}

func (p *page) aborted(a results.Aborted) {
	if p.report.Statement {
		p.line(warning.of("– "), strong.of(a.Name), plain.of(" is abandoned"))
		return
	}
	p.line(faint.of("gave up the proof of " + a.Name + "; `undo` brings it back"))
}

func (p *page) moved(m results.Moved) {
	verb := "redid "
	if m.Back {
		verb = "undid "
	}
	if len(m.Commands) == 1 {
		p.line(faint.of(verb), plain.of(oneLine(m.Commands[0])))
	} else {
		p.line(faint.of(verb + words.Count(len(m.Commands), "command")))
	}
	p.goals(m.Goals)
}
