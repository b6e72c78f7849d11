package claimtest

import (
	"context"
	"testing"

	"quid/auto"
	"quid/internal/market/statement"
)

// BestGain returns the most that an exchange can gain by a statement.
func BestGain(t *testing.T, s *statement.Statement) int64 {
	t.Helper()
	q, err := s.Question(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	best := auto.Best(t.Context(), q.Sequent, q.Values)
	if !best.Optimal {
		t.Fatal(best.Err)
	}
	return best.Gain.Int64()
}
