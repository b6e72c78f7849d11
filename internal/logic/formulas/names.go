package formulas

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"quid/sequent"
)

// Written returns a name as a script has it: in quotes only where it would not read back without.
func Written(name sequent.Name) string {
	if name.IsVariable() {
		return name.String()
	}
	return Quoted(name.String())
}

// WrittenAgent is Written for an agent, who could also be mistaken for the keyword `anyone`.
func WrittenAgent(name sequent.Name) string {
	if text := name.String(); len(text) == len("anyone") && strings.EqualFold(text, "anyone") {
		return `"` + text + `"`
	}
	return Written(name)
}

// WrittenAgents returns each agent as a script has it.
func WrittenAgents(agents []sequent.Name) []string {
	texts := make([]string, len(agents))
	for i, agent := range agents {
		texts[i] = WrittenAgent(agent)
	}
	return texts
}

// Quoted returns text in quotes, unless it is a word.
func Quoted(text string) string {
	if isWord(text) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// Unquoted undoes Quoted.
func Unquoted(written string) string {
	if len(written) < 2 || written[0] != '"' {
		return written
	}
	return strings.ReplaceAll(written[1:len(written)-1], `""`, `"`)
}

func isWord(text string) bool {
	isASCII := true
	for i, c := range text {
		switch {
		case 'a' <= c && c <= 'z', 'A' <= c && c <= 'Z', c == '_', c == '\'':
		case unicode.IsDigit(c) && i > 0, c >= utf8.RuneSelf && unicode.In(c, unicode.Letter, unicode.Mark):
			isASCII = isASCII && c < utf8.RuneSelf
		default:
			return false
		}
	}
	return text != "" && text != "_" && (isASCII || norm.NFC.IsNormalString(text))
}
