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
	return [3]Transfer{t.unit(), {anyone, t.Resource, t.Receiver, 1}, {t.Giver, t.Resource, anyone, 1}}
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

// solve finds the uses. A proof grows with the counts, so where they are large it first tries a fraction of the target.
func (g target) solve(ctx context.Context, offers []namedOffer) (uses []Use, met bool, err error) {
	const large = 1000
	offers = g.fitting(offers)
	if _, _, found := g.uncovered(offers); found {
		return nil, false, ctx.Err()
	}
	if factor := g.commonFactor(); factor >= large {
		if uses, met, err = g.divided(factor).solve(ctx, offers); met || err != nil {
			for i := range uses {
				uses[i].Count *= factor
			}
			return uses, met, err
		}
	}
	if leaves := 4 * slices.Concat(g.sides...).size(); leaves > sequent.MaxLeaves {
		return nil, false, tooLarge("as a sequent, the exchange is past the limit of 10,000,000 leaves")
	}
	p := g.pose(offers)
	result := auto.Decide(ctx, p.Sequent)
	if errors.Is(result.Err, auto.ErrTooLarge) {
		return nil, false, fmt.Errorf("the rules add up to the exchange, but that cannot be checked: %w", result.Err)
	}
	return p.uses(result.Theorem), result.Answer == auto.Yes, result.Err
}

func (g target) commonFactor() (factor int) {
	for _, t := range slices.Concat(g.sides...) {
		factor = gcd(factor, t.Count)
	}
	return factor
}

func (g target) divided(factor int) target {
	sides := make([]Exchange, len(g.sides))
	for i, side := range g.sides {
		for _, t := range side {
			sides[i] = append(sides[i], t.times(t.Count/factor))
		}
	}
	return newTarget(g.agents, g.coalition, sides...)
}

// A problem is a sequent that is provable exactly when some offers add up to a target.
//
// Each side has copies of the resources of its own. An offer becomes a reusable
// contract that promises both of its sides for nothing. One contract asks for
// just the target, and there are tokens to perform it.
type problem struct {
	sequent.Sequent
	offers  []namedOffer
	offerOf map[sequent.Formula]int // for each reusable contract, the first offer that becomes it
}

// copyFor returns the transfer of that side's copy of the resource, under a name that no user can write.
func (t Transfer) copyFor(side int) Transfer {
	t.Resource = sequent.NameOf(fmt.Sprint(t.Resource, " ", side))
	return t
}

func (g target) pose(offers []namedOffer) problem {
	p := problem{sequent.Sequent{Agents: g.agents}, offers, make(map[sequent.Formula]int, len(offers))}
	for i, o := range offers {
		var promised Exchange
		g.parts(o.Offer, func(side int, t Transfer) { promised = append(promised, t.copyFor(side)) })
		f := Offer{Variables: o.Variables, Gives: promised}.Formula()
		if _, seen := p.offerOf[f]; !seen {
			p.offerOf[f], p.Hyps = i, append(p.Hyps, f)
		}
	}
	var asked Exchange
	var wanted []sequent.Formula
	for side, e := range g.sides {
		for _, t := range e {
			t = t.copyFor(side)
			asked, wanted = append(asked, t), append(wanted, sequent.Power(t.to(), t.Count))
			p.Hyps = append(p.Hyps, sequent.Power(t.from(), t.Count))
		}
	}
	p.Hyps, p.Goal = append(p.Hyps, sequent.Contract(asked.Formula(), sequent.Unit())), sequent.TensorOf(wanted...)
	return p
}

// uses reads from a proof how often each instance of each offer is used, in the order of the rules.
func (p problem) uses(t sequent.Theorem) (uses []Use) {
	type instance struct {
		offer  int
		agents sequent.Names
	}
	var instances []instance
	counts := map[instance]int{}
	for _, step := range t.Steps() {
		reusable := step.On
		if step.Rule == sequent.ForallLeft {
			reusable = sequent.Bang(step.On)
		} else if step.Rule != sequent.BangLeft || step.On.Body().Op() == sequent.OpForall {
			continue
		}
		if i, isOffer := p.offerOf[reusable]; isOffer {
			key := instance{i, step.Agents}
			if counts[key]++; counts[key] == 1 {
				instances = append(instances, key)
			}
		}
	}
	slices.SortStableFunc(instances, func(a, b instance) int { return a.offer - b.offer })
	for _, key := range instances {
		o := p.offers[key.offer]
		uses = append(uses, Use{o.rule, o.at(key.agents.Slice()), counts[key]})
	}
	return uses
}
