package progress

import (
	"math/big"
	"testing"
)

func TestABoardKeepsTheBestOfEachFigure(t *testing.T) {
	t.Parallel()
	var board Board
	for _, post := range []struct {
		gain, bound *big.Int
		want        string
	}{
		{nil, big.NewInt(9), ""},
		{big.NewInt(2), nil, "gain 2 so far, of at most 9"},
		{big.NewInt(1), big.NewInt(12), "gain 2 so far, of at most 9"},
		{big.NewInt(5), big.NewInt(7), "gain 5 so far, of at most 7"},
		{big.NewInt(8), nil, "gain 8 so far"}, // a bound that a gain has passed was wrong
	} {
		Of(With(t.Context(), &board)).Post(post.gain, post.bound)
		if got := board.String(); got != post.want {
			t.Errorf("after %v and %v it says %q, not %q", post.gain, post.bound, got, post.want)
		}
	}
	board.Clear()
	if board.String() != "" || Of(t.Context()) != nil {
		t.Error("there are figures without a search, or a board without a watcher")
	}
}
