package session_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"quid/dev/property"
	"quid/examples"
	"quid/session"
)

func checked(t testing.TB, d *session.Document, text string) (steps int) {
	t.Helper()
	for d.Edit(text); !d.Step(t.Context()); {
		steps++
	}
	return steps
}

func documentOf(t testing.TB, text string) *session.Document {
	t.Helper()
	d := session.NewDocument("test.quid", session.Options{})
	checked(t, d, text)
	return d
}

// mutated changes a text as typing, cutting and pasting do.
func mutated(r property.Dice, text string) string {
	pieces := []string{
		"\n", "\n", "\r\n", ";", "#", "(", ")", ",", "@A", " then ", "\u200b", "⊗", "x", "\nqed\n", "\nabort\n", "\nadmit\n", "\nundo\n", "\nredo\n", "\nreset\n",
		"\nauto\n", "\nax\n", "\nquit\n", "\ngoal k@A |- k@A\n", "\nlet then = I\n", "\nlet y =\n", "\ndecide |- I\n", "\n- ", "\nrestart\n", "\nexplain\n",
		"\nfocus 2\n", "\ntry unpack\n", "\nall: try ax\n", "\nauto step\n", " as n1", "\nundo 2\nredo 2\n",
	}
	runes, lines := []rune(text), strings.SplitAfter(text, "\n")
	at, line := r.IntN(len(runes)+1), r.IntN(len(lines))
	switch r.IntN(4) {
	case 0:
		return string(slices.Delete(runes, at, min(at+r.IntN(5), len(runes))))
	case 1:
		return strings.Join(slices.Delete(lines, line, line+1), "")
	case 2:
		return strings.Join(slices.Insert(lines, line, pieces[r.IntN(len(pieces))]), "")
	}
	return string(runes[:at]) + pieces[r.IntN(len(pieces))] + string(runes[at:])
}

func goalsAt(t testing.TB, d *session.Document, offset int) (goals []string) {
	about, _ := d.Describe(t.Context(), offset)
	for _, report := range []*session.Report{about.Before, about.After} {
		if report != nil {
			goals = append(goals, fmt.Sprint(report.Result))
		}
	}
	return goals
}

func TestEditedDocumentsAgreeWithCheck(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		faults := 0
		property.Check(t, 90, func(t testing.TB, r property.Dice) {
			example, _ := examples.Find(property.OneOf(r, "swap", "circle", "credit", "double-spending", "price-range"))
			d, text := session.NewDocument("test.quid", session.Options{}), example.Text
			for round := range 9 {
				text = mutated(r, text)
				if round%8 == 0 {
					text = example.Text
				}
				checked(t, d, text)
				notes, fresh := d.Notes(), documentOf(t, text)
				if diff := cmp.Diff(fresh.Notes(), notes); diff != "" {
					t.Fatalf("a new document says otherwise of\n%s\n%s", text, diff)
				}
				var got, want []string
				for _, note := range notes {
					if !strings.HasPrefix(note.Message, "dead end") && !strings.Contains(note.Message, "is abandoned") {
						got = append(got, fmt.Sprint(note.Range, note.Message))
					}
				}
				session.Check(t.Context(), "test.quid", strings.NewReader(text), session.Options{}, func(report session.Report) {
					if report.Err != nil {
						want = append(want, fmt.Sprint(report.Err.Range, report.Err.Message))
					}
				})
				slices.Sort(got)
				slices.Sort(want)
				if diff := cmp.Diff(want, got); diff != "" {
					t.Fatalf("Check says otherwise of\n%s\n%s", text, diff)
				}
				faults += len(want)

				for range 10 {
					at := r.IntN(len(text) + 1)
					if diff := cmp.Diff(goalsAt(t, fresh, at), goalsAt(t, d, at)); diff != "" {
						t.Fatalf("a new document has other goals at %d of\n%s\n%s", at, text, diff)
					}
				}
				at := r.IntN(len(text) + 1) // none of these may change what the next edit finds
				d.Complete(at)
				if round%5 == 0 {
					d.Fixes(t.Context(), session.Range{Start: at, End: at})
				}
			}
		})
		if faults < property.Scaled(300) {
			t.Errorf("the edits have made only %d faults", faults)
		}
	})
}

