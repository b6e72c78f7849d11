package export

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"quid/internal/export/plain"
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

type jsonTheorem struct {
	Theorem string
	Debts   bool
	Agents  []string
	Nodes   []jsonNode
}

type jsonNode struct {
	Rule     string
	Hyps     []string
	Goal     string
	Premises []int
}

var errEmptyNode = errors.New("a node needs a rule and a goal")

// UnmarshalJSON stops at a node that cannot be one. A long list of those would take many times its size in memory.
func (n *jsonNode) UnmarshalJSON(data []byte) error {
	type fields jsonNode
	err := json.Unmarshal(data, (*fields)(n))
	if err == nil && (n.Rule == "" || n.Goal == "") {
		return errEmptyNode
	}
	return err
}

// CheckJSON reads the JSON form, makes each proof again step by step, and has the
// kernel check it. It goes on after a failure, and text with no theorem is one.
func CheckJSON(text string) iter.Seq[Checked] {
	return func(yield func(Checked) bool) {
		rest, line := text, 1
		skip := func(n int) { rest, line = rest[n:], line+strings.Count(rest[:n], "\n") }
		blank := func() int { return len(rest) - len(strings.TrimLeft(rest, " \t\r\n")) }
		if blank() == len(rest) {
			yield(Checked{Line: 1, Err: errors.New("there is no proof in this file")})
		}
		for skip(blank()); rest != ""; skip(blank()) {
			c, length := checkObject(rest)
			if c.Line = line; !yield(c) {
				return
			}
			skip(length)
		}
	}
}

// checkObject checks the theorem that text starts with, and returns how much of text it takes.
func checkObject(text string) (c Checked, length int) {
	var t jsonTheorem
	decoder := json.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&t)
	if length = int(decoder.InputOffset()); length == 0 { // go on at the next line that may start an object
		if length = strings.Index(text, "\n{") + 1; length == 0 {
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
	case strings.ContainsFunc(t.Theorem, func(r rune) bool { return !unicode.IsGraphic(r) }):
		c.Err = fmt.Errorf("%q is no name for a theorem", t.Theorem)
	default:
		c.Name, c.Debts = t.Theorem, t.Debts
		c.Theorem, c.Err = t.check()
	}
	return c, length
}

// A claim is a node once its text has been read.
type claim struct {
	rule     sequent.Rule
	hyps     []sequent.Formula
	goal     sequent.Formula
	premises []int
}

