// Package rocq writes claims as a file that Rocq checks, after as much of the theory as they need.
package rocq

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/output/rocq/theory"
	"quid/internal/results"
	"quid/sequent"
)

const preamble = `(* Proofs in Contractual Exchange Logic, written by quid. To check them, run
   ` + "`rocq compile` on this file, or `coqc`" + ` before version 9. To trust them, read
   the first part and each statement. *)

`

// heading stands between the theory and the statements.
const heading = "(** * The theorems *)"

// A writer gives each name an identifier, and defines it before the theorem that first needs it.
type writer struct {
	out            *bufio.Writer
	identifiers    map[string]string // by definition
	taken          map[string]bool
	terms          map[sequent.Formula]string // that have been defined, for counted proofs
	toCheck        int                        // how many theorems of the file go through a checker
	throughChecker []string                   // those so far
	// Of the theorem in hand:
	names     func(sequent.Formula) string
	powers    bool                    // are not written out
	variables map[sequent.Name]string // what to write for each, if it is general
	sorts     map[sequent.Name]sequent.Sort
}

// Write writes the claims, whose proofs have their steps counted, and tells omit of all that it leaves out.
// If it refuses them, it has written nothing.
func Write(ctx context.Context, w *bufio.Writer, claims []results.Claim, omit func(results.Omission)) error {
	statements, err := planAll(ctx, claims)
	if err != nil {
		return err
	}
	for _, s := range statements {
		if s.omission != nil {
			omit(*s.omission)
		}
	}
	if i := slices.IndexFunc(statements, func(s planned) bool { return s.isRefused }); i >= 0 {
		return fmt.Errorf("%s is %w", statements[i].Name, statements[i].fault)
	}
	if !slices.ContainsFunc(statements, planned.isStated) {
		first := statements[0]
		if errors.Is(first.fault, errNoAllocation) {
			return results.NothingToExport("%s is a refutation whose goal is no allocation, which rocq passes over; smt2 and lp give its equations", first.Name)
		}
		return results.NothingToExport("nothing is left for rocq to check: for %s, it passes over %s", first.Name, first.omission.What)
	}
	writeStatements(w, statements)
	return nil
}

func writeStatements(w *bufio.Writer, statements []planned) {
	fmt.Fprint(w, preamble, theory.Source(partsFor(statements)...), "\n"+heading+"\n")
	r := writer{out: w, identifiers: map[string]string{}, taken: map[string]bool{}, terms: map[sequent.Formula]string{}}
	r.toCheck = countChecked(statements)
	for _, s := range statements {
		fmt.Fprint(w, "\n")
		r.names, r.powers = s.Names, s.method != stepByStep
		r.variables, r.sorts = nil, nil
		if s.method != passedOver {
			fmt.Fprint(w, r.theorem(s))
		}
		if s.bound != nil {
			fmt.Fprint(w, r.unbeaten(s))
		}
		if s.omission != nil { // Rocq reads a string in a comment as one, so no name can end the comment
			fmt.Fprintf(w, "(* Passed over for %s: %s. *)\n", quoted(words.Printable(formulas.Unquoted(s.Name))), strings.NewReplacer(`"`, "'", "(*", "( *", "*)", "* )").Replace(s.omission.What))
		}
	}
}

// identifier returns a new identifier that resembles the name. The prefix keeps it from being a keyword.
func (r *writer) identifier(prefix, name string) string {
	base := prefix + strings.Map(func(c rune) rune {
		if c < 0x80 && (unicode.IsLetter(c) || unicode.IsDigit(c) || c == '\'') {
			return c
		}
		return '_'
	}, name)
	id := base
	for n := 2; r.taken[id]; n++ {
		id = base + "_" + strconv.Itoa(n)
	}
	r.taken[id] = true
	return id
}

func (r *writer) define(prefix, name, value string) string {
	key := prefix + name + " " + value
	if r.identifiers[key] == "" {
		r.identifiers[key] = r.identifier(prefix, name)
		fmt.Fprintf(r.out, "Definition %s := %s.\n", r.identifiers[key], value)
	}
	return r.identifiers[key]
}

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func listOf[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return "[" + strings.Join(texts, "; ") + "]"
}

func (r *writer) agent(a sequent.Name) string {
	if a.IsVariable() {
		return r.define("v_", a.String()[1:], "Var "+quoted(a.String()))
	}
	if variable := r.variables[a]; variable != "" {
		return "(Agent " + variable + ")"
	}
	return r.define("a_", a.String(), "Agent "+quoted(a.String()))
}

func (r *writer) resource(name sequent.Name) string {
	if variable := r.variables[name]; variable != "" {
		return variable
	}
	return r.define("r_", name.String(), quoted(name.String()))
}

func variablesOf(forall sequent.Formula) string {
	return listOf(forall.Variables(), func(v sequent.Name) string { return quoted(v.String()) })
}

