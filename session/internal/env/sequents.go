package env

import (
	"slices"

	"quid/internal/lang/elaborate"
	"quid/internal/lang/syntax"
	"quid/internal/logic/formulas"
	"quid/internal/logic/roles"
	"quid/internal/market/helpers"
	"quid/sequent"
)

// Agent implements [elaborate.Scope].
func (e *Env) Agent(name syntax.Name) (sequent.Name, error) { return name.Name, e.CheckAgent(name) }

// Resource implements [elaborate.Scope].
func (e *Env) Resource(name syntax.Name) (sequent.Name, error) {
	return name.Name, e.CheckResource(name)
}

// Formula gives a written formula its meaning.
func (e *Env) Formula(f syntax.Formula) (sequent.Formula, error) { return elaborate.Formula(e, f) }

// A Stated sequent has, for each hypothesis, the name that it was given by, or "".
type Stated struct {
	Sequent sequent.Sequent
	Names   []string

	// Of a general theorem:
	Variables   []sequent.Metavariable
	Assumptions []sequent.Sequent

	mentioned map[sequent.Formula]*Definition // the names that its text has
	templates []string                        // and those of formulas with parameters
	start     *trail                          // what has led to the allocations that its hypotheses name
	end       *Definition                     // the allocation that its goal is the name of, if it is one
	roles     *roles.Roles                    // of the market that was loaded when it was stated
}

// Roles tells the people in the sequent from the helpers. A loaded market has said which is which.
// Any other sequent has only what a script or a JSON proof records.
func (q Stated) Roles() roles.Roles {
	if q.roles != nil {
		return *q.roles
	}
	return helpers.OfStored(q.Sequent)
}

// State gives a written sequent its meaning, under the session's settings.
func (e *Env) State(written syntax.Sequent) (Stated, error) { return e.stateIn(e, written) }

func (e *Env) stateIn(scope elaborate.Scope, written syntax.Sequent) (Stated, error) {
	hyps, err := e.measureSequent(scope, written)
	if err != nil {
		return Stated{}, err
	}
	q, names := sequent.Sequent{Debts: e.Debts, Hyps: make([]sequent.Formula, 0, hyps)}, make([]string, 0, hyps)
	for _, hyp := range written.Hyps {
		if hyp.IsPolicies() {
			for rule := range e.Rules() {
				q.Hyps, names = append(q.Hyps, rule.Formula), append(names, rule.Name)
			}
			continue
		}
		f, err := elaborate.Build(scope, hyp)
		if err != nil {
			return Stated{}, err
		}
		q.Hyps, names = append(q.Hyps, f), append(names, hyp.Word())
	}
	q.Goal, err = elaborate.Build(scope, written.Goal)
	if err != nil {
		return Stated{}, err
	}
	if err := (sequent.Sequent{Goal: q.Goal}).Validate(); err != nil {
		return Stated{}, syntax.Errorf(written.Goal.Span(), "%v", err)
	}
	q.Agents = slices.Clip(e.Agents.Names)
	if len(q.Agents) == 0 {
		q.Agents = formulas.Agents(formulas.Of(q)...)
	}
	stated := Stated{Sequent: q, Names: names, start: trailsOf(e.definitionsIn(written.Hyps...)), roles: e.MarketRoles}
	stated.mention(e.definitionsIn(append(slices.Clip(written.Hyps), written.Goal)...))
	if q.Goal.Is(sequent.Allocation) && !slices.Contains(q.Hyps, q.Goal) {
		stated.end = e.byName[written.Goal.Word()]
	}
	return stated, nil
}

// measureSequent refuses a sequent past the limit, and returns its number of hypotheses.
func (e *Env) measureSequent(scope elaborate.Scope, written syntax.Sequent) (hyps int, err error) {
	var total elaborate.Size
	for i, f := range append(slices.Clip(written.Hyps), written.Goal) {
		if i == len(written.Hyps) {
			total.Copies = 0 // each side has a total of its own
		} else if f.IsPolicies() {
			for rule := range e.Rules() {
				total, err = total.Plus(elaborate.SizeOf(rule.Formula), f.Span())
				if err != nil {
					return 0, err
				}
				hyps++
			}
			continue
		}
		size, err := elaborate.Measure(scope, f)
		if err == nil {
			total, err = total.Plus(size, f.Span())
		}
		hyps++
		if err != nil {
			return 0, err
		}
	}
	return hyps - 1, nil
}

func (q *Stated) mention(named []*Definition) {
	q.mentioned = map[sequent.Formula]*Definition{}
	for _, d := range named {
		if d.Template != nil {
			q.templates = append(q.templates, d.Name)
		} else if q.mentioned[d.Formula] == nil {
			q.mentioned[d.Formula] = d
		}
	}
}

// For returns a goal of the statement's proof, which speaks of the same names.
func (q Stated) For(goal sequent.Sequent) Stated {
	return Stated{Sequent: goal, Variables: q.Variables, mentioned: q.mentioned, roles: q.roles}
}
