package theory

import (
	"errors"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// maxInstances bounds the unknowns of a statement: its reusable formulas, instances of a ∀ and sides of a &.
const maxInstances = 10_000

// The reasons why a statement is past what the checkers are given.
var (
	errInstances = errors.New("it has more than 10,000 ground instances")
	errTotal     = errors.New("its counts come to more than 10¹⁸")
)

// A Way is one way to open a formula: the use of a !, a side of a &, or a ∀ at some agents.
type Way struct {
	Side   int            // of a &, 1 or 2
	Agents []sequent.Name // of a ∀
	result sequent.Formula
}

// An opening is a formula, with the ways of it that are unknowns.
type opening struct {
	formula sequent.Formula
	ways    []Way
}

func isOpener(f sequent.Formula) bool { return f.Op() == sequent.OpBang || formulas.IsFork(f) }

// explore follows the ways that menu gives, from the hypotheses on, in the order of the Rocq function of that name.
func explore(hyps []sequent.Formula, menu func(sequent.Formula) ([]Way, error)) ([]opening, error) {
	var pending []sequent.Formula // the next one last
	seen := map[sequent.Formula]bool{}
	discover := func(tensors []sequent.Formula) {
		start := len(pending)
		for _, tensor := range tensors {
			for f := range tensor.Counts() {
				if isOpener(f) && !seen[f] {
					seen[f], pending = true, append(pending, f)
				}
			}
		}
		slices.Reverse(pending[start:])
	}
	discover(hyps)

	var openings []opening
	for unknowns := 0; len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		ways, err := menu(f)
		if err != nil {
			return nil, err
		}
		unknowns += len(ways)
		if unknowns > maxInstances {
			return nil, errInstances
		}
		openings = append(openings, opening{f, ways})
		results := make([]sequent.Formula, len(ways))
		for i, way := range ways {
			results[i] = way.result
		}
		discover(results)
	}
	return openings, nil
}

// everyOpening returns all the unknowns of a sequent, with no pruning.
func everyOpening(s sequent.Sequent) ([]opening, error) {
	refused := 0 // Rocq tries the tuples that ∀-left does not allow too, so they need a bound
	return explore(s.Hyps, func(f sequent.Formula) (ways []Way, _ error) {
		switch f.Op() {
		case sequent.OpBang:
			return []Way{{result: f.Body()}}, nil
		case sequent.OpChoice:
			return []Way{{Side: 1, result: f.Left()}, {Side: 2, result: f.Right()}}, nil
		case sequent.OpUnit, sequent.OpAtom, sequent.OpTransfer, sequent.OpTensor, sequent.OpContract, sequent.OpForall, sequent.OpMetavariable: // of these, only a ∀ is ever opened
		}
		tuples := [][]sequent.Name{nil}
		for range f.Variables() {
			if len(tuples)*len(s.Agents) > 4*maxInstances-refused {
				return nil, errInstances
			}
			tuples = extended(tuples, s.Agents)
		}
		for _, agents := range tuples {
			if instance, allowed := f.Instance(agents); allowed {
				ways = append(ways, Way{Agents: agents, result: instance})
			}
		}
		refused += len(tuples) - len(ways)
		return ways, nil
	})
}

func extended(tuples [][]sequent.Name, agents []sequent.Name) (longer [][]sequent.Name) {
	for _, tuple := range tuples {
		for _, agent := range agents {
			longer = append(longer, append(slices.Clip(tuple), agent))
		}
	}
	return longer
}

// parts are the factors of some tensors by their kind, each with its copies, as in Parts.v.
type parts struct{ tokens, free, promised, asked, forks []formulas.Run }

func partsOf(tensors ...sequent.Formula) (p parts) {
	for _, tensor := range tensors {
		for f, n := range tensor.Counts() {
			run := formulas.Run{Formula: f, Count: n}
			switch f.Op() {
			case sequent.OpAtom:
				p.tokens = append(p.tokens, run)
			case sequent.OpTransfer:
				p.free = append(p.free, run)
			case sequent.OpContract:
				p.asked = appendTransfers(p.asked, f.Left(), n)
				p.promised = appendTransfers(p.promised, f.Right(), n)
			case sequent.OpChoice, sequent.OpForall:
				p.forks = append(p.forks, run)
			case sequent.OpUnit, sequent.OpTensor, sequent.OpBang, sequent.OpMetavariable: // they add nothing by themselves
			}
		}
	}
	return p
}

func appendTransfers(runs []formulas.Run, side sequent.Formula, copies int) []formulas.Run {
	for t, n := range side.Counts() {
		if t != sequent.Unit() {
			runs = append(runs, formulas.Run{Formula: t, Count: formulas.Times(n, copies)})
		}
	}
	return runs
}

// moves returns the transfers that are made.
func (p parts) moves() []formulas.Run { return slices.Concat(p.free, p.promised) }

// held counts the tokens of each place.
func (p parts) held() *formulas.Tally {
	tally := new(formulas.Tally)
	for _, token := range p.tokens {
		tally.Add(token.Formula, token.Count)
	}
	return tally
}
