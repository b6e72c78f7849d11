package session

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"quid/internal/base/pause"
	"quid/internal/output/export"
	"quid/internal/output/render"
)

// heavySetup defines f10 and g10, two tensors of 2,048 places in different orders, and a small market.
func heavySetup() string {
	text := "let f0 = a@A * b@A; let g0 = b@A * a@A\n"
	for i := range 10 {
		text += fmt.Sprintf("let f%d = f%d * g%[2]d; let g%[1]d = g%[2]d * f%[2]d\n", i+1, i)
	}
	return text + `rule r of A: A gives 1..3 a to B if B gives 1..2 b to A
rule s of B: B gives 1..2 b to A if A gives 1..3 a to B
value A: a@A = 1, b@A = 2, a@B = -1; value B: a@B = 3
let start = a@A^3 * b@B^2
let c = (a@A -o a@B) --o (a@A -o a@B)
`
}

// A limitCase is a command, and what must come before it.
type limitCase struct {
	before, command string
	kind            limitKind
}

type limitKind uint8

const (
	brief     limitKind = iota // it ends without a look at the clock
	stoppable                  // it can be stopped, and has then changed nothing
	keepsPart                  // it can be stopped, and keeps the best so far, or the commands that it has run
)

func limitCases(folder string) map[string]limitCase {
	const (
		open   = "theorem t: f10 |- g10"
		proved = open + "; deliver; qed"
		small  = "debts on; goal a@A, I, a@A * b@A, c, c, !c, a@A -o a@B, c & I, forall ?x. (a@?x -o a@B) --o I, b@A^20 |- a@B"
		within = " A within start"
		trade  = " A gives a to B and B gives b to A"
	)
	var contracts []string
	for i := range 1100 {
		contracts = append(contracts, fmt.Sprintf("(a%d@A -o a%[1]d@B) --o (a%d@A -o a%[2]d@B)", i, (i+1)%1100))
	}
	many, file := strings.Join(contracts, ", "), fmt.Sprintf("%q", filepath.Join(folder, "work.quid"))
	return map[string]limitCase{
		"agents": {"", "agents A, B", brief}, "resources": {"", "resources a, b", brief}, "group": {"", "group G = A, B", brief},
		"let": {"", "let x = f10", brief}, "rule": {"", "rule u of A: A gives a to B", brief}, "value": {"", "value A: b@B = 1", brief},
		"forget": {"", "forget r", brief}, "debts": {"", "debts on", brief}, "tactic": {"", "tactic go = unpack", brief},

		"theorem": {"", open, brief}, "goal": {"", "goal f10 |- g10", brief}, "qed": {open + "; deliver", "qed", brief},
		"decide": {"", "decide policies, start |- a@B^3 * b@A^2", stoppable}, "refute": {"", "refute no: policies, start |- a@B^3 * b@B^2", stoppable},

		"ax": {"goal f10 |- f10", "ax", brief}, "unit-right": {"goal |- I", "unit-right", brief}, "unit-left": {small, "unit-left", brief},
		"tensor-left": {open, "tensor-left", brief}, "transfer-left": {"goal a@A, a@A -o a@B |- a@B", "transfer-left", brief}, "contract-left": {small, "contract-left c", brief},
		"split": {small, "split c, c", brief}, "cont": {small, "cont", brief}, "weak": {small, "weak", brief}, "bang-left": {small, "bang-left", brief},
		"forall-left": {small, "forall-left with A", brief}, "cut": {small, "cut a@A with h1", brief}, "choice-left": {small, "choice-left with 1", brief},
		"power-left": {small, "power-left b@A^20", brief}, "power-right": {"goal b@A, b@A |- b@A^2", "power-right", brief},
		"power-split":  {small, "power-split c", brief},
		"tensor-right": {"goal policies, a@A, b@B, k@A |- k@A * a@B * b@A; drop; undo", "tensor-right", stoppable},

		"unpack": {open, "unpack", stoppable}, "rearrange": {open, "rearrange", stoppable}, "deliver": {open, "deliver", stoppable},
		"drop":  {"goal !(" + strings.Join(contracts, "), !(") + ") |- I", "drop", stoppable},
		"merge": {"goal " + many + " |- I", "merge", stoppable}, "fulfil": {"goal " + many + " |- I; merge", "fulfil", stoppable},
		"take": {small, "take 1000000000000 !c", brief}, "choose": {small, "choose with 2", brief},
		"use": {proved + "; goal f10 |- g10", "use t", stoppable}, "auto": {open, "auto", stoppable},
		"apply": {proved + "; goal f10, k@A |- g10 * k@A", "apply t", stoppable}, "assumption": {"goal f10 |- g10 if f10 |- g10", "assumption", brief},
		"arrange": {open, "arrange f10", brief},
		"rename":  {open, "rename f10 as x", brief}, "admit": {open, "admit", brief}, "focus": {open + "; tensor-right none", "focus 2", brief},
		"try": {open, "try (unpack then deliver)", stoppable}, "repeat": {open, "repeat tensor-left", stoppable},

		"undo": {open + "; unpack", "undo", brief}, "redo": {open + "; unpack; undo", "redo", brief}, "restart": {open + "; unpack", "restart", brief},
		"abort": {open, "abort", brief}, "reset": {open, "reset", brief},
		"goals": {open + "; unpack", "goals all", brief}, "list": {"", "list a", brief}, "show": {proved, "show t full", stoppable},
		"load": {"", "load " + file, keepsPart}, "reload": {"load " + file, "reload", keepsPart},
		"save": {"", fmt.Sprintf("save %q", filepath.Join(folder, "saved.quid")), brief}, "quit": {"", "quit", brief},

		"agreement": {"", "agreement" + trade, stoppable}, "accepts": {"", "accepts A:" + trade, stoppable},
		"assert": {"", "assert agreement" + trade, stoppable}, "perform": {"", "perform" + trade + " from start", brief},
		"deal": {"", "deal A:" + trade, brief}, "worth": {"", "worth A: f10", brief}, "sound": {"", "sound A", stoppable},
		"complete": {"", "complete" + within, stoppable}, "rational": {"", "rational" + within, stoppable}, "suggest": {"", "suggest" + within, stoppable},
		"pareto": {"", "pareto from start", stoppable}, "find": {"", "find x: policies, start |- b@A * _", stoppable},
		"best": {"", "best x: policies, start |- _", keepsPart}, "outcomes": {"", "outcomes policies, start", stoppable},
		"basis": {"", "basis policies", stoppable},

		"explain": {"decide policies, start |- a@B^3 * b@B^2", "explain", stoppable}, "compare": {proved, "compare t t", stoppable},
		"normalize": {proved, "normalize t as n", stoppable},
		"export":    {proved, fmt.Sprintf("export %q t overwrite", filepath.Join(folder, "t.quid")), stoppable},

		"hint": {open, "hint", stoppable}, "help": {"", "help", brief}, "tutorial": {"", "tutorial list", brief},
		"example": {"reset", "example circle", keepsPart}, "replay": {"", "replay " + file, brief},
	}
}