func (t jsonTheorem) check() (sequent.Theorem, error) {
	claims, err := t.claims()
	if err != nil {
		return sequent.Theorem{}, err
	}
	s := sequent.Sequent{Hyps: claims[0].hyps, Goal: claims[0].goal, Debts: t.Debts}
	for _, name := range t.Agents {
		place, err := plain.Formula("r@"+name, nil)
		if err != nil || place.Op() != sequent.OpAtom {
			return sequent.Theorem{}, fmt.Errorf("%q is no name for an agent", name)
		}
		s.Agents = append(s.Agents, place.Agent())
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

func (t jsonTheorem) claims() ([]claim, error) {
	claims := make([]claim, len(t.Nodes))
	known, leaves := map[string]sequent.Formula{}, 0
	for i, n := range t.Nodes {
		rule, _ := tactics.Lookup(n.Rule)
		if rule.String() != n.Rule {
			return nil, fmt.Errorf("node %d: there is no rule %q", i, n.Rule)
		}
		formulas := make([]sequent.Formula, len(n.Hyps)+1)
		for k, text := range append(n.Hyps, n.Goal) {
			f, seen := known[text]
			if !seen {
				var err error
				if f, err = plain.Formula(text, nil); err != nil {
					return nil, fmt.Errorf("node %d: %.60q: %w", i, text, err)
				}
				if known[text], leaves = f, leaves+f.Size(); leaves > maxJSONLeaves {
					return nil, fmt.Errorf("node %d: the formulas pass the limit of %d leaves in all", i, maxJSONLeaves)
				}
			}
			formulas[k] = f
		}
		claims[i] = claim{rule, formulas[:len(n.Hyps)], formulas[len(n.Hyps)], n.Premises}
	}
	return claims, nil
}

// replay makes the step of each node, and holds each node to the goal that its conclusion leaves.
func replay(p *tactics.Proof, claims []claim, agents []sequent.Name) error {
	reached := make([]bool, len(claims))
	reached[0] = true
	for pending := []int{0}; len(pending) > 0; {
		i := pending[len(pending)-1]
		c := claims[i]
		pending = pending[:len(pending)-1]
		if c.rule == sequent.Open {
			return fmt.Errorf("node %d is an open goal", i)
		}
		if len(c.premises) != c.rule.Premises() {
			return fmt.Errorf("node %d lists %d premises, and %s has %d", i, len(c.premises), c.rule, c.rule.Premises())
		}
		for _, premise := range slices.Backward(c.premises) {
			if premise < 0 || premise >= len(claims) || reached[premise] {
				return fmt.Errorf("node %d has the premise %d, which is no node or is in the tree already", i, premise)
			}
			reached[premise], pending = true, append(pending, premise)
		}
		if _, err := p.Apply(context.Background(), c.tactic(claims, agents)); err != nil {
			return fmt.Errorf("node %d: %w", i, err)
		}
		for k, premise := range c.premises {
			if goal, claimed := p.Goal(k), claims[premise]; goal.Formula() != claimed.goal || !maps.Equal(multiset(goal.Formulas()), multiset(claimed.hyps)) {
				return fmt.Errorf("node %d is not the premise that %s leaves at node %d", premise, c.rule, i)
			}
		}
	}
	if i := slices.Index(reached, false); i >= 0 {
		return fmt.Errorf("node %d is no part of the tree", i)
	}
	return nil
}

func multiset(formulas []sequent.Formula) map[sequent.Formula]int {
	counts := make(map[sequent.Formula]int, len(formulas))
	for _, f := range formulas {
		counts[f]++
	}
	return counts
}

// surplus returns a formula of which a has more copies than b, if there is one.
func surplus(a, b []sequent.Formula) []sequent.Formula {
	counts := multiset(b)
	for _, f := range a {
		if counts[f]--; counts[f] < 0 {
			return []sequent.Formula{f}
		}
	}
	return nil
}

// tactic returns the only tactic that could lead from c to its premises. It need not be right: replay checks.
func (c claim) tactic(claims []claim, agents []sequent.Name) tactics.Tactic {
	t := tactics.Tactic{Rule: c.rule, None: true}
	if len(c.premises) == 0 {
		return t
	}
	first, last := claims[c.premises[0]], claims[c.premises[len(c.premises)-1]]
	hyps, made := surplus(c.hyps, last.hyps), surplus(last.hyps, c.hyps)
	switch c.rule {
	case sequent.TensorRight, sequent.Cut:
		hyps, t.Cut = first.hyps, first.goal
	case sequent.Cont:
		hyps = made
	case sequent.Split:
		hyps = nil
		if len(made) == 1 && made[0].Op() == sequent.OpContract {
			if asked, promised := made[0].Left(), made[0].Right(); asked.Op() == sequent.OpTensor && promised.Op() == sequent.OpTensor {
				hyps = []sequent.Formula{sequent.Contract(asked.Left(), promised.Left()), sequent.Contract(asked.Right(), promised.Right())}
			}
		}
	case sequent.ForallLeft:
		if len(hyps) == 1 && len(made) == 1 && hyps[0].Op() == sequent.OpForall && len(agents) > 0 {
			t.Agents = bindings(hyps[0], made[0], agents[0])
		}
	}
	for _, f := range hyps {
		t.Hyps = append(t.Hyps, tactics.ByFormula(f))
	}
	return t
}

// bindings returns the agents that the instance has where forall has its variables.
func bindings(forall, instance sequent.Formula, ifUnused sequent.Name) []sequent.Name {
	variables := forall.Variables()
	agents := slices.Repeat([]sequent.Name{ifUnused}, len(variables))
	for pending := [][2]sequent.Formula{{forall.Body(), instance}}; len(pending) > 0; {
		pattern, f := pending[len(pending)-1][0], pending[len(pending)-1][1]
		switch pending = pending[:len(pending)-1]; {
		case !pattern.IsOpen() || pattern.Op() != f.Op():
		case f.Op() == sequent.OpAtom:
			agents[slices.Index(variables, pattern.Agent())] = f.Agent()
		default:
			pending = append(pending, [2]sequent.Formula{pattern.Left(), f.Left()}, [2]sequent.Formula{pattern.Right(), f.Right()})
		}
	}
	return agents
}
