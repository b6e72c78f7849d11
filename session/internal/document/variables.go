package document

import (
	"slices"

	"quid/internal/lang/syntax"
)

// declarationAt returns what the name at an offset of the last of some steps stands for, or nil.
// A variable of a general theorem hides any other meaning of its name.
func (d *Document) declarationAt(steps []*step, offset int) *declaration {
	s := steps[len(steps)-1]
	word := d.lexemeAt(s, offset)
	if word.Class == syntax.Variable && d.isTactic(s) { // as in `apply t with x = …`
		theorem := declarationOf(d.theoremBefore(s, word), steps)
		if theorem == nil {
			return nil
		}
		return theorem.variable(word)
	}
	if own := d.statementOver(steps); own != nil && word.MayBeVariable() {
		statement := declaration{command: own.Span, variables: own.Variables()}
		if v := statement.variable(word); v != nil {
			return v
		}
	}
	return declarationOf(word, steps)
}

// variable returns the one of a statement that has a name, or nil.
func (statement declaration) variable(name syntax.Lexeme) *declaration {
	i := slices.IndexFunc(statement.variables, func(v syntax.Lexeme) bool { return v.Name == name.Name })
	if i < 0 {
		return nil
	}
	return &declaration{Lexeme: statement.variables[i], command: statement.command, loaded: statement.loaded}
}

func (d *Document) theoremBefore(s *step, word syntax.Lexeme) (theorem syntax.Lexeme) {
	for _, x := range d.stepper.Source.Lexemes(s.Command) {
		if x.Class == syntax.TheoremName && x.Start < word.Start {
			theorem = x
		}
	}
	return theorem
}

// statementOver returns the command whose variables are in force in the last of some steps, or nil.
func (d *Document) statementOver(steps []*step) *syntax.Command {
	last := steps[len(steps)-1]
	if !d.isTactic(last) {
		return last.Command
	}
	for _, s := range slices.Backward(steps) {
		if s.Command.OpensProof() && s.after.Proof == last.before.Proof && s.before.Proof != s.after.Proof {
			return s.Command
		}
	}
	return nil
}
