package export

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// A box is TeX for math mode, with its width in hundredths of an em, a little
// overestimated so that the parts of a tree fit the page.
type box struct {
	tex   string
	width int
}

func (b box) plus(others ...box) box {
	for _, other := range others {
		b = box{b.tex + other.tex, b.width + other.width}
	}
	return b
}

var texSymbols = map[string]box{
	"⊸⊸": {` \contract `, 215}, "⊸": {` \multimap `, 180}, "⊗": {` \otimes `, 132}, "⊢": {` \vdash `, 126},
	"!": {"{!}", 30}, "∀": {`\forall `, 60}, ".": {`.\,`, 48}, ",": {", ", 48}, "(": {"(", 42}, ")": {")", 42},
	"&": {` \mathbin{\&} `, 125}, "I": {"I", 55}, "=": {" = ", 142},
}

// A typesetter turns text into TeX, and remembers the characters that pdflatex may not have.
type typesetter struct {
	foreign map[rune]bool
	letters map[string]box // by token: the variables for formulas of the theorem at hand
	italics map[string]box // and those for names
}

// useVariables makes a Greek letter of each variable for formulas, and sets each of the others in italics.
func (t *typesetter) useVariables(variables []sequent.Metavariable, letters map[sequent.Formula]letter) {
	t.letters, t.italics = map[string]box{}, map[string]box{}
	for _, v := range variables {
		if !formulas.IsName(v.Sort) {
			l := letters[v.Formula()]
			t.letters[l.text] = box{l.tex, 40 + 40*utf8.RuneCountInString(l.text)}
			continue
		}
		for _, token := range [...]string{formulas.Written(v.Name), formulas.WrittenAgent(v.Name)} {
			t.italics[token] = box{`\textnormal{\textit{` + t.text(token) + "}}", textWidth(token, false)}
		}
	}
}

// name sets the resource or the agent of a place.
func (t *typesetter) name(token string) string {
	if variable, is := t.italics[token]; is {
		return variable.tex
	}
	return t.text(token)
}

func isNameRune(c rune) bool {
	return unicode.IsLetter(c) || unicode.IsMark(c) || unicode.IsNumber(c) || c == '_' || c == '\'' || c >= '′' && c <= '‴'
}

var texEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '%': `\%`, '#': `\#`, '_': `\_`,
	'~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'\'': `\textquotesingle{}`, '`': `\textasciigrave{}`, '"': `\textquotedbl{}`, '-': `-{}`, ',': `,{}`, '|': `\textbar{}`, ' ': `\ `,
}

// text escapes any text for text mode.
func (t *typesetter) text(text string) string {
	var out strings.Builder
	for _, c := range words.Printable(text) {
		if escape := texEscapes[c]; escape != "" {
			out.WriteString(escape)
		} else {
			out.WriteRune(c)
			if c > unicode.MaxASCII {
				t.foreign[c] = true
			}
		}
	}
	return out.String()
}

// textWidth is for typewriter type, or else for sans serif.
func textWidth(text string, typewriter bool) (width int) {
	for _, c := range text {
		switch {
		case c >= 0x180 && (c < 0x386 || c > 0x3ce): // shown by its code point
			width += 260
		case typewriter && c < 0x180:
			width += 54
		case unicode.IsUpper(c) || c == 'm' || c == 'w' || c == '_' || c > unicode.MaxASCII:
			width += 85
		default:
			width += 56
		}
	}
	return width
}

// math translates a formula or a sequent as package notation writes it in
// Unicode. It returns the pieces between which a line may break.
func (t *typesetter) math(text string) []box {
	const longPlace = latexWidth * 2 / 5 // a transfer between two such would not fit on a line
	pieces := []box{{}}
	for text != "" {
		token := nextToken(text)
		text = text[len(token):]
		if token == " " {
			continue
		}
		if token == "⊢" && pieces[len(pieces)-1].tex != "" {
			pieces = append(pieces, box{})
		}
		pieces[len(pieces)-1] = pieces[len(pieces)-1].plus(t.token(token))
		if slices.Contains([]string{",", "⊗", "⊸⊸"}, token) || token == "⊸" && pieces[len(pieces)-1].width > longPlace {
			pieces = append(pieces, box{})
		}
	}
	return pieces
}

func nextToken(text string) string {
	if strings.HasPrefix(text, "⊸⊸") {
		return "⊸⊸"
	}
	if strings.HasPrefix(text, "^(") || strings.HasPrefix(text, "×(") { // a count that is a difference
		return text[:strings.IndexByte(text, ')')+1]
	}
	inQuotes := false
	for i, c := range text {
		inQuotes = inQuotes != (c == '"')
		inWord := inQuotes || isNameRune(c) || c == '"' || c == '@' || c == '?' || (c == '^' || c == '×') && i == 0
		switch {
		case !inWord && i == 0:
			return string(c)
		case !inWord:
			return text[:i]
		}
	}
	return text
}

