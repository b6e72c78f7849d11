package grade

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"quid/internal/results"
)

const (
	direct      = "theorem t (d, e: transfers) (F: context) (s: allocation): F, d --o e, e --o d |- s if F, d, e |- s"
	directProof = "; split; fulfil; unpack; assumption; qed"
	admitted    = "; admit; qed"
)

func TestAGeneralExerciseIsComparedUpToNamesAndOrder(t *testing.T) {
	t.Parallel()
	expect(t, direct+admitted,
		direct+directProof, "proved",
		"theorem t (z: allocation) (G: context) (p, q: transfers): q --o p, p --o q, G |- z if q, G, p |- z"+directProof, "proved",
		"theorem t (s, F: transfers) (d: context) (e: allocation): d, s --o F, F --o s |- e if d, s, F |- e"+directProof, "proved",
		direct+admitted, "open",
		direct+"; split", "open",
		direct+"; assumption; qed", "failed",
		direct+" and F, d --o e, e --o d |- s; assumption; qed", "changed: it assumes 2 sequents, and the exercise assumes 1 sequent",
		strings.Replace(direct, "if F, d, e", "if F, d --o e, e --o d", 1)+"; assumption; qed", "changed: the assumption F, d ⊸⊸ e, e ⊸⊸ d ⊢ s differs",
		strings.Replace(direct, "if F, d, e", "if F, d * e", 1)+"; split", "changed: the assumption",
		"theorem t (d: transfers) (F: context) (s: allocation): F, d --o d, d --o d |- s if F, d, d |- s"+directProof, "changed: it has 1 variable of the kind transfers",
		"theorem t (d, e: transfers) (F: context) (s: allocation): F, d --o d, d --o d |- s if F, d, d |- s"+directProof, "changed: the hypothesis d ⊸⊸ d",
		"theorem t (d, e: transfers) (F: context): F, d --o e, e --o d |- k@A if F, d, e |- k@A"+directProof, "changed: it has 0 variables of the kind allocation",
		strings.Replace(direct, "F: context", "F: allocation", 1)+directProof, "changed: it has 2 variables of the kind allocation",
		"debts on; "+direct+directProof, "changed: debts are on",
	)
	const both = "(F, G: context) (s, u: allocation): F, G |- s * u if "
	expect(t, "theorem t "+both+"F |- s and G |- u"+admitted,
		"theorem t "+both+"G |- u and F |- s; tensor-right F; all: assumption; qed", "proved",
		"theorem t "+both+"G |- s and F |- u; tensor-right G; all: assumption; qed", "proved",
		"theorem t "+both+"F |- s and F |- u"+admitted, "changed",
	)
	expect(t, "theorem t: k@A, k@A -o k@B |- k@B"+admitted,
		"theorem t: k@A, k@A -o k@B |- k@B if k@A, k@A -o k@B |- k@B; assumption; qed", "changed: it assumes 1 sequent",
		"theorem t (A: agent): k@A, k@A -o k@B |- k@B; deliver; qed", "changed",
	)
	expect(t, "theorem t (a: agent): k@a, k@a -o k@B |- k@B"+admitted,
		"theorem t (x: agent): k@a, k@a -o k@B |- k@B; deliver; qed", "changed",
		"theorem t (B: agent): k@a, k@a -o k@B |- k@B; deliver; qed", "changed",
	)
}

func TestRingsOfVariablesAreToldApart(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	rings := func(stem string, count, length int) string {
		var names, hyps []string
		for _, i := range random.Perm(count * length) {
			names = append(names, fmt.Sprint(stem, i))
			hyps = append(hyps, fmt.Sprint(stem, i, " --o ", stem, i/length*length+(i+1)%length))
		}
		return "theorem t (" + strings.Join(names, ", ") + ": transfers): " + strings.Join(hyps, ", ") + " |- I" + admitted
	}
	expect(t, rings("d", 2, 12), rings("d", 2, 12), "open", rings("e", 2, 12), "open", rings("e", 3, 8), "changed: the hypothesis", rings("e", 1, 24), "changed: the hypothesis")
}

