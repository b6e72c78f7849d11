package proofview

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/rule"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// A Comparison sets two derivations side by side.
type Comparison struct {
	SameSequent  bool
	SameExchange bool
	Transfers    []Pair[rule.Transfer] // those on which the two differ come first
	Uses         []Pair[string]        // of reusable hypotheses, by label; likewise
	Steps        []Pair[sequent.Rule]
	Sides        [2]Side
}

// A Pair says how often each of the two derivations has something.
type Pair[T comparable] struct {
	Of     T
	Counts [2]int
}

func (p Pair[T]) differs() bool { return p.Counts[0] != p.Counts[1] }

// A Side is what is to be said of one derivation alone.
type Side struct {
	Steps, Open int
	Assumed     int    // how many of its leaves are assumptions
	Form        int    // 1 or 2 for a normal proof, else 0
	NotNormal   string // why Form is 0
	Unneeded    []Detour
}

type pairs[T comparable] struct {
	list  []Pair[T]
	index map[T]int
}

func (p *pairs[T]) add(side int, of T, count int) {
	if p.index == nil {
		p.index = map[T]int{}
	}
	if _, seen := p.index[of]; !seen {
		p.index[of], p.list = len(p.list), append(p.list, Pair[T]{Of: of})
	}
	p.list[p.index[of]].Counts[side] += count
}

func (p *pairs[T]) differencesFirst() []Pair[T] {
	same := slices.DeleteFunc(slices.Clone(p.list), Pair[T].differs)
	return append(slices.DeleteFunc(p.list, func(p Pair[T]) bool { return !p.differs() }), same...)
}

// Compare compares a derivation, usually one made by hand, with another.
func Compare(first, second tactics.Derivation) Comparison {
	var c Comparison
	var transfers pairs[rule.Transfer]
	var hyps pairs[sequent.Formula]
	var uses pairs[string]
	var steps pairs[sequent.Rule]
	labels := map[sequent.Formula]string{} // so that one rule has one row, whatever the second calls it
	for side, d := range [...]tactics.Derivation{first, second} {
		for _, t := range results.OutcomeOf(d).Exchange() {
			transfers.add(side, t.Transfer, t.Count)
		}
		s := d.Sequent()
		for i, f := range s.Hyps {
			hyps.add(side, f, 1)
			if label, named := d.Label(i); !f.Is(sequent.Allocation|sequent.Transfers) && labels[f] == "" {
				if !named && side == 1 {
					label += " of the second"
				}
				for factor := range f.Counts() {
					labels[factor] = cmp.Or(labels[factor], label)
				}
			}
		}
		for _, use := range d.Uses() {
			uses.add(side, labels[use.Formula], use.Count)
		}
		for r, n := range d.StepsByRule() {
			if r == sequent.Open {
				n -= assumed(d)
			}
			if n > 0 {
				steps.add(side, r, n)
			}
		}
		c.Sides[side] = Side{Steps: d.Len(), Open: d.Open(), Assumed: assumed(d), Unneeded: detours(d)}
		c.Sides[side].Form, c.Sides[side].NotNormal = d.NormalForm()
	}
	slices.SortFunc(steps.list, func(a, b Pair[sequent.Rule]) int { return int(a.Of) - int(b.Of) })
	c.Transfers, c.Uses, c.Steps = transfers.differencesFirst(), uses.differencesFirst(), steps.list
	c.SameExchange = len(c.Transfers) == 0 || !c.Transfers[0].differs()
	c.SameSequent = first.Sequent().Goal == second.Sequent().Goal && !slices.ContainsFunc(hyps.list, Pair[sequent.Formula].differs)
	return c
}

