// Package exchange is the model behind the logic: exchanges, the rules that
// coalitions offer, and the values that agents put on holdings.
//
// A [Model] answers the questions about them, each with its witness or its
// counterexample. Every search obeys its context, and counts its work on [auto.Progress].
package exchange
