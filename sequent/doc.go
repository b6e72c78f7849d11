// Package sequent is the trusted kernel of quid: the formulas of Contractual
// Exchange Logic, its thirteen rules with &-left and Arrange, and the check of a proof.
//
// Each formula is stored once and known by a number, so two are equal as
// written exactly when their numbers are.
//
// A proof is a list of steps, each before the proofs of its premises. A step
// names only what its rule acts on. [Check] reads the list backwards, from the
// leaves down, and derives each sequent from those of its premises. So it never
// believes a context that it was told: it computes them all, and compares the
// last with the statement. It merges the smaller context into the larger, so
// n steps take O(n log n) time, and it never recurses on a proof.
//
// No cost depends on a count. A power is one node of the store, a context counts
// its hypotheses, and a counted step abbreviates many uses of one rule.
package sequent
