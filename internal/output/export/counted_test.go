package export

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"quid/sequent"
)

// saleAt returns the proof that a game is sold at a price.
func saleAt(t *testing.T, cents int) Item {
	return item(t, "sale", fmt.Sprintf(`let finn = !((cent@Gus -o cent@Finn)^%d --o (game@Finn -o game@Gus))
		let gus = !((game@Finn -o game@Gus) --o (cent@Gus -o cent@Finn)^%[1]d)
		finn, gus, game@Finn, cent@Gus^%d |- game@Gus * cent@Finn^%[1]d * cent@Gus^401
		take 1 finn; take 1 gus; drop; merge; fulfil; deliver`, cents, cents+401))
}

func TestASaleInCentsIsOneSmallTree(t *testing.T) {
	document := export(t, "latex", saleAt(t, 2599))
	if strings.Count(document, `\begin{prooftree}`) != 1 || strings.Count(document, `\infer`) > 10 {
		t.Fatal(document)
	}
	if text := typeset(t, document); strings.Count(text, "\f") != 1 || !strings.Contains(text, "2599") {
		t.Error(text)
	}
}

func TestNoExportGrowsWithThePrice(t *testing.T) {
	for _, f := range Formats {
		low, high := export(t, f.Name, saleAt(t, 25_990_000)), export(t, f.Name, saleAt(t, 259_900_000_000))
		if f.Name == "rocq" { // the theory is the same at any price
			_, low, _ = strings.Cut(low, rocqHeading)
			_, high, _ = strings.Cut(high, rocqHeading)
		}
		if len(high) > len(low)*3/2 || len(high) > 100_000 {
			t.Errorf("%s takes %d bytes, and %d at a higher price", f.Name, len(low), len(high))
		}
	}
}

func TestOnlyALargeProofIsCountedInJSON(t *testing.T) {
	offer := func(cents int) Item {
		return item(t, "offer", fmt.Sprintf("((I --o (cent@Gus -o cent@Finn)) & I)^%d |- I; drop; deliver", cents))
	}
	for _, c := range []struct {
		item    Item
		counted bool
	}{{saleAt(t, 3), false}, {saleAt(t, 259_900_000_000), true}, {offer(3), false}, {offer(2599), true}} {
		text := export(t, "json", c.item)
		if c.counted && !strings.HasPrefix(text, `{"version":2,`) || strings.Contains(text, `"count"`) != c.counted {
			t.Errorf("counted is %v in %.200s", !c.counted, text)
		}
		if checked := slices.Collect(CheckJSON(text))[0]; checked.Err != nil || checked.Theorem.Sequent().Goal != c.item.Proof.Sequent().Goal {
			t.Errorf("%v in %.200s", checked.Err, text)
		}
	}
}

func TestJSONHasAVersionIfTheFirstCannotSayIt(t *testing.T) {
	for _, c := range []struct {
		name, proof string
		isNew       bool
	}{
		{"v", "(I --o I) & I |- I; drop; deliver", true},
		{"v", "!((I --o I) & I) |- I; drop; deliver", true},
		{"v", `k@"A b" |- k@"A b"; ax`, true},
		{"v", `"7 k"@A |- "7 k"@A; ax`, true},
		{`"a b"`, "k@A |- k@A; ax", true},
		{"v", "k@A^1000001 |- k@A^1000001; ax", true},
		{"v", "k@A^1000000 |- k@A^1000000; ax", false},
		{"v", "!(I --o I) |- I; drop; deliver", false},
	} {
		text := export(t, "json", item(t, c.name, c.proof))
		if strings.HasPrefix(text, `{"version":2,`) != c.isNew || strings.Contains(text, `"copies"`) {
			t.Errorf("%s gives %.200s", c.proof, text)
		}
		if checked := slices.Collect(CheckJSON(text))[0]; checked.Err != nil {
			t.Errorf("%s: %v", c.proof, checked.Err)
		}
	}
}

func TestEverySpoiledCountIsRejected(t *testing.T) {
	line, spoiled := export(t, "json", saleAt(t, 259_900_000_000)), 0
	read := func() (theorem jsonTheorem) {
		if err := json.Unmarshal([]byte(line), &theorem); err != nil {
			t.Fatal(err)
		}
		return theorem
	}
	counts := func(j jsonTheorem) (all []*int) {
		for i := range j.Nodes {
			n := &j.Nodes[i]
			if n.Count > 1 {
				all = append(all, &n.Count)
			}
			for k := range n.Copies {
				all = append(all, &n.Copies[k])
			}
		}
		return all
	}
	for i, old := range counts(read()) {
		for _, wrong := range []int{*old - 1, *old + 1, -*old, *old + 1<<32, sequent.MaxTotal + 1, math.MaxInt} {
			theorem := read()
			*counts(theorem)[i] = wrong
			if _, err := theorem.check(); err == nil {
				t.Errorf("count %d is accepted as %d in place of %d", i, wrong, *old)
			}
			spoiled++
		}
	}
	if spoiled < 100 {
		t.Errorf("only %d counts were spoiled", spoiled)
	}
	if later := slices.Collect(CheckJSON(strings.Replace(line, `"version":2`, `"version":3`, 1)))[0]; later.Err == nil || errors.Is(later.Err, ErrNotAProof) {
		t.Errorf("a later version gives %v", later.Err)
	}
}
