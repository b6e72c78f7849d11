package command

import (
	"io"
	"slices"
	"strings"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/market/sheets"
	"quid/sequent"
)

// personIn returns the agent of a sequent that a word names, in any case if only one fits that way.
func (c Call) personIn(s sequent.Sequent, r roles.Roles, word syntax.Ident) (string, error) {
	name := formulas.Unquoted(word.Text)
	var written, alike []string
	for _, agent := range slices.Concat(s.Agents, formulas.Agents(formulas.Of(s)...)) {
		switch text := agent.String(); {
		case r.IsHelper(agent):
		case text == name:
			return name, nil
		case strings.EqualFold(text, name) && !slices.Contains(alike, text):
			alike = append(alike, text)
		default:
			written = append(written, formulas.Written(agent))
		}
	}
	if len(alike) == 1 {
		return alike[0], nil
	}
	return "", syntax.Errorf(word.Span, "%s is no agent of this proof%s", word.Text, c.Speller.Suggest(word.Text, slices.Values(written)))
}

// isOtherTable reports whether path is a file with something else in it than exported transfers, such as the market itself.
func isOtherTable(system files.System, path string) bool {
	if info, err := system.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	file, err := system.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, int64(len(sheets.Header))))
	return string(head) != sheets.Header
}
