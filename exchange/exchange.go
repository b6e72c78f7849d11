package exchange

import (
	"context"
	"math/big"
	"slices"

	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/internal/model/released"
	"quid/sequent"
)

type (
	// A Transfer is "Giver gives Count Resource to Receiver", and has those four fields. In an [Offer] the agents may
	// be variables. It has one resource: of a transfer with `as`, it keeps the one that is given.
	Transfer = released.Transfer
	// An Exchange is a list of transfers, read as a multiset. One transfer may be listed several times.
	Exchange = released.Exchange
	// An Offer is a rule without shorthands: it Gives one exchange if it Gets another, at any agents for its Variables.
	Offer = released.Offer
	// A Coalition is a list of agents in alphabetical order, so slices.Equal compares two.
	Coalition = rule.Coalition
	// A ClauseError says what is wrong with one clause of a draft, by its Index among all of them in the order written.
	ClauseError = rule.ClauseError

	// An Answer says whether something Holds, and else the Reason. It has the evidence of its question:
	//   - Uses, the rules that add up to the exchange, or the one that is unsound;
	//   - Weights, of the exchange or of the unsound rule;
	//   - Exchange, the one in question or the counterexample;
	//   - After, for Perform and Pareto, the allocation to which the exchange leads.
	Answer = released.Answer
	// A Use says that an Offer without variables, an instance of the named Rule, is used Count times.
	Use = released.Use
	// A Weight is the Gain of an Agent.
	Weight = model.Weight

	// A Combination is some Terms that together promise just what they ask for. Its Transfers are !δ, where δ is all that they promise.
	Combination = model.Combination
	// A Term is Count copies of one ground Body of a reusable contract. Hyp is the first hypothesis that has the body.
	Term = model.Term
	// A LinearError is the refusal of a contract that is not reusable, the hypothesis with the index Hyp.
	LinearError = model.LinearError
)

var (
	// ErrTooLarge is, by [errors.Is], the refusal of a question whose answer would not fit in memory.
	ErrTooLarge = model.ErrTooLarge
	// ErrRuleTooLarge means that a rule's formula would have more than sequent.MaxLeaves leaves.
	ErrRuleTooLarge = rule.ErrTooLarge
)

// NewCoalition returns the set of the agents.
func NewCoalition(agents ...sequent.Name) Coalition { return rule.NewCoalition(agents...) }

// A Draft is a rule as it is written, with its shorthands.
type Draft struct {
	Name        string
	Coalition   Coalition
	Gives, Gets [][]Clause // the alternatives of each side, at least one; an empty one is "nothing"
}

// A Clause is a transfer whose agents may be left open.
type Clause struct {
	Giver, Receiver Party
	Resource        sequent.Name
	Count           int
}

// A Party is an agent or a variable. With the zero Name it is anyone, but for those listed.
type Party struct {
	Name sequent.Name
	But  []sequent.Name
}

// Rule checks the draft and writes out its shorthands. "Anyone but" ranges over the agents, in their order.
func (d Draft) Rule(agents []sequent.Name) (Rule, error) {
	meant := func(clauses []Clause) []rule.Clause { return released.Map(clauses, Clause.meant) }
	f, err := rule.Rule{Owner: d.Coalition, Gives: released.Map(d.Gives, meant), Gets: released.Map(d.Gets, meant)}.Formula(agents)
	if err != nil {
		return Rule{}, err
	}
	return Rule{d.Name, d.Coalition, f}, nil
}

func (c Clause) meant() rule.Clause {
	meant := rule.Give(c.Giver.Name, c.Resource, c.Receiver.Name).Exactly(c.Count)
	if c.Giver.But != nil || c.Receiver.But != nil {
		meant.Options = &rule.Options{Givers: rule.Range{But: c.Giver.But}, Receivers: rule.Range{But: c.Receiver.But}}
	}
	return meant
}

// A Rule is what a coalition is ready to give, and for what. [Draft.Rule] makes one.
type Rule struct {
	Name      string
	Coalition Coalition
	Formula   sequent.Formula // the tensor of its reusable alternatives or, if it is limited, a power of θ & I
}

// Offers returns the offers that the rule stands for. Equal transfers that are neighbours are folded.
// A limited rule is no offer, nor is an alternative with a range or picks, so those are left out.
func (r Rule) Offers() (offers []Offer) {
	for f, n := range r.Formula.Counts() {
		if o, exists := rule.OfferOf(f); exists {
			offers = append(offers, slices.Repeat([]Offer{released.OfferOf(o)}, min(n, sequent.MaxCount))...)
		}
	}
	return offers
}

