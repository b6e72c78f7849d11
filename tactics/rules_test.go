package tactics_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"quid/dev/prooftest"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// state writes all open goals, with labels, and a + before what is new.
func state(p *tactics.Proof) string {
	var goals []string
	for i := range p.Open() {
		var hyps []string
		for h := range p.Goal(i).Hyps() {
			hyps = append(hyps, map[bool]string{true: "+"}[h.New]+h.Label+": "+notation.ASCII(h.Formula))
		}
		goals = append(goals, strings.TrimSpace(strings.Join(hyps, ", ")+" |- "+notation.ASCII(p.Goal(i).Formula())))
	}
	return strings.Join(goals, " ; ")
}

const (
	lets = "let t = a@A -o a@B; let u = b@B -o b@A; let R = !(forall ?x. (a@?x -o a@B) --o I);"
	ask  = "forall ?x. (a@?x -o a@B) --o I"
)

func TestTacticsLeaveThesePremises(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]string{
		"a@A |- a@A; ax":                                                         "",
		"|- I; I-right":                                                          "",
		"I, I, a@A |- a@A; unit-left":                                            "h2: I, h3: a@A |- a@A",
		"a@A * b@B, c@C |- I; ⊗-left":                                            "h2: c@C, +h3: a@A, +h4: b@B |- I",
		"a@A, b@B, a@A |- a@A * b@B; *-right h3, a@A":                            "h1: a@A, h3: a@A |- a@A ; h2: b@B |- b@B",
		"a@A, a@A |- a@A^2; tensor-right a@A, h1":                                "h1: a@A, h2: a@A |- a@A ; |- a@A",
		"a@A, a@A |- a@A^2; tensor-right a@A":                                    "h1: a@A |- a@A ; h2: a@A |- a@A",
		"a@A |- I * a@A; TENSOR-RIGHT none":                                      "|- I ; h1: a@A |- a@A",
		"t, a@A * I |- a@B; -o-left":                                             "h1: a@A * I |- a@A",
		"t --o u, a@A |- I; --o-left":                                            "+h3: a@A -o a@B |- b@B -o b@A ; +h4: b@B -o b@A |- a@A -o a@B ; h2: a@A, +h5: b@B -o b@A |- I",
		"t --o I, I --o u |- I; split":                                           "+h3: (a@A -o a@B) * I --o I * (b@B -o b@A) |- I",
		"t --o I, I --o u |- I; ⊸⊸-split h2, h1":                                 "+h3: I * (a@A -o a@B) --o (b@B -o b@A) * I |- I",
		"I --o I, I --o I, I --o I |- I; split":                                  "h3: I --o I, +h4: I^2 --o I^2 |- I",
		"!I |- I; cont":                                                          "h1: !I, +h2: !I |- I",
		"!I, !I |- I; weak":                                                      "h2: !I |- I",
		"R, a@A |- I; !-left R":                                                  "h1: a@A, +h2: " + ask + " |- I",
		"R, a@A |- I; cont R; weak R; weak R":                                    "h1: a@A |- I",
		ask + " |- a@A; ∀-left with A":                                           "+h2: (a@A -o a@B) --o I |- a@A",
		"debts on; t, a@A, I |- I; cut a@B with h1, t":                           "t: a@A -o a@B, h1: a@A |- a@B ; h2: I, +h3: a@B |- I",
		"debts on; a@A |- a@A; cut I with none":                                  "|- I ; h1: a@A, +h2: I |- a@A",
		"t, a@A, t |- I":                                                         "t: a@A -o a@B, h1: a@A, h2: a@A -o a@B |- I",
		"let h2 = !I; let h3 = I; a@A, h3, b@B, h2 |- I; cont h2; weak h5; cont": "h1: a@A, h3: I, h4: b@B, h2: !I, +h6: !I |- I",

		"a@A * I * b@B, (c@C * I) * I |- I; unpack":  "+h3: a@A, +h6: b@B, +h9: c@C |- I",
		"R |- a@A; take 2 R with A":                  "R: !(" + ask + "), +h3: (a@A -o a@B) --o I, +h6: (a@A -o a@B) --o I |- a@A",
		"!t |- I; take 1":                            "h1: !(a@A -o a@B), +h3: a@A -o a@B |- I",
		"!t * !u, R, a@A, I |- I; drop":              "h2: a@A, h3: I |- I",
		"t --o I, I --o u, I --o I |- I; merge":      "+h5: ((a@A -o a@B) * I) * I --o (I * (b@B -o b@A)) * I |- I",
		"a@A, b@B |- a@A * b@B; *-right h1; focus 2": "h2: b@B |- b@B ; h1: a@A |- a@A",
	} {
		if got := state(prooftest.Run(t, lets+script).Proof); got != want {
			t.Errorf("%s\n got %s\nwant %s", script, got, want)
		}
	}
}

