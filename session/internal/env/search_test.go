package env

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"quid/auto"
	"quid/dev/sample"
	"quid/internal/results"
)

func TestAPartOfACommandLeavesHalfOfTheTimeThatIsLeft(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		e, start := New(Options{Timeout: 10 * time.Second}), time.Now()
		command, cancel := e.CommandContext(t.Context())
		defer cancel()
		time.Sleep(2 * time.Second)
		part, cancel := e.PartContext(command)
		defer cancel()
		<-part.Done()
		if spent := time.Since(start); spent != 6*time.Second || command.Err() != nil {
			t.Errorf("the part ends after %v, and the command has %v", spent, command.Err())
		}
	})
}

func TestASearchThatEndsEarlyGivesUpAndSaysWhy(t *testing.T) {
	t.Parallel()
	e := New(Options{Timeout: time.Hour})
	for cause, want := range map[error]string{
		context.DeadlineExceeded:    "the search gave up after 1h0m0s, so the answer is unknown",
		context.Canceled:            "the search was interrupted, so the answer is unknown",
		errors.New("it is too odd"): "the search gave up: it is too odd",
	} {
		if err := e.GaveUp(cause); err.Error() != want || results.StatusOf(err) != results.GaveUp {
			t.Errorf("%v gives %v", cause, err)
		}
	}
	if result, err := e.Search(t.Context(), sample.Parse(t, "k@A |- k@B")); err != nil || result.Answer != auto.No {
		t.Errorf("a search that ends gives %v (%v)", result.Answer, err)
	}
}
