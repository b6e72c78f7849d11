package grade

import (
	"fmt"
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/internal/logic/subst"
	"quid/sequent"
)

// renamings looks for the one-to-one renamings of variables that turn one statement into another,
// with hypotheses and assumptions in any order. It pairs one variable at a time. It goes on only if the
// statements are then alike, where each pair has a name of its own and the rest of each kind share one.
type renamings struct {
	from, to sequent.Schema
	order    []sequent.Metavariable // the variables of to, as they are paired
	paired   []sequent.Metavariable // those of from, so far
	likely   map[sequent.Metavariable]sequent.Metavariable
	work     int
}

// renamingWork is how many leaves a search may compare, which takes about a second.
const renamingWork = 3_000_000

func newRenamings(from, to sequent.Schema) *renamings {
	return &renamings{from: from, to: to, order: byMention(to), likely: pairing(to, from), work: renamingWork}
}

func (r *renamings) gaveUp() bool { return r.work <= 0 }

// all yields each renaming. The likeliest comes first, and at no cost.
func (r *renamings) all(yield func(*subst.Substitution) bool) {
	likeliest := pairing(r.from, r.to)
	if keyOfSchema(renamed(r.from, likeliest)) == keyOfSchema(r.to) && !yield(substitutionOf(likeliest)) {
		return
	}
	if len(r.order) > 0 && r.outline(r.from, nil) == r.outline(r.to, nil) {
		r.extend(yield)
	}
}

// extend reports whether to go on.
func (r *renamings) extend(yield func(*subst.Substitution) bool) bool {
	n := len(r.paired)
	if n == len(r.order) {
		found := map[sequent.Metavariable]sequent.Metavariable{}
		for i, v := range r.paired {
			found[v] = r.order[i]
		}
		return yield(substitutionOf(found))
	}
	wanted := r.outline(r.to, r.order[:n+1])
	for _, v := range r.candidates(r.order[n]) {
		r.paired = append(r.paired[:n], v)
		if r.gaveUp() || r.outline(r.from, r.paired) == wanted && !r.extend(yield) {
			return false
		}
	}
	return true
}

// candidates returns the variables that are free to be paired with one, the likeliest first.
func (r *renamings) candidates(partner sequent.Metavariable) []sequent.Metavariable {
	free := slices.DeleteFunc(variablesOf(r.from, partner.Sort), func(v sequent.Metavariable) bool { return slices.Contains(r.paired, v) })
	if i := slices.Index(free, r.likely[partner]); i > 0 {
		free[0], free[i] = free[i], free[0]
	}
	return free
}

// outline returns the key of a statement in which some variables are numbered, and the others have no name.
func (r *renamings) outline(s sequent.Schema, numbered []sequent.Metavariable) string {
	r.work -= 100 + len(s.Variables) + formulas.Leaves(formulas.OfSchema(s)...)
	names := make(map[sequent.Metavariable]sequent.Metavariable, len(s.Variables))
	for _, v := range s.Variables {
		names[v] = sequent.NewMetavariable("_", v.Sort)
	}
	for i, v := range numbered {
		names[v] = sequent.NewMetavariable(strconv.Itoa(i), v.Sort)
	}
	return keyOfSchema(renamed(s, names))
}

// pairing guesses a renaming for statements with equally many variables of each kind.
// Those with the same name go together, and the others in the order of [byMention].
func pairing(from, to sequent.Schema) map[sequent.Metavariable]sequent.Metavariable {
	pairs, free := map[sequent.Metavariable]sequent.Metavariable{}, map[sequent.Sort][]sequent.Metavariable{}
	for _, v := range byMention(to) {
		if slices.Contains(from.Variables, v) {
			pairs[v] = v
		} else {
			free[v.Sort] = append(free[v.Sort], v)
		}
	}
	for _, v := range byMention(from) {
		if _, isPaired := pairs[v]; !isPaired && len(free[v.Sort]) > 0 {
			pairs[v], free[v.Sort] = free[v.Sort][0], free[v.Sort][1:]
		}
	}
	return pairs
}

// byMention returns the variables from the goal's on, each soon after one that shares a formula with it.
// So a wrong pair shows before others are built on it.
func byMention(s sequent.Schema) (variables []sequent.Metavariable) {
	sorts, seen := map[sequent.Name]sequent.Sort{}, map[sequent.Name]bool{}
	for _, v := range s.Variables {
		sorts[v.Name] = v.Sort
	}
	var groups [][]sequent.Name
	groupsOf := map[sequent.Name][][]sequent.Name{}
	for _, f := range formulas.Distinct(append([]sequent.Formula{s.Goal}, formulas.OfSchema(s)...)) {
		group := formulas.Mentioned(sorts, f)
		groups = append(groups, group)
		for _, name := range group {
			groupsOf[name] = append(groupsOf[name], group)
		}
	}
	for _, start := range append(groups, namesOfVariables(s)) {
		for queue := [][]sequent.Name{start}; len(queue) > 0; queue = queue[1:] {
			for _, name := range queue[0] {
				if !seen[name] {
					seen[name] = true
					variables, queue = append(variables, sequent.Metavariable{Name: name, Sort: sorts[name]}), append(queue, groupsOf[name]...)
				}
			}
		}
	}
	return variables
}

func variablesOf(s sequent.Schema, sort sequent.Sort) []sequent.Metavariable {
	return slices.DeleteFunc(slices.Clone(s.Variables), func(v sequent.Metavariable) bool { return v.Sort != sort })
}

func substitutionOf(pairs map[sequent.Metavariable]sequent.Metavariable) *subst.Substitution {
	names := map[sequent.Name]sequent.Name{}
	s := &subst.Substitution{Agents: names, Resources: names, Formulas: map[sequent.Formula]sequent.Formula{}}
	for from, to := range pairs {
		if formulas.IsName(from.Sort) {
			names[from.Name] = to.Name
		} else {
			s.Formulas[from.Formula()] = to.Formula()
		}
	}
	return s
}

// renamed returns the sequent and the assumptions of a statement, with other variables in them.
func renamed(s sequent.Schema, pairs map[sequent.Metavariable]sequent.Metavariable) sequent.Schema {
	if len(pairs) == 0 {
		return s
	}
	substitution := substitutionOf(pairs)
	result := sequent.Schema{Sequent: substitution.Sequent(s.Sequent)}
	for _, assumption := range s.Assumptions {
		result.Assumptions = append(result.Assumptions, substitution.Sequent(assumption))
	}
	return result
}

// keyOfSchema returns a text that statements share exactly if they differ only in the order of hypotheses and assumptions.
func keyOfSchema(s sequent.Schema) string {
	return fmt.Sprint(keyOfSequent(s.Sequent), slices.Sorted(slices.Values(keysOf(s.Assumptions))))
}

func keysOf(sequents []sequent.Sequent) (keys []string) {
	for _, s := range sequents {
		keys = append(keys, keyOfSequent(s))
	}
	return keys
}

func keyOfSequent(s sequent.Sequent) string {
	hyps := make([]int, len(s.Hyps))
	for i, hyp := range s.Hyps {
		hyps[i] = hyp.Serial()
	}
	slices.Sort(hyps)
	return fmt.Sprint(hyps, s.Goal.Serial())
}
