package tactics

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"quid/sequent"
)

// Each error of a tactic is, by [errors.Is], one of these.
var (
	// ErrDoesNotApply says that a condition of the tactic is not met.
	ErrDoesNotApply = errors.New("the tactic does not apply")
	// ErrGaveUp says that a search ended without an answer.
	ErrGaveUp = errors.New("the search gave up")
	// ErrLimit says that the proof would grow past a limit.
	ErrLimit = errors.New("past a limit")
)

var errNoGoal = unmet("no goal is left; qed finishes the proof")

type failure struct {
	message string
	causes  []error
}

func (f *failure) Error() string   { return f.message }
func (f *failure) Unwrap() []error { return f.causes }

func unmet(format string, args ...any) error {
	return &failure{fmt.Sprintf(format, args...), []error{ErrDoesNotApply}}
}

// room returns an error unless that many more steps are within the limit.
func (p *Proof) room(steps int) error {
	if p.steps+steps <= p.maxSteps {
		return nil
	}
	return &failure{"the proof would pass the limit of 10,000,000 steps", []error{ErrLimit}}
}

// How much of a formula, and how many hypotheses, a message shows.
const (
	shownBytes = 80
	shownHyps  = 6
)

func (p *Proof) show(f sequent.Formula) string {
	style := p.Style
	style.Limit = shownBytes
	return style.Formula(f)
}

// mention writes a hypothesis with its label.
func (p *Proof) mention(c *cell) string {
	label, formula := p.labels.text(c.age), p.show(c.formula())
	if label == formula {
		return label
	}
	return label + " (" + formula + ")"
}

// list mentions the first few of total hypotheses.
func (p *Proof) list(cells iter.Seq[*cell], total int) string {
	var shown []string
	for c := range cells {
		if len(shown) == shownHyps {
			return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), total-shownHyps)
		}
		shown = append(shown, p.mention(c))
	}
	return strings.Join(shown, ", ")
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// describe says in the logic's words what kind of formula f is.
func describe(f sequent.Formula) string {
	if f.Op() != sequent.OpTensor {
		return [...]string{
			sequent.OpUnit: "the unit", sequent.OpAtom: "a single resource", sequent.OpTransfer: "a transfer",
			sequent.OpContract: "a contract", sequent.OpBang: "reusable", sequent.OpForall: "quantified",
		}[f.Op()]
	}
	switch {
	case f.Is(sequent.Allocation):
		return "a tensor of resources"
	case f.Is(sequent.Transfers):
		return "a tensor of transfers"
	case f.Is(sequent.Contracts):
		return "a tensor of contracts"
	}
	return "a tensor of reusable formulas"
}
