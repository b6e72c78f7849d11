// Package export writes proofs as documents for people and for other programs,
// and reads the JSON form back. [Formats] is the one table of what it can write.
package export

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"quid/internal/lang/elaborate"
	"quid/internal/logic/formulas"
	"quid/internal/logic/steps"
	"quid/notation"
	"quid/sequent"
	"quid/tactics"
)

// A Document is what is to be exported.
type Document struct {
	Title string // any text, such as the name of the script; may be empty
	Items []Item
	Full  bool // latex and html draw every rule, and no derived tactic as one inference
	ASCII bool // for the text format; a script is always ASCII
	Width int  // for the text format; 0 is 100 columns

	Strict  bool           // even a format that is only for proofs tells Omitted of what else a theorem claims
	Omitted func(Omission) // is told what the document leaves out; may be nil
}

// An Item is a proof, finished or not, or another claim about a sequent.
type Item struct {
	Name string
	Position
	Proof    tactics.Derivation
	Names    func(sequent.Formula) string // the name to write for a formula, or ""; may be nil
	Optimum  *Optimum                     // if best has shown that no allocation is worth more than the goal
	IsFewest bool                         // find has shown that no allocation with the wanted part takes fewer transfers
	IsAnswer bool                         // to a question, so the script has not named it

	claim claimKind
	worth valuation
}

// A Format is one kind of document.
type Format struct {
	Name       string
	Extensions []string // with the dot, the usual one first
	Summary    string
	needs      need
	write      func(context.Context, *bufio.Writer, Document) error // refuses before it writes anything
}

// What a format needs of an item.
type need uint8

const (
	aSequent need = iota
	aProof
	aFinishedProof
	aVerdict // a finished proof, or a refutation
)

// Formats lists the formats.
var Formats = []Format{
	{"latex", []string{".tex"}, "an ebproof tree in a document for pdflatex", aProof, writeLaTeX},
	{"html", []string{".html", ".htm"}, "one page with the exchange and a tree to fold and step through", aProof, writeHTML},
	{"svg", []string{".svg"}, "the exchange as a diagram", aFinishedProof, writeSVG},
	{"rocq", []string{".v"}, "the rules, and each proof or refutation, for Rocq to check", aVerdict, writeRocq},
	{"json", []string{".json", ".jsonl"}, "every sequent of the proof, for quid check and for programs", aProof, writeJSON},
	{"script", []string{".quid"}, "plain rule tactics, for a proof of any size", aProof, writeScript},
	{"text", []string{".txt"}, "the tree with every rule, as the prompt draws it", aProof, writeText},
	{"smt2", []string{".smt2"}, "the equations of a theorem or a refutation, for z3", aSequent, writeSMT2},
	{"lp", []string{".lp"}, "the equations of a theorem or a refutation, for CBC and GLPK", aSequent, writeLP},
	{"pnml", []string{".pnml"}, "the paper's Petri net of an initial sequent, for Petri net tools", aSequent, writePNML},
	{"csv", []string{".csv"}, "a row for each transfer, for a spreadsheet", aFinishedProof, writeCSV},
}

