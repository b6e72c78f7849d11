package market

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"quid/internal/market/report"
	"quid/internal/market/sheets"
)

// Text returns the outcome for people to read, after the answer to the question, if there was one.
func (c *Clearing) Text() []byte {
	var p report.Page
	if c.answer != nil {
		p.Line(c.Answer(), "\n")
	}
	if c.certified {
		p.Line("This outcome is proved, and it is certified that none is better.\n")
	} else {
		p.Line("NOT CERTIFIED: the search ended early. This is the best outcome so far, and there may be a better one.\n")
	}
	c.outcome.Describe(&p)
	heading := "\nWARNINGS:\n"
	for _, w := range c.market.Warnings() {
		if !w.Hidden {
			p.Line(heading, "\n", strings.ReplaceAll(w.Message, "\n", "\n  "))
			heading = ""
		}
	}
	return []byte(p.String())
}

// CSV returns a row for each transfer.
func (c *Clearing) CSV() []byte {
	var out bytes.Buffer
	_ = sheets.WriteCSV(&out, sheets.Batch{Transfers: c.outcome.Transfers()}) // a buffer takes all
	return out.Bytes()
}

// JSON returns one object on one line.
func (c *Clearing) JSON() ([]byte, error) {
	document := struct {
		Kind      string `json:"kind"`
		Certified bool   `json:"certified"`
		figures
		Why       *why             `json:"why,omitempty"`
		Transfers []sheets.Entry   `json:"transfers"`
		Loops     [][]string       `json:"loops"`
		Warnings  []report.Warning `json:"warnings"`
	}{
		c.market.Kind(), c.Doubt == nil, figuresOf(c.outcome), c.why(),
		orEmpty(c.outcome.Transfers()), orEmpty(c.outcome.Loops()), orEmpty(c.market.Warnings()),
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(document)
	return out.Bytes(), err
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

type figures struct {
	Trades json.RawMessage `json:"trades,omitempty"`
	Cost   json.RawMessage `json:"cost,omitempty"`
	Users  json.RawMessage `json:"users,omitempty"`
	Met    json.RawMessage `json:"met,omitempty"`
	SetOff json.RawMessage `json:"set_off,omitempty"`
}

func figuresOf(outcome report.Outcome) figures {
	byKey := map[string]json.RawMessage{}
	for _, f := range outcome.Figures() {
		byKey[f.Key] = inJSON(f, f.Value)
	}
	return figures{byKey["trades"], byKey["cost"], byKey["users"], byKey["met"], byKey["set_off"]}
}

// inJSON writes a value of a figure. Money is a string, so that no reader rounds it.
func inJSON(f report.Figure, value int64) json.RawMessage {
	if f.IsMoney {
		return json.RawMessage(strconv.Quote(f.Text(value)))
	}
	return json.RawMessage(f.Text(value))
}
