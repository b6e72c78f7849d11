package main

import "testing"

func TestAGeneralTheoremByClicks(t *testing.T) {
	v := visit(t)
	v.enter("load standard", "theorem pair (d, e: transfers) (F: context) (s: allocation): F, d --o e, e --o d |- s if F, d, e |- s")
	v.says("#sequent", "assumed: F, d, e ⊢ s")
	v.Click(withText(".row", "h1"))
	v.settle()
	v.Click(withText(".move", "apply direct"))
	v.settle()
	v.move("⊢", "assumption")
	v.Expect(`$("#dead-end").textContent`, "")
	v.push("qed")
	v.says("#script", "  apply direct\n  assumption\nqed")
}
