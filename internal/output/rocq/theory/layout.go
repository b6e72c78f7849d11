package theory

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/sequent"
)

// What Rocq has to compute, and what it has to read.
const (
	maxEntries = 200_000
	maxNumbers = 200_000
)

var (
	errEntries = errors.New("its equations have more than 200,000 terms")
	errNumbers = errors.New("its certificate has more than 200,000 terms")
)

// A longer search writes more than Rocq could read. A bound is only an extra to a proof, so it gets less.
const (
	refutationWork = 20_000_000_000
	boundWork      = 1_000_000_000
)

// A Certificate is what check_certificate and check_optimum take.
type Certificate struct {
	Formulas int      // how many there are to open
	Steps    []string // each an inference, as a Rocq term
}

// Refute returns a certificate for the unpruned equations of a sequent whose goal is an allocation.
func Refute(ctx context.Context, s sequent.Sequent) (Certificate, error) {
	l, err := layOut(s, nil)
	if err != nil {
		return Certificate{}, err
	}
	return l.refute(ctx, refutationWork)
}

// Bound returns a certificate that no provable allocation that contains the goal of s is worth more than best.
func Bound(ctx context.Context, s sequent.Sequent, values map[sequent.Formula]int64, best sequent.Formula) (Certificate, error) {
	l, err := layOutAbove(s, values, worth(best, values))
	if err != nil {
		return Certificate{}, err
	}
	return l.refute(ctx, boundWork)
}

// RuleOut returns a certificate that no provable allocation contains the goal of s. With no values, any would be worth more than −1.
func RuleOut(ctx context.Context, s sequent.Sequent) (Certificate, error) {
	l, err := layOutAbove(s, nil, big.NewInt(-1))
	if err != nil {
		return Certificate{}, err
	}
	return l.refute(ctx, refutationWork)
}

// layOutAbove returns the equations of the allocations that contain the goal of s, and are worth more than a bound.
func layOutAbove(s sequent.Sequent, values map[sequent.Formula]int64, bound *big.Int) (*layout, error) {
	short := new(big.Int).Sub(worth(s.Goal, values), bound)
	short.Sub(short, big.NewInt(1))
	if short.CmpAbs(big.NewInt(sequent.MaxTotal)) > 0 {
		return nil, errTotal
	}
	l, err := layOut(s, []entry{{key{kind: gain}, int(short.Int64())}})
	if err != nil {
		return nil, err
	}
	for _, place := range l.destinations.Runs {
		l.addColumn(entry{l.arrival(place.Formula), -1}, entry{key{kind: gain}, int(values[place.Formula])})
	}
	l.addColumn(entry{key{kind: gain}, -1})
	return l, nil
}

func worth(allocation sequent.Formula, values map[sequent.Formula]int64) *big.Int {
	total := new(big.Int)
	for place, n := range allocation.Counts() {
		total.Add(total, new(big.Int).Mul(big.NewInt(values[place]), big.NewInt(int64(n))))
	}
	return total
}

// A key says what a row is about, as in Columns.v.
type key struct {
	kind    rowKind
	formula sequent.Formula
}

type rowKind uint8

const (
	from rowKind = iota
	to
	balance
	fork
	gain
)

type entry struct {
	key
	coefficient int
}

// A layout is a system, written a column at a time as Layout.v has it.
type layout struct {
	system       auto.System
	debts        bool
	formulas     int
	rows         map[key]int
	column       int // the variable of the next, or -1 for the constant
	entries      int
	destinations formulas.Tally // the places that a token can end at
	err          error
}