func TestOnlyWhatFollowsAnEditRunsAgain(t *testing.T) {
	t.Parallel()
	head := strings.Repeat("decide k@A |- k@A\n", 50)
	d := documentOf(t, head+"let a = I\nlet b = I\n")
	for _, edit := range []struct {
		text  string
		steps int
	}{
		{head + "let a = I\nlet b = I\n", 0},
		{head + "let a = I\nlet b = k@A\n", 1},
		{head + "let a = I\nlet b = k@A # a comment\n", 0},
		{head + "let a = I * I\nlet b = k@A\n", 2},
		{"\n" + head, 50},
	} {
		if steps := checked(t, d, edit.text); steps != edit.steps {
			t.Errorf("%d commands have run for %q, want %d", steps, strings.TrimPrefix(edit.text, head), edit.steps)
		}
	}
}

func TestAStoppedCommandRunsAgain(t *testing.T) {
	t.Parallel()
	d := session.NewDocument("", session.Options{})
	d.Edit("find a: k@A |- k@A * _\n")
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if d.Step(stopped) || d.Checked() != 0 {
		t.Fatal("the command counts as run")
	}
	checked(t, d, "find a: k@A |- k@A * _\n")
	if len(d.Notes()) != 0 || len(d.Answers()) != 1 {
		t.Errorf("notes %v, answers %v", d.Notes(), d.Answers())
	}
}

func TestADocumentFollowsWhatItLoads(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	d, text := session.NewDocument(filepath.Join(folder, "main.quid"), session.Options{}), "let first = I\nload lib.quid\n"
	for _, c := range []struct{ lib, want string }{
		{"", "cannot read"},
		{"let a = b\nlet c = d\n", "lib.quid:1:9: no formula is named b; a resource needs a holder, as in b@Alice\n… and 1 more problem"},
		{"load main.quid\n", "cannot read"},
		{"theorem open: |- I\n", "lib.quid:1:1: the proof of open is still open at the end of the file"},
	} {
		if c.lib != "" {
			if err := os.WriteFile(filepath.Join(folder, "lib.quid"), []byte(c.lib), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		checked(t, d, text)
		if notes := d.Notes(); len(notes) != 1 || !strings.Contains(notes[0].Message, c.want) || notes[0].Range.End != len(text)-1 {
			t.Errorf("for %q the notes are %+v", c.lib, notes)
		}
	}
}

func TestDeadEndsAreBlamedOnTheirStep(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const statement = "theorem t: k@A, m@B |- k@A * m@B\n"
		for text, want := range map[string][]string{
			statement + "tensor-right h2\nadmit\nadmit\nqed":          {"tensor-right h2", "qed"},
			statement + "tensor-right h1\nadmit\nadmit\nqed":          {"qed"},
			statement + "tensor-right h2\nabort":                      {"tensor-right h2", "abort"},
			statement + "tensor-right h2\nrestart\nauto\nqed":         nil,
			statement + "- tensor-right h2\n":                         {"- tensor-right h2"},
			"theorem t: k@A, m@B |- k@A * m@A\ntensor-right h1\nax\n": {"theorem t: k@A, m@B |- k@A * m@A"},
		} {
			var got []string
			for _, note := range documentOf(t, text).Notes() {
				if note.IsWarning {
					got = append(got, text[note.Range.Start:note.Range.End])
				}
			}
			if !slices.Equal(got, want) {
				t.Errorf("the warnings are at %q, want %q, in\n%s", got, want, text)
			}
		}
	})
}

