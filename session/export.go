package session

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"quid/internal/atomicfile"
	"quid/internal/export"
	"quid/internal/syntax"
)

// Exported is the result of export.
type Exported struct {
	Name, Path, Format string
	Open               int // how many goals are marked as open
}

func (Exported) result() {}

func (s *Session) export(c *call, args *syntax.Export) (Result, error) {
	path, name, overwrite := c.resolve(args.Path.Text), args.Name, args.Overwrite
	if name != nil && !overwrite && strings.EqualFold(name.Text, "overwrite") && !s.isDefined(name.Text) {
		name, overwrite = nil, true
	}
	format, err := export.ForFile(path)
	if err != nil {
		return nil, syntax.Errorf(args.Path.Span, "%v", err)
	}
	t, err := s.subject(c, name)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	if err := s.writeDocument(c.ctx, &text, format, export.Document{}, []subject{t}); err != nil {
		return nil, err
	}
	if !overwrite && isOtherScript(path, text.Bytes()) {
		return nil, syntax.Errorf(args.Path.Span, "%s is a script, and would be lost; `%s overwrite` replaces it", path, c.source.Slice(c.Span))
	}
	if err := atomicfile.Write(path, text.Bytes()); err != nil {
		return nil, syntax.Errorf(args.Path.Span, "%v", fileError("write", path, err))
	}
	exported := Exported{Name: t.title(), Path: path, Format: format.Name}
	if t.open != nil {
		exported.Open = t.open.Open()
	}
	return exported, nil
}

// isOtherScript reports whether path is, or links to, a script whose content is not text.
func isOtherScript(path string, text []byte) bool {
	isScript := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".quid") }
	target, _ := filepath.EvalSymlinks(path)
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 || !isScript(path) && !isScript(target) {
		return false
	}
	if info.Size() != int64(len(text)) {
		return true
	}
	old, err := os.ReadFile(path)
	return err != nil || !bytes.Equal(old, text)
}

func (s *Session) writeDocument(ctx context.Context, w io.Writer, format export.Format, doc export.Document, subjects []subject) error {
	for _, t := range subjects {
		item, err := export.Item{Name: cmp.Or(t.name, "sequent")}, error(nil)
		if !t.refuted() {
			item.Proof = t.derivation()
		} else if item, err = export.Refutation(item.Name, t.sequent, t.names); err != nil {
			return err
		}
		item.Names = s.formulas.nameOf
		doc.Items = append(doc.Items, item)
	}
	doc.ASCII = s.options.ASCII
	ctx, cancel := s.searchContext(ctx)
	defer cancel()
	err := format.Write(ctx, w, doc)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return statusError{GaveUp, "the export was stopped before it was done"}
	}
	return err
}

// ExportOptions say what [Export] writes.
type ExportOptions struct {
	Options
	Format  string // as for quid export --format
	Theorem string // or "" for all
}

// Export runs a file as [Review] does, but for leaving its last proof open, and writes its theorems to w.
// The reports are those of the file, and the error says why nothing was written.
func Export(ctx context.Context, w io.Writer, path string, text io.Reader, options ExportOptions, report func(Report)) (Status, error) {
	format, err := export.Named(options.Format)
	if err != nil {
		return Invalid, err
	}
	s, name := New(options.Options), norm.NFC.String(options.Theorem)
	var failedProof *openProof // the last one of that name, as far as it went
	r := s.newRun(ctx, func(last Report) {
		if last.Err != nil && s.proof != nil && s.proof.name == name {
			failedProof = s.proof
		}
		report(last)
	})
	s.runAlone(r, path, text)
	subjects, err := s.chooseSubjects(name, failedProof)
	switch {
	case ctx.Err() != nil:
		err = statusError{GaveUp, "interrupted, so nothing was written"}
	case len(subjects) == 0 && r.status != OK && err == nil:
		err = statusError{r.status, "there is no theorem to export"}
	case err == nil:
		var doc export.Document
		if text == nil {
			doc.Title = filepath.Base(path)
		}
		err = s.writeDocument(ctx, w, format, doc, subjects)
	}
	return max(r.status, statusOf(err)), err
}

// chooseSubjects returns all that was stated, forgotten or not, or else the last of that name.
func (s *Session) chooseSubjects(name string, failedProof *openProof) (all []subject, err error) {
	for _, r := range s.records {
		all = append(all, r.subject())
	}
	if s.proof != nil {
		all = append(all, s.proof.subject())
	}
	if name == "" {
		return all, nil
	}
	var names []string
	for _, t := range slices.Backward(all) {
		if names = append(names, t.name); t.name == name {
			return []subject{t}, nil
		}
	}
	if failedProof != nil {
		return []subject{failedProof.subject()}, nil
	}
	return nil, fmt.Errorf("no theorem is named %s%s", name, s.speller.suggest(name, slices.Values(names)))
}
