package model

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"quid/auto"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// Agreement says whether some multiset of instances of the rules adds up to e on each side.
func (m Model) Agreement(ctx context.Context, e rule.Exchange) (Answer, error) {
	e = e.Gathered()
	a, err := newTarget(m.Agents, nil, e, e).meet(ctx, offersOf(m.Rules))
	if a.Holds {
		a.Outcome = rule.OneRound(e, sequent.Unit())
	}
	return a, err
}

// AcceptsDivided says whether some multiset of instances of c's rules adds up
// to gives on one side and to gets on the other.
func (m Model) AcceptsDivided(ctx context.Context, c rule.Coalition, gives, gets rule.Exchange) (Answer, error) {
	gives, gets = gives.Gathered(), gets.Gathered()
	if i := slices.IndexFunc(gives, func(t rule.Counted) bool { return !c.Has(t.Giver()) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to give.", gives[i], title(c))}, nil
	}
	if i := slices.IndexFunc(gets, func(t rule.Counted) bool { return !c.Has(t.Receiver()) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to get.", gets[i], title(c))}, nil
	}
	return newTarget(m.Agents, c, gives, gets).meet(ctx, offersOf(m.policy(c)))
}

// Accepts says whether c accepts e, divided in some way into what it gives and what it gets.
func (m Model) Accepts(ctx context.Context, c rule.Coalition, e rule.Exchange) (Answer, error) {
	e = e.Gathered()
	if i := slices.IndexFunc(e, func(t rule.Counted) bool { return !touches(t, c) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to give or to get.", e[i], title(c))}, nil
	}
	return newTarget(m.Agents, c, e).meet(ctx, offersOf(m.policy(c)))
}

// A target is what some uses of offers must add up to.
type target struct {
	agents    []sequent.Name
	coalition rule.Coalition // whose rules count; nil for everybody's
	// What the uses give and what they get, or one exchange for both together.
	sides []rule.Exchange
	// For each side the count of each transfer, and under anyone for either end, the highest such count.
	room []map[rule.Transfer]int
}

func newTarget(agents []sequent.Name, c rule.Coalition, sides ...rule.Exchange) target {
	g := target{agents: agents, coalition: c, sides: sides}
	for _, side := range sides {
		room := make(map[rule.Transfer]int, 3*len(side))
		for _, t := range side {
			for _, key := range patterns(t.Transfer) {
				room[key] = max(room[key], t.Count)
			}
		}
		g.room = append(g.room, room)
	}
	return g
}

// patterns returns the keys of the transfers of an offer that t is an instance of.
func patterns(t rule.Transfer) [3]rule.Transfer {
	return [3]rule.Transfer{t, t.Between(rule.Anyone, t.Receiver()), t.Between(t.Giver(), rule.Anyone)}
}

// pattern returns the key of a transfer of an offer, with anyone for its variable.
func pattern(t rule.Transfer) rule.Transfer {
	return t.Between(opened(t.Giver()), opened(t.Receiver()))
}

func opened(agent sequent.Name) sequent.Name {
	if agent.IsVariable() {
		return rule.Anyone
	}
	return agent
}

// parts calls visit for each transfer of an offer, with the side of the target that it counts on.
func (g target) parts(o rule.Offer, visit func(side int, t rule.Counted)) {
	for _, t := range o.Gives {
		visit(0, t)
	}
	for _, t := range o.Gets {
		visit(len(g.sides)-1, t)
	}
}

// misfit returns the first transfer of an offer for which the target has no room.
func (g target) misfit(o rule.Offer) (misfit rule.Counted, found bool) {
	g.parts(o, func(side int, t rule.Counted) {
		if !found && g.room[side][pattern(t.Transfer)] < t.Count {
			misfit, found = t, true
		}
	})
	return misfit, found
}

func (g target) fitting(offers []namedOffer) (fitting []namedOffer) {
	for _, o := range offers {
		if _, found := g.misfit(o.Offer); !found {
			fitting = append(fitting, o)
		}
	}
	return fitting
}

// meet says whether the offers can add up to the target, and if not, why.
func (g target) meet(ctx context.Context, offers []namedOffer) (Answer, error) {
	uses, met, err := g.solve(ctx, offers)
	if err != nil || met {
		return Answer{Holds: met, Uses: uses}, err
	}
	return Answer{Reason: g.reason(ctx, offers)}, nil
}

// solve finds the uses.
func (g target) solve(ctx context.Context, offers []namedOffer) (uses []Use, met bool, err error) {
	offers = g.fitting(offers)
	if _, _, found := g.uncovered(offers); found {
		return nil, false, ctx.Err()
	}
	if slices.Concat(g.sides...).Size() > sequent.MaxTotal {
		return nil, false, tooLarge("the exchange is past the limit of 10¹⁸ transfers")
	}
	p := g.pose(offers)
	result := auto.Decide(ctx, p.Sequent)
	if result.Answer == auto.Unknown && ctx.Err() == nil && !errors.Is(result.Err, auto.ErrFault) { // a limit is in the way
		if narrow, differ := narrowed(offers); differ {
			p = g.pose(narrow)
			if again := auto.Decide(ctx, p.Sequent); again.Answer != auto.No { // a no would not hold for the offers themselves
				result = again
			}
		}
	}
	if errors.Is(result.Err, auto.ErrTooLarge) {
		return nil, false, fmt.Errorf("the rules add up to the exchange, but that cannot be checked: %w", result.Err)
	}
	return p.uses(result.Theorem), result.Answer == auto.Yes, result.Err
}
