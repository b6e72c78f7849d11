package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"quid/auto"
	"quid/internal/base/files"
	"quid/internal/base/progress"
	"quid/internal/frontend"
	"quid/internal/market"
	"quid/internal/output/render"
	"quid/internal/results"
)

// A Clearing is the outcome of a market, in the formats of quid clear.
type Clearing struct {
	Name      string            `json:"name"`
	Certified bool              `json:"certified"`
	Text      string            `json:"text"`
	Documents map[string]string `json:"documents"` // the other formats, by extension
}

// clear returns the outcome of a market in the folder, or else nil and says why in the log.
func (e *Engine) clear(ctx context.Context, name, why string) *Clearing {
	command := "quid clear " + name
	why = strings.TrimSpace(why)
	if why != "" {
		command += " --why " + why
	}
	e.screen.print("entered", []render.Piece{{Ink: "faint", Text: "$ "}, {Text: render.Disarm(command)}})
	clearing, err := e.outcome(ctx, name, why)
	if fault, isPlaced := errors.AsType[*results.Error](err); isPlaced {
		e.screen.print("fault", render.Pieces(e.screen.Error(fault)))
	} else if err != nil {
		e.screen.print("fault", render.Pieces(e.screen.Complaint(err)))
	}
	return clearing
}

func (e *Engine) outcome(ctx context.Context, name, why string) (*Clearing, error) {
	file, err := e.folder.Open(name)
	if err != nil {
		return nil, files.Cannot("read", name, err)
	}
	defer file.Close()
	m, err := market.Read(name, file, frontend.Grammar())
	if err != nil {
		return nil, err
	}
	if !m.HasPlainGain() {
		ctx = progress.With(ctx, nil)
	}
	clearing, err := m.Clear(ctx, why)
	if err != nil {
		return nil, err
	}
	switch doubt := clearing.Doubt; {
	case errors.Is(doubt, auto.ErrFault):
		return nil, doubt
	case errors.Is(doubt, context.Canceled):
		e.screen.Remark(render.Warning, "The search was stopped, so this is the best so far, and is not certified.")
	case doubt != nil:
		e.screen.Remark(render.Warning, fmt.Sprintf("The search gave up (%v), so this is the best so far, and is not certified.", doubt))
	}
	document, err := clearing.JSON()
	if err != nil {
		return nil, err
	}
	return &Clearing{name, clearing.Doubt == nil, string(clearing.Text()), map[string]string{"csv": string(clearing.CSV()), "json": string(document)}}, nil
}
