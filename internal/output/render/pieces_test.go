package render

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestPiecesKeepInksAndNoTextPassesForOne(t *testing.T) {
	t.Parallel()
	const text = "Try `auto step`, \x1b[4mnot this."
	want := []Piece{{"warning", "Try "}, {"command", "auto step"}, {"warning", ", \ufffd[4mnot this."}}
	if diff := cmp.Diff(want, Flowing(Warning, text)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(append(want, Piece{Text: "\n"}), Pieces(NewMarking(80).Say(Warning, text))); diff != "" {
		t.Error(diff)
	}
}
