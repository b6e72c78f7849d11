package tactics

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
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

type failure struct {
	message string
	causes  []error
}

func (f *failure) Error() string   { return f.message }
func (f *failure) Unwrap() []error { return f.causes }

func unmet(format string, args ...any) error {
	return &failure{fmt.Sprintf(format, args...), []error{ErrDoesNotApply}}
}

// charge counts steps that are about to be made, or returns an error if they would pass a limit or the tactic is to stop.
func (p *Proof) charge(made []sequent.Step) error {
	if err := p.roomFor(len(made)); err != nil {
		return err
	}
	if err := p.watch.spend(len(made)); err != nil {
		return err
	}
	weight := p.weight
	for _, step := range made {
		weight += steps.Weight(step)
		if steps.Weight(step) > sequent.MaxTotal || weight > steps.MostWeight {
			return &failure{steps.ErrTotal.Error(), []error{ErrLimit}}
		}
	}
	p.steps, p.weight = p.steps+len(made), weight
	p.spent += len(made) * p.first().copies()
	return nil
}

// roomFor returns an error if so many steps on the first goal would pass the limit.
func (p *Proof) roomFor(n int) error {
	if p.spent+n*p.first().copies() > p.maxSteps {
		return &failure{steps.ErrTooMany.Error(), []error{ErrLimit}}
	}
	return nil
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
	if copies := formulas.Shortfall(c.formula(), c.count()); copies != "" {
		return label + ", … (" + formula + ", " + copies + " times)"
	}
	if c.count() > 1 {
		return label + ", …, " + p.labels.text(c.lastAge()) + " (" + formula + ", " + words.Times(c.count()) + ")"
	}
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
			return strings.Join(shown, ", ") + " and " + cmp.Or(formulas.Shortfall(sequent.Unit(), total), strconv.Itoa(total)) + " more"
		}
		shown, total = append(shown, p.mention(c)), max(total-c.count(), 1)
	}
	return strings.Join(shown, ", ")
}

// describe says in the logic's words what kind of formula f is.
func describe(f sequent.Formula) string {
	if f.Op() == sequent.OpMetavariable {
		return "a variable for " + formulas.SortNouns[f.Metavariable().Sort] + ", and no rule looks inside one"
	}
	if f.Op() != sequent.OpTensor {
		return [...]string{
			sequent.OpUnit: "the unit", sequent.OpAtom: "a single resource", sequent.OpTransfer: "a transfer",
			sequent.OpContract: "a contract", sequent.OpBang: "reusable", sequent.OpForall: "quantified", sequent.OpChoice: "a choice",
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
