package equations

import "quid/sequent"

var anyone = sequent.NameOf("?") // a variable, so no agent has that name

// Anyone stands in a pattern for an agent that is not chosen yet.
func Anyone() sequent.Name { return anyone }

// A Place is resource@agent.
type Place struct{ Resource, Agent sequent.Name }

// PlaceOf returns the place of an atom.
func PlaceOf(atom sequent.Formula) Place { return Place{atom.Resource(), atom.Agent()} }

// Formula returns the atom of p.
func (p Place) Formula() sequent.Formula { return sequent.Atom(p.Resource, p.Agent) }

// Serial returns the number of the newer of its names.
func (p Place) Serial() int { return max(p.Resource.Serial(), p.Agent.Serial()) }

// IsOpen reports whether the agent of p is not chosen yet.
func (p Place) IsOpen() bool { return p.Agent == anyone }

// Opened returns p with its agent left open.
func (p Place) Opened() Place { return Place{p.Resource, anyone} }

// A Pattern is a transfer, either of whose ends may be open.
type Pattern struct{ From, To Place }

// Serial returns the number of the newest of its names.
func (p Pattern) Serial() int { return max(p.From.Serial(), p.To.Serial()) }

// IsGround reports whether p is one transfer.
func (p Pattern) IsGround() bool { return !p.From.IsOpen() && !p.To.IsOpen() }

// Opened returns p with both ends open.
func (p Pattern) Opened() Pattern { return Pattern{p.From.Opened(), p.To.Opened()} }

// A Part is all the copies of one transfer in a clause.
type Part struct {
	Pattern
	FromVar, ToVar        int32 // indexes into the clause's variables, or noVariable
	Asked, Promised, Free int64 // copies on the left of contracts, on their right, and in none
	Share                 int64 // its copies, if it is of the form that a pool can take, or else 0
}

const noVariable = -1

// At returns the part's pattern with the agents for its variables.
func (p *Part) At(agents []sequent.Name) Pattern {
	pattern := p.Pattern
	if p.FromVar != noVariable {
		pattern.From.Agent = agents[p.FromVar]
	}
	if p.ToVar != noVariable {
		pattern.To.Agent = agents[p.ToVar]
	}
	return pattern
}

// Bind sets the agents of the part's variables to those of a transfer.
func (p *Part) Bind(agents []sequent.Name, transfer Pattern) {
	if p.FromVar != noVariable {
		agents[p.FromVar] = transfer.From.Agent
	}
	if p.ToVar != noVariable {
		agents[p.ToVar] = transfer.To.Agent
	}
}
