package results

import (
	"errors"
	"fmt"
	"testing"

	"quid/internal/lang/syntax"
)

func TestAnErrorKeepsItsStatusWhenItIsWrapped(t *testing.T) {
	t.Parallel()
	for want, err := range map[Status]error{
		OK:      nil,
		GaveUp:  fmt.Errorf("in a file: %w", WithStatus(GaveUp, "unknown")),
		Failed:  fmt.Errorf("in a file: %w", Failure("it is %s", "false")),
		Invalid: errors.New("any other"),
	} {
		if got := StatusOf(err); got != want {
			t.Errorf("%v has the status %d, not %d", err, got, want)
		}
	}
}

func TestAnErrorsColumnCountsCharactersAndItsRangeBytes(t *testing.T) {
	t.Parallel()
	const first, before = "agents A\n", "let 花 = "
	start := len(first + before)
	source := syntax.NewSource("a.quid", first+before+"oops * I\n")
	got := Locate(source, syntax.Span{Start: int32(start), End: int32(start + 4)}, errors.New("no such name"))
	want := Error{File: "a.quid", Line: 2, Column: 9, Message: "no such name", Before: before, Within: "oops", After: " * I", Range: Range{start, start + 4}}
	if *got != want || got.Error() != "a.quid:2:9: no such name" {
		t.Errorf("got %#v", *got)
	}
}
