package repl

import (
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/frontend"
	"quid/internal/lang/syntax"
	"quid/internal/output/render"
)

// typedSource is what reports call the file of a command that was typed.
const typedSource = "prompt"

// A paste is lines that came all at once. Each was written in the belief that
// those before it hold. So, as in a script, the rest of a proof that fails is not run.
type paste struct {
	failed   bool // a command of the line that is running
	skipping bool // up to the end of that proof
	skipped  int  // commands, not yet reported
	stranded bool // that proof is still open, and is in the way of whatever follows it
}

// respondInPaste is respond for a line that may be one of many.
func (p *prompt) respondInPaste(text string) {
	more := p.keys.hasLine()
	if p.paste.skipping {
		text = p.paste.skip(text)
		if p.paste.skipping && more {
			return
		}
		p.reportSkipped()
		if strings.TrimSpace(text) == "" {
			p.endLine(more)
			return
		}
	}
	commands := commandsOf(text)
	if p.paste.stranded && len(commands) > 0 {
		p.paste.stranded = false
		p.respond("abort")
	}
	p.paste.failed = false
	p.respond(text)
	if p.paste.failed && len(commands) > 0 {
		p.paste.stranded = p.Session().Goals() != nil
		inProof := p.paste.stranded || slices.ContainsFunc(commands, (*syntax.Command).OpensProof)
		p.paste.skipping = inProof && !commands[len(commands)-1].EndsProof()
	}
	p.endLine(more)
}

// endLine leaves a failed proof open for the user, if the paste has nothing after it.
func (p *prompt) endLine(more bool) {
	if !more {
		p.paste = paste{}
	}
}

// skip returns what a line holds after the end of the failed proof.
func (s *paste) skip(text string) (rest string) {
	source := syntax.NewSource(typedSource, text)
	for c := range frontend.Grammar().Commands(source) {
		switch {
		case c.OpensProof():
			s.skipping = false
			return source.Text[c.Span.Start:]
		case c.EndsProof():
			s.skipping, s.skipped = false, s.skipped+1
			return strings.TrimLeft(source.Text[c.Span.End:], "; ")
		case c.Name != syntax.CommentName:
			s.skipped++
		}
	}
	return ""
}

func (p *prompt) reportSkipped() {
	if n := p.paste.skipped; n > 0 {
		p.screen.say(render.Warning, "The proof has failed, so the rest of it was not run: "+words.Count(n, "pasted command")+".")
	}
	p.paste.skipped = 0
}

func commandsOf(text string) []*syntax.Command {
	all := slices.Collect(frontend.Grammar().Commands(syntax.NewSource(typedSource, text)))
	return slices.DeleteFunc(all, func(c *syntax.Command) bool { return c.Name == syntax.CommentName })
}
