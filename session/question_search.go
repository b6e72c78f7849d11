package session

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"

	"quid/auto"
	"quid/exchange"
	"quid/internal/syntax"
	"quid/notation"
)

// Found is the result of find and best. The goal of its theorem is the allocation.
// If best was cut short, the answer is unknown, and the theorem is the best so far unless Gain is nil.
type Found struct {
	Verdict
	Gain, Bound *big.Int // of best: the value after less before, and the most that any allocation could gain
	Optimal     bool     // the certificate that nothing is better was checked
}

// Proved reports whether there is an allocation.
func (f Found) Proved() bool { return f.Answer == auto.Yes || f.Gain != nil }

func (s *Session) find(c *call, args *syntax.Find) (Result, error) {
	q, err := s.target(args.Name, args.Target, nil)
	if err != nil {
		return nil, err
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	return s.keepFound(c.ctx, args.Name.Text, q, auto.Optimum{Result: auto.Find(ctx, q.sequent)})
}

func (s *Session) best(c *call, args *syntax.Best) (Result, error) {
	coalition, err := s.coalition(args.For)
	if err != nil {
		return nil, err
	}
	q, err := s.target(args.Name, args.Target, coalition)
	values, valuesErr := s.values.Total(coalition)
	if err = cmp.Or(err, valuesErr); err != nil {
		return nil, err
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	found, err := s.keepFound(c.ctx, args.Name.Text, q, auto.Best(ctx, q.sequent, values))
	if err != nil && found.Proved() {
		c.line.text = s.restated(args.Name.Text, args.Target, found)
	}
	return found, err
}

func (s *Session) target(name syntax.Ident, target syntax.Target, coalition exchange.Coalition) (stated, error) {
	if err := cmp.Or(s.freeTheoremName(name), s.freeFormulaName(name)); err != nil {
		return stated{}, err
	}
	return s.ask(target.Sequent, coalition)
}

// keepFound gives the name to the theorem and to its allocation, if there is one.
func (s *Session) keepFound(ctx context.Context, name string, q stated, result auto.Optimum) (Found, error) {
	found := Found{s.verdict(ctx, result.Result), result.Gain, result.Bound, result.Optimal}
	if found.Proved() {
		q.sequent = result.Theorem.Sequent()
		s.addTheorem(&record{name: name, stated: q, result: auto.Result{Answer: auto.Yes, Theorem: result.Theorem}})
		s.define(&definition{Rule: exchange.Rule{Name: name, Formula: q.sequent.Goal}})
	}
	if result.Answer == auto.No { // then the part that was asked for is not provable either
		s.remember(&record{stated: q, result: result.Result})
	}
	if result.Answer == auto.Unknown {
		return found, s.gaveUp(result.Err)
	}
	return found, nil
}

// restated returns a command that finds just what a search had found when it was cut short.
// A saved script holds that, since the search would not stop at the same place again.
func (s *Session) restated(name string, target syntax.Target, found Found) string {
	hyps := make([]string, len(target.Hyps))
	for i, hyp := range target.Hyps {
		if hyps[i] = hyp.Word(); hyps[i] == "" {
			f, _ := s.build(hyp) // it has been built before
			hyps[i] = notation.ASCII(f)
		}
	}
	return fmt.Sprintf("find %s: %s |- %s * _", name, strings.Join(hyps, ", "), notation.ASCII(found.Theorem.Sequent().Goal))
}
