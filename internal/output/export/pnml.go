package export

import (
	"bufio"
	"context"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// The elements of PNML, for place/transition nets.
type (
	pnmlFile struct {
		XMLName xml.Name  `xml:"http://www.pnml.org/version-2009/grammar/pnml pnml"`
		Nets    []pnmlNet `xml:"net"`
	}
	pnmlNet struct {
		ID   string   `xml:"id,attr"`
		Type string   `xml:"type,attr"`
		Name string   `xml:"name>text"`
		Page pnmlPage `xml:"page"`
		// The standard has no target marking. This is the form that process mining tools use.
		Target pnmlMarking `xml:"finalmarkings>marking"`
	}
	pnmlPage struct {
		ID          string     `xml:"id,attr"`
		Places      []pnmlNode `xml:"place"`
		Transitions []pnmlNode `xml:"transition"`
		Arcs        []pnmlArc  `xml:"arc"`
	}
	pnmlNode struct {
		ID     string     `xml:"id,attr"`
		Name   string     `xml:"name>text"`
		Tokens *pnmlCount `xml:"initialMarking"`
	}
	pnmlArc struct {
		ID     string    `xml:"id,attr"`
		Source string    `xml:"source,attr"`
		Target string    `xml:"target,attr"`
		Weight pnmlCount `xml:"inscription"`
	}
	pnmlMarking struct {
		Places []pnmlCount `xml:"place"`
	}
	pnmlCount struct {
		Place string `xml:"idref,attr,omitempty"`
		N     int    `xml:"text"`
	}
)

func writePNML(ctx context.Context, w *bufio.Writer, doc Document) error {
	var file pnmlFile
	for i, item := range doc.Items {
		net, err := netOf(ctx, item, "n"+strconv.Itoa(i+1))
		if err != nil {
			return err
		}
		file.Nets = append(file.Nets, net)
	}
	fmt.Fprintln(w, xml.Header+"<!-- Written by quid. A sequent is provable exactly when its net can reach the final marking. -->")
	if slices.ContainsFunc(doc.Items, hasVariables) {
		fmt.Fprintln(w, "<!--", aboutVariables, "-->")
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "  ")
	if err := encoder.Encode(file); err != nil {
		return err
	}
	return w.WriteByte('\n')
}

// netOf is the paper's reduction. The basis replaces the contracts by reusable transfers, and each
// of those is a transition. Each place has a copy for before the exchange and one for after it, so
// that what arrives cannot move again, and a transition for a token that stays.
func netOf(ctx context.Context, item results.Claim, id string) (pnmlNet, error) {
	if err := needInitial(item.Name, item.Proof.Sequent()); err != nil {
		return pnmlNet{}, err
	}
	s := instanceOf(item)
	basis, err := model.Basis(ctx, s)
	if err != nil {
		return pnmlNet{}, fmt.Errorf("the net of %s: %w", item.Name, err)
	}
	b := netBuilder{index: map[sequent.Formula]int{}, fired: map[sequent.Formula]bool{}}
	b.pnmlNet = pnmlNet{ID: id, Type: "http://www.pnml.org/version-2009/grammar/ptnet", Name: words.Printable(formulas.Unquoted(item.Name)), Page: pnmlPage{ID: id + "-page"}}
	for _, hyp := range s.Hyps {
		for f, n := range hyp.Counts() {
			if f.Op() == sequent.OpAtom {
				b.hold(f, n)
			} else if f.Op() == sequent.OpBang && f.Body().Is(sequent.Transfers) {
				b.perform(f.Body())
			}
		}
	}
	for _, combination := range basis {
		b.perform(combination.Transfers.Body())
	}
	b.want(s.Goal)
	return b.pnmlNet, nil
}

func needInitial(name string, s sequent.Sequent) error {
	const instead = "smt2 gives its equations"
	switch {
	case s.Debts:
		return fmt.Errorf("%s is stated with debts, and the net of pnml is that of a sequent without; %s", name, instead)
	case !s.Goal.Is(sequent.Allocation):
		return fmt.Errorf("pnml needs an initial sequent, and the goal of %s is no allocation; %s", name, instead)
	}
	if i := slices.IndexFunc(s.Hyps, func(f sequent.Formula) bool { return !f.Is(sequent.Allocation | sequent.Reusable) }); i >= 0 {
		hyp := notation.Style{Unicode: true, Shortfalls: true, Limit: 80}.Formula(s.Hyps[i])
		return fmt.Errorf("pnml needs an initial sequent, and in %s the hypothesis %s is neither an allocation nor reusable; %s", name, hyp, instead)
	}
	return nil
}

type netBuilder struct {
	pnmlNet
	index map[sequent.Formula]int // of a place's copy for before; that for after is the next
	fired map[sequent.Formula]bool
}

func (b *netBuilder) before(place sequent.Formula) int {
	i, known := b.index[place]
	if !known {
		i = len(b.Page.Places)
		b.index[place] = i
		name := words.Printable(notation.ASCII(place))
		for _, when := range [...]string{" before", " after"} {
			b.Page.Places = append(b.Page.Places, pnmlNode{ID: b.id("p", len(b.Page.Places)), Name: name + when})
		}
		b.transition(name+" stays", formulas.Once(place), formulas.Once(place))
	}
	return i
}

func (b *netBuilder) after(place sequent.Formula) int { return b.before(place) + 1 }

func (b *netBuilder) id(kind string, index int) string {
	return b.ID + "-" + kind + strconv.Itoa(index+1)
}

func (b *netBuilder) hold(place sequent.Formula, n int) {
	i := b.before(place)
	if b.Page.Places[i].Tokens == nil {
		b.Page.Places[i].Tokens = new(pnmlCount)
	}
	b.Page.Places[i].Tokens.N += n
}

func (b *netBuilder) want(goal sequent.Formula) {
	b.Target.Places = b.counted(formulas.TallyOf(goal).Runs, b.after)
}

func (b *netBuilder) perform(transfers sequent.Formula) {
	if b.fired[transfers] {
		return
	}
	b.fired[transfers] = true
	var takes, brings formulas.Tally
	for _, t := range rule.ExchangeOf(transfers, 1) {
		for place := range formulas.Places(t.Transfer.Formula()) {
			b.before(place) // the places come before their transition, in the order written
		}
		takes.AddLeaves(t.Takes.Formula(), t.Count)
		brings.AddLeaves(t.Brings.Formula(), t.Count)
	}
	if len(takes.Runs) > 0 {
		b.transition(words.Printable(notation.Style{Limit: 400}.Formula(transfers)), takes.Runs, brings.Runs)
	}
}

func (b *netBuilder) transition(name string, takes, brings []formulas.Run) {
	id := b.id("t", len(b.Page.Transitions))
	b.Page.Transitions = append(b.Page.Transitions, pnmlNode{ID: id, Name: name})
	arc := func(source, target string, weight int) {
		b.Page.Arcs = append(b.Page.Arcs, pnmlArc{b.id("a", len(b.Page.Arcs)), source, target, pnmlCount{N: weight}})
	}
	for _, c := range b.counted(takes, b.before) {
		arc(c.Place, id, c.N)
	}
	for _, c := range b.counted(brings, b.after) {
		arc(id, c.Place, c.N)
	}
}

// counted lists some tokens at the copies of their places, in the order of the net.
func (b *netBuilder) counted(tokens []formulas.Run, copyOf func(place sequent.Formula) int) (counts []pnmlCount) {
	for _, token := range tokens {
		copyOf(token.Formula) // so that sorting adds no place
	}
	slices.SortFunc(tokens, func(x, y formulas.Run) int { return copyOf(x.Formula) - copyOf(y.Formula) })
	for _, token := range tokens {
		counts = append(counts, pnmlCount{b.Page.Places[copyOf(token.Formula)].ID, token.Count})
	}
	return counts
}
