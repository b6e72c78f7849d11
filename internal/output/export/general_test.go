package export_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"quid/dev/browser"
	"quid/dev/programs"
	"quid/internal/output/export"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session"
)

const generalScript = `load standard
	theorem present (a, b: agent): k@a, forall ?x. (k@a -o k@?x) --o (k@a -o k@?x) |- k@b
		forall-left with b; fulfil; deliver; qed
	theorem both (c: contracts) (F: context) (s: allocation): F, !c |- s if F, c, c |- s
		take 2 !c; weak; assumption; qed
	theorem five (s, t, u, v, "w %": allocation): s * t * u * v * "w %" |- s if s, t, u, v, "w %" |- s
		unpack; assumption; qed
	theorem plain: k@A * l@A |- k@B if k@A, l@A |- k@B
		unpack; assumption; qed
	theorem bystander: cat@Cy, k@A, k@A -o k@B, l@B |- l@B * k@B * cat@Cy
		apply hand_over; qed
	theorem nested (F: context) (s, t: allocation) (d, e: transfers): t, F, d --o e, e --o d |- s * t if F, d, e |- s
		apply side_by_side with G = (t); apply direct; assumption; ax; qed
	theorem inside (F: context) (s: allocation): F, k@A, k@A -o k@B, l@B |- s * (l@B * k@B) if F |- s
		tensor-right F; assumption; apply hand_over; qed
	let mine = k@a
	rule d of Ana: Ana gives pen to Ben if Ben gives 3 coin to Ana
	rule buy of Ben: Ben gives 3 coin to Ana if Ana gives pen to Ben
	theorem clash (a, a': agent) (d: allocation): policies, mine, (d), k@a, l@a' |- k@a * mine * l@a' * d
		auto; qed
	theorem sale: policies, pen@Ana, coin@Ben^3 |- pen@Ben * coin@Ana^3
		auto; qed
	theorem sales: policies, pen@Ana^1000000, coin@Ben^3000001 |- coin@Ben * coin@Ana^3000000 * pen@Ben^1000000
		apply 1000000 sale; qed
	theorem turn (s, t: allocation): s * t |- t * s
		auto; qed
	theorem reserved (none, s: allocation): none, s |- none * s
		auto; qed
	refute copy (s: allocation): s |- s * s
`

// exported returns a theorem of a script, or all of them, with the status of a strict export and what it leaves out.
func exported(t *testing.T, script, format, theorem string) (text string, status session.Status, omitted string) {
	t.Helper()
	var out strings.Builder
	options := session.ExportOptions{Format: format, Theorem: theorem, Strict: true}
	status, _ = session.Export(t.Context(), &out, "-", strings.NewReader(script), options, func(r session.Report) {
		if r.Err != nil {
			t.Fatal(r.Err)
		}
		if o, is := r.Result.(results.Omission); is {
			omitted += o.What
		}
	})
	return out.String(), status, omitted
}

func general(t *testing.T, format, theorem string) string {
	t.Helper()
	text, _, _ := exported(t, generalScript, format, theorem)
	return text
}

func checked(t *testing.T, text string) (reports []session.Report) {
	session.Review(t.Context(), "-", strings.NewReader(text), false, session.Options{}, func(r session.Report) {
		if r.Statement || r.Err != nil {
			reports = append(reports, r)
		}
	})
	return reports
}

func mustHave(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%.4000s", part, text)
		}
	}
}

