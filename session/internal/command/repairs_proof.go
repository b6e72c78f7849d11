package command

import (
	"fmt"
	"slices"
	"sort"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

// An open proof keeps the rules and the debts that it was stated with. So a repair of it
// gives it up, states it again under its name, and repeats its tactics.

// statedAgain ends a repair of the open proof's statement with the changed proof, as far as that can still be finished.
func (c Call) statedAgain(m mended) (results.Repair, bool) {
	moves, commands := c.moves(), []string{"abort"}
	if m.sequent.Debts != c.Debts {
		commands = append(commands, debtsCommand(m.sequent.Debts))
	}
	if len(moves) > 0 {
		m = c.withAddedNamed(m)
	}
	statement, fits := c.statementOf(m)
	if !fits || !c.hasAgentsFor(m.Theorem) {
		return results.Repair{}, false
	}
	commands = append(append(commands, m.declare...), statement)
	kept, ok := c.goodMoves(commands, moves)
	if kept < len(moves) {
		m.Text += fmt.Sprintf(" The proof then goes another way from `%s` on; `undo` can bring the old one back.", words.Shorten(moves[kept], 40))
	}
	return results.Repair{Text: m.Text, Commands: append(commands, moves[:kept]...)}, ok
}

// withAddedNamed names the hypotheses that a repair adds. Otherwise they would take numbers, and shift the labels that the tactics use.
func (c Call) withAddedNamed(m mended) mended {
	stated := len(m.refuted.Sequent.Hyps)
	if len(m.sequent.Hyps) <= stated {
		return m
	}
	name, added := c.unusedName("more"), sequent.TensorOf(m.sequent.Hyps[stated:]...)
	m.declare = append(m.declare, "let "+name+" = "+notation.ASCII(added))
	m.sequent.Hyps, m.added = m.sequent.Hyps[:stated], []string{name}
	return m
}

// besideProof wraps commands that cannot run inside the open proof, so that it is open again afterwards as it was.
func (c Call) besideProof(repair results.Repair) (results.Repair, bool) {
	statement, fits := c.unchangedStatement()
	repair.Text += " Debts cannot change inside a proof, so " + c.Proof.Name + " is put aside and opened again."
	repair.Commands = slices.Concat([]string{"abort"}, repair.Commands, []string{debtsCommand(c.Debts), statement}, c.moves())
	return repair, fits
}

// wayBack takes back the first tactic that has left a goal which is not provable, and those after it.
func (c Call) wayBack() results.Repair {
	moves, kept := c.moves(), 0
	if statement, fits := c.unchangedStatement(); fits {
		kept, _ = c.goodMoves([]string{"abort", statement}, moves)
	}
	if kept >= len(moves) { // the tactics no longer do what they did
		return results.Repair{Text: "Start the proof again.", Commands: []string{"restart"}}
	}
	repair := results.Repair{Text: "Go back to before `" + words.Shorten(moves[kept], 40) + "`, where every goal is still provable."}
	switch n := len(moves) - kept; {
	case c.History.Len()-c.Proof.Moves[kept].Entries != n || !c.History.AreApart(n): // undo would take other work with it
		repair.Commands = append([]string{"restart"}, moves[:kept]...)
	case n == 1:
		repair.Commands = []string{"undo"}
	default:
		repair.Commands = []string{fmt.Sprint("undo ", n)}
	}
	return repair
}

func (c Call) moves() (texts []string) {
	for _, move := range c.Proof.Moves {
		texts = append(texts, move.Text)
	}
	return texts
}

func (c Call) statementOf(m mended) (statement string, fits bool) {
	const longest = 100_000
	text, fits := c.retype(m, longest)
	return "theorem " + c.Proof.Name + ": " + text, fits
}

func (c Call) unchangedStatement() (statement string, fits bool) {
	return c.statementOf(mended{refuted: &env.Record{Stated: c.Proof.Stated}, sequent: c.Proof.Stated.Sequent})
}

// goodMoves tries commands that open a provable goal, and reports whether they can be typed.
// It returns how many of the moves then apply, and are known to leave only provable goals.
func (c Call) goodMoves(opening, moves []string) (kept int, ok bool) {
	ctx, cancel := c.repairContext()
	defer cancel()
	trial, end := c.Trial()
	defer end()
	c.Env, c.Ctx, c.Table, c.Script = trial, ctx, c.Table.In(trial), Script{Origin: Loaded, Host: mute{c.Host}}
	if slices.ContainsFunc(opening, c.fails) {
		return 0, ctx.Err() != nil
	}
	var marks []tactics.Mark
	for _, move := range moves {
		if c.fails(move) {
			break
		}
		marks = append(marks, c.Proof.Mark())
	}
	return sort.Search(len(marks), func(i int) bool { // a dead end stays one
		c.Proof.Restore(marks[i])
		return !c.hasOnlyProvableGoals()
	}), true
}

// fails runs a command that a repair lists.
func (c Call) fails(text string) bool {
	c.Source = syntax.NewSource("", text)
	c.Source.IsName = c.HasTaken
	for c.Command = range c.Table.Grammar.Commands(c.Source) {
		entry := c.Entry()
		if entry == nil || c.Command.Err != nil || c.Command.Misuse != nil {
			return true
		}
		if _, err := entry.Perform(c); err != nil {
			return true
		}
	}
	return false
}

func (c Call) hasOnlyProvableGoals() bool {
	for i := range c.Proof.Left() {
		if answer, _ := c.Search(c.Ctx, c.Proof.Goal(i).Counted().Sequent()); answer.Answer != auto.Yes {
			return false
		}
	}
	return true
}

// A mute host passes on no report.
type mute struct{ Host }

func (mute) Emit(Call, results.Result) {}
