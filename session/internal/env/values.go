package env

import (
	"quid/internal/model"
	"quid/sequent"
)

// A Worth is what a unit of a resource is worth at a holder. A variable there stands for the agent whose value it is.
type Worth struct {
	Resource, Holder sequent.Name
	Value            int64
}

func (w Worth) placeFor(agent sequent.Name) sequent.Formula {
	if w.Holder.IsVariable() {
		return sequent.Atom(w.Resource, agent)
	}
	return sequent.Atom(w.Resource, w.Holder)
}

// SetValues gives each agent the values, as one change that remembers only what it has replaced.
// A value of 0 is kept, since the agents that it mentions count for questions.
func (e *Env) SetValues(agents []sequent.Name, list []Worth) {
	type replaced struct {
		agent sequent.Name
		place sequent.Formula
		value int64
	}
	all, old := e.Values, []replaced(nil)
	for _, agent := range agents {
		for i := 0; i < len(list) && all[agent] != nil; i++ {
			place := list[i].placeFor(agent)
			if value, had := all[agent][place]; had {
				old = append(old, replaced{agent, place, value})
			}
		}
	}
	e.History.Change(func() {
		for _, agent := range agents {
			for _, w := range list {
				putValue(all, agent, w.placeFor(agent), w.Value)
			}
		}
	}, func() {
		for _, agent := range agents {
			for _, w := range list {
				delete(all[agent], w.placeFor(agent))
			}
			if len(all[agent]) == 0 {
				delete(all, agent)
			}
		}
		for _, r := range old {
			putValue(all, r.agent, r.place, r.value)
		}
	})
}

func putValue(all model.Values, agent sequent.Name, place sequent.Formula, value int64) {
	if all[agent] == nil {
		all[agent] = map[sequent.Formula]int64{}
	}
	all[agent][place] = value
}
