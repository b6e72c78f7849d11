package export

import (
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// This file has what the formats share for a general theorem.

// withDistinctNames returns a proof in which no variable reads like a constant or a label. It adds primes to one that does.
func withDistinctNames(d tactics.Derivation) tactics.Derivation {
	s := d.Schema()
	if len(s.Variables) == 0 {
		return d
	}
	clashes, taken := otherNames(d, s), map[string]bool{}
	for _, v := range s.Variables {
		taken[v.Name.String()] = true
	}
	names := make([]string, len(s.Variables))
	for i, v := range s.Variables {
		name := v.Name.String()
		if clashes[name] || strings.EqualFold(name, "none") { // which, as a label, would mean no hypothesis
			for clashes[name] || taken[name] {
				name += "'"
			}
		}
		names[i], taken[name] = name, true
	}
	return d.Renamed(names)
}

// otherNames returns the text of each name in a proof that is no variable.
func otherNames(d tactics.Derivation, s sequent.Schema) map[string]bool {
	texts, isVariable := map[string]bool{}, map[sequent.Name]bool{}
	for _, v := range s.Variables {
		isVariable[v.Name] = true
	}
	note := func(names ...sequent.Name) {
		for _, name := range names {
			if !isVariable[name] {
				texts[name.String()] = true
			}
		}
	}
	note(s.Agents...)
	for place := range formulas.Places(append(formulas.OfSchema(s), middles(d)...)...) {
		note(place.Resource(), place.Agent())
	}
	for i, hyp := range s.Hyps {
		if label, named := d.Label(i); named && hyp.Op() != sequent.OpMetavariable {
			texts[formulas.Unquoted(label)] = true
		}
	}
	return texts
}

// middles returns the formulas that a proof brings in, and that its statement need not have.
func middles(d tactics.Derivation) (list []sequent.Formula) {
	for _, step := range d.Steps() {
		if step.Rule == sequent.Cut || step.Rule == sequent.Arrange {
			list = append(list, step.On)
		}
	}
	return list
}

// conditionsOf says which variables must differ. An unfinished proof has no conditions yet.
func conditionsOf(d tactics.Derivation, unequal string) []string {
	variables := d.Schema().Variables
	if len(variables) == 0 {
		return nil
	}
	apart, _ := d.Check()
	return formulas.Conditions(variables, apart, unequal)
}

// A letter is how the paper would write a variable, as text and for TeX.
type letter struct{ text, tex string }

var greek = map[sequent.Sort]letter{
	sequent.AllocationSort: {"σ", `\sigma`}, sequent.TransfersSort: {"δ", `\delta`},
	sequent.ContractsSort: {"θ", `\theta`}, sequent.ContextSort: {"Φ", `\Phi`},
}

var (
	primes     = [...]string{"", "′", "″", "‴"}
	subscripts = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")
)

// lettersFor gives each variable for formulas the letter of its kind: with primes, or with a number if the kind has many.
func lettersFor(variables []sequent.Metavariable) map[sequent.Formula]letter {
	letters := map[sequent.Formula]letter{}
	for sort, base := range greek {
		kin := ofSort(variables, sort)
		for i, v := range kin {
			if number := strconv.Itoa(i + 1); len(kin) > len(primes) {
				letters[v.Formula()] = letter{base.text + subscripts.Replace(number), base.tex + "_{" + number + "}"}
			} else {
				letters[v.Formula()] = letter{base.text + primes[i], "{" + base.tex + strings.Repeat("'", i) + "}"}
			}
		}
	}
	return letters
}

func ofSort(variables []sequent.Metavariable, sort sequent.Sort) []sequent.Metavariable {
	return slices.DeleteFunc(slices.Clone(variables), func(v sequent.Metavariable) bool { return v.Sort != sort })
}

// kindPhrases has what a sentence calls one variable of each sort, and several.
var kindPhrases = [...][2]string{
	sequent.AgentSort: {"agent", "agents"}, sequent.ResourceSort: {"resource", "resources"},
	sequent.AllocationSort: {"allocation", "allocations"}, sequent.TransfersSort: {"transfers", "transfers"},
	sequent.ContractsSort: {"contracts", "contracts"}, sequent.ContextSort: {"context", "contexts"},
}

// A markup sets the parts of a sentence in some format.
type markup struct {
	math      func(string) string // a sequent or a variable, as the glossary writes it
	name      func(string) string // as the script has it
	condition func(string) string
}

// preface returns the sentences that go before the tree of a general theorem: what its letters stand for,
// which must differ, and what it assumes.
func preface(d tactics.Derivation, style notation.Style, m markup) (sentences []string) {
	s := d.Schema()
	var kinds, assumed []string
	for i, v := range s.Variables {
		if !slices.ContainsFunc(s.Variables[:i], func(earlier sequent.Metavariable) bool { return earlier.Sort == v.Sort }) {
			kinds = append(kinds, keyTo(ofSort(s.Variables, v.Sort), style, m))
		}
	}
	if len(kinds) > 0 {
		sentence := "For any " + strings.Join(kinds, "; any ")
		joint := ", where "
		for _, condition := range conditionsOf(d, "≠") {
			sentence, joint = sentence+joint+m.condition(condition), " and "
		}
		sentences = append(sentences, sentence+".")
	}
	for _, assumption := range s.Assumptions {
		assumed = append(assumed, m.math(strings.TrimSpace(style.Sequent(assumption))))
	}
	if len(assumed) > 0 {
		sentences = append(sentences, "It assumes "+strings.Join(assumed, " and ")+". In the tree, an assumption has no line above it.")
	}
	return sentences
}

// keyTo names some variables of one sort, such as "transfers δ, δ′ (named d, e)".
func keyTo(kin []sequent.Metavariable, style notation.Style, m markup) string {
	sort := kin[0].Sort
	var shown, named []string
	for _, v := range kin {
		if formulas.IsName(sort) {
			shown = append(shown, m.math(formulas.Written(v.Name)))
		} else {
			shown, named = append(shown, m.math(style.Formula(v.Formula()))), append(named, m.name(formulas.Written(v.Name)))
		}
	}
	text := kindPhrases[sort][min(len(kin)-1, 1)] + " " + strings.Join(shown, ", ")
	if len(named) > 0 {
		text += " (named " + strings.Join(named, ", ") + ")"
	}
	return text
}