// Values holds, for each agent, its value for one unit at each place. What is missing is 0.
type Values map[sequent.Name]map[sequent.Formula]int64

// Worth returns the value of an allocation to an agent.
func (v Values) Worth(agent sequent.Name, allocation sequent.Formula) *big.Int {
	return model.Values(v).Worth(agent, allocation)
}

// Weight returns what an exchange gains for an agent: its values where the transfers end, less those where they start.
func (v Values) Weight(agent sequent.Name, e Exchange) *big.Int {
	return model.Values(v).Weight(agent, released.Meant(e))
}

// Total returns, for each place, the sum of the members' values. An empty coalition stands for all agents.
func (v Values) Total(c Coalition) (map[sequent.Formula]int64, error) {
	return model.Values(v).Total(c)
}

// A Model is what the questions are about.
type Model struct {
	Agents []sequent.Name // what variables range over
	Rules  []Rule
	Values Values
	Debts  bool
}

func (m Model) meant() model.Model {
	rules := released.Map(m.Rules, func(r Rule) model.Rule { return model.Rule(r) })
	return model.Model{Agents: m.Agents, Rules: rules, Values: model.Values(m.Values), Debts: m.Debts}
}

func answer(a model.Answer, err error) (Answer, error) { return released.AnswerOf(a), err }

// Agreement says whether some multiset of instances of the rules adds up to e on each side.
func (m Model) Agreement(ctx context.Context, e Exchange) (Answer, error) {
	return answer(m.meant().Agreement(ctx, released.Meant(e)))
}

// Accepts says whether c accepts e, divided in some way into what it gives and what it gets.
func (m Model) Accepts(ctx context.Context, c Coalition, e Exchange) (Answer, error) {
	return answer(m.meant().Accepts(ctx, c, released.Meant(e)))
}

// AcceptsDivided says whether some multiset of instances of c's rules adds up to gives on one side and to gets on the other.
func (m Model) AcceptsDivided(ctx context.Context, c Coalition, gives, gets Exchange) (Answer, error) {
	return answer(m.meant().AcceptsDivided(ctx, c, released.Meant(gives), released.Meant(gets)))
}

// Perform says whether nobody gives more of a resource than they hold; with debts, than they hold and receive.
// So with debts it allows a cycle that no token reaches, which the logic does not prove.
func (m Model) Perform(e Exchange, from sequent.Formula) Answer {
	return released.AnswerOf(model.Model{Debts: m.Debts}.Perform(released.Meant(e), from))
}

// Deal says whether the transfers of e that touch c have a weight of at least 0 for every member.
func (m Model) Deal(c Coalition, e Exchange) Answer {
	return released.AnswerOf(model.Model{Values: model.Values(m.Values)}.Deal(c, released.Meant(e)))
}

// Sound says whether the two sides of every instance of c's rules together have a weight of at least 0 for every member.
func (m Model) Sound(ctx context.Context, c Coalition) (Answer, error) {
	return answer(m.meant().Sound(ctx, c))
}

// Complete says whether c accepts every deal whose transfers all touch it and that moves no resource
// more often than the allocation holds it in all. The counterexample has the fewest transfers.
func (m Model) Complete(ctx context.Context, c Coalition, within sequent.Formula) (Answer, error) {
	return answer(m.meant().Complete(ctx, c, within))
}

// Rational says whether c's policy is sound, and complete within the allocation.
func (m Model) Rational(ctx context.Context, c Coalition, within sequent.Formula) (Answer, error) {
	return answer(m.meant().Rational(ctx, c, within))
}

// Suggest returns a rational policy for c within the allocation, whatever rules c has. The smallest offers come first.
func (m Model) Suggest(ctx context.Context, c Coalition, within sequent.Formula) ([]Offer, error) {
	policy, err := m.meant().Suggest(ctx, c, within)
	return released.Map(policy, released.OfferOf), err
}

// Pareto says whether no allocation that the rules prove from the given one is worth less to any agent.
func (m Model) Pareto(ctx context.Context, from sequent.Formula) (Answer, error) {
	return answer(m.meant().Pareto(ctx, from))
}

// Basis returns the minimal balanced combinations of the reusable contracts among the hypotheses of s.
// In an initial sequent their transfers can replace those contracts. The smallest come first.
func Basis(ctx context.Context, s sequent.Sequent) ([]Combination, error) { return model.Basis(ctx, s) }
