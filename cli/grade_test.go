package cli

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode"
)

// classOf returns a folder with a submission under each name.
func classOf(tb testing.TB, text string, names ...string) string {
	folder := tb.TempDir()
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			tb.Skip("this system cannot make the file: ", err)
		}
	}
	return folder
}

const sheet = "../examples/class/sheet.quid"

func TestASubmissionCannotActOnTheTerminal(t *testing.T) {
	const noise = "\x1b]0;x\a\u009b2J\r"
	class := classOf(t, "theorem order: book@Ana * lamp@Ben |- lamp@Ben * book@Ana\nax \x1b[2J\x1b]0;x\a\nload \"\x1b]0;x\a\"", "a"+noise+"\n.quid", noise+".doc")
	for _, flag := range []string{"--color=never", "--json", "--csv"} {
		var out strings.Builder
		status := Run([]string{"grade", sheet, class, flag}, nil, &out, &out)
		if status != 1 || strings.ContainsFunc(out.String(), func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("%s: status %d, with %q", flag, status, out.String())
		}
	}
}

func TestDeliverAloneEarnsNoMarkWhicheverFileIsTheReference(t *testing.T) {
	text, err := os.ReadFile(sheet)
	if err != nil {
		t.Fatal(err)
	}
	class := classOf(t, strings.ReplaceAll(string(text), "  admit", "  deliver"), "lazy.quid")
	for _, reference := range []string{sheet, "../examples/class/solutions.quid"} {
		var out strings.Builder
		Run([]string{"grade", reference, class}, nil, &out, &out)
		if strings.Count(out.String(), " 0/4\n") != 2 {
			t.Errorf("against %s:\n%s", reference, &out)
		}
	}
}

func BenchmarkGrade300Submissions(b *testing.B) {
	solutions, err := os.ReadFile("../examples/class/solutions.quid")
	if err != nil {
		b.Fatal(err)
	}
	names := make([]string, 300)
	for i := range names {
		names[i] = strconv.Itoa(i) + ".quid"
	}
	class := classOf(b, string(solutions), names...)
	for b.Loop() {
		if status := Run([]string{"grade", sheet, class}, nil, io.Discard, io.Discard); status != 0 {
			b.Fatal("status ", status)
		}
	}
}