func (r *writer) name(f sequent.Formula) string {
	if r.names == nil || f == sequent.Unit() {
		return ""
	}
	name := r.names(f)
	if name != "" && formulas.Mentioned(r.sorts, f) != nil { // a definition stands outside the forall
		return ""
	}
	return name
}

func (r *writer) formula(f sequent.Formula) string {
	if name := r.name(f); name != "" {
		return r.define("f_", formulas.Unquoted(name), r.spell(f))
	}
	return r.spell(f)
}

func (r *writer) operand(f sequent.Formula) string {
	if f.Op() <= sequent.OpAtom || f.Op() == sequent.OpMetavariable || r.name(f) != "" {
		return r.formula(f)
	}
	return "(" + r.formula(f) + ")"
}

// spell recurses, which the limit on a sequent makes safe.
func (r *writer) spell(f sequent.Formula) string {
	if base, n := f.Run(); n > 1 && r.powers {
		return fmt.Sprintf("power (%s) %d", r.formula(base), n)
	}
	switch f.Op() {
	case sequent.OpAtom:
		return r.resource(f.Resource()) + " @ " + r.agent(f.Agent())
	case sequent.OpTransfer:
		return r.operand(f.Left()) + " ⊸ " + r.operand(f.Right())
	case sequent.OpTensor:
		return r.spellTensor(f)
	case sequent.OpContract:
		return r.operand(f.Left()) + " ⊸⊸ " + r.operand(f.Right())
	case sequent.OpBang:
		return "! " + r.operand(f.Body())
	case sequent.OpForall:
		return "Forall " + variablesOf(f) + " (" + r.formula(f.Body()) + ")"
	case sequent.OpChoice:
		return r.operand(f.Left()) + " & " + r.operand(f.Right())
	case sequent.OpMetavariable:
		return r.bound(f.Metavariable())
	case sequent.OpUnit: // as below
	}
	return "One"
}

// spellTensor loops down the right side, as far as that has no name and is no power.
func (r *writer) spellTensor(f sequent.Formula) string {
	var out strings.Builder
	for {
		out.WriteString(r.operand(f.Left()) + " ⊗ ")
		f = f.Right()
		if f.Op() != sequent.OpTensor {
			return out.String() + r.operand(f)
		}
		if _, n := f.Run(); r.name(f) != "" || r.powers && n > 1 {
			return out.String() + r.formula(f)
		}
	}
}

// setting writes what a statement is about, up to its goal.
func (r *writer) setting(s sequent.Sequent) string {
	hyps := strings.ReplaceAll(listOf(s.Hyps, func(f sequent.Formula) string { return r.formula(f) + "\n" }), "\n; ", ";\n     ")
	return fmt.Sprintf("%t %s\n    %s", s.Debts, listOf(s.Agents, r.agent), strings.Replace(hyps, "\n]", "]", 1))
}

func theoremText(name, statement, proof string) string {
	return fmt.Sprintf("\nTheorem %s :\n  %s.\nProof.\n%s\n", name, statement, proof)
}

func printAssumptions(name string) string { return "Print Assumptions " + name + ".\n" }

func (r *writer) theorem(s planned) string {
	q, name := s.Proof.Sequent(), r.identifier("theorem_", formulas.Unquoted(s.Name))
	switch {
	case s.isGeneral && s.method == byCertificate:
		return r.generalRefutation(name, s)
	case s.isGeneral:
		return r.generalTheorem(name, s)
	case s.Kind == results.Unattainable:
		return r.checked(name, fmt.Sprintf("unattainable %s\n    (%s)", r.setting(q), r.formula(q.Goal)), absenceChecker, certificateText(s.certificate))
	case s.Kind == results.Valued:
		return r.checked(name, fmt.Sprintf("worth %s\n    (%s) = (%v)%%Z", r.values(s.Values), r.formula(q.Goal), s.Total), sumChecker, "")
	}
	statement := fmt.Sprintf("proves %s\n    (%s)", r.setting(q), r.formula(q.Goal))
	var proof strings.Builder
	switch s.method {
	case byCertificate:
		return r.checked(name, "~ "+statement, refutationChecker, certificateText(s.certificate))
	case byCounts:
		return r.checked(name, statement, proofChecker, r.countsText(s.counts))
	case byCountedSteps:
		proof.WriteString(r.countedProof(s.Proof))
	case stepByStep, bySum, passedOver:
		r.plainProof(&proof, s.Proof)
	}
	return theoremText(name, statement, proof.String()+"Qed.") + printAssumptions(name)
}

// NameFault says why Rocq would refuse a file of that name, or is "" if it would not.
func NameFault(path string) string {
	name := filepath.Base(path)
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	mended := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '\'' {
			return c
		}
		return '_'
	}, stem)
	if first, _ := utf8.DecodeRuneInString(mended); !unicode.IsLetter(first) && first != '_' {
		mended = "proof_" + mended
	}
	mended += ".v"
	if mended == name {
		return ""
	}
	return "Rocq refuses a file named " + name + ", since it needs an identifier and then .v; rename it, as to " + mended
}