// layOut returns the equations of s, with some more entries in the constant column.
func layOut(s sequent.Sequent, constants []entry) (*layout, error) {
	openings, err := everyOpening(s)
	if err != nil {
		return nil, err
	}
	l := &layout{debts: s.Debts, formulas: len(openings), rows: map[key]int{}, column: -1}
	start := partsOf(s.Hyps...)
	for _, token := range start.tokens {
		l.destinations.Add(token.Formula, 1)
	}
	held := slices.Clone(l.destinations.Runs)
	var wanted []entry
	for _, token := range partsOf(s.Goal).tokens {
		wanted = append(wanted, entry{l.arrival(token.Formula), -token.Count})
	}

	// Parts.v lists the free transfers of all the columns before any that is promised.
	l.reach(start.free)
	promised := start.promised
	l.addOpened(start, append(wanted, constants...)...)
	for _, o := range openings {
		var used []entry
		if formulas.IsFork(o.formula) {
			used = []entry{{key{fork, o.formula}, -1}}
		}
		for _, way := range o.ways {
			p := partsOf(way.result)
			l.reach(p.free)
			promised = append(promised, p.promised...)
			l.addOpened(p, used...)
			if l.err != nil {
				return nil, l.err
			}
		}
	}
	l.reach(promised)

	for _, place := range held {
		if s.Debts {
			l.system.Held = append(l.system.Held, place.Formula)
		} else {
			l.addColumn(entry{key{from, place.Formula}, -1}, entry{key{to, place.Formula}, 1})
		}
	}
	return l, l.err
}

func (l *layout) arrival(place sequent.Formula) key {
	if l.debts {
		return key{from, place}
	}
	return key{to, place}
}

func (l *layout) reach(moves []formulas.Run) {
	for _, move := range moves {
		l.destinations.Add(move.Formula.Right(), 1)
	}
}

// addOpened adds the column for the parts of a formula: its effect, and then some more entries.
func (l *layout) addOpened(p parts, rest ...entry) {
	var entries []entry
	add := func(kind rowKind, runs []formulas.Run, sign int) {
		for _, run := range runs {
			entries = append(entries, entry{key{kind, run.Formula}, sign * run.Count})
		}
	}
	add(from, p.tokens, 1)
	for _, move := range p.moves() {
		source, target := move.Formula.Left(), move.Formula.Right()
		entries = append(entries, entry{key{from, source}, -move.Count}, entry{l.arrival(target), move.Count})
		if l.debts {
			l.system.Arcs = append(l.system.Arcs, auto.Arc{Variable: l.column, From: source, To: target})
		}
	}
	add(balance, p.promised, 1)
	add(balance, p.asked, -1)
	add(fork, p.forks, 1)
	l.addColumn(append(entries, rest...)...)
}

// addColumn numbers the rows as their keys first appear, even with no coefficient.
func (l *layout) addColumn(entries ...entry) {
	l.entries += len(entries)
	if l.entries > maxEntries {
		l.err = errEntries
	}
	for _, e := range entries {
		i, known := l.rows[e.key]
		if !known {
			i = len(l.system.Rows)
			l.rows[e.key], l.system.Rows = i, append(l.system.Rows, auto.Row{})
		}
		row := &l.system.Rows[i]
		if l.column < 0 {
			row.RHS = l.plus(row.RHS, -e.coefficient)
			continue
		}
		term := auto.Term{Variable: l.column}
		if last := len(row.Terms) - 1; last >= 0 && row.Terms[last].Variable == l.column {
			term, row.Terms = row.Terms[last], row.Terms[:last]
		}
		term.Coefficient = l.plus(term.Coefficient, e.coefficient)
		if term.Coefficient != 0 {
			row.Terms = append(row.Terms, term)
		}
	}
	l.column++
	if l.column > 0 {
		l.system.Variables = append(l.system.Variables, "")
	}
}

func (l *layout) plus(a int64, b int) int64 {
	sum := a + int64(b)
	if max(b, -b) > sequent.MaxTotal || max(sum, -sum) > 2*sequent.MaxTotal {
		l.err = errTotal
		return 0
	}
	return sum
}

func (l *layout) refute(ctx context.Context, work int64) (Certificate, error) {
	if l.err != nil {
		return Certificate{}, l.err
	}
	steps, err := l.system.Certificate(ctx, work)
	numbers := 0
	for _, step := range steps {
		numbers += 1 + strings.Count(step, ";")
	}
	if numbers > maxNumbers {
		return Certificate{}, errNumbers
	}
	return Certificate{l.formulas, steps}, err
}
