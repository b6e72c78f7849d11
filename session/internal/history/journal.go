package history

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"quid/internal/base/words"
)

// The first line of a journal. docs/dev/formats.md describes the format.
const (
	journalName    = "quid journal "
	journalVersion = "1"
)

// An Event is one line of a journal: something that happened to the history. The commands of a
// loaded file are events of their own, so a journal needs no other file, and a command that failed
// or gave up is none, so a journal replays the same way on any machine.
type Event struct {
	Op      Operation `json:"op"`
	Text    string    `json:"text,omitempty"`
	Comment string    `json:"comment,omitempty"`
	Blank   bool      `json:"blank,omitempty"`
	Count   int       `json:"count,omitempty"`
	Digest  []byte    `json:"sha256,omitempty"`
	Load    *Load     `json:"load,omitempty"`
}

// An Operation is a kind of event.
type Operation string

// The operations.
const (
	OpDo     Operation = "do"     // a command that changed something
	OpDrop   Operation = "drop"   // a script's proof failed
	OpClear  Operation = "clear"  // everything was set aside
	OpRewind Operation = "rewind" // the last load was taken back, with all that followed
	OpNote   Operation = "note"   // a question, or a comment of a file
	OpRemark Operation = "remark" // a comment of the user's
	OpUndo   Operation = "undo"
	OpRedo   Operation = "redo"
	OpBegin  Operation = "begin" // of commands that are undone as one
	OpEnd    Operation = "end"
	OpSaved  Operation = "saved"
)

func (l Line) event(op Operation) Event {
	return Event{Op: op, Text: l.Text, Comment: l.Comment, Blank: l.AfterBlank}
}

// A Journal gathers the events of one command, and writes them at once.
type Journal struct {
	Out     io.Writer // nil if none is kept
	Unsaved bool      // there is work that neither came from a file nor has been saved to one

	pending bytes.Buffer
	started bool
	nesting int
	saved   map[string]Digest // what `save` wrote, by absolute path
}

// A Digest stands for the content of a file.
type Digest = [sha256.Size]byte

// MarkSaved notes what `save` has written to a path.
func (j *Journal) MarkSaved(path string, sum Digest) {
	if j.saved == nil {
		j.saved = map[string]Digest{}
	}
	j.saved[path] = sum
	j.add(Event{Op: OpSaved, Text: path, Digest: sum[:]})
}

// Saved returns what `save` last wrote to a path.
func (j *Journal) Saved(path string) Digest { return j.saved[path] }

func (j *Journal) add(e Event) {
	switch {
	case e.Op == OpBegin:
		j.nesting++
	case e.Op == OpEnd:
		j.nesting--
	case j.nesting == 0 && e.Op != OpDrop:
		j.Unsaved = e.Op != OpSaved
	}
	if j.Out == nil {
		return
	}
	if !j.started {
		j.started = true
		j.pending.WriteString(journalName + journalVersion + "\n")
	}
	encoder := json.NewEncoder(&j.pending)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(e) // strings and numbers always encode
	if j.nesting == 0 {
		_, _ = j.Out.Write(j.pending.Bytes())
		j.pending.Reset()
	}
}

// ErrForeign is, by [errors.Is], the error for a text that this release cannot read as a journal at all.
var ErrForeign = errors.New("it is not a journal of quid")

type versionError string

func (v versionError) Error() string {
	return fmt.Sprintf("it has version %s, and this quid reads version %s", words.Shorten(string(v), 20), journalVersion)
}

func (versionError) Unwrap() error { return ErrForeign }

// Read returns the events of a journal, up to the first line that is damaged.
func Read(text string) (events []Event, err error) {
	head, body, _ := strings.Cut(text, "\n")
	if version, ok := strings.CutPrefix(head, journalName); !ok {
		return nil, ErrForeign
	} else if version != journalVersion {
		return nil, versionError(version)
	}
	for line := range strings.Lines(body) {
		var e Event
		if err := json.Unmarshal([]byte(line), &e); err != nil && !strings.HasSuffix(line, "\n") {
			return events, fmt.Errorf("its last line, %d, is cut off", len(events)+2)
		} else if err != nil {
			return events, fmt.Errorf("its line %d is damaged", len(events)+2)
		}
		events = append(events, e)
	}
	return events, nil
}
