package market

import (
	"encoding/json"
	"strings"

	"quid/internal/market/report"
)

// A why is an answer in JSON. What is not known is null, and so is the loss of what is not possible.
type why struct {
	Possible *bool           `json:"possible"`
	Loss     json.RawMessage `json:"loss"`
	Message  string          `json:"message"`
}

func (c *Clearing) why() *why {
	a := c.answer
	if a == nil {
		return nil
	}
	w := &why{Message: c.Answer()}
	if a.with != nil || a.certified {
		w.Possible = new(a.with != nil)
	}
	if first := c.outcome.Figures()[0]; a.with != nil && a.certified {
		w.Loss = inJSON(first, first.Value-a.with.Figures()[0].Value)
	}
	return w
}

// Answer says whether the item or the row that was asked about can trade, or is "" if there was no question.
func (c *Clearing) Answer() string {
	a := c.answer
	if a == nil {
		return ""
	}
	can := a.Name + " can " + a.Verb
	switch {
	case a.with == nil && a.certified:
		return a.Name + " cannot " + a.Verb + " in any outcome: " + a.Obstacle + ". This is certified."
	case a.with == nil:
		return a.Name + " may or may not " + a.Verb + ": that is not known, since the search ended early."
	case !a.certified:
		return can + ". At what loss is not certified, since the search ended early."
	case a.with == c.outcome:
		return can + " at no loss: the best outcome has it so. This is certified."
	case a.with.Gain().Cmp(c.outcome.Gain()) == 0:
		return can + " at no loss: another outcome has it so, and is just as good as the one that was chosen. This is certified."
	}
	return can + ", but the best such outcome is worse: " + differences(c.outcome.Figures(), a.with.Figures()) + ". This is certified."
}

// differences sets the figures side by side: the first, and any other that changes.
func differences(best, other []report.Figure) string {
	var parts []string
	for i, f := range best {
		switch change := other[i].Value - f.Value; {
		case change < 0:
			parts = append(parts, f.Label+" falls by "+f.Text(-change)+", from "+f.Text(f.Value)+" to "+f.Text(other[i].Value))
		case change > 0:
			parts = append(parts, f.Label+" rises by "+f.Text(change)+", from "+f.Text(f.Value)+" to "+f.Text(other[i].Value))
		case i == 0:
			parts = append(parts, f.Label+" stays at "+f.Text(f.Value))
		}
	}
	return strings.Join(parts, "; ")
}
