package words

import (
	"strings"
	"testing"
)

func TestWording(t *testing.T) {
	t.Parallel()
	for _, c := range [][2]string{
		{Number(-123), "-123"},
		{Number(-1234567), "-1,234,567"},
		{Count(1, "step"), "1 step"},
		{Count(2000, "step"), "2,000 steps"},
		{Times(2), "twice"},
		{Series(nil, "and"), ""},
		{Series([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Series(strings.Split("abcdefgh", ""), "and"), "a, b, c, d, e, f and 2 more"},
		{Shorten("añb", 2), "a…"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
