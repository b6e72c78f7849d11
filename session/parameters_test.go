package session

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/internal/lang/syntax"
	"quid/notation"
)

const moves = "let move(a, r, b) = r@a -o r@b; let both(d, e) = (d --o e) * (e --o d); let pile(n, r, a) = r@a^n\n"

func TestAFormulaWithParametersIsItsBodyWrittenOut(t *testing.T) {
	t.Parallel()
	const offer = "let offer(a) = forall ?x. move(?x, k, a) --o I; "
	for script, want := range map[string]string{
		"let f = move(A, k, B)":                                     "k@A -o k@B",
		"let f = both(move(A, k, B), move(B, l, A)^2)":              "((k@A -o k@B) --o (l@B -o l@A)^2) * ((l@B -o l@A)^2 --o (k@A -o k@B))",
		"let f = pile(3, k, A) * pile(0, l, B)^2":                   "k@A^3 * I^2",
		"let f = move(b, a, r)":                                     "a@b -o a@r",
		`let f = move("Jo Anne", I, "?x")`:                          `I@"Jo Anne" -o I@"?x"`,
		"let g(n, b) = pile(n, k, b) * k@a; let f = g(2, B)":        "k@B^2 * k@a",
		"let g(x, y) = k@x; let f = g(A, 7)":                        "k@A",
		`let g(x) = k@x * k@"x"; let f = g(A)`:                      "k@A * k@x",
		"let k = l@B; let g(p, r) = p * r@A; let f = g(k, k)":       "l@B * k@A",
		"agents A; resources k; let g(a, r) = r@a; let f = g(A, k)": "k@A",

		// A body keeps its names, and a parameter hides a name only in its own body.
		"let p = k@A; let g(q) = p * q; forget p; let p = l@B; let f = g(p)":               "k@A * l@B",
		"let p = k@A; let g(q) = p * q; let h(p) = g(p); let f = h(l@B)":                   "k@A * l@B",
		"let g(a) = move(a, k, B); forget move; let move = I; let f = g(A)":                "k@A -o k@B",
		"let g(a) = k@a * k@B; let h(B) = g(B); let f = h(C)":                              "k@C * k@B",
		"let g(both) = both * k@A; let f = g(l@B)":                                         "l@B * k@A",
		"let g(p) = p * k@A; let f = g(g(g(I)))":                                           "((I * k@A) * k@A) * k@A",
		offer + "let f = forall ?y. offer(?y)":                                             "forall ?y. forall ?x. (k@?x -o k@?y) --o I",
		offer + "let f = forall ?x. offer(?x)":                                             "forall ?x. forall ?x'. (k@?x' -o k@?x) --o I",
		offer + "let g(a) = forall ?y. offer(a); let f = forall ?x. g(?x)":                 "forall ?x. forall ?y. forall ?x'. (k@?x' -o k@?x) --o I",
		"let g(d) = forall ?x. d --o move(?x, l, A); let f = forall ?x. g(move(A, k, ?x))": "forall ?x. forall ?x'. (k@A -o k@?x) --o (l@?x' -o l@A)",
	} {
		s := New(Options{})
		if errs := enter(t, s, moves+script+"; let want = "+want); errs != nil {
			t.Errorf("%s: %q", script, errs)
		} else if got := s.in.Env.Definition("f").Formula; got != s.in.Env.Definition("want").Formula {
			t.Errorf("%s gives %s", script, notation.ASCII(got))
		}
	}
}

