package cli

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"quid/session"
)

// inFolderOfInputs moves to a folder with a want list and scripts, and returns a check that they are as they were.
func inFolderOfInputs(t *testing.T) (areWhole func() bool) {
	t.Chdir(t.TempDir())
	inputs := map[string]string{
		"wants.txt": "(ana) TENT : KITE\n(bo) KITE : TENT\n", "cafe\u0301.txt": "(ana) TENT : KITE\n(bo) KITE : TENT\n",
		"outer.quid": "load \"wants.txt\"\n", "lemma.quid": "theorem lemma: |- I\nauto\nqed\n",
	}
	for name, text := range inputs {
		writeScript(t, name, text)
	}
	if os.Mkdir("sub", 0o700) != nil || os.Symlink("wants.txt", "soft.txt") != nil || os.Link("wants.txt", "hard.txt") != nil {
		t.Skip("this system makes no links")
	}
	return func() bool {
		for name, text := range inputs {
			if now, err := os.ReadFile(name); err != nil || string(now) != text {
				return false
			}
		}
		return true
	}
}

func TestNoOutputReplacesAFileThatWasLoaded(t *testing.T) {
	areWhole := inFolderOfInputs(t)
	const load, prove = "load wants.txt\n", "goal |- I\nauto\nqed\n"
	for _, test := range []struct{ args, stdin string }{
		{"", load + "export wants.txt"}, {"", load + "export wants.txt market overwrite"}, {"", load + "export sub/../wants.txt"},
		{"", load + "export soft.txt"}, {"", load + "export hard.txt"}, {"", "load soft.txt\nexport wants.txt"},
		{"", load + "undo\n" + prove + "export wants.txt"}, {"", load + "reset\n" + prove + "export wants.txt"},
		{"", "load outer.quid\nexport wants.txt"}, {"", "replay wants.txt\nexport wants.txt"}, {"wants.txt", "export wants.txt"},
		{"", "load lemma.quid\nexport lemma.quid lemma overwrite"}, {"", load + "save wants.txt overwrite"}, {"", load + "save soft.txt"},
		{"export wants.txt -o wants.txt", ""}, {"export outer.quid -o wants.txt", ""}, {"export outer.quid -o hard.txt", ""},
		{"export - -o soft.txt", load}, {"export caf\u00e9.txt -o cafe\u0301.txt", ""},
		{"clear wants.txt -o soft.txt", ""}, {"clear hard.txt -o wants.txt", ""}, {"clear caf\u00e9.txt -o cafe\u0301.txt", ""},
	} {
		if status, out := runInProcess(test.stdin, strings.Fields(test.args)...); status != 2 || !strings.Contains(out, "would be lost; name another") || !areWhole() {
			t.Fatalf("quid %s with %q: status %d, and\n%s", test.args, test.stdin, status, out)
		}
	}
	if status, out := runInProcess("load lemma.quid\nexport other.txt\nexport other.txt\nsave lemma.quid overwrite"); status != 0 {
		t.Errorf("other files are refused too:\n%s", out)
	}
}

func TestNoOutputReplacesStandardInput(t *testing.T) {
	areWhole := inFolderOfInputs(t)
	for file, command := range map[string]string{"wants.txt": "clear", "lemma.quid": "export"} {
		stdin, err := os.Open(file)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if status := Run([]string{command, "-", "-o", file}, stdin, &out, &out); stdin.Close() != nil || status != 2 || !areWhole() {
			t.Errorf("%s: status %d, and\n%s", command, status, &out)
		}
	}
}

func TestAResumedSessionKnowsWhatItLoaded(t *testing.T) {
	areWhole := inFolderOfInputs(t)
	var journal bytes.Buffer
	first := session.New(session.Options{})
	first.Journal(&journal)
	first.Enter(t.Context(), "load outer.quid", func(session.Report) {})
	second, err := session.Resume(t.Context(), journal.Bytes(), session.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	second.Enter(t.Context(), "export wants.txt market\nsave wants.txt overwrite", func(session.Report) {})
	if !areWhole() {
		t.Error("the want list is lost")
	}
}
