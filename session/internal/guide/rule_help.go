package guide

import (
	"quid/internal/results"
	"quid/sequent"
)

func figure(conclusion string, premises ...string) *results.Figure {
	return &results.Figure{Premises: premises, Conclusion: conclusion}
}

var ruleHelp = map[sequent.Rule]results.Help{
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
	sequent.ChoiceLeft: {Figure: figure("H, a & b ⊢ c", "H, a ⊢ c"),
		Text: "Of two offers, the proof takes one, and the other lapses: `with 1` takes a, and `with 2` takes b. " +
			"So a & I is an offer that can be used at most once.",
		Example: "let gift = egg@Ana -o egg@Ben\ngoal (gift --o gift) & I, egg@Ana |- egg@Ben\nchoice-left h1 with 1"},
	sequent.PowerLeft: {Figure: figure("H, a^n ⊢ c", "H, a, …, a ⊢ c"),
		Text:    "It stands for `tensor-left`, n − 1 times, and costs the same for any n.",
		Example: "goal cent@Ana^2599 |- cent@Ana^2000 * cent@Ana^599\npower-left h1"},
	sequent.PowerRight: {Figure: figure("H, …, H ⊢ a^n", "H ⊢ a"),
		Text:    "It stands for `tensor-right`, n − 1 times, with one proof for all the copies. Each gets the same share H.",
		Example: "goal cent@Ana^2599, (cent@Ana -o cent@Ben)^2599 |- cent@Ben^2599\nunpack\npower-right"},
	sequent.PowerSplit: {Figure: figure("H, a ⊸⊸ b, …, a ⊸⊸ b ⊢ s", "H, a^n ⊸⊸ b^n ⊢ s"),
		Text:    "It stands for `split`, n − 1 times. It joins all the copies, or with `times n` so many.",
		Example: "let gift = egg@Ana -o egg@Ben\ngoal (gift --o gift)^100, egg@Ana^100 |- egg@Ben^100\nunpack\npower-split"},
}
