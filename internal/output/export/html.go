package export

import (
	"bufio"
	"cmp"
	"context"
	"embed"
	"html/template"
	"io"
	"strings"
	"sync"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/output/proofview"
	"quid/internal/results"
	"quid/sequent"
)

const maxHTMLSteps = 250_000

//go:embed assets/page.* assets/tree.js
var pageFiles embed.FS

// pageTemplate is parsed on first use, so that it costs nothing when quid starts.
var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(pageFiles, "assets/page.html"))
})

type page struct {
	Title    string
	Style    template.CSS
	Script   template.JS
	Theorems []pageTheorem
}

type pageTheorem struct {
	Heading, Name, Summary string
	Open                   bool
	Preface                []string // of a general theorem
	Caveats                []string // what the exchange leaves out
	Pictures               []template.HTML
	NoPicture              string // why there is none
	Transfers              [][2]string
	Grounds                [][2]string
	Holdings               [][3]string
	Definitions            [][2]string
	Outline                string // for a browser without scripts
	Tree                   pageTree
}

// A pageTree gives each step by what it changes, so it is linear in the size of the proof.
type pageTree struct {
	Formulas []string    `json:"formulas"`
	Labels   []string    `json:"labels"` // of each hypothesis
	Hyps     []int       `json:"hyps"`   // the formula of each hypothesis
	Ranks    []int       `json:"ranks"`  // where each hypothesis stands among the others of a line
	Steps    []pageStep  `json:"steps"`
	Stages   []pageStage `json:"stages,omitempty"`
}

type pageStage struct {
	Start    int    `json:"start"`
	End      int    `json:"end"`
	Tactic   string `json:"tactic"`
	Premises []int  `json:"premises,omitempty"` // of the use of a theorem, whose other steps lie between them and after them
}

type pageStep struct {
	Parent int    `json:"parent"`
	Rule   string `json:"rule"`
	Tactic string `json:"tactic"`
	Goal   int    `json:"goal"`
	New    []int  `json:"new,omitempty"`  // the hypotheses that its conclusion did not have
	Uses   []int  `json:"uses,omitempty"` // those that its tactic names
	// In a proof with counted steps, a hypothesis stands for all copies of its formula, and is replaced when their number changes.
	Own  bool  `json:"own,omitempty"`  // New is its whole context
	Gone []int `json:"gone,omitempty"` // the hypotheses of its conclusion that it does not have
}

func writeHTML(ctx context.Context, w *bufio.Writer, doc Document) error {
	style, tree := TreeAssets()
	script, _ := pageFiles.ReadFile("assets/page.js") // embedded, so it is there
	p := page{Title: cmp.Or(doc.Title, doc.Items[0].Name), Style: template.CSS(style), Script: template.JS(append(tree, script...))}
	for _, item := range doc.Items {
		if item.Proof.Len() > maxHTMLSteps {
			return tooLarge(item.Name, "html", "250,000 steps", "script")
		}
		item.Proof = item.Proof.Until(ctx)
		p.Theorems = append(p.Theorems, theoremPage(item))
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	out := bufio.NewWriter(untilWriter{ctx, w})
	if err := pageTemplate().Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

// An untilWriter fails once its context has ended, which stops a template.
type untilWriter struct {
	ctx context.Context
	out io.Writer
}

func (w untilWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(data)
}

// TreeAssets returns the style sheet of an [Article], and the script whose class Proof brings it to life.
func TreeAssets() (style, script []byte) {
	style, _ = pageFiles.ReadFile("assets/page.css") // embedded, so both are there
	script, _ = pageFiles.ReadFile("assets/tree.js")
	return style, script
}

// Article returns what the HTML export has of one proof, for a page that shows it in an article element of its own.
func Article(item results.Claim) (string, error) {
	var out strings.Builder
	item.Proof = withDistinctNames(item.Proof.Counted())
	err := pageTemplate().ExecuteTemplate(&out, "theorem", theoremPage(item))
	return out.String(), err
}

func theoremPage(item results.Claim) pageTheorem {
	d, names := item.Proof, newGreekGlossary(item)
	t := pageTheorem{Heading: heading(item), Name: formulas.Unquoted(item.Name), Open: d.Open() > 0, Tree: treeOf(d, names)}
	t.Outline = proofview.Outline(d, proofview.Options{Style: names.style(), Name: item.Name})
	style, asIs := names.style(), func(text string) string { return text }
	style.Limit = 4000
	t.Preface, t.Caveats = preface(d, style, markup{asIs, asIs, asIs}), proofview.Caveats(d, style)
	names.define(func(name string, f sequent.Formula) {
		t.Definitions = append(t.Definitions, [2]string{name, brief(f, names, 4000)})
	})
	account := proofview.AccountOf(d)
	facts := []string{words.Count(d.Len(), "step"), words.Count(len(account.Exchange()), "transfer"), "without debts"}
	if d.Sequent().Debts {
		facts[2] = "with debts"
	}
	if proofview.Assumes(d) {
		facts[1] += " of its own"
	}
	if t.Open {
		facts = append(facts, words.Count(d.Open(), "open goal"))
	}
	t.Summary = strings.Join(facts, " · ")
	t.picture(item)
	t.tables(account, names)
	return t
}

func (t *pageTheorem) picture(item results.Claim) {
	diagrams, ok := diagramsOf(item)
	switch {
	case !ok:
		t.NoPicture = "The exchange is too large to draw."
	case proofview.Assumes(item.Proof): // a caveat says why there may be none
	case len(diagrams) == 0 && t.Open:
		t.NoPicture = "Nothing has changed hands yet."
	case len(diagrams) == 0:
		t.NoPicture = "Nothing changes hands."
	}
	for _, d := range diagrams {
		width, height := d.size()
		t.Pictures = append(t.Pictures, template.HTML(svgElement(width, height, "The exchange of "+t.Name, d.at(0))))
	}
}

func (t *pageTheorem) tables(a proofview.Account, names *glossary) {
	o := proofview.Options{Whole: true}
	o.Style = names.style()
	for _, transfer := range a.Exchange() {
		t.Transfers = append(t.Transfers, [2]string{transfer.Prose().String(), strings.Join(a.Promisers[transfer.Transfer], ", ")})
	}
	for _, g := range a.Grounds {
		title := g.Title()
		if g.Count > 1 {
			title += " (" + words.Count(g.Count, "time") + ")"
		}
		t.Grounds = append(t.Grounds, [2]string{title, o.Terms(g)})
	}
	for _, h := range a.Holdings {
		t.Holdings = append(t.Holdings, [3]string{formulas.WrittenAgent(h.Agent), o.Stock(h.Before), o.Stock(h.After)})
	}
}

// brief writes about that many bytes of f. Of a long tensor it reads no more than
// it writes, since a proof may show every one of its tails.
func brief(f sequent.Formula, names *glossary, bytes int) string {
	style, parts := names.style(), 0
	style.Limit = bytes
	if f.Size() > bytes {
		style.Name = func(part sequent.Formula) string {
			parts++
			if parts > bytes && part.Op() == sequent.OpTensor {
				return "…"
			}
			return names.name(part)
		}
	}
	return style.Formula(f)
}
