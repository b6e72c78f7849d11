package render

import (
	"cmp"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/colorprofile"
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
	columns int              // of an output that cannot be asked; otherwise 0
}

// New returns a renderer for text that will be written to out.
func New(out io.Writer, options Options) *Renderer {
	r := &Renderer{options: options, out: out}
	profile := colorprofile.Env(os.Environ())
	if options.Color == "never" || options.Color != "always" && !wantsColor(out, profile) {
		return r
	}
	screen, colors := lipgloss.NewRenderer(out), basicColors
	screen.SetColorProfile(termenv.ANSI)
	if profile >= colorprofile.ANSI256 {
		screen.SetColorProfile(termenv.ANSI256)
		colors = midTones
	}
	for k, color := range colors {
		style := screen.NewStyle().Faint(ink(k) == faint).Bold(ink(k) == strong || ink(k) == commandInk)
		if color != "" {
			style = style.Foreground(lipgloss.Color(color))
		}
		r.styles = append(r.styles, style.Bold(style.GetBold() || ink(k) == warning && color == ""))
	}
	return r
}

// The colours of the inks. Where a terminal has 256, these are ones that stand out
// from white and from black alike. Of its own sixteen, yellow is lost on white, so a warning is bold.
var (
	midTones    = [...]string{good: "28", bad: "160", warning: "130", commandInk: "30", allocationInk: "28", transferInk: "30", contractInk: "133", reusableInk: "32"}
	basicColors = [...]string{good: "2", bad: "1", commandInk: "6", allocationInk: "2", transferInk: "6", contractInk: "5", reusableInk: "4"}
)

func wantsColor(out io.Writer, profile colorprofile.Profile) bool {
	forced := os.Getenv("CLICOLOR_FORCE")
	switch {
	case os.Getenv("NO_COLOR") != "":
		return false
	case forced != "" && forced != "0":
		return true
	}
	return IsTerminal(out) && profile >= colorprofile.ANSI && os.Getenv("TERM") != "dumb" && os.Getenv("CLICOLOR") != "0"
}

// IsTerminal reports whether an output is a terminal.
func IsTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Width returns the number of columns that the output has now.
func (r *Renderer) Width() int {
	width, _ := r.Size()
	return width
}

// Size asks the terminal. Any other output is as wide as COLUMNS says.
func (r *Renderer) Size() (width, height int) {
	width = r.columns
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
	faultInk // the place of an error, where no caret can point at it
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
	"–", "-", "✓", "+", "✗", "x", "─", "-", "•", "*",
)

// paint returns text as it may reach a terminal.
func (r *Renderer) paint(k ink, text string) string {
	text = strings.Map(harmless, text)
	if r.options.ASCII {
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
