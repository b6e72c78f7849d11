package results

import (
	"quid/internal/logic/roles"
	"quid/sequent"
	"quid/tactics"
)

// Shown is the result of show. A name may be both that of a formula and that of a theorem.
type Shown struct {
	Name       string
	View       string // "tree", "full", "outline", "exchange", "sheets", or "" if the user did not choose
	Definition *Definition
	Proof      *tactics.Derivation
	Refuted    *sequent.Sequent
	Variables  []sequent.Metavariable // of what is refuted
	Agent      string                 // whose sheet alone is shown, or ""

	roles *roles.Roles // for the sheets
}

// WithRoles returns a result whose sheets tell people from helpers by those roles.
func WithRoles(s Shown, r roles.Roles) Shown {
	s.roles = &r
	return s
}

// RolesIn returns what [WithRoles] has set, or else no roles.
func RolesIn(s Shown) roles.Roles {
	if s.roles == nil {
		return roles.Roles{}
	}
	return *s.roles
}

// A Listing is the names in a session, each kind in the order of declaration: the result of list.
type Listing struct {
	Agents, Resources     []string
	Formulas, Rules       []string
	Theorems, Refutations []string
	Admitted, Tactics     []string
	Groups                []string
	General               []string // those of the theorems, admitted or not, and refutations that have variables or assumptions
	Search                string   // if it is not empty, only what mentions it is listed
	Open                  string   // the theorem that is being proved
	Debts                 bool
}

// Explained is the result of explain for a proof, finished or not.
type Explained struct {
	Name  string
	Proof tactics.Derivation
}

// Diagnosis is the result of explain for what is not provable.
type Diagnosis struct {
	Subject string // such as a name, or "goal 2 of swap"
	Reason  string
	Advice  string // how to go on with the open proof, if the subject is one of its goals
	Repairs []Repair

	IsGeneral bool // the subject has variables, so no repair of it is looked for
}

// A Repair is a change after which auto has proved the sequent.
type Repair struct {
	Text     string
	Commands []string // ready to paste; they end by deciding the changed sequent unless it is long, or with an open proof that can be finished
}

// Compared is the result of compare.
type Compared struct {
	Names  [2]string
	Proofs [2]tactics.Derivation
	Brief  bool // it is one of many, so equal proofs need no table
}

// Normalized is the result of normalize.
type Normalized struct {
	From, To      string
	Before, After int // how many steps each has
}

func (Shown) result()      {}
func (Listing) result()    {}
func (Explained) result()  {}
func (Diagnosis) result()  {}
func (Compared) result()   {}
func (Normalized) result() {}
