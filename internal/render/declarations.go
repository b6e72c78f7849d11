package render

import (
	"quid/internal/proofview"
	"quid/session"
)

func declarations(p *page, result session.Result) {
	switch result := result.(type) {
	case session.Declared:
		p.line(faint.of(result.Summary))
	case session.Definition:
		p.definition(result)
	}
}

func (p *page) definition(d session.Definition) {
	p.line(strong.of(d.Name), plain.of(" = "), p.unfolded(d.Formula))
}

func files(p *page, result session.Result) {
	switch result := result.(type) {
	case session.Loaded:
		p.line(faint.of("loaded " + oneLine(result.Path)))
		p.goals(result.Goals)
	case session.Saved:
		p.line(faint.of("saved " + proofview.Count(result.Lines, "line") + " to " + oneLine(result.Path)))
	}
}

func history(p *page, result session.Result) {
	switch result := result.(type) {
	case session.Aborted:
		p.line(faint.of("gave up the proof of " + result.Name + "; `undo` brings it back"))
	case session.Moved:
		verb := "redid "
		if result.Back {
			verb = "undid "
		}
		if len(result.Commands) == 1 {
			p.line(faint.of(verb), plain.of(oneLine(result.Commands[0])))
		} else {
			p.line(faint.of(verb + proofview.Count(len(result.Commands), "command")))
		}
		p.goals(result.Goals)
	}
}