func TestFailuresNameTheConditionAndChangeNothing(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]string{
		{"|- I; unit-right", "ax", "no goal is left; qed finishes the proof"},
		{"|- I", "focus 2", "there is no goal 2; the proof has 1 open goal"},
		{"a@A, R |- a@A", "ax", "Ax allows no other hypothesis; this goal also has R; weak or drop removes reusable hypotheses"},
		{"|- I", "ax", "Ax needs the goal as its one hypothesis; this goal has none, and unit-right closes it"},
		{"|- a@A", "ax", "Ax needs the goal as its one hypothesis; this goal has none"},
		{"t * u |- u * t", "ax", "Ax needs the same formula, as written, on both sides of ⊢; h1 (t ⊗ u) is not u ⊗ t"},
		{"t, u |- t * u", "ax", "Ax needs the goal, t ⊗ u, as its one hypothesis; this goal has t, u"},
		{"t |- t", "ax t", "Ax takes no hypothesis"},
		{"|- t", "unit-right", "I-right needs I on the right of ⊢; this goal is a transfer"},
		{"I |- I", "unit-right", "I-right allows no hypothesis; this goal has h1 (I)"},
		{"a@A |- I", "unit-left", "I-left needs a hypothesis I on the left of ⊢; this goal has none"},
		{"t, t * u |- I", "tensor-left t", "⊗-left needs a tensor a ⊗ b; t is a transfer; it would fit h1 (t ⊗ u)"},
		{"t * t, t * u |- I", "tensor-left", "⊗-left fits 2 hypotheses, so name one: h1 (t^2), h2 (t ⊗ u)"},
		{"t * t, t * u |- I", "tensor-left h1, h2", "⊗-left acts on one hypothesis, not on 2"},
		{"t |- I", "weak h7", "h7 is not a hypothesis of this goal, which has t"},
		{"|- I", "weak !I", "!I is not a hypothesis of this goal, which has none"},
		{"!I, t |- I * t; tensor-right t", "weak h1", "h1 is not a hypothesis of this goal, which has t"},
		{"t |- t", "tensor-right t", "⊗-right needs a tensor on the right of ⊢; this goal is a transfer"},
		{"a@A |- a@A^2", "tensor-right h1, h1", "h1 is listed twice, but a label stands for one copy"},
		{"a@A |- a@A^2", "tensor-right a@A, a@A", "a@A is listed more often than this goal has it: 1 time"},
		{"t, a@A |- a@A", "transfer-left", "⊸-left needs the place where the transfer ends on the right of ⊢; t ends at a@B, and this goal is a@A"},
		{"t, u, a@A |- a@B", "transfer-left t", "⊸-left allows only allocations beside the transfer; this goal also has u"},
		{"!t |- a@B", "transfer-left", "⊸-left needs a transfer p ⊸ q on the left of ⊢; this goal has none, but there is one inside h1 (!t); open it with bang-left or take first"},
		{"t --o t |- t", "contract-left", "⊸⊸-left needs an allocation on the right of ⊢; this goal is a transfer"},
		{"t --o t, I --o I |- t * t", "split", "⊸⊸-split needs an allocation on the right of ⊢; this goal is a tensor of transfers"},
		{"|- I", "split", "⊸⊸-split needs two contracts on the left of ⊢; this goal has none"},
		{"t --o t |- I", "split", "⊸⊸-split needs two contracts on the left of ⊢; this goal has only h1 (t ⊸⊸ t)"},
		{"t --o t |- I", "split h1", "⊸⊸-split joins two contracts; name both or neither"},
		{"t --o t, I --o I, I --o I |- I", "split", "⊸⊸-split fits more than two contracts, so name two, or merge them all: h1 (t ⊸⊸ t), h2 (I ⊸⊸ I)"},
		{"t |- I", "cont t", "Cont needs a reusable hypothesis !a; t is a transfer"},
		{"!t * !u |- I", "weak h1", "Weak needs a reusable hypothesis !a; h1 (!t ⊗ !u) is a tensor of reusable formulas; take it apart with tensor-left or unpack first"},
		{"R |- I", "forall-left R with B", "∀-left needs a quantified hypothesis ∀x. θ; R is reusable; open it with bang-left or take first"},
		{"R |- a@A", "take 1 R with A, B", "∀-left needs one agent for each variable; R has 1 variable, and got 2 agents"},
		{"R |- I; !-left", "forall-left with Z", "∀-left needs agents that ∀ ranges over in this theorem; Z is not one of them"},
		{"R |- I", "take 1 R with B", "∀-left allows no instance in which a transfer starts and ends at the same place; these agents make one in R"},
		{"|- I", "cut I with none", "Cut is allowed only with debts; say debts on before the theorem"},
		{"debts on; t |- t", "cut t with t", "Cut needs an allocation in the middle; t is a transfer"},
		{"!t |- I", "take 1 h1 with A", "take needs no agents here: h1 (!t) has no variable"},
		{"t --o t, I --o I |- t", "merge", "merge uses ⊸⊸-split, which needs an allocation on the right of ⊢; this goal is a transfer"},
		{"!I, !I^2, !I^3, !I^4, !I^5, !I^6, !I^7, !I^8 |- I", "weak",
			"Weak fits 8 hypotheses, so name one: h1 (!I), h2 (!(I^2)), h3 (!(I^3)), h4 (!(I^4)), h5 (!(I^5)), h6 (!(I^6)) and 2 more"},
	} {
		p := prooftest.Run(t, lets+c[0])
		before, mark := state(p.Proof), p.Mark()
		if err := p.Try(c[1]); !errors.Is(err, tactics.ErrDoesNotApply) || err.Error() != c[2] {
			t.Errorf("%s; %s\n got %v\nwant %s", c[0], c[1], err, c[2])
		}
		if state(p.Proof) != before || p.Mark() != mark {
			t.Errorf("%s; %s changed the proof", c[0], c[1])
		}
	}
}

