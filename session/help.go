package session

import (
	"maps"
	"slices"
	"strings"

	"quid/internal/syntax"
	"quid/sequent"
)

// Help is the result of help. With neither a command nor a text, it asks for the list of commands.
type Help struct {
	Command *Command
	Figure  *Figure // of a rule tactic
	Text    string  // paragraphs; a line that starts with a space is laid out already, and «this» is not for ASCII
	Example string  // a script that runs on its own, where the command's one line would not
}

// A Figure is an inference rule as a paper draws it.
type Figure struct {
	Premises   []string
	Conclusion string
}

func (Help) result() {}

func (s *Session) help(_ *call, args *syntax.Topic) (Result, error) {
	if args.Word == nil {
		return Help{}, nil
	}
	word := strings.ToLower(args.Word.Text)
	if command, ok := Lookup(word); ok {
		help := ruleHelp[command.Rule]
		if help.Command = &command; command.Rule == sequent.Open {
			help.Text = commandHelp[command.Name]
		}
		return help, nil
	}
	for _, t := range topics {
		if slices.Contains(strings.Fields(t.words), word) {
			return Help{Text: t.text}, nil
		}
	}
	if advice := syntax.Advice(word); advice != "" {
		return Help{Text: "quid has no `" + word + "`: " + advice + "."}, nil
	}
	known := slices.Collect(maps.Keys(byName))
	for _, t := range topics {
		known = append(known, strings.Fields(t.words)...)
	}
	return nil, syntax.Errorf(args.Word.Span, "there is no help on that%s", s.speller.nearest(syntax.Shorten(word, 40), slices.Values(known)))
}

func topicNames() (names []string) {
	for _, t := range topics {
		names = append(names, strings.Fields(t.words)[0])
	}
	return names
}

var topics = []struct{ words, text string }{
	{"formulas formula symbols syntax sequent @ i * ⊗ tensor -o ⊸ transfer --o ⊸⊸ contract ! bang forall ∀ ^ |- ⊢ allocation",
		`Each symbol can be typed in ASCII. From the tightest to the loosest:
  book@Ana        Ana holds a book
  I               nothing
  F^3             three copies of F
  !F              F as often as you like, or never
  p -o q          a transfer: the thing at p goes to q, exactly once
  F * G           both F and G, which are of one kind
  F --o G         a contract: the transfers G are promised in return for F
  forall ?x. F    the contract F, for any one agent in place of ?x
  H, H |- F       a sequent: with just these hypotheses, F can be reached
«On screen, -o is ⊸, * is ⊗, --o is ⊸⊸ and |- is ⊢. »An allocation is holdings joined by *.`},
	{"policies policy anyone gives", "A rule is a standing offer of an agent or a coalition:\n" +
		"  rule sell of Ben: Ben gives 2 lamp to anyone if anyone gives book to Ben\n" +
		"Each `anyone` may be someone else; write ?x twice to mean the same agent. Either side may be `nothing`, or have " +
		"transfers joined by `and` and alternatives joined by `or`. Among hypotheses, `policies` stands for all rules so far."},
	{"tactics tactic labels label proof", "A tactic works on the first goal. A hypothesis is named by its label or by its formula, " +
		"and may be left out if only one fits. Most exchanges are proved in this order:\n" +
		`  take RULE with A, B    once for each use of a rule
  drop                   discard the rules
  merge                  join the contracts
  contract-left          fulfil them; two goals check that they balance
  unpack                 take the transfers apart
  tensor-right           give each wanted thing its share
  transfer-left; ax      move it
` + "`hint` lists what applies, `auto step` makes one step, and `auto` does all of it."},
	{"keys tab history", `At the prompt:
  Tab           completes a command, a label, a name or a file
  Up, Down      earlier commands, also those of earlier runs
  Ctrl-R        searches them
  Ctrl-A, E     to the start, to the end of the line
  Ctrl-W, U, K  deletes a word, to the start, to the end
  Ctrl-C        stops a search, or drops the line
  Ctrl-D        leaves
A command that is plainly unfinished goes on over the next line, and an empty line ends it.`},
	{"journal resume", "Every command that the prompt accepts goes to a journal at once. " +
		"`quid --resume` brings the last session back, with undo and redo, however it ended."},
}

var commandHelp = map[string]string{
	"goals": "A • marks what the last step made, and ×3 three copies. Holdings are green, transfers cyan, contracts magenta " +
		"and what is reusable blue. `goals 2` shows the second page of a long list of hypotheses.",
	"replay": "Enter runs the next command. `back` takes it back, `skip` passes over it, `run` goes on to the end or to a failure, " +
		"and `stop` ends the replay. Any other command is yours, and Enter then goes on from there.",
	"take":    "It stands for `cont`, `bang-left` and `forall-left`. The agents fill the variables in order: for a rule, each `anyone` as written.",
	"drop":    "It stands for `weak` on each. Use it once you have taken all the copies that you need.",
	"merge":   "It stands for `split`, repeated. `contract-left` comes next.",
	"unpack":  "It stands for `tensor-left` and `unit-left`, as far as they go.",
	"auto":    "The search is complete: if it says no, there is no proof. Ctrl-C stops it, and the answer is then unknown.",
	"save":    "Undone and failed steps are left out, and loaded files are written in. It replaces a file that it did not write only with `overwrite`.",
	"rule":    "`help policies` says how rules are written.",
	"theorem": "`help formulas` explains the symbols, and `help tactics` how a proof goes.",
}

