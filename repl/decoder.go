package repl

import (
	"bufio"
	"strings"
	"time"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// A decoder turns bytes into keys.
type decoder struct {
	in                                *bufio.Reader
	pasting, afterReturn, lineIsBlank bool
}

// burst waits for input, and returns all that has come.
func (d *decoder) burst() (keys []key, err error) {
	var text strings.Builder
	flush := func() {
		if text.Len() > 0 {
			keys = append(keys, key(text.String()))
			text.Reset()
		}
	}
	for more := true; more && err == nil; more = d.in.Buffered() > 0 {
		var next key
		next, err = d.key()
		if next.isText() {
			text.WriteString(string(next))
		} else if next != "" {
			flush()
			keys = append(keys, next)
		}
	}
	flush()
	return keys, err
}

// key returns "" for input that is to have no effect.
func (d *decoder) key() (key, error) {
	c, _, err := d.in.ReadRune()
	afterReturn, indents := d.afterReturn, d.lineIsBlank && d.in.Buffered() > 0
	d.afterReturn, d.lineIsBlank = c == '\r', c == '\r' || c == '\n' || d.lineIsBlank && unicode.IsSpace(c)
	switch {
	case err != nil, c == '\n' && afterReturn:
		return "", err
	case c == '\n', c == '\r':
		return keyEnter, nil
	case c == '\t' && (d.pasting || indents):
		return " ", nil
	case c == ansi.ESC:
		return d.escape()
	case strings.ContainsRune(editingKeys, c) && (!d.pasting || key(c) == keyInterrupt):
		d.pasting = false // so that a paste that never ends cannot lock the user out
		return key(c), nil
	case isControl(c):
		return "", nil
	}
	return key(c), nil
}

// escapePause is the time after which what follows Esc is a key of its own. A terminal sends a sequence all at once.
const escapePause = 100 * time.Millisecond

func (d *decoder) escape() (key, error) {
	start, alone := time.Now(), d.in.Buffered() == 0 && !d.pasting
	c, _, err := d.in.ReadRune()
	if err != nil {
		return "", err
	}
	if alone && time.Since(start) > escapePause {
		return "", d.in.UnreadRune()
	}
	sequence := key("\x1b" + string(c))
	if c != '[' && c != 'O' {
		if strings.ContainsRune("bfd\x7f", c) && !d.pasting {
			return sequence, nil
		}
		return "", d.in.UnreadRune() // Esc on its own
	}
	for c = ' '; c >= ' ' && c < '@' && len(sequence) < 32 && err == nil; sequence += key(c) {
		c, _, err = d.in.ReadRune()
	}
	switch {
	case sequence == ansi.BracketedPasteStart || sequence == ansi.BracketedPasteEnd:
		d.pasting = sequence == ansi.BracketedPasteStart
	case d.pasting:
	case sequence == keyDelete, len(sequence) == 3 && strings.ContainsRune("ABCDHF", c):
		return sequence, err
	default:
		return synonyms[sequence], err
	}
	return "", err
}

func isControl(c rune) bool { return unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) }
