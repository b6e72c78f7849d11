package render

import (
	"cmp"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/internal/base/lessons"
	"quid/internal/base/words"
	"quid/internal/results"
	"quid/tactics"
)

func (p *page) help(h results.Help) {
	c := h.Command
	switch {
	case c == nil && h.Text == "" && len(h.All) > 0 && h.All[0].Family == h.All[len(h.All)-1].Family:
		p.family(h.All)
		return
	case c == nil && h.Text == "":
		p.allCommands(h.All)
		return
	case c == nil:
		p.prose(plain, "", h.Text)
		return
	}
	heading := usage(c)
	if aliases := p.aliases(c); aliases != "" {
		heading = append(heading, faint.of("    also "+aliases))
	}
	p.line(heading...)
	p.prose(plain, "  ", summary(c))
	if h.Figure != nil {
		p.figure(*h.Figure, tactics.RuleName(c.Rule, !p.options.ASCII))
	}
	if h.Text != "" {
		p.prose(plain, "  ", h.Text)
	}
	if example := cmp.Or(h.Example, c.Example); example != c.Name {
		p.line()
		p.line(faint.of("For example:"))
		p.script(example)
	}
}

func usage(c *results.Command) []span {
	arguments := strings.TrimRight(" "+c.Arguments, " ")
	if strings.HasPrefix(c.Arguments, "(") { // the parameters of a tactic of the user's
		arguments = c.Arguments
	}
	return []span{strong.of(c.Name), plain.of(arguments)}
}

func summary(c *results.Command) string { return strings.ToUpper(c.Summary[:1]) + c.Summary[1:] + "." }

func (p *page) aliases(c *results.Command) string {
	var names []string
	for _, name := range c.Aliases {
		if p.spell(name) == name {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func (p *page) figure(f results.Figure, name string) {
	above, below := p.spell(strings.Join(f.Premises, "     ")), p.spell(f.Conclusion)
	width := max(ansi.StringWidth(above), ansi.StringWidth(below))
	centred := func(text string) span { return plain.of(padded("", 6+(width-ansi.StringWidth(text))/2) + text) }
	p.line()
	if above != "" {
		p.line(centred(above))
	}
	p.line(centred(strings.Repeat("─", width)), strong.of(" "+name))
	p.line(centred(below))
	p.line()
	if above != "" {
		p.prose(faint, "  ", "The goal is below the bar, and becomes what is above. Capitals stand for any number of hypotheses.")
	}
}

// family says what each command of one family does.
func (p *page) family(commands []results.Command) {
	for _, c := range commands {
		p.line(usage(&c)...)
		p.prose(plain, "  ", summary(&c))
	}
	p.line()
	p.prose(plain, "", "`help "+commands[0].Name+"` says more about that command.")
}

// allCommands names the commands, family by family.
func (p *page) allCommands(all []results.Command) {
	var families []string
	names, widest := map[string][]string{}, 0
	for _, c := range all {
		if names[c.Family] == nil {
			families, widest = append(families, c.Family), max(widest, len(c.Family)+2)
		}
		names[c.Family] = append(names[c.Family], c.Name)
	}
	for _, family := range families {
		lead := family
		for line := range strings.SplitSeq(wrap(strings.Join(names[family], " "), p.Width()-widest), "\n") {
			p.line(strong.of(padded(lead, widest)), plain.of(line))
			lead = ""
		}
	}
	p.line()
	p.prose(plain, "", "`help WORD` explains a command, and `help` names the topics. "+
		"New here? `tutorial` has "+words.Count(len(lessons.All()), "short lesson")+".")
}
