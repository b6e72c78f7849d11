package export

import (
	"strings"
	"testing"

	"quid/dev/browser"
	"quid/dev/claimtest"
	"quid/dev/prooftest"
	"quid/internal/output/proofview"
	"quid/sequent"
)

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	b := browser.Start(t)
	const step, drawn = `$("input").value + " " + $(".panel code").textContent`, `$$(".sequent").length`

	// The page works out each context for itself, and must get the prover's.
	every := claimtest.Of(t, "every", prooftest.EveryRule)
	b.Open(export(t, "html", every), 1280, "light")
	b.Expect(step+` + " " + getComputedStyle($(".current > .inference > .bar")).borderTopStyle`, "1 take R double")
	b.Press("ArrowRight")
	b.Expect(step, "4 weak h4")
	b.Expect(`($(".stage > .inference .rule").click(), `+step+")", "1 cont R")
	b.Press("ArrowRight", "ArrowLeft", "f")
	b.Expect(step, "1 take R")

	every.Proof = every.Proof.WithStages(nil)
	b.Open(export(t, "html", every), 1280, "light")
	style, order := newGlossary(every).style(), proofview.Order{}
	for n := range every.Proof.Walk() {
		hyps := n.Goal.Formulas()
		proofview.Arrange(order, hyps, func(f sequent.Formula) sequent.Formula { return f })
		b.Expect(`$(".current > .inference > .sequent").textContent.trim()`, style.Sequent(sequent.Sequent{Hyps: hyps, Goal: n.Goal.Formula()}))
		b.Press("ArrowRight")
	}
	b.Expect(step, "20 unit-right")
	b.Expect(`getComputedStyle(document.body).backgroundColor`, "rgb(255, 255, 255)")

	swap := claimtest.Of(t, "swap", prooftest.Swap)
	swap.Proof = swap.Proof.WithStages(nil)
	b.Open(export(t, "html", swap), 1280, "dark")
	b.Expect(`getComputedStyle(document.body).backgroundColor`, "rgb(18, 22, 29)")
	b.Press("ArrowLeft", "r", "ArrowRight", "ArrowRight", "ArrowRight", "f")
	b.Expect(step+` + " " + `+drawn+` + " " + $(".more").textContent`, "6 tensor-left h7 16 ⋮ 3 steps")
	b.Press("n")
	b.Expect(step, "10 tensor-left h8")
	b.Press("c", "ArrowRight", "ArrowRight")
	b.Expect(step+` + " " + `+drawn, "7 tensor-right h11 19")
	b.Expect(`($$(".rule")[0].click(), `+drawn+")", "1")

	b.Open(export(t, "html", claimtest.Of(t, "a<b", prooftest.OddNames), claimtest.Of(t, "half", prooftest.Unfinished)), 360, "light")
	b.Expect(`document.title.replace(/\s.*/, "") + $("h1").textContent + $$(".open").length`, strings.Fields(oddTitle)[0]+"Theorem a<b2")
	b.Expect(`$$("svg .name").slice(0, 3).map(e => e.textContent)`, "花子,Zoë_',Ωμέγα")
	b.Expect(`[document.documentElement, ...$$(".tree")].every(e => e.scrollWidth <= e.clientWidth)`, "true")
	b.Expect(`performance.getEntriesByType("resource").length`, "0")

	b.Open(export(t, "html", claimtest.Of(t, "deep", prooftest.Rings(1000))), 1280, "light")
	b.Expect(`($(".tree").focus(), `+drawn+" < 50)", "true")
	b.Press("End")
	b.Expect(step+` + " " + $(".current .sequent").textContent`, "2999 ax item999@R0_999 ⊢ item999@R0_999")
}
