package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// runInProcess returns the exit status, and both outputs as one.
func runInProcess(stdin string, args ...string) (int, string) {
	var out strings.Builder
	status := Run(args, strings.NewReader(stdin), &out, &out)
	return status, out.String()
}

func writeScript(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

const cleanScript = `agents Zoë, O'Hara
rule sell of Zoë: Zoë gives café to anyone if anyone gives thé to Zoë
let buy = !((café@Zoë -o café@O'Hara) --o (thé@O'Hara -o thé@Zoë))
theorem swap: policies, buy, café@Zoë, thé@O'Hara |- café@O'Hara * thé@Zoë
  auto
qed
debts on
theorem gift: café@Zoë, café@Zoë -o café@O'Hara |- café@O'Hara
  -o-left
  ax
qed
`

func TestFilesAsPeopleSaveAndTypeThem(t *testing.T) {
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(cleanScript)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanScript) }
	path := filepath.Join(t.TempDir(), "mes échanges.quid")
	writeScript(t, path, cleanScript)
	status, want := runInProcess("", "check", "--json", path)
	if status != 0 {
		t.Fatal(want)
	}
	for name, text := range map[string]string{
		"a byte-order mark":      encoded(unicode.UTF8BOM),
		"UTF-16LE":               encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":               encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE, with no mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":           encoded(charmap.Windows1252),
		"Word's Windows-1252":    strings.NewReplacer("'", "\x92", " -o", " \x96o", ", ", ",\xa0").Replace(encoded(charmap.Windows1252)),
		"CRLF":                   with("\n", "\r\n"),
		"CR":                     with("\n", "\r"),
		"no final newline":       strings.TrimSpace(cleanScript),
		"tabs":                   with(" ", "\t"),
		"no-break spaces":        with(", ", ",\u202f", " ", "\u00a0"),
		"zero-width characters":  with("af", "a\u200bf", "--o", "-\u2060-o", "qed", "\ufeffq\u00aded\u200d", "auto", "\u202aauto\u202c", "@", "\u2063@\u2066"),
		"decomposed accents":     norm.NFD.String(cleanScript),
		"capital keywords":       with("agents", "Agents", "gives", "GIVES", "anyone", "Anyone", " if", " IF", " of", " Of", " to", " TO", "qed", "Qed", " on", " ON", "policies", "Policies", "theorem", "Theorem", "-o-left", "-O-Left"),
		"curly apostrophes":      with("'", "’"),
		"en dashes":              with("-", "–"),
		"minus signs":            with("-", "−"),
		"hyphens":                with("-", "‑"),
		"symbols from a PDF":     with("--o", "⊸ ⊸", "-o", "⊸", "|-", "⊢", "*", "⊗"),
	} {
		writeScript(t, path, text)
		if _, got := runInProcess("", "check", "--json", norm.NFD.String(path)); got != want {
			t.Errorf("with %s:\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestHabitsGetAdvice(t *testing.T) {
	for text, want := range map[string]string{
		"decide k@A —o k@B |- I":           "write `-o` for a transfer or `--o` for a contract",
		"goal |- I\n—o-left":               "write `-o` for a transfer or `--o` for a contract",
		"decide k@A -> k@B |- I":           "write `-o` for a transfer",
		"decide k@A & k@B |- I":            "a choice of contracts",
		"decide k@A + k@B |- I":            "a choice of contracts",
		"goal |- I\nauto\nQed.":            "leave out the full stop",
		"goal I |- I\napply h1":            "name the rule",
		"goal |- I\nintro x":               "nothing to introduce",
		"decide k@A ⅋ k@B |- I":            "no par",
		"decide k@A^⊥ |- I":                "no negation",
		"decide ?k@A |- I":                 "no ? modality",
		"decide !k@A |- I":                 "only transfers and contracts can be reusable",
		"decide k@A * l@A -o k@B |- I":     "one kind",
		"decide (k@A * l@A) -o k@B |- I":   "a single place",
		"decide k@A -o k@B -o k@C |- I":    "does not chain",
		"decide A, A -o B |- B":            "needs a holder",
		"decide k@A |- k@A, k@B":           "one formula stands on the right",
		"decide |- 1":                      "it is written I",
		"decide exists ?x. k@?x |- I":      "has no `exists`",
		"decide forall x. I --o I |- I":    "a variable such as ?x",
		"decide (k@A -o k@B) –o I |- I":    "two plain hyphens",
		"theorem t: k@A |- k@A := by auto": "the tactics follow on the next line",
	} {
		if status, got := runInProcess(text, "check", "-"); status != 2 || !strings.Contains(got, want) {
			t.Errorf("%q exits with %d and gives\n%s\nwant %q", text, status, got, want)
		}
	}
}

func TestAStrangersFileDoesNoHarm(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("HOME", folder)
	t.Setenv("XDG_STATE_HOME", folder)
	const controls = "\x1b]0;title\a\u009b"
	writeScript(t, "stranger.quid", "# "+controls+"\ngoal |- I; auto; qed\nsave a.quid\nexport b.tex\nsave stranger.quid overwrite\nload \""+controls+"\"\n")
	for _, args := range [][]string{{"check", "."}, {"check", "--compare", "stranger.quid"}, {"stranger.quid"}, {"fmt", "stranger.quid"}, {"export", "--format=script", "stranger.quid"}} {
		_, out := runInProcess("load stranger.quid", args...)
		if entries, _ := os.ReadDir(folder); len(entries) != 1 || strings.ContainsAny(out, "\x1b\a\u009b") {
			t.Errorf("quid %v leaves %v, and prints %q", args, entries, out)
		}
	}
}

func TestVersionOf(t *testing.T) {
	t.Parallel()
	for _, test := range [][3]string{{"v1.0.0", "v0.1.0", "v1.0.0"}, {"", "v0.1.0+dirty", "v0.1.0+dirty"}, {"", "(devel)", "unknown"}, {"", "", "unknown"}} {
		if got := versionOf(test[0], test[1]); !strings.HasPrefix(got, test[2]) {
			t.Errorf("versionOf(%q, %q) = %q", test[0], test[1], got)
		}
	}
}
