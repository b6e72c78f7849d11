package repl

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf16"
)

// A consoleEvent is an INPUT_RECORD of the Windows console, with the fields that it has if it tells of a key.
type consoleEvent struct {
	kind       uint16
	_          uint16
	isDown     int32
	repeats    uint16
	virtualKey uint16
	_          uint16 // the scan code
	character  uint16 // in UTF-16
	modifiers  uint32
}

// The numbers that Windows has for these.
const (
	keyEvent = 1

	altHeld     = 0x1 | 0x2 // the right key or the left
	controlHeld = 0x4 | 0x8
	enhancedKey = 0x100 // it is not on the number pad

	virtualBackspace = 0x08
	virtualTab       = 0x09
	virtualAlt       = 0x12
	virtualEnd       = 0x23
	virtualHome      = 0x24
	virtualLeft      = 0x25
	virtualUp        = 0x26
	virtualRight     = 0x27
	virtualDown      = 0x28
	virtualDelete    = 0x2e
)

// What a terminal sends for the keys that have no character, alone and with Ctrl or Alt.
var (
	plainKeys = map[uint16]key{
		virtualUp: "\x1b[A", virtualDown: "\x1b[B", virtualRight: "\x1b[C", virtualLeft: "\x1b[D",
		virtualHome: "\x1b[H", virtualEnd: "\x1b[F", virtualDelete: keyDelete,
	}
	wordKeys = map[uint16]key{virtualLeft: "\x1bb", virtualRight: "\x1bf"}
)

// A consoleInput turns the events of the Windows console into the bytes that a terminal would send.
//
// Readline has such a reader, but it drops Delete, Home and End. It also takes Alt to be held until it sees the key
// come up, which after Alt+Tab happens in another window (its issue 68). Here each event says what is held.
type consoleInput struct {
	read      func([]consoleEvent) (int, error)
	events    [1024]consoleEvent
	unread    bytes.Buffer
	firstHalf rune // of a character that takes two events
}

func (in *consoleInput) Read(buffer []byte) (int, error) {
	for in.unread.Len() == 0 {
		count, err := in.read(in.events[:])
		if err != nil {
			return 0, err
		}
		for _, event := range in.events[:count] {
			in.unread.WriteString(strings.Repeat(string(in.translate(event)), max(int(event.repeats), 1)))
		}
	}
	return in.unread.Read(buffer)
}

func (in *consoleInput) translate(e consoleEvent) key {
	alt, control := e.modifiers&altHeld != 0, e.modifiers&controlHeld != 0
	switch {
	case e.kind != keyEvent:
		return ""
	case e.isDown == 0 && e.virtualKey == virtualAlt: // it brings the character whose code was typed on the number pad
		return in.text(e.character)
	case e.isDown == 0:
		return ""
	case alt && e.virtualKey == virtualTab:
		return ""
	case alt && !control && e.character == 0 && e.modifiers&enhancedKey == 0: // a digit of such a code
		return ""
	case (alt || control) && wordKeys[e.virtualKey] != "":
		return wordKeys[e.virtualKey]
	case (alt || control) && e.virtualKey == virtualBackspace:
		return "\x1b\x7f"
	case e.character == 0:
		return plainKeys[e.virtualKey]
	case alt && !control && e.character <= unicode.MaxASCII: // both together are AltGr, by which many keyboards type @ and |
		return "\x1b" + in.text(e.character)
	}
	return in.text(e.character)
}

// text returns the character that a unit of UTF-16 completes, if any.
func (in *consoleInput) text(unit uint16) key {
	const firstOfSecondHalves = 0xdc00
	switch c := rune(unit); {
	case c == 0:
		return ""
	case !utf16.IsSurrogate(c):
		return key(c)
	case c < firstOfSecondHalves:
		in.firstHalf = c
		return ""
	default:
		whole := utf16.DecodeRune(in.firstHalf, c)
		in.firstHalf = 0
		return key(whole)
	}
}
