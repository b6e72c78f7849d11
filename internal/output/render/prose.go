package render

import (
	"strings"

	"quid/internal/lang/syntax"

	"github.com/charmbracelet/x/ansi"
)

// A Tone is how a remark of the prompt looks.
type Tone ink

// The tones.
const (
	Plain   = Tone(plain)
	Quiet   = Tone(faint)
	Good    = Tone(good)
	Warning = Tone(warning)
)

// Say returns a remark, wrapped, with the commands between backquotes standing out.
func (r *Renderer) Say(tone Tone, text string) string {
	p := &page{Renderer: r}
	p.prose(ink(tone), "", text)
	return p.out.String()
}

// Prompt returns the text that asks for a command.
func (r *Renderer) Prompt(label string) string { return r.paint(strong, label+">") + " " }

// Status returns a line, without its end, that is sure to fit the terminal.
func (r *Renderer) Status(text string) string {
	return r.paint(faint, ansi.Truncate(r.spell(text), r.Width()-1, ""))
}

// Choices returns the words that Tab offers, in columns, as many as fit a few lines.
func (r *Renderer) Choices(words []string) string {
	const rows = 10
	p, widest := &page{Renderer: r}, 0
	for _, word := range words[:min(len(words), 500)] {
		widest = max(widest, ansi.StringWidth(strings.TrimSpace(word))+2)
	}
	columns := max(r.Width()/widest, 1)
	for at := 0; at < min(len(words), rows*columns); at += columns {
		var line strings.Builder
		for _, word := range words[at:min(at+columns, len(words))] {
			line.WriteString(padded(strings.TrimSpace(word), widest))
		}
		p.line(plain.of(strings.TrimRight(line.String(), " ")))
	}
	if len(words) > rows*columns {
		p.line(faint.of("… and more; type on to narrow them down"))
	}
	return p.out.String()
}

// spell returns text as wide as it will be on screen, for laying it out.
func (r *Renderer) spell(text string) string {
	if r.options.ASCII {
		return spellInASCII(text)
	}
	return text
}

// prose writes paragraphs after a lead, under which they hang. A line that starts with a space stays as it is.
func (p *page) prose(k ink, lead, text string) {
	const comfortable = 100
	lead = p.spell(lead)
	indent := ansi.StringWidth(lead)
	width := max(min(p.Width(), comfortable)-indent, 20)
	for paragraph := range strings.SplitSeq(p.spell(p.asides(text)), "\n") {
		if !strings.HasPrefix(paragraph, " ") {
			paragraph = wrap(glueCommands(paragraph, width), width)
		}
		quoted := false
		for line := range strings.SplitSeq(strings.ReplaceAll(paragraph, glue, " "), "\n") {
			spans := []span{warning.of(lead)}
			for i, part := range strings.Split(line, "`") {
				quoted = quoted != (i > 0)
				if i > 0 && p.styles == nil {
					spans = append(spans, plain.of("`"))
				}
				spans = append(spans, span{map[bool]ink{false: k, true: commandInk}[quoted], part})
			}
			p.line(spans...)
			lead = padded("", indent)
		}
	}
}

// asides removes the marks round «what is said of the Unicode symbols», and in ASCII all of it.
func (p *page) asides(text string) string {
	before, rest, _ := strings.Cut(text, "«")
	aside, after, found := strings.Cut(rest, "»")
	switch {
	case !found:
		return text
	case p.options.ASCII:
		return before + p.asides(after)
	}
	return before + aside + p.asides(after)
}

// glueCommands keeps each command between backquotes on one line, if it fits one.
func glueCommands(text string, width int) string {
	parts := strings.Split(text, "`")
	for i := 1; i < len(parts); i += 2 {
		if ansi.StringWidth(parts[i])+3 <= width {
			parts[i] = strings.ReplaceAll(parts[i], " ", glue)
		}
	}
	return strings.Join(parts, "`")
}

// script writes commands indented, with their comments faint.
func (p *page) script(text string) {
	for line := range strings.SplitSeq(strings.TrimSpace(text), "\n") {
		command := syntax.WithoutComment(line)
		p.line(plain.of(strings.TrimSuffix("  "+command, map[bool]string{true: "  "}[line == ""])), faint.of(line[len(command):]))
	}
}
