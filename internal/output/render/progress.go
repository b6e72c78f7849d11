package render

import (
	"fmt"
	"time"

	"quid/internal/base/progress"
	"quid/internal/base/words"
)

// Standing says how a search stands: by its gain or else by the cases tried. It is "" if there is neither.
func Standing(board *progress.Board, cases int64) string {
	if figures := board.String(); figures != "" || cases == 0 {
		return figures
	}
	return words.Count(cases, "case") + " tried"
}

// Working says for how long a search has run, and how it stands.
func Working(start time.Time, board *progress.Board, cases int64) string {
	text := fmt.Sprintf("working for %.1f s", time.Since(start).Seconds())
	if standing := Standing(board, cases); standing != "" {
		text += ", " + standing
	}
	return text
}
