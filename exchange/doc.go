// Package exchange is the model behind the logic: exchanges, the rules that
// coalitions offer, and the values that agents put on holdings.
//
// A [Model] answers the questions about them, each with its witness or its
// counterexample. Whether rules add up to an exchange is put to package auto as a
// sequent, so that the kernel checks a yes and a certificate backs a no that is not plain.
// Every search obeys its context, and counts its work on [auto.Progress].
package exchange
