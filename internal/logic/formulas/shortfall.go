package formulas

import (
	"strconv"

	"quid/internal/base/words"
	"quid/sequent"
)

// Shortfall writes a count that comes from `at least n`, which allows 10^12 - n more, in that form.
// Several uses of such a rule give a multiple of 10^12. It returns "" for any other count, and for tokens and transfers.
func Shortfall(f sequent.Formula, count int) string {
	uses := (count-1)/sequent.MaxPower + 1
	short := uses*sequent.MaxPower - count
	if short > sequent.MaxPower/10 || f != sequent.Unit() && (f.Is(sequent.Allocation) || f.Is(sequent.Transfers)) {
		return ""
	}
	text := "10^12"
	if uses > 1 {
		text = strconv.Itoa(uses) + "*" + text
	}
	if short > 0 {
		text += " - " + strconv.Itoa(short)
	}
	return "(" + text + ")"
}

// WrittenCopies writes how many copies of f there are, or how often a step is made on it.
func WrittenCopies(f sequent.Formula, count int) string {
	if text := Shortfall(f, count); text != "" {
		return text
	}
	return words.Number(count)
}
