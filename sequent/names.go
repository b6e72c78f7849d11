package sequent

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
)

// names holds the text of each name once.
var names struct {
	sync.Mutex
	table[string]
	index []nameSlot // open addressing; it is at most two thirds full
}

// A nameSlot starts with the length of its text and as much of it as fits, so a short name is found without following a pointer.
type nameSlot struct {
	start [12]byte
	name  Name // the slot is free if this is the zero Name
}

var seed = maphash.MakeSeed()

// The empty name comes first, which makes it the zero Name.
func init() {
	names.add("")
	indexNames()
}

// A Name is an agent, a resource, or a variable, which starts with "?".
// Names from [NameOf] are equal exactly when their texts are.
type Name struct{ id uint32 } // twice its index in the table, plus one for a variable

// NameOf returns the name with the given text.
func NameOf(text string) Name {
	names.Lock()
	defer names.Unlock()
	name := enter(text, names.size)
	if name.id/2 == names.size {
		names.add(strings.Clone(text)) // so that a name does not keep a whole file alive
	}
	if 3*int(names.size) > 2*len(names.index) {
		indexNames()
	}
	return name
}

// enter returns the name that the index has for a text. If it has none, the name at the given place of the table becomes that.
func enter(text string, place uint32) Name {
	wanted := nameSlot{[12]byte{byte(min(len(text), 12))}, Name{2 * place}}
	fits := copy(wanted.start[1:], text) == len(text)
	if strings.HasPrefix(text, "?") {
		wanted.name.id++
	}
	for i := maphash.String(seed, text); ; i++ {
		s := &names.index[i%uint64(len(names.index))]
		if s.start == wanted.start && (fits || *names.at(s.name.id / 2) == text) {
			return s.name
		}
		if s.name.id == 0 {
			*s = wanted
			return s.name
		}
	}
}

// indexNames makes a new index, with room for the table to double.
func indexNames() {
	names.index = make([]nameSlot, 3*names.size+smallestIndex)
	for i := range names.size {
		enter(*names.at(i), i)
	}
}

// Constant returns the agent or resource with the given text, even if that starts with "?".
func Constant(text string) Name { return Name{NameOf(text).id &^ 1} }

// schematic starts the text of a metavariable's name. It is no character, so no agent or resource has such a name.
const schematic = "\xff"

func (n Name) String() string { return strings.TrimPrefix(*names.at(n.id / 2), schematic) }

// Serial returns the number of n in this process. No other name has it.
func (n Name) Serial() int { return int(n.id) }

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
