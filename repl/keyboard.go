package repl

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
)

// A key is a character, an escape sequence, or a run of text that came all at once.
type key string

const (
	keyInterrupt key = "\x03"
	keyEnd       key = "\x04"
	keyClear     key = "\f"
	keyTab       key = "\t"
	keyEnter     key = "\r"
	keySuspend   key = "\x1a"
	keyDelete    key = "\x1b[3~"
)

// editingKeys are the control characters that mean something. Readline would echo any other.
const editingKeys = "\x01\x02\x03\x04\x05\x06\a\b\t\v\f\r\x0e\x10\x12\x13\x14\x15\x17\x19\x1a\x7f"

// synonyms are the keys that terminals send in ways that readline does not know.
var synonyms = map[key]key{
	"\x1b[1~": "\x01", "\x1b[7~": "\x01", "\x1b[4~": "\x05", "\x1b[8~": "\x05",
	"\x1b[1;5D": "\x1bb", "\x1b[1;5C": "\x1bf", "\x1b[1;3D": "\x1bb", "\x1b[1;3C": "\x1bf",
}

func (k key) isText() bool { return k != "" && k[0] >= ' ' && k[0] != 0x7f }

var errTerminalLost = errors.New("the terminal is gone")

// A keyboard queues all that is typed, also while a command runs.
type keyboard struct {
	mutex     sync.Mutex
	queue     []key
	interrupt func() // what Ctrl-C does instead of waiting in the queue
	insisted  int    // how often Ctrl-C was pressed at the running command
	pasting   bool
	end       error
	changed   chan struct{}
}

func newKeyboard(in io.Reader) *keyboard {
	k := &keyboard{changed: make(chan struct{}, 1)}
	go func() {
		d := decoder{in: bufio.NewReaderSize(in, 64<<10), lineIsBlank: true}
		for {
			keys, err := d.burst()
			k.push(keys, d.pasting)
			if err != nil {
				k.close(errTerminalLost)
				return
			}
		}
	}()
	return k
}

func (k *keyboard) push(keys []key, pasting bool) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for _, pressed := range keys {
		if pressed == keyInterrupt && k.interrupt != nil {
			k.interrupt()
			k.insisted++
			k.queue = nil // what was typed ahead counted on the command's success
		} else {
			k.queue = append(k.queue, pressed)
		}
	}
	k.pasting = pasting
	k.wake()
}

func (k *keyboard) wake() {
	select {
	case k.changed <- struct{}{}:
	default:
	}
}

// pop returns the next key, or "" if none waits.
func (k *keyboard) pop() (next key, end error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(k.queue) > 0 && k.end == nil {
		next, k.queue = k.queue[0], k.queue[1:]
	}
	return next, k.end
}

// waiting reports whether more input is on its way without the user's doing anything.
func (k *keyboard) waiting() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return len(k.queue) > 0 || k.pasting
}

// hasLine reports whether another whole line has come already, or is on its way in a paste.
func (k *keyboard) hasLine() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.pasting || slices.Contains(k.queue, keyEnter)
}

func (k *keyboard) onInterrupt(cancel func()) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.insisted = 0
	k.interrupt = cancel
	if cancel != nil && k.end != nil {
		cancel()
	}
}

// close ends the input, and the command that is running.
func (k *keyboard) close(cause error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.end == nil {
		k.end = cause
	}
	if k.interrupt != nil {
		k.interrupt()
	}
	k.wake()
}

func (k *keyboard) ended() error {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.end
}

// insists reports whether the user would rather end the program than wait for the command to stop.
func (k *keyboard) insists() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.end != nil || k.insisted > 1
}

// closeOnSignals makes SIGINT a Ctrl-C, and lets the signals that end a program end it in good order.
func (k *keyboard) closeOnSignals() (stop func()) {
	signals := make(chan os.Signal, 4)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)
	go func() {
		for s := range signals {
			if s == os.Interrupt {
				k.push([]key{keyInterrupt}, false)
			} else {
				k.close(fmt.Errorf("stopped by a signal (%v)", s))
			}
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