func TestAProofMayNeedNoFurtherCondition(t *testing.T) {
	t.Parallel()
	const (
		rule    = "let move = !(forall ?x ?y. (k@?x -o k@?y) --o (k@?x -o k@?y)); "
		stay    = rule + "theorem t (a, b: agent): move, k@a |- k@a"
		detour  = "; take move with a, b; take move with b, a; drop; merge; fulfil; deliver; qed"
		pass    = "debts on; " + rule + "theorem t (a, b, c: agent): move, k@a |- k@b"
		short   = "; take move with a, b; drop; merge; fulfil; deliver; qed"
		long    = "; take move with a, c; take move with c, b; drop; merge; fulfil; deliver; qed"
		longer  = "; take move with a, b; take move with b, c; take move with c, b; drop; merge; fulfil; deliver; qed"
		further = "changed: the proof holds only where "
	)
	for _, proof := range []string{admitted, "; drop; ax; qed"} {
		expect(t, "debts on; "+stay+proof, stay+"; drop; ax; qed", "proved", "debts on; "+stay+detour, further+"a ≠ b")
	}
	expect(t, pass+short, pass+short, "proved", pass+long, further+"a ≠ c",
		rule+"theorem t (a, b, c: agent): move, k@c |- k@a; take move with c, a; drop; merge; fulfil; deliver; qed", "proved")
	expect(t, pass+longer, pass+short, "proved")
	expect(t, pass+admitted, pass+short, "proved", pass+long, "proved", pass+longer, further+"b ≠ c",
		"agents Zed; "+pass+strings.ReplaceAll(long, " c", " Zed"), "changed")

	// Either of two agents that the statement does not tell apart may serve.
	const either = "debts on; " + rule + "theorem t (a, b, c: agent): move, k@a |- k@a"
	expect(t, either+detour, either+strings.ReplaceAll(detour, " b", " c"), "proved")
}

func TestARefutationIsAnExercise(t *testing.T) {
	t.Parallel()
	const claim = "refute t: k@A, k@B -o k@C |- k@C"
	expect(t, claim,
		claim, "proved",
		"refute t: k@B -o k@C, k@A |- k@C", "proved",
		"debts on; "+claim, "proved",
		"refute t: k@A |- k@C", "changed: the hypothesis k@B ⊸ k@C is left out",
		"refute t: k@B, k@B -o k@C |- k@C", "changed: the sequent is provable",
		"refute t (a: agent): k@a, k@B -o k@C |- k@C", "changed",
		claim+"; forget t", "missing: no refutation named t",
		"theorem t: k@A, k@B -o k@C |- k@C"+admitted, "missing",
		"theorem t: k@A, k@B -o k@C |- k@C", "missing",
		"find t: k@A, k@B -o k@C |- k@C * _", "missing",
	)
	expect(t, "debts on; "+claim, claim, "changed: debts are off", "debts on; "+claim, "proved")
	expect(t, "agents A, B, C, D; "+claim, claim, "proved")
	const open = "refute t: !(forall ?x. I --o (k@A -o k@?x)), k@A |- m@B"
	expect(t, "agents A, B, C; "+open, open, "changed: the agent C is left out", "agents D, C, B, A; "+open, "proved")
	expect(t, "refute t (s, u: allocation): s, u |- s",
		"refute t (p, q: allocation): p, q |- q", "proved",
		"refute t (s, u: allocation): s, u |- s * s", "changed",
	)
	expect(t, "load handout.quid; forget pass", "load handout.quid", "missing: given is refuted in handout.quid")
}

