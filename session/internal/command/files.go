package command

import (
	"bytes"
	"crypto/sha256"
	"path/filepath"

	"quid/internal/base/files"
	"quid/internal/lang/syntax"
	"quid/internal/results"
)

// Standard is the example that `load` finds by its name alone.
const Standard = "standard"

func fileCommands() Family {
	return Family{"Files", []Entry{
		{Name: "load", Arguments: "FILE", Effect: syntax.Loads,
			Summary: "runs a file here; its path is relative to the file that names it",
			Help: "`load standard` loads the theorems that come with quid, unless there is a file of that name. " +
				"It does nothing if the file has not changed since it was loaded and all that it defined is still there. " +
				"A want list, or a table of offers or invoices, is run as the script that `quid clear --format script` prints. " +
				"`show market sheets` then gives each person's part.",
			Example: `load "my rules.quid"`, Takes: []results.Word{results.FileWord}, Role: Quiet, Run: Giving(Call.load)},
		{Name: "reload",
			Summary: "takes back the last load, or the files from the command line, with all that followed, and loads again",
			Help:    "It is one command, so `undo` brings back what it took.",
			Example: "reload", Role: Quiet, Run: Giving(Call.reload)},
		{Name: "save", Arguments: "FILE [overwrite]",
			Summary: "writes the session as a script, an open proof included",
			Help:    "Undone and failed steps are left out, and loaded files are written in. It replaces a file that it did not write only with `overwrite`.",
			Example: "save swap.quid", Takes: []results.Word{results.FileWord}, Keywords: []string{"overwrite"}, Role: Writer, Run: Giving(Call.save)},
		{Name: "quit", Effect: syntax.Quits,
			Summary: "leaves; in a file, ends that file",
			Example: "quit", Role: Quiet, Run: Doing(Call.quit)},
	}}
}

func (c Call) load(args *syntax.File) (*results.Loaded, error) { return c.Host.Load(c, args.Path) }

func (c Call) reload(*syntax.None) (*results.Loaded, error) { return c.Host.Reload(c) }

func (c Call) quit(*syntax.None) error {
	c.Host.Quit()
	return nil
}

type saveArgs struct {
	Path      syntax.Raw `parser:"@@"`
	Overwrite bool       `parser:"@'overwrite':Word?"`
}

func (*saveArgs) Parts() []syntax.Part { return nil }

func (c Call) save(args *saveArgs) (*results.Saved, error) {
	path, script := c.Resolve(args.Path.Text), []byte(c.History.Script())
	key, err := filepath.Abs(path)
	if err != nil { // there is no working folder, as in a browser
		key = path
	}
	if c.Markets.Has(c.Files(), path) {
		return nil, loadedError(path, args.Path)
	}
	if !args.Overwrite && !c.mayReplace(path, key, script) {
		return nil, syntax.Errorf(args.Path.Span, "%s exists, and is not what this session saved; `save %s overwrite` replaces it", path, c.Source.Slice(args.Path.Span))
	}
	if err := c.write(path, args.Path, script); err != nil {
		return nil, err
	}
	c.History.Journal.MarkSaved(key, sha256.Sum256(script))
	return &results.Saved{Path: path, Lines: bytes.Count(script, []byte("\n"))}, nil
}

// wasLoaded reports whether the session has ever loaded the file at a path.
func (c Call) wasLoaded(path string) bool {
	return c.Scripts.Has(c.Files(), path) || c.Markets.Has(c.Files(), path)
}

func loadedError(path string, written syntax.Raw) error {
	return syntax.Errorf(written.Span, "%s was loaded in this session, and would be lost; name another file", path)
}

func (c Call) write(path string, written syntax.Raw, data []byte) error {
	if err := c.Files().WriteFile(path, data); err != nil {
		return syntax.Errorf(written.Span, "%v", files.Cannot("write", path, err))
	}
	return nil
}

// mayReplace reports whether writing the script to path loses nothing that came from elsewhere. The journal knows the path as key.
func (c Call) mayReplace(path, key string, script []byte) bool {
	info, err := c.Files().Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return true // or the write fails, and says why
	}
	if info.Size() > syntax.MaxBytes {
		return false
	}
	old, err := files.ReadAll(c.Files(), path)
	sum := sha256.Sum256(old)
	return err == nil && (sum == c.History.Journal.Saved(key) || sum == sha256.Sum256(script))
}
