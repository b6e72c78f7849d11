package session

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"quid/internal/output/render"
)

// transcriptOf returns all that the commands write at the prompt, errors included, as one line.
func transcriptOf(t *testing.T, s *Session, commands ...string) string {
	var out strings.Builder
	for _, command := range commands {
		s.Enter(t.Context(), command, render.NewPrinter(&out, &out, render.Options{}).Report)
	}
	return strings.Join(strings.Fields(out.String()), " ")
}

func TestAdviceToAllowDebtsCanBeTypedInsideAProof(t *testing.T) {
	const relay = "k@A -o k@B, k@B -o k@C, k@A |- k@C"
	const statement, advice = "theorem relay: " + relay, "type `abort`, then `debts on`, and state it again"
	s := New(Options{})
	if got := transcriptOf(t, s, "decide "+relay); !strings.Contains(got, "provable with `debts on`.") {
		t.Errorf("outside a proof: %s", got)
	}
	transcriptOf(t, s, statement)
	if end, _ := s.Lookout()(t.Context()); !strings.Contains(end.Reason, advice) {
		t.Errorf("the dead end: %s", end.Reason)
	}
	for _, command := range []string{"auto", "explain", "decide " + relay, "perform A gives k to B and B gives k to C from k@A"} {
		if got := transcriptOf(t, s, command); !strings.Contains(got, advice) {
			t.Errorf("%s: %s", command, got)
		}
	}
	if errs := enter(t, s, "abort; debts on; "+statement+"; auto; qed"); errs != nil {
		t.Error(errs)
	}
}

func TestNoViewCountsUpToTheLimitForAtLeast(t *testing.T) {
	s, unwritten := New(Options{}), regexp.MustCompile(`(\^|×|times \d*,)[\d,]*999,?999`)
	transcriptOf(t, s, "rule sell of A: A gives egg to B if B gives at least 30 cent to A",
		"rule buy of B: B gives at least 35 cent to A if A gives egg to B",
		"theorem sale: sell, buy, egg@A, cent@B^40 |- egg@B * cent@A^40", "take sell", "take buy")
	check := func(view, text, want string) {
		if !strings.Contains(text, want) || unwritten.MatchString(text) {
			t.Errorf("%s lacks %s, or has %q", view, want, unwritten.FindString(text))
		}
	}
	check("unpack", transcriptOf(t, s, "unpack"), "×(10^12 - 30)")
	check("ax", transcriptOf(t, s, "ax"), "and (2*10^12 - ")
	for _, command := range []string{"show tree", "show outline", "auto; qed; show sale full"} {
		check(command, transcriptOf(t, s, command), "(10^12 - 30)")
	}
	for file, want := range map[string]string{"sale.txt": "×(10^12 - 30)", "sale.html": "×(10^12 - 30)", "sale.tex": `\times (10^{12} - 30)`} {
		path := filepath.Join(t.TempDir(), file)
		transcriptOf(t, s, fmt.Sprintf("export %q sale full", path))
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		check(file, string(text), want)
	}
}
