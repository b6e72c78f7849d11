package session

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"quid/internal/atomicfile"
	"quid/internal/syntax"
)

// Saved is the result of save.
type Saved struct {
	Path  string
	Lines int
}

func (Saved) result() {}

type digest = [sha256.Size]byte

// Script returns the session as a script that replays to the same state. What was loaded is
// written out in it, so it needs no other file.
func (s *Session) Script() string {
	const maxDepth = 16 // keeps the script linear in the size of a deep proof
	var out strings.Builder
	size := 0
	for _, l := range s.history.log[s.history.start:] {
		size += len(l.text) + len(l.comment) + 2*min(l.depth, maxDepth) + 4
	}
	out.Grow(size)
	var previous line
	inProof := false
	for _, l := range s.history.log[s.history.start:] {
		if l.owner != nil && l.owner.undone || l.struck != nil && *l.struck {
			continue
		}
		isStatement := l.struck != nil && l.depth == 0 && !strings.EqualFold(l.text, "qed")
		if out.Len() > 0 && (l.afterBlank || strings.EqualFold(previous.text, "qed") || isStatement && previous.text != "") {
			out.WriteString("\n")
		}
		if inProof = isStatement || inProof && !strings.EqualFold(l.text, "qed"); !inProof {
			l.depth = 0 // it may have stood in a proof that was given up
		}
		l.writeTo(&out, strings.Repeat("  ", min(l.depth, maxDepth)))
		previous = l.line
	}
	return out.String()
}

func (l line) writeTo(out *strings.Builder, indent string) {
	lead := indent
	for part := range strings.SplitSeq(l.text, "\n") {
		out.WriteString(lead)
		out.WriteString(strings.TrimSpace(part))
		lead = "\n    " + indent
	}
	if l.text != "" && l.comment != "" {
		out.WriteString("  ")
	}
	out.WriteString(l.comment + "\n")
}

func (s *Session) save(c *call, args *syntax.Save) (Result, error) {
	path, script := c.resolve(args.Path.Text), []byte(s.Script())
	key, err := filepath.Abs(path)
	if err == nil && !args.Overwrite && !s.mayReplace(key, script) {
		message := fmt.Sprintf("%s exists, and is not what this session saved; `save %s overwrite` replaces it", path, c.source.Slice(args.Path.Span))
		return nil, &syntax.Error{Span: args.Path.Span, Message: message}
	}
	if err == nil {
		err = atomicfile.Write(path, script)
	}
	if err != nil {
		return nil, &syntax.Error{Span: args.Path.Span, Message: fileError("write", path, err).Error()}
	}
	s.markSaved(key, sha256.Sum256(script))
	return Saved{path, strings.Count(string(script), "\n")}, nil
}

func (s *Session) markSaved(path string, sum digest) {
	s.saved[path] = sum
	s.history.journal.add(event{Op: opSaved, Text: path, Digest: sum[:]})
}

// mayReplace reports whether writing the script to path loses nothing that came from elsewhere.
func (s *Session) mayReplace(path string, script []byte) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return true // or the write fails, and says why
	}
	if info.Size() > syntax.MaxBytes {
		return false
	}
	old, err := os.ReadFile(path)
	sum := sha256.Sum256(old)
	return err == nil && (sum == s.saved[path] || sum == sha256.Sum256(script))
}