func TestTheStandardTheoremsCountOnlyIfTheReferenceLoadsThem(t *testing.T) {
	t.Parallel()
	const (
		load  = "load standard; "
		twice = "theorem t (d, e, f, g: transfers) (s: allocation): d --o e, e --o d, f --o g, g --o f |- s if d, e, f, g |- s"
		uses  = "; apply direct with d = d; apply direct; assumption; qed"
		gift  = "theorem t: k@A, k@A -o k@B |- k@B"
		swap  = "theorem t: k@A, m@B, (m@B -o m@A) --o (k@A -o k@B), (k@A -o k@B) --o (m@B -o m@A) |- m@A * k@B"
		both  = "theorem t (X, Y: context) (p, q: allocation): X, Y |- p * q if Y |- q and X |- p"
	)
	expect(t, twice+admitted, load+twice+uses, "forbidden: `load standard`")
	expect(t, load+twice+admitted, load+twice+uses, "proved", load+"oops\n"+twice+uses, "proved")
	expect(t, load+direct+admitted,
		load+direct+directProof, "proved",
		load+direct+"; apply direct; assumption; qed", "forbidden: the proof draws on direct",
		load+strings.Replace(direct, " t ", " mine ", 1)+"; apply direct; assumption; qed; "+direct+"; apply mine; assumption; qed", "forbidden",
	)
	named := func(name string) string { return strings.Replace(direct, " t ", " "+name+" ", 1) }
	expect(t, named("direct")+admitted+"; load standard",
		load+named("mine")+"; apply direct; assumption; qed; forget direct; "+named("direct")+"; apply mine; assumption; qed", "forbidden: the proof draws on direct")
	expect(t, load+"forget direct; "+named("direct")+admitted, load, "missing: direct comes with quid")
	expect(t, load+gift+admitted, load+gift+"; use hand_over; qed", "forbidden", load+gift+"; deliver; qed", "proved")
	expect(t, load+swap+admitted, load+swap+"; apply two_way; qed", "forbidden", load+swap+"; apply direct; deliver; qed", "proved")
	expect(t, load+both+admitted, load+both+"; apply side_by_side with F = X; all: assumption; qed", "forbidden")
	if _, err := New(t.Context(), written(t, t.TempDir(), "reference", load), Options{}, func(results.Report) {}); err == nil {
		t.Error("the standard theorems are exercises")
	}
}

func TestAGeneralTheoremInAHandoutIsASolution(t *testing.T) {
	t.Parallel()
	const gift, more = "load handout.quid; theorem t: !I, k@A, k@A -o k@B |- k@B", "load handout.quid; theorem t: m@C, k@A, k@A -o k@B |- m@C * k@B"
	expect(t, gift+admitted, gift+"; drop; apply pass; qed", "forbidden: the proof draws on handout.quid")
	expect(t, more+admitted, more+"; apply pass; qed", "forbidden: every step", more+"; tensor-right h1; ax; apply pass; qed", "proved")
}

func TestWhatIsForbiddenStaysForbiddenThroughApply(t *testing.T) {
	t.Parallel()
	const (
		lemma = "theorem l (a, b: agent): k@a, k@a -o k@b |- k@b; "
		gift  = "; qed; theorem t: m@C, k@A, k@A -o k@B |- k@B * m@C"
		order = "theorem t: k@A, m@B |- m@B * k@A"
		uses  = "forbidden: the proof uses "
	)
	exercise := func(ban, statement string) string {
		return "# " + ban + "\n" + strings.TrimPrefix(statement, "; qed; ") + admitted
	}
	expect(t, exercise("forbid: derived", gift),
		lemma+"transfer-left; ax"+gift+"; apply l; qed", "proved",
		lemma+"deliver"+gift+"; apply l; qed", uses+"deliver",
		lemma+"auto"+gift+"; apply l; qed", uses+"auto",
		lemma+"admit"+gift+"; apply l; qed", "open",
	)
	expect(t, exercise("allow: auto", gift), lemma+"auto"+gift+"; apply l; qed", "proved")
	expect(t, exercise("forbid: transfer-left", gift), lemma+"deliver"+gift+"; apply l; qed", uses+"transfer-left")
	expect(t, exercise("forbid: use", gift), lemma+"deliver"+gift+"; apply l; qed", uses+"apply")
	expect(t, exercise("forbid: apply", gift), lemma+"deliver"+gift+"; use l; qed", uses+"use")
	expect(t, exercise("forbid: derived", order),
		"theorem l: I |- I; ax; qed; "+order+"; apply l; qed", uses+"rearrange",
		"theorem l: |- I; unit-right; qed; "+order+"; use l; qed", uses+"rearrange",
		"theorem l (s: allocation): s |- s; ax; qed; "+order+"; apply l; qed", uses+"rearrange",
		"theorem l (s: allocation): s |- s if s |- s; assumption; qed; "+order+"; apply l with s = k@A; ax; qed", uses+"rearrange",
		"theorem l (s, u: allocation): s, u |- u * s; tensor-right u; ax; ax; qed; "+order+"; apply l; qed", "proved",
	)
	const paid = "theorem t: m@C, k@A, (k@A -o k@B) --o I, I --o (k@A -o k@B) |- k@B * m@C"
	expect(t, "load standard\n"+exercise("forbid: fulfil", paid), "load standard; "+paid+"; apply direct; deliver; qed", uses+"fulfil")
}