func TestGeneralTheoremsAreCheckedAgain(t *testing.T) {
	t.Parallel()
	want := map[string]string{
		"direct":  " (d, e: transfers) (F: context) (s: allocation): F, d --o e, e --o d |- s if F, d, e |- s",
		"plain":   ": k@A * l@A |- k@B if k@A, l@A |- k@B",
		"clash":   "k@a, d', k@a'', l@a' |- k@a'' * k@a * l@a' * d'",
		"present": "|- k@b, a != b",
	}
	for _, format := range []string{"json", "script"} {
		reports := checked(t, general(t, format, ""))
		for _, r := range reports {
			if r.Err != nil {
				t.Fatalf("%s: %v", format, r.Err)
			}
			verdict := r.Result.(session.Verdict)
			statement := notation.Style{}.Schema(results.ProofOf(verdict).Schema())
			if got := strings.Join(append([]string{statement}, results.ConditionsOf(verdict, "!=")...), ", "); !strings.HasSuffix(got, want[r.Name]) {
				t.Errorf("%s as %s comes back as %s", r.Name, format, got)
			}
		}
		if len(reports) < 17 {
			t.Errorf("%s has only %d theorems", format, len(reports))
		}
	}
}

func TestJSONHasVersion3OnlyWhereItMust(t *testing.T) {
	t.Parallel()
	for name, start := range map[string]string{"direct": `{"version":3,`, "plain": `{"version":3,`, "bystander": `{"version":3,`, "sale": `{"theorem"`} {
		if text := general(t, "json", name); !strings.HasPrefix(text, start) {
			t.Errorf("%s starts with %.30s", name, text)
		}
	}
}

func TestSpoiledGeneralJSONIsRejected(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ theorem, old, spoiled, want string }{
		{"direct", `[{"hyps":["F","d","e"]`, `[{"hyps":["F","d"]`, "not assumed"},
		{"direct", `"assumptions":[{"hyps":["F","d","e"],"goal":"s"}],`, ``, "assumes nothing"},
		{"direct", `"rule":"assumption"`, `"rule":"open"`, "open goal"},
		{"direct", `"goal":"s","premises":[]`, `"goal":"s","premises":[0]`, "no premise"},
		{"direct", `"s","kind":"allocation"`, `"s","kind":"transfers"`, "needs an allocation"},
		{"direct", `"d","kind":"transfers"`, `"d","kind":"allocation"`, "node 0"},
		{"direct", `"kind":"context"`, `"kind":"thing"`, "the kinds are"},
		{"direct", `"name":"e"`, `"name":"d"`, "listed twice"},
		{"direct", `"version":3`, `"version":2`, "needs version 3"},
		{"direct", `"agents":[]`, `"agents":["F"]`, "among the agents"},
		{"direct", `"e"],"goal":"s"}]`, `"e"],"goal":"F"}]`, "assumption"},
		{"direct", `"tensor-left","hyps":["F","e * d"],"goal":"s","premises":[11]},{"rule":"assumption","hyps":["F","e","d"]`,
			`"tensor-left","hyps":["F","e * d"],"goal":"s","premises":[11]},{"rule":"assumption","hyps":["e * d","e","d"]`, "node 10"},
		{"turn", `"s","kind":"allocation"`, `"s","kind":"context"`, "node 0"},
		{"present", `"b","kind":"agent"`, `"b","kind":"resource"`, "stands for a resource"},
		{"bystander", `"goal":"l@B * k@B * cat@Cy"`, `"goal":"l@B * k@B * cat@B"`, "node"},
	} {
		text := general(t, "json", c.theorem)
		mustHave(t, text, c.old)
		reports := checked(t, strings.Replace(text, c.old, c.spoiled, 1))
		if len(reports) != 1 || reports[0].Err == nil || !strings.Contains(reports[0].Err.Error(), c.want) {
			t.Errorf("%s with %s: %v", c.theorem, c.spoiled, reports[0].Err)
		}
	}
}

func TestNoRuleInJSONTakesAContextApart(t *testing.T) {
	t.Parallel()
	const start = `{"version":3,"theorem":"t","debts":false,"agents":[],"variables":[{"name":"F","kind":"context"},{"name":"s","kind":"allocation"}],`
	for rule, left := range map[string]string{"weak": `"s"`, "unit-left": `"s"`, "cont": `"F","F","s"`, "tensor-left": `"k@A","l@A","s"`} {
		reports := checked(t, start+`"assumptions":[{"hyps":[`+left+`],"goal":"s"}],"nodes":[{"rule":"`+rule+`","hyps":["F","s"],"goal":"s","premises":[1]},`+
			`{"rule":"assumption","hyps":[`+left+`],"goal":"s","premises":[]}]}`)
		if err := reports[0].Err; err == nil || !strings.Contains(err.Error(), "not a proof: node 0") {
			t.Errorf("%s on a context: %v", rule, err)
		}
	}
}

