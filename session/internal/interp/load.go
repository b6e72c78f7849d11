package interp

import (
	"errors"
	"fmt"

	"quid/examples"
	"quid/internal/base/files"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/command"
	"quid/session/internal/env"
	"quid/session/internal/history"
)

func (r *run) open(path string) (*script, error) {
	system := r.Env.Files()
	path, _, err := files.Existing(system, path)
	if err != nil {
		return nil, err
	}
	file, err := system.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sc, err := r.readFile(path, file)
	sc.Path, sc.identity = path, system.Canonical(path)
	if sc.market != nil || err != nil {
		r.Env.Markets.Add(system, path)
	} else {
		r.Env.Scripts.Add(system, path)
	}
	return sc, err
}

// openNested opens a file that the script names.
func (sc *script) openNested(path string) (*script, error) {
	path, info, err := files.Existing(sc.Env.Files(), path)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not an ordinary file")
	}
	if err != nil {
		return nil, files.Cannot("read", path, err)
	}
	identity, depth := sc.Env.Files().Canonical(path), 0
	for outer := sc; outer != nil; outer = outer.parent {
		depth++
		if outer.identity == identity {
			return nil, fmt.Errorf("%s is already being loaded, so this is a cycle", path)
		}
	}
	if depth > syntax.MaxDepth {
		return nil, errors.New("this is past the limit of 1,000 for nested loads")
	}
	file, err := sc.open(path)
	if _, isPlaced := errors.AsType[*results.Error](err); isPlaced { // in a market's file
		return nil, err
	} else if err != nil {
		return nil, files.Cannot("read", path, err)
	}
	file.parent = sc
	return file, nil
}

// IsStandard reports whether a theorem is one of those that come with quid.
func IsStandard(r *env.Record) bool {
	library, _ := examples.Find(command.Standard)
	source := r.Statement.Source
	return source != nil && source.Name == sourceName(library) && source.Text == library.Text
}

func sourceName(e examples.Example) string { return e.Name + ".quid" }

// openToLoad opens the file that a `load` names. Unless there is such a file, `standard` is the theorems that come with quid.
func (sc *script) openToLoad(written string) (*script, error) {
	path := sc.Resolve(written)
	if written != command.Standard {
		return sc.openNested(path)
	}
	if _, info, err := files.Existing(sc.Env.Files(), path); err == nil && info.Mode().IsRegular() || errors.Is(err, files.ErrRefused) {
		return sc.openNested(path)
	}
	library, _ := examples.Find(command.Standard)
	file := sc.exampleScript(library)
	file.Path, file.identity = command.Standard, command.Standard
	return file, nil
}

// Load implements [command.Host].
func (sc *script) Load(c command.Call, path syntax.Raw) (*results.Loaded, error) {
	file, err := sc.openToLoad(path.Text)
	if results.StatusOf(err) == results.GaveUp {
		return nil, err
	} else if err != nil {
		return nil, syntax.Errorf(path.Span, "%v", err)
	}
	if file.isLoaded() {
		sc.Emit(c, results.Declared{Summary: file.Path + " is loaded already and has not changed, so nothing is done"})
		return nil, nil
	}
	if p := sc.Env.Proof; p != nil && p.Typed && file.identity == command.Standard {
		return nil, fmt.Errorf("theorems are loaded between proofs, and that of %s is open; finish it with `qed`, or `abort` it, `load standard` and state it again", p.Name)
	}
	var load *history.Load
	if sc.IsUsers() {
		load = &history.Load{Path: file.Path}
	}
	faults := sc.faults
	file.playFile(load)
	if c.Origin != command.Typed {
		return nil, nil
	}
	return &results.Loaded{Path: file.Path, Goals: command.Screen(sc.Env), Faults: sc.faults - faults}, nil
}

// isLoaded reports whether all that the file has defined is still in force. A file that defines
// nothing may set values, ask questions or make steps of a proof, so it runs each time.
func (sc *script) isLoaded() bool {
	load := sc.Env.Loaded(sc.identity, sc.Source.Text)
	return load != nil && (load.WouldClash() || sc.onlyDeclares())
}

