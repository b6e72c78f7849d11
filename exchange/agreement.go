package exchange

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"quid/auto"
	"quid/sequent"
)

// Agreement says whether some multiset of instances of the rules adds up to e on each side.
func (m Model) Agreement(ctx context.Context, e Exchange) (Answer, error) {
	e = e.gathered()
	a, err := newTarget(m.Agents, nil, e, e).meet(ctx, offersOf(m.Rules))
	if a.Holds {
		a.Exchange = e
	}
	return a, err
}

// AcceptsDivided says whether some multiset of instances of c's rules adds up
// to gives on one side and to gets on the other.
func (m Model) AcceptsDivided(ctx context.Context, c Coalition, gives, gets Exchange) (Answer, error) {
	gives, gets = gives.gathered(), gets.gathered()
	if i := slices.IndexFunc(gives, func(t Transfer) bool { return !c.Has(t.Giver) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to give.", gives[i], c.title())}, nil
	}
	if i := slices.IndexFunc(gets, func(t Transfer) bool { return !c.Has(t.Receiver) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to get.", gets[i], c.title())}, nil
	}
	return newTarget(m.Agents, c, gives, gets).meet(ctx, offersOf(m.policy(c)))
}

// Accepts says whether c accepts e, divided in some way into what it gives and what it gets.
func (m Model) Accepts(ctx context.Context, c Coalition, e Exchange) (Answer, error) {
	e = e.gathered()
	if i := slices.IndexFunc(e, func(t Transfer) bool { return !t.touches(c) }); i >= 0 {
		return Answer{Reason: fmt.Sprintf("`%v` is not for %s to give or to get.", e[i], c.title())}, nil
	}
	return newTarget(m.Agents, c, e).meet(ctx, offersOf(m.policy(c)))
}

// A target is what some uses of offers must add up to.
type target struct {
	agents    []sequent.Name
	coalition Coalition // whose rules count; nil for everybody's
	// What the uses give and what they get, or one exchange for both together.
	sides []Exchange
	// For each side the count of each transfer, and under anyone for either end, the highest such count.
	room []map[Transfer]int
}

func newTarget(agents []sequent.Name, c Coalition, sides ...Exchange) target {
	g := target{agents: agents, coalition: c, sides: sides}
	for _, side := range sides {
		room := make(map[Transfer]int, 3*len(side))
		for _, t := range side {
			for _, key := range t.patterns() {
				room[key] = max(room[key], t.Count)
			}
		}
		g.room = append(g.room, room)
	}
	return g
}

// patterns returns the keys of the transfers of an offer that t is an instance of.
func (t Transfer) patterns() [3]Transfer {
	fromAnyone, toAnyone := t.unit(), t.unit()
	fromAnyone.Giver, toAnyone.Receiver = anyone, anyone
	return [3]Transfer{t.unit(), fromAnyone, toAnyone}
}

// pattern returns the key of a transfer of an offer, with anyone for its variable.
func (t Transfer) pattern() Transfer {
	if t.Giver.IsVariable() {
		t.Giver = anyone
	}
	if t.Receiver.IsVariable() {
		t.Receiver = anyone
	}
	return t.unit()
}

// parts calls visit for each transfer of an offer, with the side of the target that it counts on.
func (g target) parts(o Offer, visit func(side int, t Transfer)) {
	for _, t := range o.Gives {
		visit(0, t)
	}
	for _, t := range o.Gets {
		visit(len(g.sides)-1, t)
	}
}

// misfit returns the first transfer of an offer for which the target has no room.
func (g target) misfit(o Offer) (misfit Transfer, found bool) {
	g.parts(o, func(side int, t Transfer) {
		if !found && g.room[side][t.pattern()] < t.Count {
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
	if slices.Concat(g.sides...).size() > sequent.MaxTotal {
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
