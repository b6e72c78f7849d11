package engine

import (
	"context"
	"slices"
	"strings"

	"quid/internal/output/render"
	"quid/session"
	"quid/tactics"
)

// A Menu is what a click on a part of the goal offers.
type Menu struct {
	Tactics []Tactic `json:"tactics"`
	More    bool     `json:"more"` // others apply as well
}

// A Tactic is the moves that start with one word.
type Tactic struct {
	Summary []render.Piece `json:"summary"`
	Moves   []Move         `json:"moves"`
	name    string
}

// A Move is one command of a menu.
type Move struct {
	Command string           `json:"command"`
	Outlook string           `json:"outlook"` // "provable", "unknown" or "dead"
	Leaves  int              `json:"leaves"`
	Makes   [][]render.Piece `json:"makes"`
}

var outlooks = [...]string{tactics.Provable: "provable", tactics.Unknown: "unknown", tactics.DeadEnd: "dead"}

// menu has dead ends last, as `hint` does: among the moves of a tactic, and among the tactics.
func (e *Engine) menu(ctx context.Context, label string) *Menu {
	s := e.dialogue.Session()
	moves, more := s.Moves(ctx, label)
	slices.SortStableFunc(moves, func(a, b session.Move) int { return int(a.Outlook) - int(b.Outlook) })
	menu, style := &Menu{More: more}, s.Style()
	for _, move := range moves {
		name, _, _ := strings.Cut(move.Text, " ")
		at := slices.IndexFunc(menu.Tactics, func(t Tactic) bool { return t.name == name })
		if at < 0 {
			command, _ := session.Lookup(name)
			at, menu.Tactics = len(menu.Tactics), append(menu.Tactics, Tactic{name: name, Summary: render.Flowing(render.Plain, command.Summary)})
		}
		shown := Move{Command: move.Text, Outlook: outlooks[move.Outlook], Leaves: move.Leaves}
		for _, f := range move.Makes {
			shown.Makes = append(shown.Makes, e.screen.Formula(f, "", style))
		}
		menu.Tactics[at].Moves = append(menu.Tactics[at].Moves, shown)
	}
	return menu
}