func figure(conclusion string, premises ...string) *Figure { return &Figure{premises, conclusion} }

var ruleHelp = map[sequent.Rule]Help{
	sequent.Ax: {Figure: figure("a ⊢ a"),
		Text:    "You have just what is wanted. Nothing may be left over, since things do not vanish.",
		Example: "goal book@Ana |- book@Ana\nax"},
	sequent.UnitRight: {Figure: figure("⊢ I"),
		Text:    "I is nothing, and it takes nothing to have it.",
		Example: "goal |- I\nunit-right"},
	sequent.UnitLeft: {Figure: figure("H, I ⊢ c", "H ⊢ c"),
		Text:    "I is nothing, so it can be thrown away. It is what is left of a rule that gives or asks nothing.",
		Example: "goal I, book@Ana |- book@Ana\nunit-left h1"},
	sequent.TensorLeft: {Figure: figure("H, a ⊗ b ⊢ c", "H, a, b ⊢ c"),
		Text:    "Having a bundle is having its two parts, which can then go separate ways.",
		Example: "goal book@Ana * lamp@Ben |- lamp@Ben * book@Ana\ntensor-left h1"},
	sequent.TensorRight: {Figure: figure("H, H' ⊢ a ⊗ b", "H ⊢ a", "H' ⊢ b"),
		Text: "To reach two things, share out what you have: nothing serves both, so nothing is spent twice. " +
			"The list is H. Leave it out if only one division works.",
		Example: "goal book@Ana, lamp@Ben |- lamp@Ben * book@Ana\ntensor-right h2"},
	sequent.TransferLeft: {Figure: figure("S, p ⊸ q ⊢ q", "S ⊢ p"),
		Text:    "One thing changes hands: it gets to q if it was at p. S may hold only allocations, so divide the goal first.",
		Example: "goal book@Ana, book@Ana -o book@Ben |- book@Ben\ntransfer-left h2"},
	sequent.ContractLeft: {Figure: figure("H, a ⊸⊸ b ⊢ s", "a ⊢ b", "b ⊢ a", "H, b ⊢ s"),
		Text: "The agreement is struck. If what is asked for, a, is just what is promised, b, the promises become transfers " +
			"that must be made. The goal s is an allocation. Join the contracts first, with `merge`.",
		Example: "let gift = book@Ana -o book@Ben\ngoal gift --o gift, book@Ana |- book@Ben\ncontract-left h1"},
	sequent.Split: {Figure: figure("H, a ⊸⊸ b, c ⊸⊸ d ⊢ s", "H, a ⊗ c ⊸⊸ b ⊗ d ⊢ s"),
		Text: "Two parties pool what they ask and what they promise, so that neither has to go first. " +
			"This is what closes a circle. The goal s is an allocation.",
		Example: "let gift = book@Ana -o book@Ben\ngoal I --o gift, gift --o I, book@Ana |- book@Ben\nsplit h1, h2"},
	sequent.Cont: {Figure: figure("H, !a ⊢ c", "H, !a, !a ⊢ c"),
		Text:    "A standing offer can be taken up more than once, so it may be copied.",
		Example: "goal !(egg@Ana -o egg@Ben), egg@Ana^2 |- egg@Ben^2\ncont h1"},
	sequent.Weak: {Figure: figure("H, !a ⊢ c", "H ⊢ c"),
		Text:    "Nobody has to take up a standing offer, so it may be discarded. Nothing else may.",
		Example: "goal !(egg@Ana -o egg@Ben), egg@Ana |- egg@Ana\nweak h1"},
	sequent.BangLeft: {Figure: figure("H, !a ⊢ c", "H, a ⊢ c"),
		Text:    "A standing offer is taken up once, and is gone. `cont` it first to keep it, or use `take`.",
		Example: "goal !(egg@Ana -o egg@Ben), egg@Ana |- egg@Ben\nbang-left h1"},
	sequent.ForallLeft: {Figure: figure("H, ∀?x. t ⊢ c", "H, t[A/?x] ⊢ c"),
		Text: "An offer to anyone becomes an offer to the agents that you name, one for each variable, in order. " +
			"Nobody may end up giving to themselves.",
		Example: "let gift = egg@Ana -o egg@Ben\ngoal forall ?x. gift --o (egg@Ana -o egg@?x), egg@Ana |- egg@Ben\nforall-left h1 with Ben"},
	sequent.Cut: {Figure: figure("H, H' ⊢ c", "H ⊢ s", "H', s ⊢ c"),
		Text: "The exchange passes through the allocation s. That lets an agent hand on what it gets in the same exchange, " +
			"which is a debt. The list is H.",
		Example: "debts on\ngoal egg@Ana, egg@Ana -o egg@Ben, egg@Ben -o egg@Cleo |- egg@Cleo\ncut egg@Ben with h1, h2"},
}