func TestVacuousTacticsSucceedWithoutAStep(t *testing.T) {
	t.Parallel()
	p := prooftest.Run(t, lets+"t, I --o I |- t")
	for _, tactic := range []func() (int, error){p.Unpack, p.Drop, p.Merge} {
		if steps, err := tactic(); steps != 0 || err != nil || p.Mark() != (tactics.Mark{}) {
			t.Errorf("got %d steps, %v", steps, err)
		}
	}
}

func TestTheStepLimitTakesBackTheWholeTactic(t *testing.T) {
	t.Parallel()
	for _, tactic := range []string{"unpack", "take 3 h2", "take 1000000000001 h2"} {
		p := prooftest.Run(t, "a@A^8, !I |- I")
		p.LimitSteps(5)
		if err := p.Try(tactic); !errors.Is(err, tactics.ErrLimit) || state(p.Proof) != "h1: a@A^8, h2: !I |- I" || p.Len() != 0 {
			t.Errorf("%s: %v, leaving %s", tactic, err, state(p.Proof))
		}
	}
}

func qed(tb testing.TB, script string) sequent.Theorem {
	tb.Helper()
	theorem, err := prooftest.Run(tb, script).Qed()
	if err != nil {
		tb.Fatal(err)
	}
	return theorem
}

func TestUse(t *testing.T) {
	t.Parallel()
	move := qed(t, lets+"t, a@A |- a@B; transfer-left; ax")
	twice := qed(t, "I, I |- I; unit-left; ax")
	instance := qed(t, "!(forall ?x. I --o I), a@A |- a@A; take 1 with A; drop; contract-left; ax; ax; unit-left; ax")
	for _, c := range []struct {
		goal    string
		theorem sequent.Theorem
		want    string
	}{
		{"a@A, R, !t * !u, t |- a@B", move, ""},
		{"a@A, t |- a@A", move, "N proves a@B, and this goal is a@A"},
		{"t, R |- a@B", move, "N needs the hypothesis a@A, which this goal lacks"},
		{"I |- I", twice, "N needs more copies of I than the 1 that this goal has"},
		{"a@A, t, R, I |- a@B", move, "use allows only reusable hypotheses beside those of N; this goal also has h2 (I)"},
		{"lemon@Carl, lemon@Carl -o lemon@Alice, lemon@Alice -o lemon@Bob |- lemon@Bob", qed(t, prooftest.Relay),
			"the proof of N uses Cut, which is allowed only with debts on"},
	} {
		p := prooftest.Run(t, lets+c.goal)
		_, err := p.Use("N", c.theorem)
		if err == nil {
			_, err = p.Qed()
		}
		if (err == nil) != (c.want == "") || err != nil && strings.Split(err.Error(), "\n")[0] != c.want {
			t.Errorf("%s: got %v, want %q", c.goal, err, c.want)
		}
	}
	s := instance.Sequent()
	s.Agents = []sequent.Name{sequent.NameOf("B")}
	p, _ := tactics.New(s, nil)
	if _, err := p.Use("N", instance); err == nil || !strings.Contains(err.Error(), "instance at A") {
		t.Errorf("an instance at a foreign agent: %v", err)
	}
}

