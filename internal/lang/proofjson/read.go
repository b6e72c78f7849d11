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
	Theorem sequent.Theorem // unless there is an error, or an assumption
	Err     error

	// Of a general theorem:
	General *tactics.Derivation
	Apart   []sequent.Formula // the transfers whose ends must differ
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
	case t.Version < 0 || t.Version > generalVersion:
		c.Err = fmt.Errorf("this proof has version %d, and this quid reads versions 1 to %d", t.Version, generalVersion)
	case t.Version < generalVersion && len(t.Variables)+len(t.Assumptions) > 0:
		c.Err = fmt.Errorf("a proof with variables or assumptions needs version %d", generalVersion)
	case !isName(t.Theorem):
		c.Err = fmt.Errorf("%q is no name for a theorem", t.Theorem)
	default:
		c.Name, c.Debts = formulas.Quoted(t.Theorem), t.Debts
		c.Err = t.check(&c)
	}
	return c, length
}

// A claim is a node once its text has been read.
type claim struct {
	rule      sequent.Rule
	isAssumed bool // and then the rule is Open
	count     int
	hyps      []formulas.Run
	goal      sequent.Formula
	premises  []int
}

// check gives c what the kernel has accepted.
func (t theorem) check(c *Checked) error {
	s, claims, err := t.read()
	if err != nil {
		return err
	}
	p, err := tactics.NewGeneral(s, nil)
	if err != nil && len(s.Assumptions) > 0 {
		return fmt.Errorf("node 0, or an assumption: %w", err)
	} else if err != nil {
		return fmt.Errorf("node 0: %w", err)
	}
	if err := replay(p, claims, s.Agents); err != nil {
		return fmt.Errorf("%w: %w", ErrNotAProof, err)
	}
	if len(s.Assumptions) == 0 {
		c.Theorem, err = p.Qed()
	}
	if err == nil && formulas.IsGeneral(s) {
		c.General = new(p.Derivation())
		c.Apart, err = c.General.Check()
	}
	return err
}

// read returns the statement, and what each node claims.
func (t theorem) read() (s sequent.Schema, claims []claim, err error) {
	s.Variables, err = t.variables()
	if err != nil {
		return s, nil, err
	}
	r := reader{scope: elaborate.WithVariables(elaborate.Names{}, s.Variables), known: map[string]sequent.Formula{}}
	claims = make([]claim, len(t.Nodes))
	for i, n := range t.Nodes {
		claims[i], err = r.claim(n)
		if err != nil {
			return s, nil, fmt.Errorf("node %d: %w", i, err)
		}
	}
	s.Goal, s.Debts = claims[0].goal, t.Debts
	for _, hyp := range claims[0].hyps {
		if hyp.Count > sequent.MaxLeaves-len(s.Hyps) {
			return s, nil, errors.New("node 0: the hypotheses are past the limit of 10,000,000 leaves")
		}
		s.Hyps = append(s.Hyps, slices.Repeat([]sequent.Formula{hyp.Formula}, hyp.Count)...)
	}
	s.Agents, err = t.agents(s.Variables)
	if err != nil {
		return s, nil, err
	}
	for i, a := range t.Assumptions {
		hyps, goal, err := r.sequent(a.Hyps, a.Goal)
		if err != nil {
			return s, nil, fmt.Errorf("assumption %d: %w", i, err)
		}
		s.Assumptions = append(s.Assumptions, sequent.Sequent{Hyps: hyps, Goal: goal, Debts: s.Debts, Agents: s.Agents})
	}
	return s, claims, nil
}

func isName(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\t' || unicode.In(r, unicode.Zl, unicode.Zp) })
}

func (t theorem) variables() (list []sequent.Metavariable, err error) {
	seen := map[string]bool{}
	for _, v := range t.Variables {
		name, sort := norm.NFC.String(v.Name), slices.Index(formulas.SortNames[:], v.Kind)
		switch {
		case !isName(name):
			return nil, fmt.Errorf("%q is no name for a variable", v.Name)
		case seen[name]:
			return nil, fmt.Errorf("the variable %s is listed twice", formulas.Quoted(name))
		case sort < 0:
			return nil, fmt.Errorf("the variable %s has the kind %q; the kinds are %s", formulas.Quoted(name), v.Kind, strings.Join(formulas.SortNames[:], ", "))
		}
		seen[name], list = true, append(list, sequent.NewMetavariable(name, sequent.Sort(sort)))
	}
	return list, nil
}

func (t theorem) agents(variables []sequent.Metavariable) (list []sequent.Name, err error) {
	for _, text := range t.Agents {
		if !isName(text) {
			return nil, fmt.Errorf("%q is no name for an agent", text)
		}
		agent := sequent.Constant(norm.NFC.String(text))
		if v, isVariable := formulas.VariableNamed(variables, formulas.Written(agent)); isVariable {
			if v.Sort != sequent.AgentSort {
				return nil, fmt.Errorf("%s is among the agents, but stands for %s", formulas.Written(agent), formulas.SortNouns[v.Sort])
			}
			agent = v.Name
		}
		list = append(list, agent)
	}
	return list, nil
}

// A reader reads the formulas of one theorem, each only once.
type reader struct {
	scope  elaborate.Scope
	known  map[string]sequent.Formula
	leaves int
}

func (r *reader) sequent(hyps []string, goal string) ([]sequent.Formula, sequent.Formula, error) {
	list := make([]sequent.Formula, len(hyps)+1)
	for k, text := range append(hyps, goal) {
		f, seen := r.known[text]
		if !seen {
			var err error
			f, err = elaborate.TextIn(r.scope, text)
			if err != nil {
				return nil, f, fmt.Errorf("%.60q: %w", text, err)
			}
			r.known[text], r.leaves = f, r.leaves+unfold.PrintedSize(f)
			if r.leaves > maxLeaves {
				return nil, f, fmt.Errorf("the formulas pass the limit of %d leaves in all", maxLeaves)
			}
		}
		list[k] = f
	}
	return list[:len(hyps)], list[len(hyps)], nil
}

func (r *reader) claim(n node) (claim, error) {
	c := claim{isAssumed: n.Rule == assumptionRule, count: n.Count, premises: n.Premises}
	if !c.isAssumed {
		c.rule, _ = tactics.Lookup(n.Rule)
		if c.rule.String() != n.Rule {
			return c, fmt.Errorf("there is no rule %q", n.Rule)
		}
	}
	if n.Copies != nil && (len(n.Copies) != len(n.Hyps) || slices.ContainsFunc(n.Copies, func(n int) bool { return n < 1 || n > sequent.MaxTotal })) {
		return c, errors.New("copies needs a number from 1 to 10¹⁸ for each hypothesis")
	}
	hyps, goal, err := r.sequent(n.Hyps, n.Goal)
	if err != nil {
		return c, err
	}
	c.hyps, c.goal = formulas.Once(hyps...), goal
	for k, copies := range n.Copies {
		c.hyps[k].Count = copies
	}
	return c, nil
}
