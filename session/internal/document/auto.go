package document

import (
	"context"
	"strings"

	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/notation"
	"quid/session/internal/command"
	"quid/session/internal/interp"
)

// longestScript is the most lines that take the place of an auto.
const longestScript = 10_000

// A lastAuto is a tactic that ends in auto.
type lastAuto struct {
	lead   syntax.Span // the bullets and the tactics before it
	gap    string      // what is to stand between the lead and a script
	isStep bool
}

// lastAutoOf takes a tactic apart, if it is auto on its own, after bullets, `all:` or `then`.
func lastAutoOf(c *syntax.Command) (a lastAuto, ok bool) {
	a.lead = syntax.Span{Start: c.Span.Start, End: c.Span.Start}
	if compound, isCompound := c.Args.(*syntax.Step); isCompound {
		t := compound.Tactic
		if t == nil || compound.Goal != nil || t.End != c.Span.End {
			return a, false
		}
		if n := len(compound.Bullets); n > 0 {
			a.lead.End, a.gap = compound.Pieces[n-1].End, " "
		}
		if n := len(compound.Pieces); t.Kind == syntax.Then && n > 2 && compound.Pieces[n-2].Text == "then" {
			a.lead.End, a.gap, t = compound.Pieces[n-3].End, "\n", t.Parts[len(t.Parts)-1]
		}
		c = t.Command
		if t.Kind != syntax.Plain {
			return a, false
		}
	}
	args, ok := c.Args.(*syntax.Auto)
	if !ok {
		return a, false
	}
	a.isStep = strings.EqualFold(args.Mode, "step")
	return a, !strings.EqualFold(args.Mode, "script")
}

// autoScript offers the tactics that do what the auto of a step does, if the rest of its proof still holds after them.
func (d *Document) autoScript(ctx context.Context, i int) []results.Fix {
	s := d.steps[i]
	a, ok := lastAutoOf(s.Command)
	if !ok || !d.isTactic(s) || !d.succeeded(s) {
		return nil
	}
	d.stepper.GoTo(s.after)
	left, lead := s.after.Proof.Left(), d.stepper.Source.Slice(a.lead)
	for _, ask := range []string{"auto script", "auto script full"} { // the first is shorter, but may number later labels otherwise
		start := d.stepper.Try(ctx, s.before, lead, command.Loaded).State
		var lines []string
		if a.isStep {
			lines = d.firstStep(ctx, start)
		} else {
			lines = d.scriptDownTo(ctx, start, ask, left)
		}
		if lines == nil || !d.canReplace(ctx, i, lead+a.gap+strings.Join(lines, "\n"), left) {
			continue
		}
		lineBreak := d.newline() + d.indentAfter(s)
		text := strings.ReplaceAll(a.gap+strings.Join(lines, "\n"), "\n", lineBreak)
		at := results.Range{Start: d.rangeOf(a.lead).End, End: s.End}
		return []results.Fix{{Title: "Replace auto by its script", Range: at, Text: text, IsRewrite: true}}
	}
	return nil
}

func (d *Document) firstStep(ctx context.Context, from *interp.State) []string {
	if stepped, ok := resultOf[results.Stepped](d.stepper.Try(ctx, from, "auto step", command.Typed).Reports); ok {
		return []string{stepped.Tactic.Text(notation.Style{})}
	}
	return nil
}

// scriptDownTo returns auto's tactics for one goal after another, until so many are left.
func (d *Document) scriptDownTo(ctx context.Context, state *interp.State, ask string, left int) (lines []string) {
	for d.stepper.GoTo(state); state.Proof != nil && state.Proof.Left() > left; {
		reports := d.resultsIn(ctx, state, ask)
		script, ok := resultOf[results.Script](reports)
		if !ok {
			return nil
		}
		first := len(lines)
		lines = append(lines, script.Folded...)
		if script.Folded == nil {
			for line := range script.Proof.Counted().Script(notation.Style{Name: reports[0].Style.Name}) {
				lines = append(lines, line)
				if len(lines) > longestScript {
					break
				}
			}
		}
		if len(lines) > longestScript || len(lines) == first {
			return nil
		}
		state = d.stepper.Try(ctx, state, strings.Join(lines[first:], "\n"), command.Loaded).State
	}
	return lines
}

// canReplace reports whether a text leaves so many goals in place of a step, and the tactics that followed it still apply.
func (d *Document) canReplace(ctx context.Context, i int, text string, left int) bool {
	proof := d.steps[i].before.Proof
	out := d.stepper.Try(ctx, d.steps[i].before, text, command.Loaded)
	if !isClean(out) || proof.Left() != left {
		return false
	}
	end := i + 1
	for end < len(d.steps) && d.steps[end].after.Proof == proof && d.succeeded(d.steps[end]) {
		end++
	}
	return isClean(d.stepper.Try(ctx, out.State, d.text()[d.steps[i].End:d.steps[end-1].End], command.Loaded))
}
