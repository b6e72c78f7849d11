package proofjson

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"quid/internal/lang/elaborate"
	"quid/internal/lang/unfold"
	"quid/internal/logic/formulas"
	"quid/sequent"
	"quid/tactics"
)

// ErrNotAProof is, by [errors.Is], the error for well-formed JSON whose nodes do not prove their root.
var ErrNotAProof = errors.New("not a proof")

// Checked is the verdict on one theorem of a JSON export.
type Checked struct {
	Line    int // where its object starts, from 1
	Name    string
	Debts   bool
	Theorem sequent.Theorem // unless there is an error
	Err     error
}

var errEmptyNode = errors.New("a node needs a rule and a goal")

// UnmarshalJSON stops at a node that cannot be one. A long list of those would take many times its size in memory.
func (n *node) UnmarshalJSON(data []byte) error {
	type fields node
	err := json.Unmarshal(data, (*fields)(n))
	if err == nil && (n.Rule == "" || n.Goal == "") {
		return errEmptyNode
	}
	return err
}

// Check reads the JSON form, makes each proof again step by step, and has the
// kernel check it. It goes on after a failure, and text with no theorem is one.
func Check(text string) iter.Seq[Checked] {
	return func(yield func(Checked) bool) {
		rest, line := text, 1
		skip := func(n int) { rest, line = rest[n:], line+strings.Count(rest[:n], "\n") }
		blank := func() int { return len(rest) - len(strings.TrimLeft(rest, " \t\r\n")) }
		if blank() == len(rest) {
			yield(Checked{Line: 1, Err: errors.New("there is no proof in this file")})
		}
		for skip(blank()); rest != ""; skip(blank()) {
			c, length := checkObject(rest)
			c.Line = line
			if !yield(c) {
				return
			}
			skip(length)
		}
	}
}

// checkObject checks the theorem that text starts with, and returns how much of text it takes.
func checkObject(text string) (c Checked, length int) {
	var t theorem
	decoder := json.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&t)
	length = int(decoder.InputOffset())
	if length == 0 { // go on at the next line that may start an object
		length = strings.Index(text, "\n{") + 1
		if length == 0 {
			length = len(text)
		}
	}
	wrongType, isWrongType := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case isWrongType && wrongType.Field != "":
		c.Err = fmt.Errorf("the field %s cannot be a JSON %s", strings.ToLower(wrongType.Field), wrongType.Value)
	case isWrongType || err == nil && (t.Theorem == "" || len(t.Nodes) == 0):
		c.Err = errors.New("expected an object with theorem, debts, agents and nodes, as quid export --format json writes")
	case errors.Is(err, errEmptyNode):
		c.Err = err
	case err != nil:
		c.Err = fmt.Errorf("this is not JSON: %w", err)
	case t.Version < 0 || t.Version > version:
		c.Err = fmt.Errorf("this proof has version %d, and this quid reads versions 1 to %d", t.Version, version)
	case !isName(t.Theorem):
		c.Err = fmt.Errorf("%q is no name for a theorem", t.Theorem)
	default:
		c.Name, c.Debts = formulas.Quoted(t.Theorem), t.Debts
		c.Theorem, c.Err = t.check()
	}
	return c, length
}

// A claim is a node once its text has been read.
type claim struct {
	rule     sequent.Rule
	count    int
	hyps     []formulas.Run
	goal     sequent.Formula
	premises []int
}

func (t theorem) check() (sequent.Theorem, error) {
	claims, err := t.claims()
	if err != nil {
		return sequent.Theorem{}, err
	}
	s := sequent.Sequent{Goal: claims[0].goal, Debts: t.Debts}
	for _, hyp := range claims[0].hyps {
		if hyp.Count > sequent.MaxLeaves-len(s.Hyps) {
			return sequent.Theorem{}, errors.New("node 0: the hypotheses are past the limit of 10,000,000 leaves")
		}
		s.Hyps = append(s.Hyps, slices.Repeat([]sequent.Formula{hyp.Formula}, hyp.Count)...)
	}
	for _, name := range t.Agents {
		if !isName(name) {
			return sequent.Theorem{}, fmt.Errorf("%q is no name for an agent", name)
		}
		s.Agents = append(s.Agents, sequent.Constant(norm.NFC.String(name)))
	}
	p, err := tactics.New(s, nil)
	if err != nil {
		return sequent.Theorem{}, fmt.Errorf("node 0: %w", err)
	}
	if err := replay(p, claims, s.Agents); err != nil {
		return sequent.Theorem{}, fmt.Errorf("%w: %w", ErrNotAProof, err)
	}
	return p.Qed()
}

func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\t' || unicode.In(r, unicode.Zl, unicode.Zp) })
}

func (t theorem) claims() ([]claim, error) {
	claims := make([]claim, len(t.Nodes))
	known, leaves := map[string]sequent.Formula{}, 0
	for i, n := range t.Nodes {
		rule, _ := tactics.Lookup(n.Rule)
		if rule.String() != n.Rule {
			return nil, fmt.Errorf("node %d: there is no rule %q", i, n.Rule)
		}
		if n.Copies != nil && (len(n.Copies) != len(n.Hyps) || slices.ContainsFunc(n.Copies, func(n int) bool { return n < 1 || n > sequent.MaxTotal })) {
			return nil, fmt.Errorf("node %d: copies needs a number from 1 to 10¹⁸ for each hypothesis", i)
		}
		list := make([]formulas.Run, len(n.Hyps)+1)
		for k, text := range append(n.Hyps, n.Goal) {
			f, seen := known[text]
			if !seen {
				var err error
				f, err = elaborate.Text(text, nil)
				if err != nil {
					return nil, fmt.Errorf("node %d: %.60q: %w", i, text, err)
				}
				known[text], leaves = f, leaves+unfold.PrintedSize(f)
				if leaves > maxLeaves {
					return nil, fmt.Errorf("node %d: the formulas pass the limit of %d leaves in all", i, maxLeaves)
				}
			}
			list[k] = (formulas.Run{Formula: f, Count: 1})
			if k < len(n.Copies) {
				list[k].Count = n.Copies[k]
			}
		}
		claims[i] = claim{rule, n.Count, list[:len(n.Hyps)], list[len(n.Hyps)].Formula, n.Premises}
	}
	return claims, nil
}
