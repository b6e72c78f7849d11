package model

import (
	"testing"

	"quid/auto"
)

func TestThePosedSequentIsProvableExactlyWhenTheRulesAddUp(t *testing.T) {
	t.Parallel()
	forModels(t, 200, 8, func(t testing.TB, d dice, m Model) bool {
		c := d.coalition()
		all, own := instances(m.Rules), instances(m.policy(c))
		p := d.likely(own)
		both := p.gives.plus(1, p.gets)
		for question, test := range map[string]struct {
			holds bool
			got   auto.Result
		}{
			"agreement":  {addsUp(all, pair{both, both}), auto.Decide(t.Context(), m.Pose(nil, both.exchange(), both.exchange()))},
			"accepts":    {acceptsSomehow(own, both), auto.Decide(t.Context(), m.Pose(c, both.exchange()))},
			"accepts if": {addsUp(own, p), auto.Decide(t.Context(), m.Pose(c, p.gives.exchange(), p.gets.exchange()))},
		} {
			if test.got.Err != nil || test.holds != (test.got.Answer == auto.Yes) {
				t.Errorf("%s of %v holds: %v, but its sequent has the answer %v", question, p, test.holds, test.got.Answer)
			}
		}
		return addsUp(own, p)
	})
}
