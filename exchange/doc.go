// Package exchange is the model behind the logic: exchanges, the rules that
// coalitions offer, and the values that agents put on holdings.
//
// A [Model] answers the questions about them, each with its witness or its
// counterexample. Those that need a search put it to package auto, so that the
// kernel checks each witness and a certificate backs each refusal. All of them
// obey their context, and count their work on [auto.Progress].
package exchange