// Text shows the comparison in two columns with these headings.
func (c Comparison) Text(first, second string, o Options) string {
	p, names := page{Options: o}, [...]string{first, second}
	p.say(c.verdict(first, second))
	p.gap()
	rows := [][][]phrase{{nil, phrasesOf(first, o.Palette.Heading), phrasesOf(second, o.Palette.Heading), nil}}
	rows = section(o, rows, "Transfers", c.Transfers, rule.Transfer.String)
	rows = section(o, rows, "Rules used", c.Uses, func(label string) string { return label })
	rows = section(o, rows, "Steps", c.Steps, func(r sequent.Rule) string { return tactics.RuleName(r, o.Style.Unicode) })
	rows = append(rows, o.pairRow("in all", [...]int{c.Sides[0].Steps, c.Sides[1].Steps}))
	if c.Sides[0].Assumed+c.Sides[1].Assumed > 0 {
		rows = section(o, rows, "Leaves", []Pair[string]{{"assumed", [...]int{c.Sides[0].Assumed, c.Sides[1].Assumed}}}, func(label string) string { return label })
	}
	rows = append(rows, [][]phrase{phrasesOf("Normal", o.Palette.Heading), c.Sides[0].form(), c.Sides[1].form(), nil})
	p.table(rows)
	for i, name := range slices.Compact(names[:]) { // a proof beside itself needs its remarks once
		if side := c.Sides[i]; side.Form == 0 {
			p.gap()
			p.say(name + " is not normal: " + o.ruleNames(side.NotNormal) + ".")
		}
		p.detours(name, c.Sides[i].Unneeded)
	}
	return p.out.String()
}

func (c Comparison) verdict(first, second string) string {
	text := first + " and " + second + " perform different exchanges."
	if c.SameExchange {
		text = first + " and " + second + " perform the same exchange."
	}
	if c.Sides[0].Assumed+c.Sides[1].Assumed > 0 {
		text = strings.TrimSuffix(text, ".") + " outside the assumptions, whose own transfers cannot be compared."
	}
	if !c.SameSequent {
		text += " They prove different sequents."
	}
	for i, name := range [...]string{first, second} {
		if open := c.Sides[i].Open; open > 0 {
			text += " So far only: " + name + " has " + words.Count(open, "open goal") + "."
		}
	}
	return text
}

func (s Side) form() []phrase {
	if s.Form == 0 {
		return phrasesOf("no", nil)
	}
	return []phrase{{text: "form " + strconv.Itoa(s.Form)}}
}

func section[T comparable](o Options, rows [][][]phrase, title string, list []Pair[T], name func(T) string) [][][]phrase {
	if len(list) == 0 {
		return rows
	}
	rows = append(rows, [][]phrase{phrasesOf(title, o.Palette.Heading), nil, nil, nil})
	shown := o.limit(len(list), maxRows/2)
	for _, pair := range list[:shown] {
		rows = append(rows, o.pairRow(name(pair.Of), pair.Counts))
	}
	if rest := list[shown:]; len(rest) > 0 {
		different := len(rest) - len(slices.DeleteFunc(slices.Clone(rest), Pair[T].differs))
		text := o.ellipsis() + " " + words.Number(len(rest)) + " more, " + words.Number(different) + " of them different"
		rows = append(rows, [][]phrase{{{prefix: "  ", text: text, colour: o.Palette.Faint}}, nil, nil, nil})
	}
	return rows
}

func (o Options) pairRow(name string, counts [2]int) [][]phrase {
	row := [][]phrase{{{prefix: "  ", text: name}}, phrasesOf(words.Number(counts[0]), nil), phrasesOf(words.Number(counts[1]), nil), nil}
	if counts[0] != counts[1] {
		row[3] = phrasesOf(o.glyph("≠", "!="), o.Palette.Open)
	}
	return row
}

// ruleNames rewrites the names of rules in a text, if the style is ASCII.
func (o Options) ruleNames(text string) string {
	for r := sequent.Cut; r > sequent.Open; r-- { // ⊸⊸-left before ⊸-left
		text = strings.ReplaceAll(text, tactics.RuleName(r, true), tactics.RuleName(r, o.Style.Unicode))
	}
	return text
}

func (p *page) detours(name string, detours []Detour) {
	if len(detours) == 0 {
		p.gap()
		p.say("No needless step was found in " + name + ".")
		return
	}
	p.heading("Steps that " + name + " did not need, numbered as in its outline")
	shown := p.limit(len(detours), maxRows/2)
	for _, d := range detours[:shown] {
		p.hang("  ", "    ", phrasesOf(d.String(), nil))
	}
	p.more(shown, len(detours), "place", "")
	if slices.ContainsFunc(detours, func(d Detour) bool { return d.Kind == SpareCopy }) {
		p.note("`take` stands for a cont too, and `drop` for a weak. The last use of a rule needs no copy.")
	}
}