func TestComparingAFilePassesOverTheoremsWithAssumptions(t *testing.T) {
	t.Parallel()
	var compared []string
	status := session.Review(t.Context(), "-", strings.NewReader(general(t, "json", "")), true, session.Options{}, func(r session.Report) {
		if r.Command == "compare" {
			compared = append(compared, r.Name)
		}
	})
	if status != session.OK || slices.Contains(compared, "direct") || !slices.Contains(compared, "turn") {
		t.Errorf("the status is %v after comparing %v", status, compared)
	}
}

func TestUnfinishedGeneralProofsAreWrittenButNotAccepted(t *testing.T) {
	t.Parallel()
	const start = "theorem half (F, G: context) (s, t: allocation): F, G |- s * t if G |- t\ntensor-right F; focus 2; assumption"
	item := proofs(t, start, "half")[0]
	again := proofs(t, script(t, item), "half")[0].Proof
	if !slices.Equal(again.Assumed(), []int{-1, 0}) {
		t.Errorf("the leaves replay as %v", again.Assumed())
	}
	text, _, _ := exported(t, start, "json", "half")
	if reports := checked(t, text); reports[0].Err == nil {
		t.Error("an open goal is accepted")
	}
	text, _, _ = exported(t, start, "latex", "half")
	mustHave(t, text, "Unfinished proof", `\infer[dashed]0`, `\hypo{{\Phi'} \vdash {\sigma'}}`)
}

func TestLaTeXDrawsGeneralTheoremsAsThePaperDoes(t *testing.T) {
	t.Parallel()
	text := general(t, "latex", "")
	mustHave(t, text, `\hypo{{\Phi}, {\delta}, {\delta'}, {\delta''} \vdash {\sigma}}`, `{!}{\theta}`, `\sigma_{5}`,
		`transfers ${\delta}$, ${\delta'}$ (named \named{d}, \named{e})`, `where \textnormal{\textit{a}}\ $\neq$`, `\infer[double]2[\rulename{\textsf{apply\ side`)
	log, err := programs.RunIn(t, t.TempDir(), programs.Find(t, "pdflatex"), "general.tex", text)
	if err != nil || strings.Contains(log, "Overfull") {
		t.Errorf("%v\n%s", err, log)
	}
}

func TestPdflatexAndRocqAcceptTheStandardTheorems(t *testing.T) {
	t.Parallel()
	theorems := len(checked(t, "load standard"))
	for _, c := range []struct{ format, program, file, each string }{
		{"latex", "pdflatex", "standard.tex", `\section*{Theorem`},
		{"rocq", "coqc", "standard.v", "Closed under the global context"},
	} {
		t.Run(c.format, func(t *testing.T) {
			text, status, _ := exported(t, "load standard", c.format, "")
			log, err := programs.RunIn(t, t.TempDir(), programs.Find(t, c.program), c.file, text)
			if c.format == "rocq" {
				text = log
			}
			if n := strings.Count(text, c.each); err != nil || status != session.OK || n != theorems || n < 2 {
				t.Errorf("%d of %d theorems, status %v: %v\n%s", n, theorems, status, err, log)
			}
		})
	}
}