// An attempt is what came of a command that was run as at the prompt.
type attempt struct {
	status        Status
	before, after string
	errors        string
	looks         int64 // at its context
}

// try runs the case with a timeout, and interrupts it at that look at its context, unless that is 0.
func (c limitCase) try(t *testing.T, timeout time.Duration, stopAt int64) attempt {
	s := New(Options{})
	if errs := enter(t, s, heavySetup()+c.before); errs != nil {
		t.Fatal(errs)
	}
	s.in.Env.Options.Timeout = timeout
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var looks atomic.Int64
	var errors strings.Builder
	a := attempt{before: snapshot(s) + s.Script()}
	a.status = s.Enter(pause.With(ctx, func() {
		if looks.Add(1) == stopAt {
			interrupt()
		}
	}), c.command, render.NewPrinter(io.Discard, &errors, render.Options{}).Report)
	a.after, a.errors, a.looks = snapshot(s)+s.Script(), errors.String(), looks.Load()
	return a
}

func (c limitCase) check(t *testing.T) {
	whole := c.try(t, 0, 0)
	if whole.status != OK {
		t.Fatal(whole.errors)
	}
	holds := func(how string, a attempt) (wasStopped bool) {
		switch {
		case a.status == OK && a.after == whole.after:
			return false
		case a.status != GaveUp || a.errors == "" || a.after != a.before && c.kind != keepsPart:
			t.Errorf("%s: status %v, changed %v, with %q", how, a.status, a.after != a.before, a.errors)
		}
		return true
	}
	if wasStopped := holds("out of time", c.try(t, time.Nanosecond, 0)); wasStopped != (c.kind != brief) && c.kind != keepsPart {
		t.Errorf("out of time, it is stopped: %v", wasStopped)
	}
	const firstOwnLook = 2 // the one before is that of the script
	stops := 0
	for look := int64(firstOwnLook); look <= whole.looks; look += 1 + min(look, whole.looks-look)/2 + whole.looks/16 {
		if holds(fmt.Sprint("interrupted at look ", look), c.try(t, time.Hour, look)) {
			stops++
		}
	}
	if c.kind != brief && stops == 0 {
		t.Errorf("none of its %d looks at the context stops it", whole.looks)
	}
}

