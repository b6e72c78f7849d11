package history

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"quid/dev/property"
)

// A list is a state that commands add words to.
type list struct {
	History
	words []string
}

func newList() *list { return &list{History: History{Kept: true}} }

func (l *list) add(word string) {
	Append(&l.History, &l.words, word)
	l.Commit(Line{Text: word})
}

func TestUndoAndRedoAreThoseOfTwoStacks(t *testing.T) {
	t.Parallel()
	property.Check(t, 300, func(t testing.TB, r property.Dice) {
		l := newList()
		var all []string // what is in force, and then what can be redone
		inForce := 0
		for range r.IntN(40) {
			switch n := 1 + r.IntN(3); r.IntN(3) {
			case 0:
				word := property.OneOf(r, "a", "b", "c")
				l.add(word)
				all, inForce = append(all[:inForce], word), inForce+1
			case 1:
				l.Undo(n)
				inForce = max(0, inForce-n)
			case 2:
				l.Redo(n)
				inForce = min(len(all), inForce+n)
			}
			if want := all[:inForce]; !slices.Equal(l.words, want) || !slices.Equal(strings.Fields(l.Script()), want) {
				t.Fatalf("the state is %q and the script %q, not %q", l.words, l.Script(), want)
			}
		}
	})
}

func TestAGroupIsUndoneAsOne(t *testing.T) {
	t.Parallel()
	l := newList()
	l.add("a")
	l.Group("both", nil, func() {
		l.add("b")
		l.add("c")
	})
	if undone := l.Undo(1); !slices.Equal(undone, []string{"both"}) || !slices.Equal(l.words, []string{"a"}) {
		t.Errorf("undoing %q leaves %q", undone, l.words)
	}
}

func TestAMarkOnAnotherBranchCanBeRestored(t *testing.T) {
	t.Parallel()
	l := newList()
	l.add("a")
	l.add("b")
	mark := l.Mark()
	l.Undo(1)
	l.add("c")
	l.Restore(mark)
	if !l.IsAt(mark) || !slices.Equal(l.words, []string{"a", "b"}) {
		t.Errorf("the state is %q", l.words)
	}
}

func TestAJournalIsReadUpToItsDamage(t *testing.T) {
	t.Parallel()
	var journal strings.Builder
	l := newList()
	l.Journal.Out = &journal
	l.add("a")
	l.Undo(1)
	text := journal.String()
	if events, err := Read(text); err != nil || len(events) != 2 || events[0].Text != "a" || events[1].Op != OpUndo {
		t.Errorf("%q has %+v (%v)", text, events, err)
	}
	if events, err := Read(text[:len(text)-5]); err == nil || errors.Is(err, ErrForeign) || len(events) != 1 {
		t.Errorf("cut short, it has %+v (%v)", events, err)
	}
	if _, err := Read("agents Ana\n"); !errors.Is(err, ErrForeign) {
		t.Errorf("a script gives %v", err)
	}
}
