package claimtest

import "testing"

func TestFinishedProofsAreClosedAndAsManyAsAsked(t *testing.T) {
	t.Parallel()
	claims := Finished(t, 5)
	if samples := len(Finished(t, 0)); len(claims) != samples+5 {
		t.Errorf("there are %d claims, of which %d are samples", len(claims), samples)
	}
	for _, claim := range claims {
		if claim.IsRefutation() || claim.Proof.Open() > 0 {
			t.Errorf("%s is not proved", claim.Name)
		}
	}
}
