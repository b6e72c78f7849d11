package auto

import (
	"context"

	"quid/auto/internal/explain"
	"quid/internal/base/words"
	"quid/notation"
	"quid/sequent"
)

// Reason says why the answer is No, by the simplest cause that it finds at
// little cost. The style should know the names of the rules. For any other answer it is empty.
func (r Result) Reason(ctx context.Context, style notation.Style) string {
	return r.reason(ctx, style, explain.Quick)
}

// Explain is like Reason, but takes longer to find a simple cause, or the fewest demands that conflict.
func (r Result) Explain(ctx context.Context, style notation.Style) string {
	return r.reason(ctx, style, explain.Thorough)
}

func (r Result) reason(ctx context.Context, style notation.Style, work int64) string {
	if r.refutation == nil {
		return ""
	}
	return r.instance(style) + explain.Reason(ctx, r.refutation, style, work)
}

// instance returns a line that says which instance has been refuted, or "" if the sequent itself has.
func (r Result) instance(style notation.Style) string {
	if r.standIns == nil {
		return ""
	}
	var values []string
	for _, one := range *r.standIns {
		values = append(values, style.Formula(one.variable)+" = "+style.Formula(one.value))
	}
	return "It fails where " + words.Series(values, "and") + ".\n"
}

type (
	// A Repair is a small change that makes a sequent provable.
	Repair = explain.Repair
	// A Price is an amount that a rule asks for or offers, and what a [Repair] puts in its place.
	Price = explain.Price
)

// Repairs looks for changes that make an unprovable sequent provable. It tries debts, another price, more uses of a
// limited rule, a rule for one agent, the fewest further tokens, plain transfers, and last the nearest goal.
// If the context has a deadline, they share the time, and one that does not end in it is left out.
func Repairs(ctx context.Context, s sequent.Sequent, style notation.Style) []Repair {
	if isSchematic(s) {
		return nil
	}
	return explain.Repairs(ctx, s, false, style, proveRepair)
}

// Repairs is the function of that name for what r has refuted. After [Find] or
// [Best], the goal of each repair's theorem contains the one that is asked for.
func (r Result) Repairs(ctx context.Context, style notation.Style) []Repair {
	if r.refutation == nil || r.standIns != nil { // a repair of one instance is none of the general sequent
		return nil
	}
	market := r.refutation.Equations().Market
	return explain.Repairs(ctx, market.Sequent, market.Open, style, proveRepair)
}

func proveRepair(ctx context.Context, s sequent.Sequent, open bool) (sequent.Theorem, bool) {
	decide := Decide
	if open {
		decide = Find
	}
	result := decide(ctx, s)
	return result.Theorem, result.Answer == Yes
}
