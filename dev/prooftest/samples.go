package prooftest

import (
	"fmt"
	"strings"
)

// Swap is a direct exchange, by single rules.
const Swap = `
let pay = lemon@Alice -o lemon@Bob
let sell = kiwi@Bob -o kiwi@Alice
let A1 = !(sell --o pay)
let B1 = !(forall ?x. (lemon@?x -o lemon@Bob) --o sell)
A1, B1, lemon@Alice, kiwi@Bob |- lemon@Bob * kiwi@Alice
bang-left A1; bang-left B1; forall-left with Alice; split; contract-left
tensor-left; tensor-right pay; ax; ax
tensor-left; tensor-right sell; ax; ax
tensor-left; tensor-right pay, lemon@Alice; transfer-left; ax; transfer-left; ax`

// Circle is an exchange that no two of its three agents could close alone.
const Circle = `
let k = kiwi@Alice -o kiwi@Bob
let m = mandarin@Bob -o mandarin@Carl
let l = lemon@Carl -o lemon@Alice
let A2 = !(l --o k)
let B2 = !(k --o m)
let C1 = !(m --o l)
A2, B2, C1, kiwi@Alice, mandarin@Bob, lemon@Carl |- kiwi@Bob * mandarin@Carl * lemon@Alice
bang-left A2; bang-left B2; bang-left C1; merge; contract-left
unpack; tensor-right k, m; tensor-right k; ax; ax; ax
unpack; tensor-right l, k; tensor-right l; ax; ax; ax
unpack; tensor-right k, kiwi@Alice; transfer-left; ax
tensor-right m, mandarin@Bob; transfer-left; ax; transfer-left; ax`

// Relay passes a lemon on, which takes debts.
const Relay = `
debts on
lemon@Carl, lemon@Carl -o lemon@Alice, lemon@Alice -o lemon@Bob |- lemon@Bob
cut lemon@Alice with h1, h2; transfer-left; ax; transfer-left; ax`

// EveryRule uses each of the thirteen rules.
const EveryRule = `
debts on
let gift = k@A -o k@B
let R = !(forall ?x. (k@?x -o k@B) --o gift)
R, I --o I, I, k@A * l@A |- (k@B * l@A) * I
take 1 R with A; weak R; unit-left; tensor-left; split h6, h1; contract-left
ax; ax; unpack; tensor-right gift, k@A, l@A
cut k@B with gift, k@A; transfer-left; ax; tensor-right k@B; ax; ax; unit-right`

// Unfinished has an open goal before, between and after steps.
const Unfinished = `
k@A, l@B, m@C, k@A -o k@B, l@B -o l@C |- k@B * l@C * m@C
tensor-right h1, h4; focus 2; tensor-right h2, h5; transfer-left; ax`

// OddNames has names that are wide, combining, or special in other languages.
const OddNames = `
let end_ = 桃@花子 -o 桃@Zoë_'
let Qed = !(q̣̇@Zoë_' -o Prop@Ωμέγα)
end_, Qed, 桃@花子, q̣̇@Zoë_', fun@match |- 桃@Zoë_' * Prop@Ωμέγα * fun@match
bang-left; tensor-right end_, h1; transfer-left; ax; tensor-right h2, h4; transfer-left; ax; ax`

// Rings returns a proof in which the agents of rings of those sizes each pass a token on.
func Rings(sizes ...int) string {
	var hyps, goals, steps []string
	for ring, size := range sizes {
		for i := range size {
			from, to := fmt.Sprintf("item%d@R%d_%d", i, ring, i), fmt.Sprintf("item%d@R%d_%d", i, ring, (i+1)%size)
			hyps, goals = append(hyps, from, from+" -o "+to), append(goals, to)
			steps = append(steps, fmt.Sprintf("tensor-right h%d, h%d", len(hyps)-1, len(hyps)), "transfer-left; ax")
		}
	}
	steps[len(steps)-2] = ""
	return strings.Join(hyps, ", ") + " |- " + strings.Join(goals, " * ") + "\n" + strings.Join(steps, "\n")
}
