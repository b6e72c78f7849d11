package render

import (
	"cmp"
	"io"

	"quid/internal/results"
)

// A Printer writes results to one output and errors to another, or both as JSON to the first. Warnings always go to the second.
type Printer struct {
	*Renderer
	JSON  bool
	Tally Tally

	faults *Renderer
	err    error
}

// NewPrinter returns a printer that writes text.
func NewPrinter(out, errors io.Writer, options Options) *Printer {
	return &Printer{Renderer: New(out, options), faults: New(errors, options)}
}

// Report writes a report.
func (p *Printer) Report(report results.Report) {
	if report.Statement || report.Err != nil {
		p.Tally.add(report)
	}
	if _, isWarning := report.Result.(results.Warning); isWarning {
		p.complain(p.faults.Result(report))
		return
	}
	if p.JSON {
		line, err := p.Renderer.JSON(report)
		p.err = cmp.Or(p.err, err)
		p.write(line)
		return
	}
	p.write(p.Result(report))
	if results.IsFault(report) {
		p.complain(p.faults.Error(report.Err))
	}
}

// complain ignores a failure, since there is nowhere left to report it.
func (p *Printer) complain(text string) { _, _ = io.WriteString(p.faults.out, text) }

// Text writes what the renderer has made, unless the output is JSON.
func (p *Printer) Text(text string) {
	if !p.JSON {
		p.write(text)
	}
}

// Err returns the first error in writing results.
func (p *Printer) Err() error { return p.err }

func (p *Printer) write(text string) {
	if text != "" && p.err == nil {
		_, p.err = io.WriteString(p.out, text)
	}
}
