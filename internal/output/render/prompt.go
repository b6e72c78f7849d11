package render

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"quid/examples"
	"quid/internal/base/lessons"
	"quid/internal/base/words"
	"quid/internal/results"
	"quid/tactics"
)

// hints writes lines that can be pasted whole, since the verdict is a comment.
func (p *page) hints(h results.Hints) {
	const screen, longest, widestColumn = 18, 4000, 40
	if len(h.List) == 0 {
		p.prose(plain, "", "No tactic applies to this goal. `undo` goes back, and `auto` says what is wrong.")
		return
	}
	shown, column := variedHints(h.List), 0
	shown = shown[:min(len(shown), screen)]
	for _, hint := range shown {
		column = max(column, min(ansi.StringWidth(hint.Text), widestColumn))
	}
	for i, hint := range shown {
		text, verdict := plain.of(padded(words.Shorten(hint.Text, longest), column)), faint.of("  # not known")
		switch {
		case hint.Outlook == tactics.DeadEnd:
			text.ink, verdict = faint, bad.of("  # ✗ dead end")
		case hint.Outlook == tactics.Provable && i == 0:
			text.ink, verdict = strong, good.of("  # ✓ leads to a proof")
		case hint.Outlook == tactics.Provable:
			verdict = good.of("  # ✓ stays provable")
		}
		p.line(plain.of("  "), text, verdict)
	}
	if h.More || len(h.List) > len(shown) {
		p.line(faint.of("  … and others; after a tactic, Tab lists the labels that fit"))
	}
	switch first := h.List[0]; {
	case first.Outlook == tactics.DeadEnd:
		p.prose(plain, "", "This goal is not provable. `undo` goes back, and `auto` says why.")
	case first.Outlook == tactics.Unknown && len(h.List) > 1:
		p.prose(plain, "", "No way to a proof was found in a short search. There may still be one; `undo` goes back.")
	case len(first.Text) > longest && first.Outlook == tactics.Provable:
		p.prose(plain, "", "The first is too long to show; `auto step` makes it.")
	}
}

// variedHints keeps only a few uses of a tactic that are not known to work, so that every tactic gets a line.
func variedHints(all []results.Hint) (hints []results.Hint) {
	const few = 3
	doubtful := map[string]int{}
	for _, h := range all {
		name, _, _ := strings.Cut(h.Text, " ")
		if h.Outlook != tactics.Provable {
			doubtful[name]++
		}
		if doubtful[name] <= few {
			hints = append(hints, h)
		}
	}
	return hints
}

func (p *page) deadEnd(d results.DeadEnd) {
	switch d.Since {
	case results.SinceStatement:
		p.prose(warning, "✗ ", "This is not provable. `abort` gives it up, and `refute` puts that on record.")
	case results.SinceEarlier:
		p.prose(warning, "✗ ", fmt.Sprintf("Dead end since an earlier step: goal %d is not provable. `auto` says why; `undo` further back, or `restart`.", d.Goal))
		return
	case results.SinceLastStep:
		p.prose(warning, "✗ ", fmt.Sprintf("Dead end: goal %d is not provable. `undo` takes the step back.", d.Goal))
	}
	p.paragraph(d.Reason)
}

// tutorial leaves a lesson that the user is there to solve to the prompt.
func (p *page) tutorial(t results.Tutorial) {
	all := lessons.All()
	switch {
	case t.List:
		for _, l := range all {
			p.line(strong.of(fmt.Sprintf("  %*d  ", len(strconv.Itoa(len(all))), l.Number)), plain.of(l.Title))
		}
		p.prose(plain, "", "`tutorial 3` starts at lesson 3.")
	case !t.Typed && !t.Stop:
		l := all[cmp.Or(t.Lesson, 1)-1]
		p.lesson(l, len(all))
		for _, step := range l.Solution {
			p.script(step.Command)
		}
		p.line()
		p.prose(plain, "", l.Moral+"\nIn a terminal, you solve the lessons yourself.")
	}
}

// Lesson returns the text of a lesson, one of so many, with the commands that set its task.
func (r *Renderer) Lesson(l lessons.Lesson, of int) string {
	p := &page{Renderer: r}
	p.lesson(l, of)
	return p.out.String() + "\n"
}

// Advice returns what the tutorial says about the next step.
func (r *Renderer) Advice(text string) string {
	p := &page{Renderer: r}
	p.prose(plain, "→ ", text)
	return p.out.String()
}

func (p *page) lesson(l lessons.Lesson, of int) {
	p.line()
	p.line(strong.of(fmt.Sprintf("Lesson %d of %d: %s", l.Number, of, l.Title)))
	p.prose(plain, "", l.Text)
	p.line()
	for command := range strings.SplitSeq(l.Setup, "\n") {
		p.script(strings.ReplaceAll(wrap(command, p.Width()-6), "\n", "\n    "))
	}
}

func (p *page) examples() {
	all, widest := examples.All(), 0
	for _, e := range all {
		widest = max(widest, len(e.Name)+2)
	}
	for _, e := range all {
		lead := e.Name
		for line := range strings.SplitSeq(wrap(e.Summary, p.Width()-widest-2), "\n") {
			p.line(strong.of("  "+padded(lead, widest)), plain.of(line))
			lead = ""
		}
	}
	p.prose(plain, "", "`example NAME` shows one, and `replay NAME` steps through it.")
}

func (p *page) example(e results.Example) {
	p.script(e.Text)
	p.line()
	if !e.Runs {
		p.prose(faint, "", "It was not run, so that your work stays as it is. `replay "+e.Name+"` steps through it.")
	}
}

func (p *page) upcoming(u results.Upcoming) {
	for _, comment := range u.Comments {
		p.hanging(plain.of(""), faint.of(oneLine(comment)), "# ")
	}
	command := words.Shorten(strings.Join(words.Fields(u.Text), " "), 4*p.Width())
	p.hanging(warning.of(fmt.Sprintf("next, line %d: ", u.Line)), strong.of(command), "  ")
}

// hanging writes a lead and a text that is wrapped to the width. Each further line starts with the margin.
func (p *page) hanging(lead, text span, margin string) {
	taken := strings.Repeat("_", max(ansi.StringWidth(lead.text)-len(margin), 0))
	wrapped := strings.TrimPrefix(wrap(taken+p.spell(text.text), p.Width()-len(margin)), taken)
	for line := range strings.SplitSeq(wrapped, "\n") {
		p.line(lead, text.ink.of(line))
		lead = text.ink.of(margin)
	}
}
