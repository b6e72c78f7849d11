package session

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"quid/dev/property"
)

func TestRandomSessionsResume(t *testing.T) {
	t.Parallel()
	library := filepath.Join(t.TempDir(), "library.quid")
	text := "# A library.\nlet q = l@A\nlet z = I\nundo\ntheorem bad: |- k@A\nauto\nqed\ndecide |- I\ngoal q * I |- q\nunpack"
	commands := strings.Split(`agents A, B|let p = k@A * l@B # why|forget p|forget t|debts on|rule r of A: A gives k to anyone|`+
		`value A: k@A = 1|# a comment||goal policies, p ⊢ l@B * k@A|theorem t: k@A * l@B ⊢ l@B * k@A|refute n: p ⊢ I|decide p ⊢ p|`+
		`auto step|auto step|auto|unpack|tensor-right|qed|qed|restart|abort|undo|undo 3|redo|redo 2|oops|hint|example swap|`+
		amountCommands+
		tacticalCommands+`reload|reload|`+
		`find f: k@A ⊢ k@A * _|load "`+library+`"|replay "`+library+`"`, "|")
	property.Check(t, 200, func(t testing.TB, random property.Dice) {
		if err := os.WriteFile(library, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		var journal, again bytes.Buffer
		s := New(Options{})
		s.Journal(&journal)
		var replay *Replay
		for range 60 {
			s.Enter(t.Context(), commands[random.IntN(len(commands))], func(r Report) {
				if started, ok := r.Result.(*Replay); ok {
					replay = started
				}
			})
			if n := random.IntN(6); replay != nil && n == 0 {
				replay.Back()
			} else if replay != nil && n < 3 {
				replay.Step(t.Context(), func(Report) {})
			}
		}
		if err := os.Remove(library); err != nil {
			t.Fatal(err)
		}
		resumed, err := Resume(t.Context(), journal.Bytes(), Options{}, &again)
		if err != nil || again.String() != journal.String() {
			t.Fatalf("%v; the journal\n%s\nbecame\n%s", err, &journal, &again)
		}
		for _, command := range []string{"list", "redo 100", "undo 5", "undo 100"} {
			enter(t, s, command)
			enter(t, resumed, command)
			if snapshot(resumed) != snapshot(s) || resumed.Script() != s.Script() {
				t.Fatalf("after %s, there is\n%s\nin place of\n%s", command, resumed.Script(), s.Script())
			}
		}
	})
}

// Journals are on people's disks, so this text must resume in every later version.
const firstJournal = `quid journal 1
{"op":"begin","text":"load gift.quid"}
{"op":"note","comment":"# A gift."}
{"op":"do","text":"let gift = k@A -o k@B"}
{"op":"end"}
{"op":"do","text":"theorem t: gift, k@A |- k@B","blank":true}
{"op":"remark","comment":"# Backwards."}
{"op":"do","text":"transfer-left","comment":"# here"}
{"op":"do","text":"ax"}
{"op":"undo","count":2}
{"op":"redo","count":1}
`

func TestJournalOfVersion1(t *testing.T) {
	t.Parallel()
	const want = "# A gift.\nlet gift = k@A -o k@B\n\ntheorem t: gift, k@A |- k@B\n  # Backwards.\n  transfer-left  # here\n"
	if s, err := Resume(t.Context(), []byte(firstJournal), Options{}, nil); err != nil || s.Script() != want {
		t.Fatalf("%v:\n%s", err, s.Script())
	}
	for size := len("quid journal 1\n"); size < len(firstJournal); size++ {
		text := firstJournal[:size]
		s, err := Resume(t.Context(), []byte(text), Options{}, nil)
		if whole := strings.HasSuffix(strings.TrimSuffix(text, "\n"), "}") || strings.HasSuffix(text, "1\n"); s == nil || whole != (err == nil) {
			t.Fatalf("cut at %d: %v", size, err)
		}
	}
	for text, want := range map[string]string{
		"quid journal 2\n": "version 2", "let a = I\n": "not a journal",
		firstJournal + `{"op":"do","text":"save x"}`: "line 12 does not replay",
		firstJournal + `{"op":"end"}`:                "line 12 does not replay",
	} {
		if _, err := Resume(t.Context(), []byte(text), Options{}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestTheLastDecideIsBackAfterResume(t *testing.T) {
	t.Parallel()
	var journal bytes.Buffer
	s := New(Options{})
	s.Journal(&journal)
	resultOf(t, s, "decide k@A |- k@B; decide k@A, k@A -o k@B |- k@B")
	resumed, err := Resume(t.Context(), journal.Bytes(), Options{}, nil)
	if err != nil || resumed.Script() != s.Script() || resultOf(t, resumed, "show").(Shown).Proof == nil {
		t.Errorf("%v:\n%s", err, resumed.Script())
	}
}
