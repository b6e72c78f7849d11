package proofjson

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"quid/dev/claimtest"
	"quid/dev/prooftest"
	"quid/internal/results"
	"quid/sequent"
)

const moveJSON = `{"theorem":"move","debts":false,"agents":["A","B"],"nodes":[` +
	`{"rule":"transfer-left","hyps":["k@A","k@A -o k@B"],"goal":"k@B","premises":[1]},` +
	`{"rule":"ax","hyps":["k@A"],"goal":"k@A","premises":[]}]}` + "\n"

func TestJSONHasTheFixedForm(t *testing.T) {
	t.Parallel()
	if got := written(t, claimtest.Of(t, "move", "let t = k@A -o k@B; k@A, t |- k@B; -o-left; ax")); got != moveJSON {
		t.Errorf("got %s", got)
	}
}

func TestJSONChecksAgain(t *testing.T) {
	t.Parallel()
	items := claimtest.Finished(t, 200)
	checked := slices.Collect(Check(written(t, items...)))
	if len(checked) != len(items) {
		t.Fatalf("%d verdicts for %d theorems", len(checked), len(items))
	}
	for i, c := range checked {
		want, got := items[i].Proof, c.Theorem.Sequent()
		if c.Err != nil || c.Line != i+1 || c.Name != items[i].Name || c.Theorem.Len() != want.Len() ||
			got.Goal != want.Sequent().Goal || !maps.Equal(multiset(got.Hyps), multiset(want.Sequent().Hyps)) {
			t.Errorf("line %d, %s: %v", c.Line, c.Name, c.Err)
		}
	}
}

func TestEverySpoiledNodeIsRejected(t *testing.T) {
	t.Parallel()
	line := written(t, claimtest.Of(t, "every", prooftest.EveryRule))
	read := func() (stored theorem) {
		if err := json.Unmarshal([]byte(line), &stored); err != nil {
			t.Fatal(err)
		}
		return stored
	}
	reject := func(what string, i int, spoil func(*theorem)) {
		stored := read()
		spoil(&stored)
		if err := stored.check(new(Checked)); !errors.Is(err, ErrNotAProof) {
			t.Errorf("%s at node %d: got %v", what, i, err)
		}
	}
	reject("no debts", 0, func(j *theorem) { j.Debts = false })
	reject("no agents", 0, func(j *theorem) { j.Agents = nil })
	for i, n := range read().Nodes {
		reject("a further hypothesis", i, func(j *theorem) { j.Nodes[i].Hyps = append(j.Nodes[i].Hyps, "!I") })
		reject("another goal", i, func(j *theorem) { j.Nodes[i].Goal = "z@A" })
		reject("a further premise", i, func(j *theorem) { j.Nodes[i].Premises = append(j.Nodes[i].Premises, 1) })
		reject("a stray copy", i, func(j *theorem) { j.Nodes = append(j.Nodes, n) })
		for k := range n.Hyps {
			reject("a lost hypothesis", i, func(j *theorem) { j.Nodes[i].Hyps = slices.Delete(j.Nodes[i].Hyps, k, k+1) })
		}
		for k := range n.Premises {
			for _, other := range []int{-1, 0, i, 1000} {
				reject("another premise", i, func(j *theorem) { j.Nodes[i].Premises[k] = other })
			}
		}
		for rule := sequent.Open; rule <= sequent.Cut; rule++ {
			if rule.String() != n.Rule {
				reject(rule.String(), i, func(j *theorem) { j.Nodes[i].Rule = rule.String() })
			}
		}
	}
}

func TestBadJSONIsReportedWithItsLineAndTheRestIsChecked(t *testing.T) {
	t.Parallel()
	var pretty bytes.Buffer
	if err := json.Indent(&pretty, []byte(moveJSON), "", " "); err != nil {
		t.Fatal(err)
	}
	spoil := func(old, with string) string { return strings.Replace(moveJSON, old, with, 1) }
	for text, want := range map[string]string{
		"nonsense\n":                 "this is not JSON",
		moveJSON[:70] + "\n":         "this is not JSON",
		"[1]\n":                      "expected an object",
		"{}\n":                       "expected an object",
		spoil("false", `"no"`):       "the field debts cannot be a JSON string",
		spoil(`"ax"`, `"Ax"`):        `node 1: there is no rule "Ax"`,
		spoil(`"k@B"`, `"k@B; qed"`): `node 0: "k@B; qed": a formula has no comment`,
		spoil(`"k@B"`, `"R"`):        "no formula is named R",
		spoil(`"k@B"`, `"k@B * !I"`): "a tensor joins formulas of one kind",
		spoil(`"k@B"`, `"(I^9999999999)^9999999999"`): "limit",
		spoil(`"B"`, `""`):                            "is no name for an agent",
		spoil("move", `\u001b[2J`):                    "is no name for a theorem",
		spoil(`"ax"`, `"open"`):                       "not a proof: node 1 is an open goal",
	} {
		got := slices.Collect(Check("\n" + text + pretty.String()))
		if len(got) != 2 || got[0].Line != 2 || got[0].Err == nil || !strings.Contains(got[0].Err.Error(), want) || got[1].Line != 3 || got[1].Err != nil {
			t.Errorf("%sgot %v, want %q", text, got, want)
		}
	}
	if got := slices.Collect(Check(" \n")); len(got) != 1 || got[0].Err == nil {
		t.Errorf("an empty file: %v", got)
	}
}

// Whatever the reader accepts, auto must not refute.
func FuzzCheck(f *testing.F) {
	f.Add(moveJSON)
	for _, sample := range claimtest.Finished(f, 5) {
		f.Add(written(f, sample))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for c := range Check(text) {
			if c.Err != nil {
				continue
			}
			if _, provable, err := prooftest.Auto(t.Context(), c.Theorem.Sequent()); err == nil && !provable {
				t.Errorf("accepted a proof of what is not provable: %s", text)
			}
		}
	})
}

func multiset(list []sequent.Formula) map[sequent.Formula]int {
	counts := map[sequent.Formula]int{}
	for _, f := range list {
		counts[f]++
	}
	return counts
}

func written(tb testing.TB, claims ...results.Claim) string {
	tb.Helper()
	var proofs []Proof
	for _, c := range claims {
		proofs = append(proofs, Proof{c.Name, c.Proof.Counted()})
	}
	var text strings.Builder
	w := bufio.NewWriter(&text)
	if err := errors.Join(Write(tb.Context(), w, proofs), w.Flush()); err != nil {
		tb.Fatal(err)
	}
	return text.String()
}

func TestTheWriterWritesJustTheFieldsOfTheFormat(t *testing.T) {
	t.Parallel()
	for line := range strings.Lines(written(t, append(claimtest.Finished(t, 20), claimtest.SaleAt(t, 259_900_000_000))...)) {
		var read theorem
		if err := json.Unmarshal([]byte(line), &read); err != nil {
			t.Fatal(err)
		}
		if again, err := json.Marshal(read); err != nil || string(again)+"\n" != line {
			t.Errorf("%sis read as\n%s (%v)", line, again, err)
		}
	}
}