func TestFormatsSayWhatTheyCannotHoldOfAGeneralTheorem(t *testing.T) {
	t.Parallel()
	for _, format := range []string{"svg", "csv", "smt2", "lp", "pnml"} {
		text, status, omitted := exported(t, generalScript, format, "direct")
		if status != session.GaveUp || !strings.Contains(omitted, "assumptions") || strings.Contains(text, "Nothing changes") {
			t.Errorf("%s has the status %v and leaves out %q:\n%s", format, status, omitted, text)
		}
		if text, status, _ := exported(t, generalScript, format, "turn"); status != session.OK || text == "" {
			t.Errorf("%s has the status %v for a theorem that assumes nothing", format, status)
		}
	}
	mustHave(t, general(t, "csv", "sales"), "pen,Ana,Ben,1000000", "coin,Ben,Ana,3000000")
	mustHave(t, general(t, "text", "present"), "Theorem present (a, b: agent): ", ", where a ≠ b")
	output, err := programs.RunIn(t, t.TempDir(), programs.Find(t, "z3"), "two.smt2", general(t, "smt2", "turn")+"(reset)"+general(t, "smt2", "copy"))
	if err != nil || !slices.Equal(strings.Fields(output), []string{"sat", "unsat"}) {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestViewsSayTrueThingsOfGeneralProofs(t *testing.T) {
	t.Parallel()
	items, o := proofs(t, generalScript, "direct", "both", "inside", "bystander"), proofview.Options{Width: 200}
	for i, terms := range []string{"e if d", "c", "A gives k to B"} {
		d := items[i].Proof.Counted()
		for _, text := range []string{proofview.Exchange(d, o), proofview.Explain(d, o)} {
			mustHave(t, text, " "+terms, "depends on how")
			if lower := strings.ToLower(text); strings.Contains(lower, "nothing changes") || strings.Contains(lower, "nothing if") || strings.Contains(lower, "is kept") {
				t.Errorf("%s:\n%s", items[i].Name, text)
			}
		}
	}
	text := proofview.Compare(items[0].Proof, items[3].Proof).Text("direct", "bystander", o)
	mustHave(t, text, "outside the assumptions", "assumed", "step 1 is Arrange")
	if strings.Contains(text, "open") {
		t.Errorf("an assumption is called open:\n%s", text)
	}
}

func TestAGeneralPageInABrowser(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	const tactic, sequents = `$(".panel code").textContent`, `$$(".sequent").map(e => e.textContent.trim()).join(" | ")`
	b.Open(general(t, "html", "nested"), 1280, "light")
	b.Expect(`$(".preface").textContent`, "For any context Φ (named F); any allocations σ, σ′ (named s, t); any transfers δ, δ′ (named d, e).")
	b.Expect(sequents, "σ′, Φ, δ ⊸⊸ δ′, δ′ ⊸⊸ δ ⊢ σ ⊗ σ′ | Φ, δ ⊸⊸ δ′, δ′ ⊸⊸ δ ⊢ σ | Φ, δ, δ′ ⊢ σ | σ′ ⊢ σ′")
	b.Expect(`getComputedStyle($(".assumed > .inference > .bar")).display`, "none")
	b.Expect(`$$(".rule")[1].getBoundingClientRect().right <= $$(".bar")[3].getBoundingClientRect().left`, "true")
	for _, want := range []string{"apply direct", "assumption", "ax"} {
		b.Press("ArrowRight")
		b.Expect(tactic, want)
	}
	b.Expect(`($$(".stage > .inference .rule")[1].click(), $$(".sequent").length)`, "14")

	// The page works out the contexts above Arrange for itself, with counted steps or without.
	format, _ := export.Named("html")
	for _, item := range proofs(t, generalScript, "inside", "sales") {
		var page strings.Builder
		if err := format.Write(t.Context(), &page, export.Document{Items: []results.Claim{item}, Full: true}); err != nil {
			t.Fatal(err)
		}
		b.Open(page.String(), 1280, "light")
		for n := range item.Proof.Counted().Walk() {
			hyps := proofview.Bunches(n.Goal, sequent.MaxCount)
			b.Expect(`$$(".panel .goal > span").length - 1`, strconv.Itoa(len(hyps)))
			b.Press("ArrowRight")
		}
	}
}
