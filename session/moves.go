package session

import (
	"context"

	"quid/internal/results"
	"quid/session/internal/guide"
)

// A Move is a tactic that acts on one part of a goal, ready to type.
type Move = results.Move

// Moves returns the tactics that apply to the first goal's hypothesis with that label or, for "", to its
// conclusion, and whether there are more. Derived tactics come before the rules. It judges them for
// about a second, after which their outlook is unknown. The session stays as it is.
func (s *Session) Moves(ctx context.Context, label string) (moves []Move, more bool) {
	return guide.Moves(ctx, s.in.Env, label)
}
