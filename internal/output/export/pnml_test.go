package export

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"fmt"
	"maps"
	"strings"
	"testing"

	"quid/auto"
	"quid/dev/property"
	"quid/internal/results"
	"quid/sequent"
)

func pnmlOf(t testing.TB, name string, s sequent.Sequent) ([]byte, error) {
	item, err := results.Claim{Name: name, Kind: results.Unprovable}.About(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	w := bufio.NewWriter(&text)
	err = writePNML(t.Context(), w, Document{Items: []results.Claim{item}})
	w.Flush()
	return text.Bytes(), err
}

// A readNet is a net as another program reads it.
type readNet struct {
	Name   string `xml:"net>name>text"`
	Places []struct {
		ID     string `xml:"id,attr"`
		Tokens int    `xml:"initialMarking>text"`
	} `xml:"net>page>place"`
	Transitions []struct {
		ID string `xml:"id,attr"`
	} `xml:"net>page>transition"`
	Arcs []struct {
		Source string `xml:"source,attr"`
		Target string `xml:"target,attr"`
		Weight int    `xml:"inscription>text"`
	} `xml:"net>page>arc"`
	Final []struct {
		ID     string `xml:"idref,attr"`
		Tokens int    `xml:"text"`
	} `xml:"net>finalmarkings>marking>place"`
}

// fire returns the marking after a transition, and whether it is enabled.
func (n readNet) fire(marking map[string]int, transition string) (map[string]int, bool) {
	next := maps.Clone(marking)
	for _, arc := range n.Arcs {
		switch {
		case arc.Target == transition && marking[arc.Source] < arc.Weight:
			return nil, false
		case arc.Target == transition:
			next[arc.Source] -= arc.Weight
		case arc.Source == transition:
			next[arc.Target] += arc.Weight
		}
	}
	return next, true
}

func (n readNet) reachesTarget() bool {
	start, target := map[string]int{}, map[string]int{}
	for _, place := range n.Places {
		start[place.ID], target[place.ID] = place.Tokens, 0
	}
	for _, place := range n.Final {
		target[place.ID] = place.Tokens
	}
	seen := map[string]bool{fmt.Sprint(start): true}
	for pending := []map[string]int{start}; len(pending) > 0; pending = pending[1:] {
		for _, transition := range n.Transitions {
			if next, enabled := n.fire(pending[0], transition.ID); enabled && !seen[fmt.Sprint(next)] {
				seen[fmt.Sprint(next)], pending = true, append(pending, next)
			}
		}
	}
	return seen[fmt.Sprint(target)]
}

// initialSequent draws rules that often answer each other, and a goal that some of their transfers lead to.
func initialSequent(r property.Dice) sequent.Sequent {
	s := sequent.Sequent{Agents: []sequent.Name{sequent.NameOf("A"), sequent.NameOf("B"), sequent.NameOf("C")}}
	place := func() sequent.Formula {
		return sequent.Atom(sequent.NameOf([]string{"k", "l"}[r.IntN(2)]), s.Agents[r.IntN(3)])
	}
	var pool, wanted []sequent.Formula
	for range 3 {
		transfer := sequent.Transfer(place(), place())
		pool = append(pool, transfer)
		for range r.IntN(3) {
			s.Hyps = append(s.Hyps, transfer.Left())
			wanted = append(wanted, []sequent.Formula{transfer.Left(), transfer.Right()}[r.IntN(2)])
		}
	}
	side := func() sequent.Formula {
		return sequent.TensorOf([]sequent.Formula{pool[r.IntN(3)], pool[r.IntN(3)]}[:r.IntN(3)]...)
	}
	for range 2 + r.IntN(4) {
		body, x := sequent.Contract(side(), side()), sequent.NameOf("?x")
		switch open := pool[r.IntN(3)]; r.IntN(8) {
		case 0:
			body = side()
		case 1:
			open = sequent.Transfer(open.Left(), sequent.Atom(open.Right().Resource(), x))
			body = sequent.Forall([]sequent.Name{x}, sequent.Contract(side(), open))
		}
		s.Hyps = append(s.Hyps, sequent.Bang(body))
	}
	s.Goal = sequent.TensorOf(wanted...)
	return s
}

func TestTheNetGivesAutosVerdict(t *testing.T) {
	t.Parallel()
	verdicts := map[bool]int{}
	property.Check(t, 400, func(t testing.TB, random property.Dice) {
		s := initialSequent(random)
		const name = `a <b> & "c" -->`
		text, err := pnmlOf(t, name, s)
		var net readNet
		if err != nil || xml.Unmarshal(text, &net) != nil || net.Name != name {
			t.Fatalf("%v in\n%s", err, text)
		}
		provable := auto.Decide(t.Context(), s).Answer == auto.Yes
		verdicts[provable]++
		if net.reachesTarget() != provable {
			t.Fatalf("provable is %v, but not by this net:\n%s", provable, text)
		}
	})
	if min(verdicts[true], verdicts[false]) < property.Scaled(80) {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestOnlyAnInitialSequentWithoutDebtsHasANet(t *testing.T) {
	t.Parallel()
	place := sequent.Atom(sequent.NameOf("k"), sequent.NameOf("A"))
	transfer := sequent.Transfer(place, place)
	for want, s := range map[string]sequent.Sequent{
		"with debts":                         {Goal: place, Debts: true},
		"is no allocation":                   {Goal: transfer},
		"neither an allocation nor reusable": {Hyps: []sequent.Formula{place, transfer}, Goal: place},
	} {
		if text, err := pnmlOf(t, "t", s); err == nil || !strings.Contains(err.Error(), want) || len(text) > 0 {
			t.Errorf("got %v after %d bytes, want %q", err, len(text), want)
		}
	}
}
