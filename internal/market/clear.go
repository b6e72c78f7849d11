package market

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"quid/auto"
	"quid/internal/market/report"
	"quid/internal/market/solution"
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
		subject, err = m.file.Subject(report.Tidy(why))
		if err != nil {
			return nil, err
		}
	}
	var best auto.Optimum
	var outcome report.Outcome
	q, err := m.statement.Question(ctx)
	switch {
	case err == nil:
		best, outcome, err = m.solve(ctx, q, statement.NoRule)
	case errors.Is(err, ctx.Err()): // the best so far is that nothing moves
		best.Err = err
		outcome, err = m.verified(solution.Of(m.statement, q, best, statement.NoRule), new(big.Int))
	default:
		return nil, err
	}
	c := &Clearing{Doubt: best.Err, market: m, outcome: outcome, certified: best.Optimal}
	if err == nil && why != "" {
		err = c.ask(ctx, q, subject)
	}
	return c, err
}

// Best answers the `best` that ends the market's script, just as Clear does. It refuses any question but the market's own.
func (m *Market) Best(ctx context.Context, asked sequent.Sequent, values map[sequent.Formula]int64) (auto.Optimum, error) {
	q, err := m.statement.Question(ctx)
	if err != nil {
		return auto.Optimum{}, err
	}
	s := q.Sequent
	if asked.Debts != s.Debts || asked.Goal != s.Goal || !slices.Equal(asked.Hyps, s.Hyps) || !maps.Equal(values, q.Values) {
		return auto.Optimum{}, errors.New("the session does not have just the rules and values of the market; `reset` empties it")
	}
	best, _, err := m.solve(ctx, q, statement.NoRule)
	return best, err
}

// solve is the one way from a market to an answer: the best outcome or, with a rule, the best that uses it.
// There is no outcome if a rule is demanded and no exchange was found.
func (m *Market) solve(ctx context.Context, q statement.Question, demanded int) (auto.Optimum, report.Outcome, error) {
	asked := q
	if demanded != statement.NoRule {
		asked = m.statement.Demanding(q, demanded)
	}
	best := auto.Best(ctx, asked.Sequent, asked.Values)
	switch {
	case best.Gain == nil && demanded != statement.NoRule:
		return best, nil, nil
	case best.Answer == auto.No:
		return best, nil, fmt.Errorf("%w: not even leaving all as it is fits the statement", auto.ErrFault)
	}
	outcome, err := m.verified(solution.Of(m.statement, q, best, demanded), cmp.Or(best.Gain, new(big.Int)))
	return best, outcome, err
}

// verified returns the outcome of a solution, unless the file contradicts it or its gain.
func (m *Market) verified(found solution.Solution, gain *big.Int) (report.Outcome, error) {
	outcome := m.file.Outcome(found)
	err := outcome.Verify()
	if err == nil && outcome.Gain().Cmp(gain) != 0 {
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

func (c *Clearing) ask(ctx context.Context, q statement.Question, subject report.Subject) error {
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
	best, with, err := c.market.solve(ctx, q, subject.Rule)
	c.Doubt, c.answer.with, c.answer.certified = best.Err, with, best.Optimal || best.Certified()
	return err
}
