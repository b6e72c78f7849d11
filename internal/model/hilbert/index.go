package hilbert

import (
	"cmp"
	"slices"
)

// depth bounds the index, so that a long vector costs it no more than a short one.
const depth = 8

// An index is a trie of generators by their first coordinates that are not 0. A search for
// those within a vector enters only the branches whose coordinates that vector has.
type index struct {
	generators []*generator
	branches   []branch // by rising coordinate
}

type branch struct {
	coordinate int32
	*index
}

func (n *index) find(coordinate int32) (int, bool) {
	return slices.BinarySearchFunc(n.branches, coordinate, func(b branch, coordinate int32) int { return cmp.Compare(b.coordinate, coordinate) })
}

func pathOf(g *generator) Vector { return g.x[:min(len(g.x), depth)] }

func (n *index) add(g *generator) {
	for _, e := range pathOf(g) {
		i, found := n.find(e.Index)
		if !found {
			n.branches = slices.Insert(n.branches, i, branch{e.Index, new(index)})
		}
		n = n.branches[i].index
	}
	g.slot, n.generators = len(n.generators), append(n.generators, g)
}

// remove takes out a generator, and the branches that it leaves empty. Those of the root stay, since there may be very many.
func (n *index) remove(g *generator, path Vector) {
	if len(path) == 0 {
		last := len(n.generators) - 1
		n.generators[g.slot], n.generators[last].slot = n.generators[last], g.slot
		n.generators = slices.Delete(n.generators, last, last+1)
		return
	}
	i, _ := n.find(path[0].Index)
	below := n.branches[i].index
	below.remove(g, path[1:])
	if len(below.generators)+len(below.branches) == 0 && len(path) < len(pathOf(g)) {
		n.branches = slices.Delete(n.branches, i, i+1)
	}
}

// reduces reports whether taking some generator from g leaves a solution on the same side of the row.
// Rest is the coordinates of g after those that lead here.
func (n *index) reduces(g *generator, rest Vector) bool {
	least, most := min(g.value, 0), max(g.value, 0)
	for _, r := range n.generators {
		if r.mask&^g.mask == 0 && least <= r.value && r.value <= most && r.x.within(g.x) {
			return true
		}
	}
	for branches := n.branches; len(branches) > 0 && len(rest) > 0; {
		switch coordinate := branches[0].coordinate; {
		case coordinate > rest[0].Index:
			rest = rest[1:]
		case coordinate == rest[0].Index && branches[0].reduces(g, rest[1:]):
			return true
		case coordinate < rest[0].Index && len(branches) > 32:
			i, _ := (&index{branches: branches}).find(rest[0].Index)
			branches = branches[i:]
		default:
			branches = branches[1:]
		}
	}
	return false
}

func (n *index) appendAll(all []*generator) []*generator {
	all = append(all, n.generators...)
	for _, b := range n.branches {
		all = b.appendAll(all)
	}
	return all
}
