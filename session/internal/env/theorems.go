package env

import (
	"iter"
	"maps"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/sequent"
	"quid/session/internal/history"
	"quid/tactics"
)

// A Statement is a command that states a sequent, and whose report may come long after it.
type Statement struct {
	Report results.Report // without a status or a result
	Source *syntax.Source
	Span   syntax.Span
}

// A Record is a sequent whose answer is known. That of a `decide` has no name.
type Record struct {
	Name string
	Stated
	Result    auto.Result        // of a theorem with assumptions, it has no Theorem
	Apart     []sequent.Formula  // of a general theorem: the transfers whose ends must differ
	IsOpen    bool               // the answer is that of `find` or `best`, for any goal that contains the sequent's
	Statement *Statement         // nil for a `decide`
	Tactics   []string           // the main names of those that have made its proof, also through `use`
	Optimum   *results.Objective // what `best` was asked, if no allocation is worth more

	Contributions *Contributions // to its proof; nil if `find` or `best` has made it

	kept       *tactics.Derivation // unless the theorem and the stages say it all
	isAdmitted bool
	byHand     bool
	stages     []tactics.Stage // of a proof by hand
}

// Proved returns the answer for a theorem.
func Proved(theorem sequent.Theorem) auto.Result {
	return auto.Result{Answer: auto.Yes, Theorem: theorem}
}

// IsRefuted reports whether the sequent is not provable.
func (r *Record) IsRefuted() bool { return r.Result.Answer == auto.No }

// IsAdmitted reports whether goals of the proof were set aside, so that there is no theorem.
func (r *Record) IsAdmitted() bool { return r.isAdmitted }

// Derivation returns the proof of a record that is not refuted.
func (r *Record) Derivation() tactics.Derivation {
	if r.kept != nil {
		return *r.kept
	}
	d := tactics.DerivationOf(r.Result.Theorem, r.Names)
	if r.byHand {
		return d.WithStages(r.stages)
	}
	return d.Staged()
}

// Application returns the use of a record that is not refuted, with no values for its variables yet.
func (r *Record) Application() tactics.Application {
	return tactics.Application{Name: r.Name, Theorem: r.Derivation(), IsAdmitted: r.isAdmitted}
}

// Theorem returns the theorem or refutation of that name, or nil.
func (e *Env) Theorem(name string) *Record { return e.theorems[name] }

// TheoremNames yields the names of the theorems and refutations, in any order.
func (e *Env) TheoremNames() iter.Seq[string] { return maps.Keys(e.theorems) }

// FindTheorem is Theorem with an error for an unknown name.
func (e *Env) FindTheorem(name syntax.Ident) (*Record, error) {
	if r := e.theorems[name.Text]; r != nil {
		return r, nil
	}
	if err := e.unproved(name); err != nil {
		return nil, err
	}
	return nil, syntax.Errorf(name.Span, "no theorem is named %s%s", name.Text, e.Speller.Suggest(name.Text, e.TheoremNames()))
}

// unproved returns an error for a name that was stated and has no theorem. It is no misspelling.
func (e *Env) unproved(name syntax.Ident) error {
	switch {
	case e.Proof != nil && e.Proof.Name == name.Text:
		return syntax.Errorf(name.Span, "%s is no theorem yet, since its proof is still open", name.Text)
	case e.Attempt(name.Text) != nil:
		return syntax.Errorf(name.Span, "%s is no theorem, since its proof was not finished", name.Text)
	}
	return nil
}

// FreeTheoremName returns an error unless a theorem may take the name.
func (e *Env) FreeTheoremName(name syntax.Ident) error {
	switch {
	case e.theorems[name.Text] != nil:
		return syntax.Errorf(name.Span, "%s is already stated; `forget %[1]s` frees the name", name.Text)
	case e.Proof != nil && e.Proof.Name == name.Text:
		return syntax.Errorf(name.Span, "%s is the name of the open proof", name.Text)
	}
	return nil
}

// goalStem starts the name of a theorem that the user has not named.
const goalStem = "goal"

// GoalName returns a free name for `goal`.
func (e *Env) GoalName() string {
	for {
		name := goalStem + strconv.Itoa(e.goalNumber+1)
		if e.theorems[name] == nil {
			return name
		}
		e.goalNumber++
	}
}

// AddTheorem adds a record whose name is free.
func (e *Env) AddTheorem(r *Record) {
	history.Append(&e.History, &e.Records, r)
	history.Put(&e.History, e.theorems, r.Name, r)
	history.Put(&e.History, e.attempts, r.Name, nil)
	history.Set(&e.History, &e.Latest, r)
}

// Remember keeps an answer that has no name for `explain` and `show`.
func (e *Env) Remember(r *Record) {
	e.Latest = r
	if e.Proof != nil {
		e.Proof.aside = aside{r, e.Proof.Mark()}
	}
}

// isGoalName reports whether GoalName may have picked a name.
func isGoalName(name string) bool {
	return name != goalStem && strings.TrimRight(name, "0123456789") == goalStem
}

// Generalize gives the variables of the statement, if it has any, to a theorem that a search has made.
func (r *Record) Generalize() (err error) {
	if !r.IsGeneral() {
		return nil
	}
	p, err := tactics.NewGeneral(r.Schema(), r.Names)
	if err == nil {
		err = p.Close(r.Result.Theorem)
	}
	if err == nil {
		r.kept = new(p.Derivation())
		r.Apart, err = r.kept.Check()
	}
	return err
}

// SetGeneral gives a record the statement and the proof of a general theorem that the kernel has checked.
func (r *Record) SetGeneral(proof tactics.Derivation, apart []sequent.Formula) {
	s := proof.Schema()
	r.Sequent, r.Variables, r.Assumptions = s.Sequent, s.Variables, s.Assumptions
	r.kept, r.Apart = &proof, apart
}
