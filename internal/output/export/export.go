// Package export writes proofs as documents for people and for other programs.
// [Formats] is the one table of what it can write.
package export

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/output/proofview"
	"quid/internal/output/rocq"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
)

// A Document is what is to be exported.
type Document struct {
	Title string // any text, such as the name of the script; may be empty
	Items []results.Claim
	Full  bool // latex and html draw every rule, and no derived tactic as one inference
	ASCII bool // for the text format; a script is always ASCII
	Width int  // for the text format; 0 is 100 columns

	Strict  bool                   // even a format that is only for proofs tells Omitted of what else a theorem claims
	Omitted func(results.Omission) // is told what the document leaves out; may be nil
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

// admit returns the items that the format has a use for, and tells of all else.
func (f Format) admit(doc Document) (items []results.Claim, err error) {
	var nothing error // the refusal, if no item is left
	for _, item := range doc.Items {
		if item.IsRefutation() && (f.needs == aProof || f.needs == aFinishedProof) {
			doc.omit(item.Omission(results.TheRefutation, "it has no proof to write as "+f.Name))
			nothing = cmp.Or(nothing, results.NothingToExport("%s is a refutation, so it has no proof to write as %s; rocq checks it, and smt2 and lp give its equations", item.Name, f.Name))
			continue
		}
		if f.needs == aFinishedProof && item.Proof.Open() > 0 {
			return nil, fmt.Errorf("%s is %w", item.Name, results.Unfinished(f.Name))
		}
		if f.needs == aSequent && len(item.Proof.Schema().Assumptions) > 0 {
			doc.omit(item.Omission("the theorem", "it rests on assumptions, which "+f.Name+" cannot state"))
			nothing = cmp.Or(nothing, results.NothingToExport("%s rests on assumptions, which %s cannot state; rocq and json can", item.Name, f.Name))
			continue
		}
		if f.needs == aFinishedProof && proofview.Assumes(item.Proof) {
			doc.omit(item.Omission("the transfers of its assumptions", "they differ from one use of the theorem to the next"))
		}
		if item.Optimum != nil && doc.Strict && !f.TakesAnswers() {
			doc.omit(item.Omission(results.TheOptimum, "only rocq states that"))
		}
		if item.IsFewest && (doc.Strict || f.TakesAnswers()) {
			doc.omit(item.Omission("that no allocation takes fewer transfers", "the export has no way to compare the transfers of all proofs"))
		}
		items = append(items, item)
	}
	if len(items) == 0 {
		return nil, cmp.Or(nothing, results.ErrNothing)
	}
	return items, nil
}

// Write writes the document, and tells Omitted of each claim that it leaves out. If it refuses the document, it has written nothing.
func (f Format) Write(ctx context.Context, w io.Writer, doc Document) (err error) {
	doc.Items, err = f.admit(doc)
	if err != nil {
		return err
	}
	for i, item := range doc.Items {
		doc.Items[i].Proof = item.Proof.Counted()
		if !f.TakesAnswers() { // Rocq has names of its own
			doc.Items[i].Proof = withDistinctNames(doc.Items[i].Proof)
		}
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

func tooLarge(name, format, limit, instead string) error {
	return fmt.Errorf("the proof of %s is %w for %s, which takes %s; use %s", name, results.ErrTooLarge, format, limit, instead)
}

// readable names the formats that would serve for a proof that a person cannot be given on paper.
func readable(item results.Claim) string {
	if item.Proof.Len() > maxHTMLSteps {
		return "script"
	}
	return "html or script"
}

// A glossary writes formulas by their names, and remembers which names it has used.
type glossary struct {
	names   func(sequent.Formula) string
	used    []sequent.Formula
	known   map[sequent.Formula]bool
	spelled sequent.Formula            // is being defined, so its name will not do
	letters map[sequent.Formula]letter // for the variables, unless they go by their names
}

func newGlossary(item results.Claim) *glossary {
	return &glossary{names: item.Names, known: map[sequent.Formula]bool{}}
}

// newGreekGlossary also writes the variables of a general theorem as the paper does.
func newGreekGlossary(item results.Claim) *glossary {
	g := newGlossary(item)
	g.letters = lettersFor(item.Proof.Schema().Variables)
	return g
}

func (g *glossary) style() notation.Style {
	return notation.Style{Unicode: true, Shortfalls: true, Name: g.name}
}

func (g *glossary) name(f sequent.Formula) string {
	if f.Op() == sequent.OpMetavariable {
		return g.letters[f].text
	}
	if g.names == nil || f == g.spelled {
		return ""
	}
	name := g.names(f)
	for _, l := range g.letters {
		if l.text == name {
			return ""
		}
	}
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

func (doc Document) omit(o results.Omission) {
	if doc.Omitted != nil {
		doc.Omitted(o)
	}
}

func writeRocq(ctx context.Context, w *bufio.Writer, doc Document) error {
	return rocq.Write(ctx, w, doc.Items, doc.omit)
}

// NameFault says why the program that reads the format would refuse a file of that name, or is "" if it would not.
func (f Format) NameFault(path string) string {
	if f.needs != aVerdict {
		return ""
	}
	return rocq.NameFault(path)
}
