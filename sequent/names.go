package sequent

import (
	"slices"
	"strings"
	"sync"
)

// names holds the text of each name once.
var names struct {
	sync.Mutex
	table[string]
	index map[string]Name
}

// The empty name comes first, which makes it the zero Name.
func init() {
	names.add("")
	names.index = map[string]Name{"": {}}
}

// A Name is an agent, a resource, or a variable, which starts with "?".
// Names from [NameOf] are equal exactly when their texts are.
type Name struct{ id uint32 } // twice its index in the table, plus one for a variable

// NameOf returns the name with the given text.
func NameOf(text string) Name {
	names.Lock()
	defer names.Unlock()
	if name, known := names.index[text]; known {
		return name
	}
	text = strings.Clone(text) // so that a name does not keep a whole file alive
	name := Name{2 * names.add(text)}
	if strings.HasPrefix(text, "?") {
		name.id++
	}
	names.index[text] = name
	return name
}

// Constant returns the agent or resource with the given text, even if that starts with "?".
func Constant(text string) Name { return Name{NameOf(text).id &^ 1} }

func (n Name) String() string { return *names.at(n.id / 2) }

// IsVariable reports whether n stands for any agent.
func (n Name) IsVariable() bool { return n.id%2 == 1 }

// Names is an immutable list of names, comparable with ==. The zero value is empty.
type Names struct{ id uint32 } // a node, with the first name on the left and the rest on the right

// NamesOf returns the list of the given names.
func NamesOf(list ...Name) Names {
	var rest uint32
	for _, name := range slices.Backward(list) {
		rest = intern(node{op: opNames, left: name.id, right: rest}, rest)
	}
	return Names{rest}
}

// Slice returns the names in order.
func (l Names) Slice() []Name {
	var list []Name
	for id := l.id; id != 0; id = nodes.at(id).right {
		list = append(list, Name{nodes.at(id).left})
	}
	return list
}