func TestFaultsOfParametersAndArguments(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]string{
		"let f = move(A, k)":                 "2:9: move(a, r, b) takes 3 arguments, not 2",
		"let f = move":                       "2:9: the arguments are missing: move(a, r, b) takes an agent, a resource and an agent",
		"let f = move(k@A, k, B)":            "2:14: an agent is needed here, not a formula",
		"let f = move(A, 2, B)":              "2:17: a resource is needed here, not 2",
		"let f = forall ?x. move(A, ?x, B)":  "2:28: a resource is needed here, not ?x",
		"let f = move(?x, k, B)":             "2:14: no ∀ binds ?x",
		"let f = pile(many, k, A)":           "2:14: a count is needed here, not many",
		"let f = pile(-1, k, A)":             "2:14: a count cannot be negative",
		"let f = pile(1000000000001, k, A)":  "2:14: this is past the limit",
		"let f = both(3, I)":                 "2:14: a formula is needed here, not 3",
		"let f = both(A, I)":                 "2:14: no formula is named A",
		"let f = both(I, k@A)":               "2:17: in both(d, e), ⊸⊸ needs transfers on each side; this is an allocation",
		"let p = I; let f = p(A)":            "2:20: p has no parameters",
		"agents A; let f = move(A, k, Z)":    "2:30: Z is not a declared agent",
		"agents A; let f(r) = r@Z":           "2:24: Z is not a declared agent",
		"let f(x) = x@A^x":                   "this parameter stands for a count elsewhere",
		"let f(x) = x * move(x, k, B)":       "2:21: this parameter stands for a formula elsewhere",
		"let f(x, x) = x":                    "2:10: each parameter needs a name of its own",
		"let f(I) = I":                       "2:7: each parameter needs a name of its own",
		"let f(x) = f(x)":                    "2:12: no formula is named f",
		"let f(a) = k@a * move(a, k, B)":     "2:18: a tensor joins formulas of one kind",
		"let f(a) = k@a^n":                   "2:16: expected a number, found `n`",
		"let f(a) = (k@a -o k@?x) --o I":     "2:22: no ∀ binds ?x",
		"let move = I":                       "2:5: move is already defined",
		"forget move; let f = move(A, k, B)": "2:22: no formula is named move",
		"let f(a) = k@a; undo; let g = f(A)": "2:31: no formula is named f",
		"let f = move(A, k, B":               "2:13: this parenthesis is never closed",
	} {
		if errs := enter(t, New(Options{}), moves+script); len(errs) != 1 || !strings.Contains(errs[0], want) {
			t.Errorf("%s: %q", script, errs)
		}
	}
}

func TestAChainOfDefinitionsThatDoublesMeetsALimit(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	for _, link := range []string{"f%[2]d(x) * f%[2]d(x)", "f%[2]d(f%[2]d(x))", "f%[2]d(x * l@B * x)"} {
		s := New(Options{})
		errs := enter(t, s, "let f0(x) = x * k@A")
		for i := 1; i < 40 && errs == nil; i++ {
			errs = enter(t, s, fmt.Sprintf("let f%d(x) = "+link, i, i-1))
		}
		if len(errs) != 1 || !strings.Contains(errs[0], "past the limit of") {
			t.Errorf("%s: %q", link, errs)
		}
	}
}

func TestTheSessionKnowsAFormulaWithParameters(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	resultOf(t, s, moves+"theorem t: move(A, k, B), pile(1, k, A) |- k@B; transfer-left move(A, k, B); ax; qed")
	if list := s.List(); !slices.Equal(list.Formulas, []string{"move", "both", "pile"}) {
		t.Errorf("it lists %v", list.Formulas)
	}
	if list := resultOf(t, s, "list pile").(Listing); !slices.Equal(list.Theorems, []string{"t"}) {
		t.Errorf("pile is in %v", list.Theorems)
	}
	if shown := resultOf(t, s, "show pile").(Help).Text; shown != "  let pile(n, r, a) = r@a^n" {
		t.Errorf("it shows %q", shown)
	}
	resultOf(t, s, "agents Ana; resources kiwi")
	for text, want := range map[string]string{"decide bo": "both", "decide both(move(A": "Ana", "decide pile(2, ki": "kiwi", "decide (pile(2, kiwi, Ana) * ki": "kiwi@"} {
		if _, words := s.Complete(text); !slices.Equal(words, []string{want}) {
			t.Errorf("%q gives %q", text, words)
		}
	}
	if name := s.Style().Name(s.in.Env.Definition("both").Formula); name != "" {
		t.Errorf("a formula is printed as %s", name)
	}
	if again := New(Options{}); enter(t, again, s.Script()) != nil || snapshot(again) != snapshot(s) {
		t.Errorf("this does not replay:\n%s", s.Script())
	}
}

// course has a library with formulas with parameters and a rule with `but ?x`, which is loaded by two routes.
var course = map[string]string{
	"lib":       "agents A, B, C\n" + moves + "rule r of A: A gives k to ?x if ?y but ?x gives l to A",
	"week":      "load lib\nlet gift = move(A, k, B)",
	"reference": "load lib\nload week\ntheorem t: r, gift, k@A |- k@B\ndrop; deliver; qed",
	"honest":    "load week\nload lib\ntheorem t: r, move(A, k, B), pile(1, k, A) |- k@B\ndrop; deliver; qed",
	"easier":    "load lib\nforget move; let move(a, r, b) = r@a -o r@C\ntheorem t: r, move(A, k, B), k@A |- k@C\ndrop; deliver; qed",
}

func TestTheGraderComparesFormulasWrittenOut(t *testing.T) {
	t.Parallel()
	inFolder := scriptFolder(t, course)
	g, err := NewGrader(t.Context(), inFolder("$reference"), GradeOptions{}, func(r Report) { t.Error(r.Err) })
	if err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{"$honest": "proved", "$easier": "changed"} {
		if grade := g.Grade(t.Context(), inFolder(file))[0]; grade.Verdict != want {
			t.Errorf("%s: %+v", file, grade)
		}
	}
}

