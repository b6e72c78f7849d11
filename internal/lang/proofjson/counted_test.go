package proofjson

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"quid/dev/claimtest"
	"quid/internal/results"
	"quid/sequent"
)

func TestOnlyALargeProofIsCountedInJSON(t *testing.T) {
	t.Parallel()
	offer := func(cents int) results.Claim {
		return claimtest.Of(t, "offer", fmt.Sprintf("((I --o (cent@Gus -o cent@Finn)) & I)^%d |- I; drop; deliver", cents))
	}
	for _, c := range []struct {
		item    results.Claim
		counted bool
	}{{claimtest.SaleAt(t, 3), false}, {claimtest.SaleAt(t, 259_900_000_000), true}, {offer(3), false}, {offer(2599), true}} {
		text := written(t, c.item)
		if c.counted && !strings.HasPrefix(text, `{"version":2,`) || strings.Contains(text, `"count"`) != c.counted {
			t.Errorf("counted is %v in %.200s", !c.counted, text)
		}
		if checked := slices.Collect(Check(text))[0]; checked.Err != nil || checked.Theorem.Sequent().Goal != c.item.Proof.Sequent().Goal {
			t.Errorf("%v in %.200s", checked.Err, text)
		}
	}
}

func TestJSONHasAVersionIfTheFirstCannotSayIt(t *testing.T) {
	t.Parallel()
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
		text := written(t, claimtest.Of(t, c.name, c.proof))
		if strings.HasPrefix(text, `{"version":2,`) != c.isNew || strings.Contains(text, `"copies"`) {
			t.Errorf("%s gives %.200s", c.proof, text)
		}
		if checked := slices.Collect(Check(text))[0]; checked.Err != nil {
			t.Errorf("%s: %v", c.proof, checked.Err)
		}
	}
}

func TestEverySpoiledCountIsRejected(t *testing.T) {
	t.Parallel()
	line, spoiled := written(t, claimtest.SaleAt(t, 259_900_000_000)), 0
	read := func() (stored theorem) {
		if err := json.Unmarshal([]byte(line), &stored); err != nil {
			t.Fatal(err)
		}
		return stored
	}
	counts := func(j theorem) (all []*int) {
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
			stored := read()
			*counts(stored)[i] = wrong
			if err := stored.check(new(Checked)); err == nil {
				t.Errorf("count %d is accepted as %d in place of %d", i, wrong, *old)
			}
			spoiled++
		}
	}
	if spoiled < 100 {
		t.Errorf("only %d counts were spoiled", spoiled)
	}
	if later := slices.Collect(Check(strings.Replace(line, `"version":2`, `"version":4`, 1)))[0]; later.Err == nil || errors.Is(later.Err, ErrNotAProof) {
		t.Errorf("a later version gives %v", later.Err)
	}
}
