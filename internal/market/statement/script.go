package statement

import (
	"slices"
	"strconv"
	"strings"

	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/sequent"
)

// The names that the script gives to the holdings and to the outcome.
const (
	Start   = "start"
	Theorem = "market"
)

const (
	width  = 100
	indent = "  "
)

// Script returns the statement as text that `quid check` runs.
func (s *Statement) Script() string {
	var w scribe
	for _, line := range s.About {
		w.comment(line)
	}
	w.WriteString("\ndebts off\n")
	if len(s.Agents) > 0 {
		w.flow("agents ", ",", len(s.Agents), func(i int) string { return written(s.Agents[i]) })
	}
	style := rule.Style{Name: written, Break: "\n" + indent}
	for _, r := range s.Rules {
		w.WriteString("\n" + style.Rule(r) + "\n")
	}
	w.WriteString("\n")
	w.holdings(s.Holdings)
	w.WriteString("\n")
	w.values(s.Values)
	w.WriteString("\nbest " + Theorem + ": policies, " + Start + " |- _\n")
	return w.String()
}

type scribe struct{ strings.Builder }

func (w *scribe) comment(text string) { w.WriteString(strings.TrimSpace("# "+text) + "\n") }

// flow writes a command with a list, and breaks its lines after the separator.
func (w *scribe) flow(head, separator string, n int, item func(int) string) {
	w.WriteString(head)
	column := len(head)
	for i := range n {
		text := item(i)
		switch {
		case i == 0:
		case column+len(text)+2*len(separator) >= width:
			w.WriteString(separator + "\n" + indent)
			column = len(indent)
		default:
			w.WriteString(separator + " ")
			column += len(separator) + 1
		}
		w.WriteString(text)
		column += len(text)
	}
	w.WriteString("\n")
}

func (w *scribe) holdings(holdings []formulas.Run) {
	if len(holdings) == 0 {
		w.WriteString("let " + Start + " = I\n")
		return
	}
	w.flow("let "+Start+" = ", " *", len(holdings), func(i int) string {
		h := holdings[i]
		token := place(h.Formula.Resource(), h.Formula.Agent())
		if h.Count == 1 {
			return token
		}
		return token + "^" + strconv.Itoa(h.Count)
	})
}

// values writes one command for each run of values with the same owner.
func (w *scribe) values(values []Value) {
	for len(values) > 0 {
		n := 1
		for n < len(values) && values[n].Owner == values[0].Owner {
			n++
		}
		w.flow("value "+written(values[0].Owner)+": ", ",", n, func(i int) string {
			return place(values[i].Resource, values[i].Holder) + " = " + strconv.FormatInt(values[i].Worth, 10)
		})
		values = values[n:]
	}
}

func place(resource, holder sequent.Name) string { return written(resource) + "@" + written(holder) }

// misleading are the words that a reader of a rule, human or not, could take for part of its grammar.
var misleading = strings.Fields("i anyone nothing gives to if and or of but in each once twice at up most least time times forall policies for")

func written(name sequent.Name) string {
	text := name.String()
	if len(text) <= len("policies") && slices.Contains(misleading, strings.ToLower(text)) {
		return `"` + text + `"`
	}
	return formulas.Quoted(text)
}
