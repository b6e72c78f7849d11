package session

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quid/auto"
	"quid/exchange"
	"quid/internal/syntax"
	"quid/sequent"
)

// An Outcome is one allocation of outcomes, the goal of its theorem. It is reported as soon as it is found.
type Outcome struct {
	Verdict
	Number int // from 1
}

// Outcomes is the result of outcomes, which comes after each [Outcome].
type Outcomes struct {
	Allocations []sequent.Formula
	More        auto.Answer // whether another allocation is provable; a no is certified
}

// Suggested is the result of suggest.
type Suggested struct {
	Coalition exchange.Coalition
	Rules     []string // commands, under names that are free
}

// Basis is the result of basis.
type Basis struct {
	Combinations []exchange.Combination
	Names        []string // for each hypothesis, the name that it was given by, or ""
}

func (Outcomes) result()  {}
func (Suggested) result() {}
func (Basis) result()     {}

func (s *Session) outcomes(c *call, args *syntax.Outcomes) (Result, error) {
	q, err := s.askOf(c, args.Hyps)
	if err != nil {
		return nil, err
	}
	limit, leaves := 20, 0
	if args.Limit != nil {
		limit = args.Limit.N
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	list, item := Outcomes{More: auto.No}, c.describe()
	item.Statement = false
	for theorem, err := range auto.Outcomes(ctx, q.sequent) {
		if err != nil {
			return Outcomes{list.Allocations, auto.Unknown}, s.gaveUp(err)
		}
		allocation := theorem.Sequent().Goal
		if len(list.Allocations) == limit {
			return Outcomes{list.Allocations, auto.Yes}, nil
		}
		if leaves += allocation.Size(); leaves > sequent.MaxLeaves {
			return Outcomes{list.Allocations, auto.Yes}, errors.New("together, the outcomes are past the limit of 10,000,000 leaves")
		}
		list.Allocations = append(list.Allocations, allocation)
		c.conclude(item, Outcome{Verdict{Answer: auto.Yes, Theorem: theorem}, len(list.Allocations)}, nil)
	}
	return list, nil
}

func (s *Session) suggest(c *call, args *syntax.Within) (Result, error) {
	m, coalition, within, err := s.within(args)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(m.Agents, func(agent sequent.Name) bool { return strings.EqualFold(agent.String(), "anyone") }) {
		return nil, errors.New("`anyone` is reserved in rules, so no rule can name the agent of that name")
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	offers, err := m.Suggest(ctx, coalition, within)
	if err != nil {
		return nil, s.refusedOrGaveUp(err)
	}
	suggested, members, number := Suggested{Coalition: coalition}, coalition.String(), 0
	stem := strings.ReplaceAll(coalition[:min(len(coalition), 3)].String(), ", ", "_") + "_"
	for _, o := range offers {
		number++
		for s.formulas.byName[stem+strconv.Itoa(number)] != nil {
			number++
		}
		suggested.Rules = append(suggested.Rules, fmt.Sprintf("rule %s%d of %s: %v", stem, number, members, o))
	}
	return suggested, nil
}

func (s *Session) refusedOrGaveUp(err error) error {
	if errors.Is(err, exchange.ErrTooLarge) {
		return err
	}
	return s.gaveUp(err)
}

func (s *Session) basis(c *call, args *syntax.Basis) (Result, error) {
	q, err := s.askOf(c, args.Hyps)
	if err != nil {
		return nil, err
	}
	ctx, cancel := s.searchContext(c.ctx)
	defer cancel()
	combinations, err := exchange.Basis(ctx, q.sequent)
	if linear, ok := errors.AsType[*exchange.LinearError](err); ok {
		return nil, syntax.Errorf(s.writtenAs(args.Hyps.List, q.sequent.Hyps[linear.Hyp]).Span(), "%v", err)
	}
	if err != nil {
		return nil, s.refusedOrGaveUp(err)
	}
	return Basis{combinations, q.names}, nil
}

// writtenAs returns the first of the hypotheses that stands for f.
func (s *Session) writtenAs(hyps []syntax.Formula, f sequent.Formula) syntax.Formula {
	return hyps[slices.IndexFunc(hyps, func(hyp syntax.Formula) bool {
		built, err := s.formula(hyp) // fails only for `policies`
		return err == nil && built == f
	})]
}
