package export

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"quid/dev/browser"
	"quid/dev/claimtest"
	"quid/dev/programs"
	"quid/dev/prooftest"
	"quid/internal/lang/proofjson"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/sequent"
	"quid/tactics"
)

// specialNames mean something in one format or another.
var specialNames = []string{
	`Jo "J" Anne`, `back\slash{\input`, "100% #1; $x^~", "</script><script>window.ran=1</script>", "a *) b (* c", "שלום עולם", "سوق الحي",
	"anyone", "?x", "A&amp;B ]]> <!--", "a@b, c |- d", "x--y 'z' `w`", "(check-sat) |", `\ End`, "{{.}} %s",
}

// ringOfSpecialNames returns a proof in which each of those agents passes on a resource of the same name, by a rule of that name.
func ringOfSpecialNames(t *testing.T) results.Claim {
	var s sequent.Sequent
	var labels []string
	var wanted []sequent.Formula
	names := map[sequent.Formula]string{}
	for i, text := range specialNames {
		name, next := sequent.Constant(text), sequent.Constant(specialNames[(i+1)%len(specialNames)])
		from, to := sequent.Atom(name, name), sequent.Atom(name, next)
		rule := sequent.Bang(sequent.Transfer(from, to))
		names[rule] = formulas.Quoted(text)
		s.Agents, s.Hyps, labels, wanted = append(s.Agents, name), append(s.Hyps, rule, from), append(labels, names[rule], ""), append(wanted, to)
	}
	s.Goal = sequent.TensorOf(wanted...)
	theorem, provable, err := prooftest.Auto(t.Context(), s)
	if !provable {
		t.Fatal(err)
	}
	return results.Claim{Name: formulas.Quoted(specialNames[3]), Proof: tactics.DerivationOf(theorem, labels), Names: func(f sequent.Formula) string { return names[f] }}
}

func expectSpecialNames(t *testing.T, text string, written func(name string) string) {
	t.Helper()
	for _, name := range specialNames {
		if !strings.Contains(text, written(name)) {
			t.Errorf("%s is lost", name)
		}
	}
}

func asIs(name string) string { return name }

func TestSpecialNamesInJSON(t *testing.T) {
	t.Parallel()
	ring := ringOfSpecialNames(t)
	text := export(t, "json", ring)
	checked := slices.Collect(proofjson.Check(text))[0]
	if got, want := checked.Theorem.Sequent(), ring.Proof.Sequent(); checked.Err != nil || got.Goal != want.Goal || !slices.Equal(got.Agents, want.Agents) {
		t.Errorf("it reads back otherwise: %v", checked.Err)
	}
	var agents []string
	output, err := runOn(t, programs.Find(t, "jq"), text, ".agents")
	if err != nil || json.Unmarshal([]byte(output), &agents) != nil || !slices.Equal(agents, specialNames) {
		t.Errorf("jq reads %s (%v)", output, err)
	}
}

func TestSpecialNamesInText(t *testing.T) {
	t.Parallel()
	expectSpecialNames(t, export(t, "text", ringOfSpecialNames(t)), formulas.Quoted)
}

func TestSpecialNamesInXML(t *testing.T) {
	t.Parallel()
	xmllint := programs.Find(t, "xmllint")
	for format, written := range map[string]func(string) string{"svg": asIs, "pnml": formulas.Quoted} {
		output, err := runOn(t, xmllint, export(t, format, ringOfSpecialNames(t)), "--nonet", "--xpath", "string(/)")
		if err != nil {
			t.Fatalf("%s: %v\n%s", format, err, output)
		}
		expectSpecialNames(t, output, written)
	}
}

func TestSpecialNamesInEquations(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ program, format, argument, want string }{
		{"z3", "smt2", "-smt2", "sat\n"}, {"cbc", "lp", "solve", "Optimal solution found"}, {"glpsol", "lp", "--lp", "INTEGER OPTIMAL SOLUTION FOUND"},
	} {
		t.Run(c.program, func(t *testing.T) {
			output, err := run(t, programs.Find(t, c.program), "ring."+c.format, export(t, c.format, ringOfSpecialNames(t)), c.argument)
			if err != nil || strings.Count(output, c.want) != 1 || strings.Contains(output, "unsat") {
				t.Errorf("%v\n%s", err, output)
			}
		})
	}
}

func TestSpecialNamesInLaTeX(t *testing.T) {
	t.Parallel()
	unspaced := func(text string) string { return strings.Join(strings.Fields(text), "") }
	// Pdflatex has no Hebrew and no Arabic, so each of their letters shows as its code point.
	codes := map[string]string{"שלום עולם": "[05E9][05DC][05D5][05DD][05E2]", "سوق الحي": "[0633][0648][0642][0627]"}
	text := unspaced(typeset(t, export(t, "latex", ringOfSpecialNames(t))))
	expectSpecialNames(t, text, func(name string) string { return cmp.Or(codes[name], unspaced(formulas.Quoted(name))) })
}

func TestSpecialNamesInABrowser(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	b.Open(export(t, "html", ringOfSpecialNames(t)), 1280, "light")
	b.Expect(`window.ran`, "undefined")
	b.Expect(`$("h1").textContent`, "Theorem "+specialNames[3])
	for _, name := range specialNames {
		b.Expect(`$$("svg .name").some(e => e.textContent == `+jsString(name)+`)`, "true")
		b.Expect(`$(".current > .inference > .sequent").textContent.includes(`+jsString(formulas.Quoted(name))+`)`, "true")
	}
}

func TestRightToLeftNamesKeepTheirPlaceInAFormula(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	b.Open(export(t, "html", claimtest.Of(t, "gift", `let מתנה = ספר@שרה -o ספר@"דן כהן"
		מתנה, ספר@שרה, ספר@"דן כהן" |- ספר@"דן כהן"^2; deliver`)), 1280, "light")
	const leftToRight = `e => {
		const signs = [], texts = document.createTreeWalker(e, NodeFilter.SHOW_TEXT);
		while (texts.nextNode()) for (const sign of texts.currentNode.data.matchAll(/[@,⊸⊢^]/g)) {
			const range = new Range();
			range.setStart(texts.currentNode, sign.index);
			range.setEnd(texts.currentNode, sign.index + 1);
			signs.push([range.getBoundingClientRect().left, sign[0]]);
		}
		return signs.sort((a, b) => a[0] - b[0]).map(sign => sign[1]).join("");
	}`
	b.Expect(`$$(".statement").map(`+leftToRight+`)`, ",@,@⊢@^")
	b.Expect(`$$("td").filter(e => e.textContent.includes("⊸")).map(e => e.querySelectorAll("bdi").length)`, "4")
}

func jsString(text string) string {
	data, _ := json.Marshal(text) // a string always has a JSON form
	return string(data)
}
