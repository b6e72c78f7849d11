package market

import (
	"context"
	"errors"
	"fmt"

	"quid/auto"
	"quid/internal/market/report"
	"quid/internal/market/statement"
	"quid/sequent"
)

// A Clearing is the best outcome of a market, or the best that was found.
type Clearing struct {
	Doubt error // why the search ended, unless all that is said is certified

	market    *Market
	outcome   report.Outcome
	certified bool
	answer    *answer
}

// Clear finds the best outcome. With a name, it also asks whether that item or row can trade, and at what loss.
func (m *Market) Clear(ctx context.Context, why string) (*Clearing, error) {
	var subject report.Subject
	var err error
	if why != "" {
		if subject, err = m.file.Subject(report.Tidy(why)); err != nil {
			return nil, err
		}
	}
	q, err := m.statement.Sequent()
	if err != nil {
		return nil, err
	}
	best := m.statement.Best(ctx, q)
	c := &Clearing{Doubt: best.Doubt, market: m, certified: best.Doubt == nil}
	if c.outcome, err = m.verified(best); err == nil && why != "" {
		err = c.ask(ctx, q, subject)
	}
	return c, err
}

// verified returns the outcome of a solution, unless the file contradicts it.
func (m *Market) verified(solution statement.Solution) (report.Outcome, error) {
	outcome := m.file.Outcome(solution)
	err := outcome.Verify()
	if err == nil && outcome.Gain().Cmp(solution.Gain) != 0 {
		err = errors.New("the figures are not worth the gain that was proved")
	}
	if err != nil {
		return nil, fmt.Errorf("%w: the outcome does not fit the file: %w", auto.ErrFault, err)
	}
	return outcome, nil
}

// An answer says whether a subject can take part.
type answer struct {
	report.Subject
	with      report.Outcome // the best in which it does, or nil
	certified bool           // that there is no better one than that, or none at all
}

func (c *Clearing) ask(ctx context.Context, q sequent.Sequent, subject report.Subject) (err error) {
	c.answer = &answer{Subject: subject, certified: true}
	switch {
	case subject.Rule == statement.NoRule:
		return nil
	case c.outcome.Includes(subject):
		c.answer.with, c.answer.certified = c.outcome, c.certified
		return nil
	case !c.certified:
		c.answer.certified = false
		return nil
	}
	best, possible := c.market.statement.BestWith(ctx, q, subject.Rule)
	if c.Doubt, c.answer.certified = best.Doubt, best.Doubt == nil; possible && best.Gain != nil {
		c.answer.with, err = c.market.verified(best)
	}
	return err
}
