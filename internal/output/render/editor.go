package render

import (
	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/results"
)

// Plain returns a message without control characters, and in ASCII if the options say so.
func (r *Renderer) Plain(text string) string { return r.paint(plain, text) }

// Verdict returns the answer of a question in a few words, or "" if it has none.
func Verdict(report results.Report) string {
	switch result := report.Result.(type) {
	case results.Verdict:
		return provability(result.Answer)
	case results.Reply:
		return result.Answer.String()
	case results.Worth:
		return result.Value.String()
	case results.Found:
		switch {
		case result.Gain == nil:
			return provability(result.Answer)
		case result.Optimal:
			return "gains " + result.Gain.String()
		}
		return "gains at least " + result.Gain.String()
	case results.Outcomes:
		if result.More != auto.No {
			return "at least " + words.Count(len(result.Allocations), "outcome")
		}
		return words.Count(len(result.Allocations), "outcome")
	case results.Suggested:
		return words.Count(len(result.Rules), "rule")
	case results.Basis:
		return words.Count(len(result.Combinations), "combination")
	}
	if report.Status == results.GaveUp {
		return provability(auto.Unknown)
	}
	return ""
}

func provability(answer auto.Answer) string {
	return [...]string{auto.Unknown: "unknown", auto.Yes: "provable", auto.No: "not provable"}[answer]
}
