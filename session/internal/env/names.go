package env

import (
	"slices"
	"sync"

	"quid/internal/logic/formulas"
	"quid/notation"
	"quid/sequent"
)

// A naming is the latest of a list of events that give or free the name of a formula. The list never
// changes, so one pointer holds the names as they were at some time, for as long as a report needs them.
type naming struct {
	previous *naming
	depth    int
	of       *Definition
	forgets  bool

	namesake *naming // the one before it that names the same formula; the index fills it in
}

func (n *naming) level() int {
	if n == nil {
		return 0
	}
	return n.depth
}

// A nameIndex finds the names of a formula as of one naming. It is moved to whichever is asked
// about, which is nearly always the same or a little later. Until then it costs nothing.
type nameIndex struct {
	sync.Mutex
	at        *naming
	newest    map[sequent.Formula]*naming
	forgotten map[*Definition]bool
}

func (x *nameIndex) moveTo(target *naming) {
	if x.newest == nil {
		x.newest, x.forgotten = map[sequent.Formula]*naming{}, map[*Definition]bool{}
	}
	var ahead []*naming
	for n := target; n != x.at; {
		switch {
		case n.level() > x.at.level():
			ahead, n = append(ahead, n), n.previous
			continue
		case x.at.forgets:
			delete(x.forgotten, x.at.of)
		case x.at.namesake == nil:
			delete(x.newest, x.at.of.Formula)
		default:
			x.newest[x.at.of.Formula] = x.at.namesake
		}
		x.at = x.at.previous
	}
	for _, n := range slices.Backward(ahead) {
		if n.forgets {
			x.forgotten[n.of] = true
		} else {
			n.namesake, x.newest[n.of.Formula] = x.newest[n.of.Formula], n
		}
	}
	x.at = target
}

// nameOf returns the preferred name of f if it has that at the naming, or else its newest, or "".
func (x *nameIndex) nameOf(f sequent.Formula, at *naming, preferred *Definition) (name string) {
	x.Lock()
	defer x.Unlock()
	x.moveTo(at)
	for n := x.newest[f]; n != nil; n = n.namesake {
		switch {
		case x.forgotten[n.of]:
		case preferred == nil || n.of == preferred:
			return n.of.Name
		case name == "":
			name = n.of.Name
		}
	}
	return name
}

// Style returns the style that writes the names as they are now in place of their formulas, whatever
// happens later and on any goroutine. Of two names it takes the one that the latest statement used.
func (e *Env) Style() notation.Style {
	switch {
	case e.Proof != nil:
		return e.StyleOf(e.Proof.Stated)
	case e.Latest != nil:
		return e.StyleOf(e.Latest.Stated)
	}
	return e.StyleOf(Stated{})
}

// StyleOf is Style for what is said of one statement.
func (e *Env) StyleOf(q Stated) notation.Style {
	index, names, mentioned, variables := e.index, e.names, q.mentioned, q.Variables
	return notation.Style{Unicode: true, Shortfalls: true, Name: func(f sequent.Formula) string {
		name := index.nameOf(f, names, mentioned[f])
		if _, isHidden := formulas.VariableNamed(variables, name); isHidden {
			return ""
		}
		return name
	}}
}

// OwnStyleOf is StyleOf, but gives an allocation no name that the statement did not use.
func (e *Env) OwnStyleOf(q Stated) notation.Style {
	style := e.StyleOf(q)
	name := style.Name
	style.Name = func(f sequent.Formula) string {
		if f.Is(sequent.Allocation) && q.mentioned[f] == nil {
			return ""
		}
		return name(f)
	}
	return style
}

// LiveStyle is a style that follows the session as it goes on.
func (e *Env) LiveStyle() notation.Style {
	return notation.Style{Unicode: true, Shortfalls: true, Name: func(f sequent.Formula) string { return e.Style().Name(f) }}
}
