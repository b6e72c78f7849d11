package command

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/internal/output/export"
	"quid/internal/results"
	"quid/session/internal/env"
)

func exportEntry() Entry {
	return Entry{Name: "export", Arguments: "FILE [NAME] [full] [overwrite]",
		Summary: "writes a proof, in the format that the file's extension names",
		Help:    "LaTeX and HTML draw a derived tactic as one inference, unless you say `full`.",
		Example: "export gift.html gift", Takes: []results.Word{results.FileWord, results.TheoremWord}, Keywords: []string{"full", "overwrite"},
		Role: Writer, Run: Giving(Call.export)}
}

func (c Call) export(args *syntax.Export) (*results.Exported, error) {
	path, name, overwrite := c.Resolve(args.Path.Text), args.Name, args.Overwrite
	if name != nil && !overwrite && strings.EqualFold(name.Text, "overwrite") && !c.IsDefined(name.Text) {
		name, overwrite = nil, true
	}
	full := args.Full
	if name != nil && !full && strings.EqualFold(name.Text, "full") && !c.IsDefined(name.Text) {
		name, full = nil, true
	}
	if c.wasLoaded(path) {
		return nil, loadedError(path, args.Path)
	}
	format, err := export.ForFile(path)
	if err != nil {
		return nil, syntax.Errorf(args.Path.Span, "%v", err)
	}
	t, err := c.subject(name)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	var remarks []string
	doc := export.Document{Full: full, Omitted: func(o results.Omission) { remarks = append(remarks, o.String()) }}
	if err := WriteDocument(c.Ctx, c.Env, &text, format, doc, t); err != nil {
		return nil, err
	}
	if !overwrite && isOtherScript(c.Files(), path, text.Bytes()) {
		return nil, syntax.Errorf(args.Path.Span, "%s is a script, and would be lost; `%s overwrite` replaces it", path, c.Source.Slice(c.Command.Span))
	}
	if !overwrite && format.Name == "csv" && isOtherTable(c.Files(), path) {
		return nil, syntax.Errorf(args.Path.Span, "%s is another table, and would be lost; `%s overwrite` replaces it", path, c.Source.Slice(c.Command.Span))
	}
	if err := c.write(path, args.Path, text.Bytes()); err != nil {
		return nil, err
	}
	if warning := format.NameFault(path); warning != "" {
		remarks = append(remarks, warning)
	}
	for _, remark := range remarks {
		c.Host.Emit(c, results.Declared{Summary: remark})
	}
	exported := results.Exported{Name: t.title(), Path: path, Format: format.Name}
	if t.open != nil || t.record.IsAdmitted() {
		exported.Open = t.derivation().Open()
	}
	return &exported, nil
}

// isOtherScript reports whether path is, or links to, a script whose content is not text.
func isOtherScript(system files.System, path string, text []byte) bool {
	isScript := func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".quid") }
	info, err := system.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 || !isScript(path) && !isScript(system.Canonical(path)) {
		return false
	}
	if info.Size() != int64(len(text)) {
		return true
	}
	old, err := files.ReadAll(system, path)
	return err != nil || !bytes.Equal(old, text)
}

// Statement returns the command that stated the subject, or nil for the answer to a question.
func (t Subject) Statement() *env.Statement {
	if t.open != nil {
		return t.open.Statement
	}
	return t.record.Statement
}

// Item returns the subject with all that is claimed of it. That of a question has no name.
func (t Subject) Item(e *env.Env) (item results.Claim, err error) {
	switch {
	case !t.refuted():
		item = results.Claim{Name: t.Name, Proof: t.derivation()}
	case t.record.IsOpen:
		item, err = results.Claim{Name: t.Name, Kind: results.Unattainable}.AboutGeneral(t.Schema(), t.Names)
	default:
		item, err = results.Claim{Name: t.Name, Kind: results.Unprovable}.AboutGeneral(t.Schema(), t.Names)
	}
	if t.record != nil {
		item.Optimum = t.record.Optimum
	}
	if s := t.Statement(); s != nil {
		found, isFound := s.Report.Result.(results.Found)
		item.IsFewest = isFound && found.Gain == nil
		item.Position = results.Position{File: s.Report.File, Line: s.Report.Line}
	}
	item.Names, item.Roles = e.StyleOf(t.Stated).Name, t.Roles
	return item, err
}

// WriteDocument writes the items of a document, and then the subjects, under the session's settings.
func WriteDocument(ctx context.Context, e *env.Env, w io.Writer, format export.Format, doc export.Document, subjects ...Subject) error {
	for _, t := range subjects {
		item, err := t.Item(e)
		if err != nil {
			return err
		}
		item.Name = cmp.Or(item.Name, "sequent")
		doc.Items = append(doc.Items, item)
	}
	doc.ASCII = e.Options.ASCII
	ctx, cancel := e.SearchContext(ctx)
	defer cancel()
	err := format.Write(ctx, w, doc)
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return results.WithStatus(results.GaveUp, "the export was stopped before it was done")
	}
	return err
}
