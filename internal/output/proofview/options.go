// Package proofview shows derivations as text: as a tree, as an outline, as the
// exchange that they perform, in words, and two side by side.
//
// Every view keeps to the width it is given, ends with a line break, and cuts a
// huge proof short, saying what it left out.
package proofview

import (
	"cmp"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

// Options say how a view is drawn. The zero value gives plain ASCII in 80 columns.
type Options struct {
	Style   notation.Style // its limit is not read
	Width   int
	Palette Palette
	Name    string // of the theorem, for saying how to get what was left out
	Whole   bool   // leave nothing out, however large

	order  Order // of the hypotheses in a view of the steps
	digest bool  // the proof is too large to show step by step
}

// A Palette colours pieces of text, none with a line break. A nil function leaves them plain.
type Palette struct {
	Heading, Rule, Label, Open, Faint func(string) string
	Formula                           func(f sequent.Formula, text string) string
}

// How much a view shows, unless it is to be whole.
const (
	maxSteps     = 500 // of a tree or an outline
	maxRows      = 40  // of a table or a list
	maxItems     = 8   // within one line of a table
	sequentBytes = 400
	digestBytes  = 80
	minWidth     = 30
)

func paint(colour func(string) string, text string) string {
	if colour == nil || text == "" {
		return text
	}
	return colour(text)
}

func (o Options) faint(text string) string { return paint(o.Palette.Faint, text) }
func (o Options) label(text string) string { return paint(o.Palette.Label, text) }

func (o Options) width() int { return max(cmp.Or(o.Width, 80), minWidth) }

func (o Options) glyph(unicode, ascii string) string {
	if o.Style.Unicode {
		return unicode
	}
	return ascii
}

func (o Options) times(n int) string { return o.glyph("×", "x") + words.Number(n) }

func (o Options) copies(f sequent.Formula, n int) string {
	return o.glyph("×", "x") + formulas.WrittenCopies(f, n)
}

func (o Options) ellipsis() string { return o.glyph("…", "...") }

// limit returns how many of n things to show. It never leaves out just a few.
func (o Options) limit(n, most int) int {
	if o.Whole || n <= most+most/8 {
		return n
	}
	return most
}

// command returns a command on the theorem, such as `export FILE.quid N`.
func (o Options) command(before, after string) string {
	return "`" + strings.Join(words.Fields(before+" "+o.Name+" "+after), " ") + "`"
}
