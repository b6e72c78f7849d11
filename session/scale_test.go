package session

import (
	"fmt"
	"strings"
	"testing"

	"quid/internal/lang/syntax"
)

// ringOfGifts is a script of n rules, and a proof of 4n steps by hand that uses each once.
func ringOfGifts(n int) string {
	var rules, tactics strings.Builder
	var before, after []string
	for i := range n {
		fmt.Fprintf(&rules, "let r%d = !(k%[1]d@A%[1]d -o k%[1]d@A%d)  # one gift\n", i, (i+1)%n)
		before, after = append(before, fmt.Sprintf("r%d, k%[1]d@A%[1]d", i)), append(after, fmt.Sprintf("k%d@A%d", i, (i+1)%n))
		if i < n-1 {
			fmt.Fprintf(&tactics, "tensor-right r%d, k%[1]d@A%[1]d\n", i)
		}
		fmt.Fprintf(&tactics, "bang-left r%d\ntransfer-left\nax\n", i)
	}
	return rules.String() + "theorem ring: " + strings.Join(before, ",\n") + " |- " + strings.Join(after, " *\n") + "\n" + tactics.String() + "qed\n"
}

// BenchmarkScale does each job at one and at ten times a size. Time and memory should grow in proportion.
func BenchmarkScale(b *testing.B) {
	const rules = 10_000
	for _, job := range []string{"read", "check", "format", "save", "undo"} {
		for _, times := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/x%d", job, times), func(b *testing.B) {
				text := ringOfGifts(times * rules)
				work := prepare(b, job, text)
				b.ReportAllocs()
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					work()
				}
			})
		}
	}
}

func prepare(b *testing.B, job, text string) func() {
	mustHold := func(r Report) {
		if r.Err != nil {
			b.Fatal(r.Err)
		}
	}
	switch job {
	case "read":
		return func() {
			source, _ := syntax.Read("ring", strings.NewReader(text))
			for c := range Grammar().Commands(source) {
				if c.Err != nil {
					b.Fatal(c.Err)
				}
			}
		}
	case "check":
		return func() { Check(b.Context(), "ring", strings.NewReader(text), Options{}, mustHold) }
	case "format":
		return func() {
			if _, err := Grammar().Format(syntax.NewSource("ring", text), syntax.Unicode); err != nil {
				b.Fatal(err)
			}
		}
	}
	s := New(Options{})
	s.Run(b.Context(), "ring", strings.NewReader(text), mustHold)
	if job == "save" {
		return func() { s.Script() }
	}
	return func() { s.Enter(b.Context(), "undo 1000000; redo 1000000", mustHold) }
}
