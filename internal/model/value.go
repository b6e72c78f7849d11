package model

import (
	"errors"
	"math"
	"math/big"

	"quid/internal/logic/rule"
	"quid/sequent"
)

// Values holds, for each agent, its value for one unit at each place. What is missing is 0.
type Values map[sequent.Name]map[sequent.Formula]int64

// Worth returns the value of an allocation to an agent.
func (v Values) Worth(agent sequent.Name, allocation sequent.Formula) *big.Int {
	var total sum
	for place, n := range allocation.Counts() {
		total.add(n, v[agent][place])
	}
	return &total.Int
}

// Weight returns what an exchange gains for an agent: its values where the transfers end, less those where they start.
func (v Values) Weight(agent sequent.Name, e rule.Exchange) *big.Int {
	var total sum
	for _, t := range e {
		total.add(t.Count, v[agent][t.Brings.Formula()]-v[agent][t.Takes.Formula()])
	}
	return &total.Int
}

// Total returns, for each place, the sum of the members' values. An empty coalition stands for all agents.
func (v Values) Total(c rule.Coalition) (map[sequent.Formula]int64, error) {
	total, size := map[sequent.Formula]int64{}, map[sequent.Formula]int64{}
	for agent, values := range v {
		if len(c) > 0 && !c.Has(agent) {
			continue
		}
		for place, value := range values {
			// Adding magnitudes makes the refusal independent of the order of the map.
			if magnitude := max(value, -value); value != math.MinInt64 && magnitude <= math.MaxInt64-size[place] {
				total[place], size[place] = total[place]+value, size[place]+magnitude
			} else {
				return nil, errors.New("the values for one place add up to more than 2⁶³, which is quid's limit")
			}
		}
	}
	return total, nil
}

// A sum adds up multiples of values without overflow.
type sum struct {
	big.Int
	count, value big.Int
}

func (s *sum) add(count int, value int64) {
	if value != 0 {
		s.Add(&s.Int, s.value.Mul(s.value.SetInt64(value), s.count.SetInt64(int64(count))))
	}
}