// onlyDeclares reports whether the file has nothing but lists of agents and resources.
func (sc *script) onlyDeclares() bool {
	for c := range Table.Grammar.Commands(sc.Source) {
		names := c.Declared()
		isList := len(names) > 0 && (names[0].Class == syntax.AgentName || names[0].Class == syntax.ResourceName)
		if !isList && c.Name != syntax.CommentName {
			return false
		}
	}
	return true
}

// Reload implements [command.Host]. It changes nothing unless every file can be read.
func (sc *script) Reload(c command.Call) (*results.Loaded, error) {
	if !sc.IsUsers() {
		return nil, errors.New("`reload` works only at the prompt or on standard input")
	}
	loads, since := sc.Env.History.LastLoads()
	if loads == nil {
		return nil, errors.New("no file has been loaded; `load FILE` does that")
	}
	var scripts []*script
	var paths []string
	for _, load := range loads {
		file, err := sc.openAgain(load.Path)
		if err != nil {
			return nil, err
		}
		scripts, paths = append(scripts, file), append(paths, file.Path)
	}
	names, faults := words.Series(paths, "and"), sc.faults
	sc.Env.History.Group("reload", nil, func() {
		sc.Env.Rewind()
		sc.Emit(c, results.Declared{Summary: "took back " + words.Count(len(loads)+since, "command") + ", from the loading of " + names + " on"})
		for i, file := range scripts {
			if loads[i].Named {
				sc.playNamed(file, loads[i])
			} else {
				file.playFile(&loads[i])
			}
		}
	})
	if c.Origin != command.Typed {
		return nil, nil
	}
	return &results.Loaded{Path: names, Goals: command.Screen(sc.Env), Faults: sc.faults - faults}, nil
}

// openAgain opens a file by the path that it had when it was loaded.
func (sc *script) openAgain(path string) (*script, error) {
	if path == command.Standard {
		return sc.openToLoad(path)
	}
	return sc.openNested(path)
}

// playNamed runs a file from the command line: debts start off, and its last proof may stay open.
func (r *run) playNamed(file *script, load history.Load) {
	r.failOpenProof("at the end of its file")
	if r.Env.Proof == nil {
		r.Env.SetDebts(false)
		r.Env.History.Commit(history.Line{Text: "debts off", AfterBlank: true})
	}
	file.playFile(&load)
}

// loadTitle stands before the path in the name that the history gives to the loading of a file.
const loadTitle = "load "

// playFile runs a file as one command of the history.
func (sc *script) playFile(load *history.Load) {
	h := &sc.Env.History
	if !h.Kept && Table.Grammar.MayHave(sc.Source.Text, syntax.Undoes) { // this is a check, which has had no need of a history
		h.Kept, sc.waiting = true, &waitingReports{places: map[*env.Statement]int{}}
	}
	title, play := sc.Source.Name, sc.play
	if sc.market != nil {
		title, play = sc.Path, sc.playMarket
	}
	record, faults := sc.Env.BeginLoad(sc.identity), sc.faults
	h.GroupFile(loadTitle+title, load, func() func() history.Digest {
		play()
		if sc.faults > faults || sc.ctx.Err() != nil { // so another try may get further
			return nil
		}
		digest := env.DigestOf(sc.Source.Text)
		record.End(digest)
		return digest
	})
	sc.skipping = min(sc.skipping, skipTactics)
}

// Example implements [command.Host]. It runs the example only if the session holds no work of the user's.
func (sc *script) Example(c command.Call, e examples.Example) results.Result {
	h := &sc.Env.History
	shown := results.Example{Name: e.Name, Text: e.Text, Runs: sc.IsUsers() && (h.IsAt(sc.example) || sc.Env.IsEmpty())}
	if !shown.Runs {
		return shown
	}
	sc.Emit(c, shown)
	afterAnother := h.Len() > 0
	h.Group("example "+e.Name, nil, func() {
		if afterAnother {
			sc.Env.Clear(settingAside)
		}
		sc.exampleScript(e).play()
	})
	sc.example = h.Mark()
	if c.Origin != command.Typed {
		return nil
	}
	return results.ExampleRun{Name: e.Name}
}

const settingAside = "the setting aside of earlier work"

func (sc *script) exampleScript(e examples.Example) *script {
	example := sc.newScript(syntax.NewSource(sourceName(e), e.Text), command.Loaded)
	example.parent = sc
	return example
}