// Named returns the format with that name.
func Named(name string) (Format, error) {
	var names []string
	for _, f := range Formats {
		if strings.EqualFold(f.Name, name) {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return Format{}, fmt.Errorf("there is no format %q; the formats are %s", name, strings.Join(names, ", "))
}

// ForFile returns the format that the extension of a file names.
func ForFile(path string) (Format, error) {
	var extensions []string
	for _, f := range Formats {
		if slices.Contains(f.Extensions, strings.ToLower(filepath.Ext(path))) {
			return f, nil
		}
		extensions = append(extensions, f.Extensions[0])
	}
	return Format{}, fmt.Errorf("the name %q does not say which format to write; end it in one of %s", path, strings.Join(extensions, " "))
}

// TakesAnswers reports whether the format states the answers to questions, and not only theorems and refutations.
func (f Format) TakesAnswers() bool { return f.needs == aVerdict }

// ErrNothing is, by [errors.Is], the refusal of a document that would be empty.
var ErrNothing = errors.New("there is no theorem to export")

// admit returns the items that the format has a use for, and tells of all else.
func (f Format) admit(doc Document) (items []Item, err error) {
	for _, item := range doc.Items {
		if item.refuted() && (f.needs == aProof || f.needs == aFinishedProof) {
			doc.omit(item.omission(theRefutation, "it has no proof to write as "+f.Name))
			continue
		}
		if f.needs == aFinishedProof && item.Proof.Open() > 0 {
			return nil, fmt.Errorf("%s is %w", item.Name, unfinished(f.Name))
		}
		if item.Optimum != nil && doc.Strict && !f.TakesAnswers() {
			doc.omit(item.omission(theOptimum, "only rocq states that"))
		}
		if item.IsFewest && (doc.Strict || f.TakesAnswers()) {
			doc.omit(item.omission("that no allocation takes fewer transfers", "the export has no way to compare the transfers of all proofs"))
		}
		items = append(items, item)
	}
	if len(items) == 0 && len(doc.Items) > 0 {
		return nil, emptiness{fmt.Errorf("%s is a refutation, so it has no proof to write as %s; rocq checks it, and smt2 and lp give its equations", doc.Items[0].Name, f.Name)}
	} else if len(items) == 0 {
		return nil, ErrNothing
	}
	return items, nil
}

// An emptiness is ErrNothing with a reason.
type emptiness struct{ error }

func (e emptiness) Unwrap() []error { return []error{ErrNothing, e.error} }

// Write writes the document, and tells Omitted of each claim that it leaves out. If it refuses the document, it has written nothing.
func (f Format) Write(ctx context.Context, w io.Writer, doc Document) (err error) {
	doc.Items, err = f.admit(doc)
	if err != nil {
		return err
	}
	for i, item := range doc.Items {
		doc.Items[i].Proof = item.Proof.Counted()
		if doc.Full || f.Name == "text" {
			doc.Items[i].Proof = doc.Items[i].Proof.WithStages(nil)
		}
	}
	out := bufio.NewWriter(w)
	if err := cmp.Or(f.write(ctx, out, doc), ctx.Err()); err != nil {
		return err
	}
	return out.Flush()
}

// ErrTooLarge is, by [errors.Is], the refusal of a proof that is past a format's limit.
var ErrTooLarge = errors.New("too large")

// ErrUnfinished is, by [errors.Is], the refusal of a proof with open goals.
var ErrUnfinished = errors.New("unfinished")

func unfinished(format string) error {
	return fmt.Errorf("%w, and %s needs a finished proof; latex, html, json, script and text mark open goals", ErrUnfinished, format)
}

func tooLarge(item Item, format, limit, instead string) error {
	return fmt.Errorf("the proof of %s is %w for %s, which takes %s; use %s", item.Name, ErrTooLarge, format, limit, instead)
}

// readable names the formats that would serve for a proof that a person cannot be given on paper.
func readable(item Item) string {
	if item.Proof.Len() > maxHTMLSteps {
		return "script"
	}
	return "html or script"
}

// plainWithin returns a proof by the plain rules, unless that has more than so many steps. It unfolds none that is far past them.
func plainWithin(d tactics.Derivation, most int) (plain tactics.Derivation, ok bool) {
	least := 0
	for step, n := range steps.Made(d.Steps()) {
		if _, m := step.On.Run(); step.Rule == sequent.PowerLeft {
			n = formulas.Times(n, m-1)
		}
		least = formulas.Plus(least, n)
	}
	if least > 2*most {
		return d, false
	}
	plain, ok = d.Unfolded()
	return plain, ok && plain.Len() <= most
}

// A glossary writes formulas by their names, and remembers which names it has used.
type glossary struct {
	names   func(sequent.Formula) string
	used    []sequent.Formula
	known   map[sequent.Formula]bool
	spelled sequent.Formula // is being defined, so its name will not do
}

func newGlossary(item Item) *glossary {
	return &glossary{names: item.Names, known: map[sequent.Formula]bool{}}
}

func (g *glossary) style() notation.Style { return notation.Style{Unicode: true, Name: g.name} }

func (g *glossary) name(f sequent.Formula) string {
	if g.names == nil || f == g.spelled {
		return ""
	}
	name := g.names(f)
	if name != "" && !g.known[f] {
		g.known[f], g.used = true, append(g.used, f)
	}
	return name
}

// define calls entry for each name that has been used, or that entry comes to use.
// While it runs, the glossary writes f itself out.
func (g *glossary) define(entry func(name string, f sequent.Formula)) {
	for i := 0; i < len(g.used); i++ {
		g.spelled = g.used[i]
		entry(g.names(g.spelled), g.spelled)
	}
	g.spelled = sequent.Unit()
}

// within reports whether the sequents of a proof have at most that many leaves each, and so many in all, by a measure.
//
//nolint:unparam // each format has a limit of its own, and they happen to agree
func within(d tactics.Derivation, each, all int, size func(sequent.Formula) int) bool {
	for n := range d.Walk() {
		leaves := size(n.Goal.Formula())
		for _, f := range n.Goal.Formulas() {
			leaves += size(f)
		}
		all -= leaves
		if leaves > each || all < 0 {
			return false
		}
	}
	return true
}

// printedSize returns about the leaves of f as text, which has a power as one copy.
func printedSize(f sequent.Formula) int { return elaborate.SizeOf(f).Leaves }

// printable replaces line breaks and other characters that no format can be trusted to keep as text.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsGraphic(c) && !unicode.Is(unicode.Join_Control, c) {
			return ' '
		}
		return c
	}, text)
}