// plainCount writes a count without commas, at which a line could break.
func plainCount(f sequent.Formula, count int) string {
	return cmp.Or(formulas.Shortfall(f, count), strconv.Itoa(count))
}

var texCount = strings.NewReplacer("^12", "^{12}", "*", `\cdot `).Replace

func (t *typesetter) token(token string) box {
	if symbol, ok := texSymbols[token]; ok {
		return symbol
	}
	if letter, ok := t.letters[token]; ok {
		return letter
	}
	switch at := syntax.IndexOutsideQuotes(token, "@"); {
	case at >= 0:
		resource, agent := token[:at], token[at+1:]
		return box{`\place{` + t.name(resource) + "}{" + t.name(agent) + "}", textWidth(resource+agent, true) + 84}
	case token[0] == '^':
		return box{"^{" + texCount(token[1:]) + "}", 45 * len(token)}
	case strings.HasPrefix(token, "×"):
		return box{`\,{\scriptstyle\times ` + texCount(token[len("×"):]) + "}", 45 * len(token)}
	case token[0] == '?':
		return box{`\texttt{` + t.text(token) + `}\,`, textWidth(token, true) + 18}
	}
	return box{`\named{` + t.text(token) + "}", textWidth(token, false)}
}

// inline sets a sequent or a variable within a sentence.
func (t *typesetter) inline(text string) string {
	if variable, is := t.italics[text]; is {
		return variable.tex
	}
	var pieces []string
	for _, piece := range t.math(text) {
		pieces = append(pieces, piece.tex)
	}
	return "$" + strings.Join(pieces, `\allowbreak `) + "$"
}

// condition sets a text such as (a ≠ b or r ≠ s).
func (t *typesetter) condition(text string) string {
	var out strings.Builder
	for text != "" {
		token := nextToken(text)
		text = text[len(token):]
		if token == "≠" {
			out.WriteString(`$\neq$`)
		} else {
			out.WriteString(t.name(token))
		}
	}
	return out.String()
}

// lines joins pieces into lines of at most that width.
func lines(pieces []box, width int) []box {
	var filled []box
	for _, piece := range pieces {
		if last := len(filled) - 1; last >= 0 && filled[last].width+piece.width <= width {
			filled[last] = filled[last].plus(piece)
		} else {
			filled = append(filled, piece)
		}
	}
	return filled
}

// stack sets lines one under another.
func stack(lines []box) box {
	if len(lines) == 1 {
		return box{strings.TrimSpace(lines[0].tex), lines[0].width}
	}
	var all box
	rows := make([]string, len(lines))
	for i, line := range lines {
		rows[i], all.width = "{}"+strings.TrimSpace(line.tex)+"{}", max(all.width, line.width)
	}
	all.tex = `\stacked{` + strings.Join(rows, " \\\\\n    ") + "}"
	return all
}

// LaTeX has a command for each of these, which then fails for want of a glyph.
const declaredButMissing = "əϐϑϕϖϰϱϴϵ"

// declarations lets pdflatex set every character that has been used: Greek if
// its fonts are installed, and any that it has no font for by its code point.
func (t *typesetter) declarations() string {
	if len(t.foreign) == 0 {
		return ""
	}
	var out strings.Builder
	runes := slices.Sorted(maps.Keys(t.foreign))
	out.WriteString("\\usepackage{iftex}\n\\ifPDFTeX\n")
	if slices.ContainsFunc(runes, func(c rune) bool { return unicode.Is(unicode.Greek, c) }) {
		out.WriteString("  \\IfFileExists{textalpha.sty}{\\usepackage{textalpha}}{}\n")
	}
	out.WriteString(`  \providecommand{\codepoint}[1]{\DeclareUnicodeCharacter{#1}{\textup{\texttt{\tiny[#1]}}}}
  \providecommand{\character}[2]{\ifcsname u8:\detokenize{#1}\endcsname\else\codepoint{#2}\fi}` + "\n")
	for _, c := range runes {
		if strings.ContainsRune(declaredButMissing, c) {
			fmt.Fprintf(&out, "  \\codepoint{%04X}\n", c)
		} else {
			fmt.Fprintf(&out, "  \\character{%c}{%04X}\n", c, c)
		}
	}
	out.WriteString("\\else\n  \\usepackage{fontspec}\n\\fi\n")
	return out.String()
}
