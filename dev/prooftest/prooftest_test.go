package prooftest

import "testing"

func TestTheSamplesAreWhatTheirCommentsSay(t *testing.T) {
	t.Parallel()
	for _, text := range []string{Swap, Circle, Relay, EveryRule, OddNames, Rings(2, 5)} {
		if _, err := Run(t, text).Qed(); err != nil {
			t.Errorf("%v:\n%s", err, text)
		}
	}
	if open := Run(t, Unfinished).Open(); open < 2 {
		t.Errorf("the unfinished proof has %d open goals", open)
	}
}
