package proofjson

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/tactics"
)

var longCount = regexp.MustCompile(`\^(\d{7,})`)

// versionOf returns the lowest version that can hold a proof.
func (j *writer) versionOf(name string, proof tactics.Derivation, s sequent.Schema) int {
	switch {
	case formulas.IsGeneral(s) || slices.ContainsFunc(proof.Steps(), func(step sequent.Step) bool { return step.Rule == sequent.Arrange }):
		return generalVersion
	case j.counted || j.isPastVersion1(name, s.Sequent):
		return countedVersion
	}
	return 1
}

// isPastVersion1 reports whether a theorem has what no reader of version 1 knows, even by the plain rules:
// a choice, a name in quotes, or a count past 10⁶.
func (j *writer) isPastVersion1(name string, s sequent.Sequent) bool {
	isQuoted := func(written string) bool { return strings.HasPrefix(written, `"`) }
	if isQuoted(name) || slices.ContainsFunc(s.Agents, func(a sequent.Name) bool { return isQuoted(formulas.Written(a)) }) {
		return true
	}
	return slices.ContainsFunc(formulas.Of(s), func(f sequent.Formula) bool {
		text := j.formula(f)
		return unfold.HasChoice(f) || strings.Contains(text, `\"`) || slices.ContainsFunc(longCount.FindAllStringSubmatch(text, -1), func(match []string) bool {
			count, _ := strconv.Atoi(match[1]) // it was written from an int
			return count > sequent.MaxCount
		})
	})
}