// In these texts, ‸ is the cursor.
func TestFixes(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		const (
			pair   = "theorem t: k@A, m@B |- k@A * m@B\n"
			policy = "agents A, B\nrule a of A: A gives k to B if B gives m to A\n"
		)
		for _, c := range []struct{ text, title, want string }{
			{"agents Alice\nlet a = k@Alcie‸", "Change to", "agents Alice\nlet a = k@Alice"},
			{"resources kiwi\n‸let a = (kiwo@A)", "Change to", "resources kiwi\nlet a = (kiwi@A)"},
			{pair + "‸tensor-rihgt h1\nqed", "Change to", pair + "tensor-right h1\nqed"},
			{pair + "‸tensor-right H1\nqed", "Change to", pair + "tensor-right h1\nqed"},
			{"agents Alice\ntactic go = take h1 with Alcie\ngoal !(forall ?x. k@?x -o k@Alice --o I) |- I\n‸go", "Change to", ""},

			{pair + "‸\nqed", "Insert", pair + "  rearrange\nqed"},
			{pair + "  ‸hint\nqed", "Insert", pair + "  rearrange\nqed"},
			{pair + "‸qed", "Insert", pair + "  rearrange\nqed"},
			{"‸" + pair, "Insert", pair + "  rearrange\n"},
			{pair + "  tensor-right h1‸ # left\r\n", "Insert", pair + "  tensor-right h1 # left\n  ax\r\n"},
			{pair + "  tensor-right h1\n  ‸admit", "Insert", pair + "  tensor-right h1\n  ax\n  admit"},
			{pair + "  ‸auto\nqed", "Insert", ""},
			{"theorem t: k@A |- k@B\n‸", "Insert", ""},

			{pair + "  au‸to # done\nqed", "Replace", pair + "  rearrange # done\nqed"},
			{pair + "  tensor-right h1\n  - ‸auto\n  - auto\nqed", "Replace", pair + "  tensor-right h1\n  - ax\n  - auto\nqed"},
			{pair + "  tensor-right h1\n  ‸auto all\nqed", "Replace", pair + "  tensor-right h1\n  ax\n  ax\nqed"},
			{pair + "  tensor-right h1\n  ‸all: auto\nqed", "Replace", pair + "  tensor-right h1\n  ax\n  ax\nqed"},
			{pair + "  ‸tensor-right h1 then auto\nqed", "Replace", pair + "  tensor-right h1\n  ax\n  ax\nqed"},
			{pair + "  ‸auto step\n  ax; ax\nqed", "Replace", pair + "  tensor-right h1\n  ax; ax\nqed"},
			{"theorem t: k@A |- k@B\n‸auto\nqed", "Replace", ""},

			{policy + "‸decide policies, k@A, m@B ⊢ k@B ⊗ m@A", "Repair", policy + "rule repair of B: B gives m to A if A gives k to B\ndecide policies, k@A, m@B ⊢ k@B ⊗ m@A"},
			{policy + "theorem t: a, k@A, m@B |- k@B * m@A\n  ‸auto\nqed", "Repair",
				policy + "rule repair of B: B gives m to A if A gives k to B\ntheorem t: a, k@A, m@B, repair |- k@B * m@A\n  auto\nqed"},
			{policy + "‸find f: policies, k@A, m@B |- m@A * _", "Repair", policy + "find f: a, k@A, m@B, m@A |- m@A * _"},
			{"‸refute r: k@A |- k@B", "Repair", ""},
			{"‸decide k@A |- k@A", "Repair", ""},
		} {
			at, text := strings.Index(c.text, "‸"), strings.Replace(c.text, "‸", "", 1)
			var got []string
			for _, fix := range documentOf(t, text).Fixes(t.Context(), session.Range{Start: at, End: at}) {
				if strings.HasPrefix(fix.Title, c.title) {
					got = append(got, text[:fix.Range.Start]+fix.Text+text[fix.Range.End:])
				}
			}
			if c.want == "" && got != nil || c.want != "" && !slices.Contains(got, c.want) {
				t.Errorf("%s in\n%s\ngives %q\nwant %q", c.title, c.text, got, c.want)
			}
		}
	})
}

func TestEveryAutoOfTheExamplesCanBeReplaced(t *testing.T) {
	t.Parallel()
	replaced := 0
	for _, example := range examples.All() {
		for at := 0; strings.Contains(example.Text[at:], "  auto\n"); replaced++ {
			at += strings.Index(example.Text[at:], "  auto\n") + 2
			fixes := documentOf(t, example.Text).Fixes(t.Context(), session.Range{Start: at, End: at})
			if len(fixes) != 1 {
				t.Fatalf("%s at %d: %v", example.Name, at, fixes)
			}
			if notes := documentOf(t, example.Text[:at]+fixes[0].Text+example.Text[at+len("auto"):]).Notes(); notes != nil {
				t.Errorf("%s with\n%s\n%v", example.Name, fixes[0].Text, notes)
			}
		}
	}
	if replaced == 0 {
		t.Error("no example has an auto")
	}
}

func TestDocumentsCompleteInTheStateAtTheCursor(t *testing.T) {
	t.Parallel()
	const names = "agents Ana, Ben\nlet apple = k@Ana\n"
	for text, want := range map[string]string{
		names + "decide ap‸\nlet apricot = I":                 "apple",
		names + "decide I, # first\n  k@B‸ |- I":              "Ben",
		names + "decide I,\n  ap‸":                            "apple",
		names + "let b = I; theo‸":                            "theorem ",
		names + "goal apple * I |- I\n  - tensor-left ‸\nqed": "h1",
		names + "# theo‸":                                     "",
	} {
		at, text := strings.Index(text, "‸"), strings.Replace(text, "‸", "", 1)
		start, words := documentOf(t, text).Complete(at)
		if got := strings.Join(words, ","); got != want || !strings.HasPrefix(want, text[start:at]) {
			t.Errorf("%q at %d gives %q for %q, want %q", text, at, got, text[start:at], want)
		}
	}
}
