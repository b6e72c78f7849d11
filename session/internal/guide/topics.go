package guide

// firstCommands is what a bare `help` starts with: the few commands that a newcomer needs, by task.
const firstCommands = "To learn:\n" +
	"  `tutorial`   short lessons, which you solve here\n" +
	"  `example`    worked examples, ready to run\n" +
	"To ask who can get what:\n" +
	"  `rule`       says what an agent gives, and in return for what\n" +
	"  `decide`     says whether an exchange can be proved\n" +
	"  `explain`    gives the reason, and ways to repair a no\n" +
	"To prove it yourself:\n" +
	"  `theorem`    states what you will prove\n" +
	"  `hint`       lists the steps that you can take\n" +
	"  `auto`       finds the rest of the proof\n" +
	"  `undo`       takes the last command back\n" +
	"  `qed`        checks the finished proof\n" +
	"To finish:\n" +
	"  `save`       writes your work to a file\n" +
	"  `quit`       leaves\n"

// topics are the pages of help that are about no one command. The first word of each is its name.
var topics = []struct{ words, text string }{
	{"formulas formula symbols syntax sequent @ i * ⊗ tensor -o ⊸ transfer --o ⊸⊸ contract ! bang & forall ∀ ^ |- ⊢ allocation",
		`Each symbol can be typed in ASCII. From the tightest to the loosest:
  book@Ana        Ana holds a book
  I               nothing
  F^3             three copies of F
  !F              F as often as you like, or never
  p -o q          a transfer: the thing at p goes to q, exactly once
  F * G           both F and G, which are of one kind
  F --o G         a contract: the transfers G are promised in return for F
  F & G           one of two contracts; the proof picks which
  forall ?x. F    the contract F, for any one agent in place of ?x
  H, H |- F       a sequent: with just these hypotheses, F can be reached
«On screen, -o is ⊸, * is ⊗, --o is ⊸⊸ and |- is ⊢. »An allocation is holdings joined by *.`},
	{"policies policy anyone gives as", "A rule is a standing offer of an agent or a coalition:\n" +
		"  rule sell of Ben: Ben gives 2 lamp to anyone if anyone gives book to Ben\n" +
		"Each `anyone` may be someone else; write ?x twice to mean the same agent. Either side may be `nothing`, or have " +
		"transfers joined by `and` and alternatives joined by `or`. In `Ben gives flour to Ana as cake`, the flour arrives as a cake. " +
		"For more than one, write `Ben gives 2 flour to Ana each as cake`. " +
		"Among hypotheses, `policies` stands for all rules so far."},
	{"amounts amount range ranges once limit limits picks choice each groups quotes times .. at up least most", `A rule can say how often, how much, and with whom:
  rule r of Ana once: …               or: at most 3 times
  Ana gives 20..40 euro to Ben        or: up to 40, at least 25
  Ana gives 2 of (tent, kite) to Ben  two picks, repeats allowed
  group Guild = Ana, Ben
  anyone in Guild, ?x but (Ana, Ben)
  ?y but ?x                           two variables that differ
  rule r of each ?m in Guild: …       one rule for each member
  "Jo-Anne"                           a name of any text
` + "Amounts are whole numbers up to 10¹², so count money in cents. No step costs more for a larger one: " +
		"`times n` after a rule makes it n times at once, and `tensor-right 500 h3` lists 500 copies of h3."},
	{"tactics tactic labels label proof", "A tactic works on the first goal. A hypothesis is named by its label or by its formula, " +
		"and may be left out if only one fits. Most exchanges are proved in this order:\n" +
		`  take RULE with A, B    once for each use of a rule
  drop                   discard the rules
  merge                  join the contracts
  fulfil                 turn the joint contract into its transfers
  deliver                make the transfers
` + "Each stands for named rules, which `help` gives. `TACTIC as a, b` names the hypotheses that a tactic makes. " +
		"`hint` lists what applies, `auto step` makes one step, and `auto` does all of it."},
	{"general variables variable kinds kind assumptions if standard lemma lemmas context", `A general theorem has variables, and may assume sequents:
  theorem direct (d, e: transfers) (F: context) (s: allocation):
      F, d --o e, e --o d |- s if F, d, e |- s
The kind of a variable says what it stands for:
  agent, resource    a name, as in r@a
  allocation         any holdings
  transfers          any transfers
  contracts          any contracts
  context            any further hypotheses, or none
` + "No rule looks inside a variable. `assumption` closes a goal that is assumed, and `hint` looks for a way to one.\n" +
		"`apply direct` uses the theorem as a rule, and leaves what it assumes as goals. " +
		"`apply direct with d = …` gives a value, where the goal does not settle it.\n" +
		"`load standard` brings some theorems, and `example paper-general` shows more."},
	{"tacticals tactical then or as all:", `Tacticals build one tactic from several. From the tightest to the loosest:
  ( T )
  T as a, b     names the hypotheses that T makes
  try T         T, or nothing if it does not apply
  repeat T      T on the goal and on all that result, while it applies
  T or U        T, or U if T does not apply
  T then U      T, then U on every goal that T leaves
  all: T        T on every goal
  2: T          T on the second goal
` + "The whole is one command: one `undo`, and no change if it fails. `tactic NAME = T` gives it a name."},
	{"bullets bullet - +", "A bullet is `-`, `+` or `*`, perhaps repeated, and then a space. It starts on the first goal and hides the others. " +
		"That goal must be closed before the next bullet of the same kind, or of an outer one:\n" +
		"  tensor-right h1\n  - ax\n  - transfer-left; ax"},
	{"keys tab", `At the prompt:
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
