// Package prooftest makes proofs from text, for the tests of the packages that build, show and export them.
package prooftest

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"quid/internal/lang/elaborate"
	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// A Script is a proof with the names that its text defines.
type Script struct {
	*tactics.Proof
	tb    testing.TB
	names map[string]sequent.Formula
}

// Run reads lines, or commands with ";" between them: any of `let N = F` and
// `debts on`, then a sequent, then tactics. Each must succeed.
func Run(tb testing.TB, text string) *Script {
	tb.Helper()
	s, debts := &Script{tb: tb, names: map[string]sequent.Formula{}}, false
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == ';' }) {
		line = strings.TrimSpace(line)
		switch definition, isLet := strings.CutPrefix(line, "let "); {
		case line == "" || line[0] == '#':
		case s.Proof != nil:
			s.Must(line)
		case isLet:
			name, formula, _ := strings.Cut(definition, " = ")
			s.names[name] = s.Formula(formula)
		case line == "debts on":
			debts = true
		default:
			s.state(line, debts)
		}
	}
	return s
}

func (s *Script) state(text string, debts bool) {
	s.tb.Helper()
	hyps, goal, _ := strings.Cut(text, "|-")
	q := sequent.Sequent{Goal: s.Formula(goal), Debts: debts}
	var labels []string
	for _, hyp := range list(hyps) {
		if _, named := s.names[hyp]; named {
			labels = append(labels, hyp)
		} else {
			labels = append(labels, "")
		}
		q.Hyps = append(q.Hyps, s.Formula(hyp))
	}
	q.Agents = formulas.Agents(formulas.Of(q)...)
	var err error
	s.Proof, err = tactics.New(q, labels)
	if err != nil {
		s.tb.Fatal(err)
	}
	s.Style = s.Notation(true)
}

// Notation returns the style that uses the script's names.
func (s *Script) Notation(unicode bool) notation.Style {
	names := map[sequent.Formula]string{}
	for name, f := range s.names {
		names[f] = max(names[f], name)
	}
	return notation.Style{Unicode: unicode, Name: func(f sequent.Formula) string { return names[f] }}
}

// Formula reads a formula.
func (s *Script) Formula(text string) sequent.Formula {
	s.tb.Helper()
	f, err := elaborate.Text(text, s.names)
	if err != nil {
		s.tb.Fatalf("%s: %v", text, err)
	}
	return f
}

func list(text string) []string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Must runs a tactic that has to succeed.
func (s *Script) Must(line string) {
	s.tb.Helper()
	if err := s.Try(line); err != nil {
		s.tb.Fatalf("%s: %v", line, err)
	}
}

// Try runs a tactic.
func (s *Script) Try(line string) (err error) {
	word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
	switch word {
	case "unpack":
		_, err = s.Unpack()
	case "drop":
		_, err = s.Drop()
	case "merge":
		_, err = s.Merge()
	case "rearrange":
		_, err = s.Rearrange()
	case "fulfil":
		_, err = s.Fulfil(tactics.Ref{})
	case "deliver":
		_, err = s.Deliver()
	case "focus":
		n, _ := strconv.Atoi(rest)
		err = s.Focus(n)
	case "take":
		copies, rest, _ := strings.Cut(rest, " ")
		n, _ := strconv.Atoi(copies)
		t := s.tactic(sequent.ForallLeft, rest)
		_, err = s.Take(n, append(t.Hyps, tactics.Ref{})[0], t.Agents)
	default:
		rule, known := tactics.Lookup(word)
		if !known {
			return fmt.Errorf("no tactic %s", word)
		}
		_, err = s.Apply(context.Background(), s.tactic(rule, rest))
	}
	return err
}

func (s *Script) tactic(rule sequent.Rule, arguments string) tactics.Tactic {
	t := tactics.Tactic{Rule: rule}
	hyps, agents, _ := strings.Cut(" "+arguments, " with ")
	if rule == sequent.Cut {
		t.Cut, hyps, agents = s.Formula(hyps), agents, ""
	}
	for _, agent := range list(agents) {
		t.Agents = append(t.Agents, sequent.NameOf(agent))
	}
	t.None = strings.TrimSpace(hyps) == "none"
	if t.None {
		return t
	}
	for _, hyp := range list(hyps) {
		f, err := elaborate.Text(hyp, s.names)
		if strings.Contains(hyp, "@") || hyp == "I" {
			hyp = ""
		}
		t.Hyps = append(t.Hyps, tactics.Ref{Label: hyp, Formula: f, HasFormula: err == nil})
	}
	return t
}