func TestTheEditorFindsWhatAUseAndItsArgumentsName(t *testing.T) {
	t.Parallel()
	text := course["honest"]
	d := NewDocument(scriptFolder(t, course)("$honest"), Options{})
	d.Edit(text)
	for !d.Step(t.Context()) {
		continue
	}
	if notes := d.Notes(); len(notes) != 0 {
		t.Errorf("it notes %+v", notes)
	}
	for word, want := range map[string]string{"pile(": "let pile(n, r, a) = r@a^n", "B),": "agents A, B, C"} {
		if about, _ := d.Describe(t.Context(), strings.Index(text, word)); about.Written != want {
			t.Errorf("%s leads to %q", word, about.Written)
		}
	}
}

func TestParametersAreFormattedAndColoured(t *testing.T) {
	t.Parallel()
	const tidy = "let f(In, n) = g(k@In^n, On, 2) * k@\"In\"\n"
	source := syntax.NewSource("", `LET f ( In,n )=g (k@In ^ n,On,2)*k@"In"`)
	if got, err := Grammar().Format(source, syntax.AsWritten); got != tidy || err != nil {
		t.Errorf("%q, %v", got, err)
	}
	var parameters []string
	for c := range Grammar().Commands(source) {
		for _, x := range source.Lexemes(c) {
			if x.Class == syntax.Variable {
				parameters = append(parameters, x.Name)
			}
		}
	}
	if !slices.Equal(parameters, []string{"In", "n", "In", "n"}) {
		t.Errorf("the parameters are %v", parameters)
	}
}

func TestATacticWithArgumentsDoesWhatItsBodyDoes(t *testing.T) {
	t.Parallel()
	const start = "debts on; let p = k@A; rule r of A: A gives k to ?x; theorem same: k@A |- k@A; ax; qed\n" +
		"goal r, p, l@B^3, (I & (I --o I))^4 |- k@A * l@B^3; power-left h2; power-left h1\n"
	for _, c := range []struct{ definition, call, written string }{
		{"t(n, h, a) = take n h with a", `t(2, r, "B")`, "take 2 r with B"},
		{"t(h) = take h with B", "t(r)", "take r with B"},
		{"t(n) = take n with B", "t(2)", "take 2 with B"},
		{`t(B) = take r with "B"`, "t(A)", "take r with B"},
		{"t(h, n) = cont h times n", "t(r, 3)", "cont r times 3"},
		{"t(side, n) = choose with side times n", "t(2, 3)", "choose with 2 times 3"},
		{"t(n, a) = tensor-right n l@a, p", "t(2, B)", "tensor-right 2 l@B, p"},
		{"t(h) = tensor-right h", "t(none)", "tensor-right none"},
		{"t(h) = weak h", "t(POLICIES)", "weak policies"},
		{"t(l, n) = cut l@l^n with none", "t(B, 2)", "cut l@B^2 with none"},
		{"t(f) = cut f with f", "t(p)", "cut p with p"},
		{"t(I) = cut I with none", "t(p)", "cut p with none"},
		{"t(f) = cut f with none", "t(I)", "cut I with none"},
		{"t(h, x) = rename h as x", "t(p, mine)", "rename p as mine"},
		{"t(h, lemma) = tensor-right h then try use lemma", "t(p, same)", "tensor-right p then try use same"},
		{"u(a, b) = take a with B as b; tactic t(b, a) = u(b, a)", "t(r, c)", "take r with B as c"},
	} {
		called, written := New(Options{}), New(Options{})
		resultOf(t, called, start+"tactic "+c.definition+"; "+c.call)
		resultOf(t, written, start+c.written)
		if goalsOf(called) != goalsOf(written) {
			t.Errorf("%s leaves %s, not %s", c.definition, goalsOf(called), goalsOf(written))
		}
	}
}

func TestATacticRefusesAnArgumentOfTheWrongKind(t *testing.T) {
	t.Parallel()
	for script, want := range map[string]string{
		"tactic t(n) = cont r times n\nt(r)":   "3:1: `cont r times r`, in t, fails on goal 1 (⊢ I): a count is needed here, not r",
		"tactic t(a) = take r with a, a\nt(2)": "an agent is needed here, not 2",
		"tactic t(h) = weak h\nt(2)":           "a formula is needed here, not 2",
		"tactic t(x) = rename r as x\nt(2)":    "a name is needed here, not 2",
		"tactic t(n) = cont r times m":         "2:28: expected a number, found `m`",
	} {
		if errs := enter(t, New(Options{}), offer+script); len(errs) != 1 || !strings.Contains(errs[0], want) {
			t.Errorf("%s: %q", script, errs)
		}
	}
}
