// Package exchange is the model behind the logic: exchanges, the rules that
// coalitions offer, and the values that agents put on holdings.
package exchange
