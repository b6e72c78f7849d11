package export

import (
	"strings"
	"testing"

	"quid/internal/proofview/prooftest"
	"quid/sequent"
)

func TestThePageInABrowser(t *testing.T) {
	b := startBrowser(t)
	const step, drawn = `$("input").value + " " + $(".panel code").textContent`, `$$(".sequent").length`

	// The page works out each context for itself, and must get the prover's.
	every := item(t, "every", prooftest.EveryRule)
	b.open(export(t, "html", every), 1280, "light")
	style := newGlossary(every).style()
	for n := range every.Proof.Walk() {
		b.expect(`$(".current > .inference > .sequent").textContent.trim()`, style.Sequent(sequent.Sequent{Hyps: n.Goal.Formulas(), Goal: n.Goal.Formula()}))
		b.press("ArrowRight")
	}
	b.expect(step, "20 unit-right")
	b.expect(`getComputedStyle(document.body).backgroundColor`, "rgb(255, 255, 255)")

	b.open(export(t, "html", item(t, "swap", prooftest.Swap)), 1280, "dark")
	b.expect(`getComputedStyle(document.body).backgroundColor`, "rgb(18, 22, 29)")
	b.press("ArrowLeft", "r", "ArrowRight", "ArrowRight", "ArrowRight", "f")
	b.expect(step+` + " " + `+drawn+` + " " + $(".more").textContent`, "6 tensor-left h7 16 ⋮ 3 steps")
	b.press("n")
	b.expect(step, "10 tensor-left h8")
	b.press("c", "ArrowRight", "ArrowRight")
	b.expect(step+` + " " + `+drawn, "7 tensor-right h11 19")
	b.expect(`($$(".rule")[0].click(), `+drawn+")", "1")

	b.open(export(t, "html", item(t, "a<b", prooftest.OddNames), item(t, "half", prooftest.Unfinished)), 360, "light")
	b.expect(`document.title.replace(/\s.*/, "") + $("h1").textContent + $$(".open").length`, strings.Fields(oddTitle)[0]+"Theorem a<b2")
	b.expect(`$$("svg .name").slice(0, 3).map(e => e.textContent)`, "花子,Zoë_',Ωμέγα")
	b.expect(`[document.documentElement, ...$$(".tree")].every(e => e.scrollWidth <= e.clientWidth)`, "true")
	b.expect(`performance.getEntriesByType("resource").length`, "0")

	b.open(export(t, "html", item(t, "deep", prooftest.Rings(1000))), 1280, "light")
	b.expect(`($(".tree").focus(), `+drawn+" < 50)", "true")
	b.press("End")
	b.expect(step+` + " " + $(".current .sequent").textContent`, "2999 ax item999@R0_999 ⊢ item999@R0_999")
}