func TestCloseTakesNoLabelAndNeedsTheExactSequent(t *testing.T) {
	t.Parallel()
	theorem := qed(t, "a@A * I |- a@A; unpack; ax")
	p := prooftest.Run(t, "a@A * I, !I |- a@A * I")
	p.Must("tensor-right h1, h2")
	if err := p.Close(theorem); !errors.Is(err, tactics.ErrDoesNotApply) {
		t.Errorf("a further hypothesis: %v", err)
	}
	p.Restore(tactics.Mark{})
	p.Must("tensor-right h1")
	if _, err := p.Qed(); !errors.Is(err, tactics.ErrDoesNotApply) {
		t.Errorf("qed with open goals: %v", err)
	}
	if err := p.Close(theorem); err != nil {
		t.Fatal(err)
	}
	p.Must("cont")
	if state(p.Proof) != "h2: !I, +h3: !I |- I" || p.Len() != 5 {
		t.Errorf("%s after %d steps", state(p.Proof), p.Len())
	}
}

func TestNames(t *testing.T) {
	t.Parallel()
	for rule, want := range map[sequent.Rule][]string{
		sequent.Ax: {"ax"}, sequent.Split: {"split", "⊸⊸-split", "--o-split"},
		sequent.BangLeft: {"bang-left", "!-left"}, sequent.ForallLeft: {"forall-left", "∀-left"},
	} {
		if got := tactics.Names(rule); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if rule, ok := tactics.Lookup("open"); ok {
		t.Errorf("open is the tactic %v", rule)
	}
}
