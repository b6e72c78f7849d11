package syntax

import (
	"strings"

	"quid/internal/base/words"
)

const onlyConnectives = "; it has ⊗ (`*`), ⊸ (`-o`), ⊸⊸ (`--o`), &, ! and ∀"

// symbolHabits maps symbols of other logics and provers to what serves here.
var symbolHabits = []struct{ symbols, advice string }{
	{`-> → ⇒ => ⟶`, "there is no `%s` here: write `-o` for a transfer, `--o` for a contract, or `|-` before the goal"},
	{`/\ ∧ && ×`, "there is no `%s` here: write `*` to have both"},
	{`+ ⊕ \/ ∨`, "this logic has no additive `%s`: write `*` to have both, or offer a choice of contracts with `&`"},
	{`|= ⊨ ⊦`, "write `|-` or ⊢ in place of `%s`"},
	{`⅋ |`, "this logic has no par (`%s`)" + onlyConnectives},
	{`~ ¬ ⊥ ⊤`, "this logic has no negation and no constant but I, so no `%s`" + onlyConnectives},
	{`∃`, "this logic has no `%s`" + onlyConnectives},
	{`?`, "`%s` starts a variable, as in kiwi@?x; this logic has no ? modality"},
	{`:=`, "there is no `%s` here: `let` takes `=`, and after a theorem the tactics follow on the next line"},
	{`// (* /* %`, "a comment starts with `#`, not `%s`"},
	{`² ³`, "write a power with `^`, as in kiwi@Alice^2, not `%s`"},
	{`[ ] { }`, "only round parentheses group, not `%s`"},
}

// habitAt returns advice if a token that is out of place has a known cause.
func habitAt(text string, t token) *Error {
	switch rest := text[t.Start:]; {
	case t.kind == tEnd:
		return nil
	case t.kind == tLongDash:
		return Errorf(t.Span, "a long dash before `o` is ambiguous, since word processors make it of both arrows: "+
			"write `-o` for a transfer or `--o` for a contract")
	case t.kind == tDot && strings.TrimSpace(rest[1:lineEnd(rest, 0)]) == "":
		return Errorf(t.Span, "a command ends with its line or with `;`: leave out the full stop")
	case t.kind == tStray && t.text == `"`:
		return Errorf(t.Span, "%s", quoteFault(rest))
	case t.kind == tStray && isDigit(t.text[0]):
		return Errorf(t.Span, "a name cannot start with a digit, unless it is in double quotes")
	case strings.HasPrefix(rest, "\x1b["):
		return Errorf(t.Span, "this is a colour code of a terminal; copy the text without colours, as --color never prints it")
	case t.kind == tHole:
		return Errorf(t.Span, "`_` alone is no name; it stands only at the end of `find` and `best`")
	case t.kind == tVariable, t.isQuoted():
		return nil
	case t.Start > 0 && inName[text[t.Start-1]] && isDash(firstRune(rest)) && t.kind == tStray && t.text != "->":
		return Errorf(t.Span, "a name with a hyphen needs double quotes, as in \"Jo-Anne\"")
	}
	for _, habit := range symbolHabits {
		for symbol := range strings.FieldsSeq(habit.symbols) {
			if t.kind != tTurnstile && (strings.HasPrefix(text[t.Start:], symbol) || t.text == symbol) {
				return Errorf(t.Span, habit.advice, symbol)
			}
		}
	}
	return nil
}

var wordHabits = []struct{ words, advice string }{
	{"have pose suffices obtain enough specialize", "state a lemma as a `theorem` of its own and `use` it; with debts on, `cut` passes through an allocation"},
	{"constructor exists left right", "`tensor-right` proves the two sides of a ⊗; no other connective has a right rule"},
	{"rewrite rw simpl unfold dsimp subst symmetry ring cbn", "this logic has no equality, and a name is always its formula; `rearrange` reorders a ⊗"},
	{"induction inversion case", "this logic has no induction; `tensor-left` takes a hypothesis apart"},
	{"clear", "only a reusable hypothesis can be discarded: by `weak`, or all of them by `drop`"},
	{"about search locate searchpattern eval compute", "`show NAME` shows a proof or a definition, `list` names them all, and `help WORD` explains a command"},
	{"variable variables hypothesis parameter context section namespace", "declare with `agents` and `resources`, and put what you assume on the left of `|-`"},
	{"exact refine eapply eexact", "name the rule, as in `transfer-left h1`, or close the goal with `ax` or `use THEOREM`"},
	{"intro intros", "this logic has no right rule for ⊸, so there is nothing to introduce; `unpack` takes hypotheses apart"},
	{"trivial reflexivity rfl axiom id easy", "`ax` closes a goal that is its only hypothesis"},
	{"destruct cases rcases elim", "`tensor-left` takes one hypothesis apart, and `unpack` all of them"},
	{"simp simp_all aesop tauto intuition firstorder lia linarith omega eauto", "`auto` finds a proof whenever there is one"},
	{"sorry admitted", "`admit` sets a goal aside, and `qed` then records the theorem as admitted"},
	{"ltac macro", "write `tactic NAME = TACTIC`"},
	{"first all_goals", "write `T or U` for the first that applies, and `all: T` for every goal"},
	{"lemma proposition corollary fact remark", "write `theorem NAME: SEQUENT`"},
	{"proof begin by", "the tactics follow the theorem directly"},
	{"end done defined", "`qed` ends a proof"},
	{"definition def define abbrev notation fixpoint", "write `let NAME = FORMULA`"},
	{"import require include open from", "write `load FILE`"},
	{"print check", "`show NAME` shows a proof or a definition, and `decide SEQUENT` says whether it is provable"},
	{"exit q", "`quit` leaves"},
	{"and or if then", "to go on over a line, put that word at the end of the line before"},
	{"-o-right --o-right transfer-right contract-right", "this logic has no right rule for ⊸ or ⊸⊸: only `ax` closes such a goal"},
	{"!-right bang-right promotion", "this logic has no promotion: only `ax` closes a reusable goal"},
}

// NoSuchCommand returns the error for a command whose first word is unknown.
func (s *Source) NoSuchCommand(c *Command) *Error {
	message := "there is no command `" + words.Shorten(s.Slice(c.Head), 40) + "`"
	if advice := Advice(c.Name); advice != "" {
		message += ": " + advice
	}
	return &Error{c.Head, message}
}

// Advice returns what to write in place of a command of another prover, or "".
func Advice(word string) string {
	for _, habit := range wordHabits {
		if strings.Contains(" "+habit.words+" ", " "+word+" ") {
			return habit.advice
		}
	}
	return ""
}
