package repl

import (
	"bufio"
	"io"
	"os"
	"slices"
	"testing"
	"unicode/utf16"
	"unsafe"

	"quid/internal/output/render"
)

const leftAlt, altGr, leftControl = 0x2, 0x1 | 0x8, 0x8

// press returns the events of a key that goes down and comes up.
func press(virtualKey, character uint16, modifiers uint32) []consoleEvent {
	up := consoleEvent{kind: keyEvent, repeats: 1, virtualKey: virtualKey, character: character, modifiers: modifiers}
	down := up
	down.isDown = 1
	return []consoleEvent{down, up}
}

func typed(text string) (events []consoleEvent) {
	for _, unit := range utf16.Encode([]rune(text)) {
		events = append(events, press(0, unit, 0)...)
	}
	return events
}

// lineFrom returns the line that the editor makes of the events and an Enter, when they come so many at a time.
func lineFrom(t *testing.T, events []consoleEvent, atOnce int) string {
	events = slices.Concat(events, typed("\r"))
	done := make(chan struct{})
	defer close(done)
	keys := newKeyboard(&consoleInput{read: func(into []consoleEvent) (int, error) {
		if len(events) == 0 {
			<-done
			return 0, io.EOF
		}
		count := copy(into[:atOnce], events)
		events = events[count:]
		return count, nil
	}})
	out, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	complete := func(string) (int, []string) { return 0, []string{"completed"} }
	e, err := newEditor(&terminal{out: out}, keys, newScreen(out, out, render.Options{}), &history{entries: []string{"earlier"}}, complete)
	if err != nil {
		t.Fatal(err)
	}
	defer e.close()
	line, err := e.readLine("> ")
	if err != nil {
		t.Fatal(err)
	}
	return line
}

func TestTheKeysOfTheWindowsConsoleEditTheLine(t *testing.T) {
	t.Parallel()
	const focusEvent = 0x10
	special := func(virtualKey uint16, modifiers uint32) []consoleEvent {
		return press(virtualKey, 0, modifiers|enhancedKey)
	}
	altDown := press(virtualAlt, 0, leftAlt)[:1]
	for want, events := range map[string][][]consoleEvent{
		"find after Alt+Tab": {altDown, press(virtualTab, '\t', leftAlt), {{kind: focusEvent}, {kind: focusEvent, isDown: 1, character: 'x'}}, typed("find after Alt+Tab")},
		"Home and End":       {typed("and"), special(virtualHome, 0), typed("Home "), special(virtualEnd, 0), typed(" End")},
		"Delete":             {special(virtualDelete, 0), typed("xDelete"), special(virtualHome, 0), special(virtualDelete, 0)},
		"arrows":             {typed("arws"), special(virtualLeft, 0), special(virtualLeft, 0), special(virtualLeft, 0), special(virtualRight, 0), typed("ro")},
		"earlier":            {special(virtualUp, 0)},
		"one two three":      {typed("three"), special(virtualLeft, leftControl), typed("two "), press('B', 'b', leftAlt), typed("one ")},
		"cut ":               {typed("cut word"), press(virtualBackspace, '\b', leftAlt)},
		"k@A |":              {typed("k"), press('Q', '@', altGr), typed("A "), press(0xe2, '|', altGr)},
		"本⊗😀":                {typed("本⊗😀")},
		"aaa":                {{{kind: keyEvent, isDown: 1, repeats: 3, character: 'a'}}},
		"café":               {typed("caf"), altDown, press(virtualLeft, 0, leftAlt), press(virtualHome, 0, leftAlt), press(virtualAlt, 'é', 0)[1:]},
	} {
		for _, atOnce := range []int{1, 1024} {
			if got := lineFrom(t, slices.Concat(events...), atOnce); got != want {
				t.Errorf("with %d events at a time, the line is %q, want %q", atOnce, got, want)
			}
		}
	}
}

func TestAPasteIntoTheWindowsConsoleComesAsOne(t *testing.T) {
	t.Parallel()
	in := &consoleInput{read: func(into []consoleEvent) (int, error) { return copy(into, typed("ax\r\tqed\r")), nil }}
	d := decoder{in: bufio.NewReader(in)}
	if keys, err := d.burst(); !slices.Equal(keys, []key{"ax", keyEnter, " qed", keyEnter}) {
		t.Errorf("the keys are %q (%v)", keys, err)
	}
}

func TestAConsoleEventHasTheSizeOfAnInputRecord(t *testing.T) {
	t.Parallel()
	if size := unsafe.Sizeof(consoleEvent{}); size != 20 {
		t.Errorf("it has %d bytes", size)
	}
}
