// Package ilp describes systems of integer equations, and certificates that
// one has no solution. It holds data only, so that the search and the checker
// can both use it and still share no code.
package ilp

// A Term is Coef times variable Var.
type Term struct {
	Var  int32
	Coef int64
}

// A Row is the equation Σ Terms = RHS. No variable occurs in it twice.
type Row struct {
	Terms []Term
	RHS   int64
	// Linking is a hint to the search, and means nothing to the checker: without
	// such rows the system tends to fall into small parts.
	Linking bool
}

// An Arc from one node to another is in use when its variable is positive.
type Arc struct{ Var, From, To int32 }

// A System asks for Vars integers, none negative, that satisfy every row, such
// that each arc in use can be reached from a source along arcs in use.
type System struct {
	Vars    int
	Rows    []Row
	Arcs    []Arc
	Sources []bool // for each node
	Cost    []Term // to be minimised, where that is asked
}
