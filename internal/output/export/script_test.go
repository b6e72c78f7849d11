package export_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session"
	"quid/tactics"
)

// proofs enters the text at a new prompt, and returns the proofs with those names.
func proofs(t *testing.T, text string, names ...string) (items []results.Claim) {
	t.Helper()
	s := session.New(session.Options{})
	s.Enter(t.Context(), text, func(r session.Report) {
		if r.Err != nil {
			t.Fatalf("%v in\n%s", r.Err, text)
		}
	})
	for _, name := range names {
		proof, ok := s.Proof(name)
		if !ok {
			t.Fatalf("no proof of %s in\n%s", name, text)
		}
		items = append(items, results.Claim{Name: name, Proof: proof})
	}
	return items
}

func script(t *testing.T, items ...results.Claim) string {
	var out strings.Builder
	format, err := export.Named("script")
	if err == nil {
		err = format.Write(t.Context(), &out, export.Document{Items: items})
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestScriptsReplayToTheSameProofs(t *testing.T) {
	t.Parallel()
	sameSteps := func(a, b tactics.Derivation) bool { return slices.Equal(a.Steps(), b.Steps()) }
	items := slices.Concat(
		proofs(t, `rule A1 of Alice: Alice gives 2 lemon to Bob if Bob gives kiwi to Alice
			rule h2 of Bob: Bob gives kiwi to Alice if anyone gives 2 lemon to Bob
			theorem swap: policies, A1, lemon@Alice^2, kiwi@Bob |- lemon@Bob^2 * kiwi@Alice; auto; qed`, "swap"),
		proofs(t, `debts on; let A1 = !(桃@花子 -o 桃@B)
			theorem ax: A1, 桃@花子, 桃@B -o 桃@C |- 桃@C; auto; qed`, "ax"),
		proofs(t, `agents A, Unmentioned
			theorem far: forall ?x. I --o I |- I; forall-left with Unmentioned; auto; qed`, "far"),
		proofs(t, `theorem half: k@A * l@B * I |- k@A * l@B * I; unpack; tensor-right k@A; focus 2; auto`, "half"),
	)
	text := script(t, items...)
	for i, again := range proofs(t, text, "swap", "ax", "far", "half") {
		if !sameSteps(again.Proof, items[i].Proof) || strings.Contains(text, "auto") {
			t.Errorf("%s replays otherwise:\n%s", again.Name, text)
		}
	}
	if again := proofs(t, script(t, items[0], items[0]), "swap"); !sameSteps(again[0].Proof, items[0].Proof) {
		t.Error("a name that is used twice replays otherwise")
	}
}

func TestAnyNameOfATheoremStaysANameInAScript(t *testing.T) {
	t.Parallel()
	item := proofs(t, "theorem t: k@A |- k@A; ax; qed", "t")[0]
	for text, name := range map[string]string{
		"a; load b # c": `"a; load b # c"`, "lemma-2.1": `"lemma-2.1"`, "1st": `"1st"`, `"`: `""""`,
		"x²": `"x²"`, "e\u0301'": "\u00e9'", "'a": "'a", "定理": "定理",
	} {
		item.Name = text
		if again := proofs(t, script(t, item, item), name); again[0].Proof.Open() > 0 {
			t.Errorf("%q is not proved under the name %s", text, name)
		}
	}
}

func TestCountedScriptsWithQuotedNamesReplay(t *testing.T) {
	t.Parallel()
	const name = `"a ""sale""; #1"`
	for _, price := range []int{259_900, 259_900_000_000} {
		item := proofs(t, fmt.Sprintf(`agents "Jo ""J"" \", "anyone", "?x *) שלום"
			rule "ask; #" of "anyone" once: "anyone" gives "</script>" to anyone if anyone gives %d..%d "100%%" to "anyone"
			rule bid of "?x *) שלום": "?x *) שלום" gives up to %[2]d "100%%" to anyone if anyone gives "</script>" to "?x *) שלום"
			find %[3]s: policies, "</script>"@"anyone", "100%%"@"?x *) שלום"^%[2]d |- "</script>"@"?x *) שלום" * _`, price, 2*price, name), name)[0]
		text := script(t, item)
		if again := proofs(t, text, name)[0].Proof; again.Open() > 0 || again.Sequent().Goal != item.Proof.Sequent().Goal || strings.Count(text, "\n") > 200 {
			t.Errorf("this is long, or replays otherwise:\n%.5000s", text)
		}
	}
}
