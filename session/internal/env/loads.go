package env

import (
	"crypto/sha256"
	"maps"
	"slices"
	"strings"
	"sync"

	"quid/session/internal/history"
)

// A Load is the running of one file. It remembers the names that the file gave, so that it need not run again.
type Load struct {
	env    *Env
	digest func() history.Digest // of its text; nil unless it has run well to its end
	proof  *Proof                // that was open when it began
	steps  int                   // of that proof

	// Its parts of the lists of the environment. They stay in place as long as the load is not undone.
	from, to listLengths
	tactics  map[string]*Tactic
	groups   map[string]*Group
	held     int // how many of its names were in force at its end
}

type listLengths struct{ definitions, records, forgotten int }

func (e *Env) listLengths() listLengths {
	return listLengths{len(e.definitions), len(e.Records), len(e.forgotten)}
}

// BeginLoad starts the load of the file with a canonical path. Undo takes it back with the next entry of the history.
func (e *Env) BeginLoad(path string) *Load {
	l := &Load{env: e, proof: e.Proof, from: e.listLengths(), tactics: maps.Clone(e.tactics), groups: maps.Clone(e.groups)}
	if e.Proof != nil {
		l.steps = e.Proof.Len()
	}
	history.Put(&e.History, e.loads, path, l)
	return l
}

// DigestOf returns a function for the digest of a text. A check seldom needs it, and a market is large.
func DigestOf(text string) func() history.Digest {
	return sync.OnceValue(func() history.Digest { return sha256.Sum256([]byte(text)) })
}

// End notes that the file has run without an error.
func (l *Load) End(digest func() history.Digest) {
	e := l.env
	if e.Proof != nil && (e.Proof != l.proof || e.Proof.Len() != l.steps) { // so it is steps of a proof, to be made again
		return
	}
	l.digest, l.to = digest, e.listLengths()
	l.tactics, l.groups = added(l.tactics, e.tactics), added(l.groups, e.groups)
	for range l.names {
		l.held++
	}
}

func added[V comparable](before, after map[string]V) map[string]V {
	news := map[string]V{}
	for name, value := range after {
		if before[name] != value {
			news[name] = value
		}
	}
	return news
}

// names yields those that the file has given and that are in force. The name that `goal` picks is none of them.
func (l *Load) names(yield func(string) bool) {
	e := l.env
	for _, d := range e.definitions[l.from.definitions:l.to.definitions] {
		if d.live && !yield(d.Name) {
			return
		}
	}
	for _, r := range e.Records[l.from.records:l.to.records] {
		if e.theorems[r.Name] == r && !isGoalName(r.Name) && !yield(r.Name) {
			return
		}
	}
	for name, t := range l.tactics {
		if e.tactics[name] == t && !yield(name) {
			return
		}
	}
	for name, g := range l.groups {
		if e.groups[name] == g && !yield(name) {
			return
		}
	}
}

// Loaded returns the load of a file, unless the text has changed or one of its names has been forgotten since.
func (e *Env) Loaded(path, text string) *Load {
	l := e.loads[path]
	if l == nil || l.digest == nil || len(slices.Collect(l.names)) < l.held || l.digest() != DigestOf(text)() {
		return nil
	}
	return l
}

// WouldClash reports whether the file, if it ran again, would fail on a name that it has given and does not forget.
func (l *Load) WouldClash() bool {
	freed := map[string]bool{}
	for _, name := range l.env.forgotten[l.from.forgotten:l.to.forgotten] {
		freed[name], freed[strings.ToLower(name)] = true, true // the second for a tactic
	}
	for name := range l.names {
		if !freed[name] {
			return true
		}
	}
	return false
}
