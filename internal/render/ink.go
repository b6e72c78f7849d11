package render

import (
	"cmp"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
	"golang.org/x/term"

	"quid/sequent"
)

// Options say how text looks.
type Options struct {
	ASCII bool
	Color string // "always", "never", or anything else to ask the terminal
}

// A Renderer makes text for one output. It does not write.
type Renderer struct {
	options Options
	out     io.Writer
	styles  []lipgloss.Style // by ink; nil without colour
}

// New returns a renderer for text that will be written to out.
func New(out io.Writer, options Options) *Renderer {
	r := &Renderer{options: options, out: out}
	screen := lipgloss.NewRenderer(out)
	if options.Color == "never" || options.Color != "always" && screen.ColorProfile() == termenv.Ascii {
		return r
	}
	// The terminal's own sixteen colours suit its background, whether light or dark.
	screen.SetColorProfile(termenv.ANSI)
	base := screen.NewStyle()
	color := func(n string) lipgloss.Style { return base.Foreground(lipgloss.Color(n)) }
	r.styles = []lipgloss.Style{
		plain: base, strong: base.Bold(true), faint: base.Faint(true), good: color("2"), bad: color("1"), warning: color("3"),
		commandInk:    color("6").Bold(true),
		allocationInk: color("2"), transferInk: color("6"), contractInk: color("5"), reusableInk: color("4"),
	}
	return r
}

// Width returns the number of columns that the output has now.
func (r *Renderer) Width() int {
	width, _ := r.size()
	return width
}

// size asks the terminal. Any other output is as wide as COLUMNS says.
func (r *Renderer) size() (width, height int) {
	if file, ok := r.out.(*os.File); ok {
		width, height, _ = term.GetSize(int(file.Fd()))
	}
	if width <= 0 {
		width, _ = strconv.Atoi(os.Getenv("COLUMNS"))
	}
	return min(cmp.Or(max(width, 0), 100), 10_000), cmp.Or(max(height, 0), 50)
}

// An ink is what a piece of text means, and so how it looks.
type ink uint8

const (
	plain ink = iota
	strong
	faint
	good
	bad
	warning
	commandInk // something to type, within a sentence
	allocationInk
	transferInk
	contractInk
	reusableInk
)

func inkOf(f sequent.Formula) ink {
	switch {
	case f.Is(sequent.Allocation):
		return allocationInk
	case f.Is(sequent.Transfers):
		return transferInk
	case f.Is(sequent.Reusable):
		return reusableInk
	}
	return contractInk
}

type span struct {
	ink  ink
	text string
}

func (k ink) of(text string) span { return span{k, text} }

var toASCII = strings.NewReplacer(
	"⊸⊸", "--o", "⊸", "-o", "⊗", "*", "⊢", "|-", "∀-", "forall-", "∀?", "forall ?", "∀x", "forall x", "∀", "forall",
	"…", "...", "×", "x", "±", "+/-", "≤", "<=", "≥", ">=", "≠", "!=", "→", "->", "◁", "<|", "−", "-", "·", "-",
	"✓", "+", "✗", "x", "─", "-", "•", "*",
)

// paint returns text as it may reach a terminal.
func (r *Renderer) paint(k ink, text string) string {
	if text = strings.Map(harmless, text); r.options.ASCII {
		text = spellInASCII(text)
	}
	if r.styles == nil || k == plain || text == "" {
		return text
	}
	lines := strings.Split(text, "\n") // lipgloss would pad them to one width
	for i, line := range lines {
		lines[i] = r.styles[k].Render(line)
	}
	return strings.Join(lines, "\n")
}

// spellInASCII replaces our symbols. The letters of names stay, in any script.
func spellInASCII(text string) string {
	text = toASCII.Replace(text)
	return strings.ReplaceAll(text, string(utf8.RuneError), "?")
}

// harmless replaces a character that would act on a terminal instead of showing.
func harmless(c rune) rune {
	if c != '\n' && c != '\t' && isControl(c) {
		return utf8.RuneError
	}
	return c
}

func isControl(c rune) bool {
	return unicode.IsControl(c) || c > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, c)
}