func TestEveryCommandEndsOrIsStoppedWithoutAChange(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it runs every command on a large input")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "work.quid"), []byte("decide f10 |- g10\nlet x = f10\ndecide x |- g10\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	cases := limitCases(folder)
	for _, command := range Commands() {
		if c, has := cases[command.Name]; has {
			t.Run(command.Name, c.check)
		} else {
			t.Errorf("%s needs a case in limitCases", command.Name)
		}
	}
}

func TestLongFormsOfCommandsAreStopped(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("it runs commands on large inputs")
	}
	const open, proved = "theorem t: f10 |- g10", "theorem t: f10 |- g10; deliver; qed"
	crowd := "agents A, B"
	for i := range 60 {
		crowd += fmt.Sprint(", C", i)
	}
	for _, c := range []limitCase{
		{open, "auto script", stoppable}, {open, "auto script full", stoppable}, {open, "auto all", stoppable}, {open, "auto step", stoppable},
		{open, "- unpack", stoppable}, {open + "; tactic go = unpack or admit", "all: go", stoppable}, {open + "; unpack", "show", stoppable},
		{open, "explain", stoppable}, {proved, "show t outline", stoppable}, {proved, "compare t", stoppable},
		{"let pair(x) = a@x * b@x", "let both = pair(A) * pair(B)", stoppable},
		{crowd, "rule u of A: A gives a to ?x and A gives b to ?y but ?x", stoppable},
		{crowd, "rule u of A: A gives a to anyone but B and A gives b to anyone but B", stoppable},
	} {
		t.Run(c.command, c.check)
	}
}

func TestTheMatchingOfATheoremIsStopped(t *testing.T) {
	t.Parallel()
	var others strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&others, "(a%d@A -o a@B) --o I, ", i)
	}
	const pair = "theorem pair (d, e: transfers) (F: context): F, d --o e, e --o d |- I if F, d --o e, e --o d |- I; assumption; qed"
	limitCase{pair + "; goal " + others.String() + "c, c |- I", "apply pair", stoppable}.check(t)
}

func TestAnExportThatIsStoppedWritesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	const proved = "goal f8 |- g8; deliver; qed"
	for _, format := range export.Formats {
		path := filepath.Join(t.TempDir(), "t"+format.Extensions[0])
		c := limitCase{before: proved, command: fmt.Sprintf("export %q", path)}
		for look := int64(2); look < 1000; look += 1 + look/8 {
			a := c.try(t, time.Hour, look)
			if a.looks < look && look > 2 {
				break
			}
			if _, err := os.Stat(path); a.status != GaveUp || err == nil {
				t.Fatalf("%s, at look %d: status %v, and the file gives %v", format.Name, look, a.status, err)
			}
		}
	}
}

func TestAPageIsStoppedWhileItIsMade(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large input")
	}
	t.Parallel()
	c := limitCase{"theorem t: f10 |- g10; deliver; qed", fmt.Sprintf("export %q", filepath.Join(t.TempDir(), "t.html")), stoppable}
	if looks := c.try(t, time.Hour, 0).looks; looks < 10 {
		t.Errorf("it looks at its context only %d times", looks)
	}
	c.check(t)
}

func TestEachCommandOfAFileHasATimeOfItsOwn(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "work.quid")
	if err := os.WriteFile(path, []byte(heavySetup()+"theorem t: f10 |- g10\nunpack\ndeliver\nqed\ntheorem u: f10 |- f10\nax\nqed\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	s := New(Options{Timeout: time.Nanosecond})
	errs := enter(t, s, fmt.Sprintf("load %q", path))
	if _, isProved := s.Proof("u"); !isProved || len(errs) != 1 || !strings.HasSuffix(errs[0], "the command was stopped after 1ns, and has changed nothing") {
		t.Errorf("u is proved: %v, with %q", isProved, errs)
	}
}

func TestAReportIsShownWholeOnceItsCommandIsOver(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	enter(t, s, heavySetup()+"theorem t: f10 |- g10; deliver; qed")
	s.in.Env.Options.Timeout = time.Nanosecond
	var kept Report
	s.Enter(t.Context(), "show t full", func(r Report) { kept = r })
	if text := render.New(io.Discard, render.Options{}).Result(kept); !strings.Contains(text, "This is a digest") {
		t.Errorf("got %q", text)
	}
}
