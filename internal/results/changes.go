package results

import "quid/sequent"

// Declared is the result of a declaration that defines no formula.
type Declared struct{ Summary string }

// A Warning says that a command may not mean what it seems to. It is reported ahead of the command's own result, and is no failure.
type Warning struct{ Message string }

// A Definition is a named formula: the result of let and rule.
type Definition struct {
	Name    string
	Formula sequent.Formula
	Rule    string // the command as it was written, if this is a rule
}

// Moved is the result of undo and redo.
type Moved struct {
	Back     bool
	Commands []string // in the order in which they were taken back, or done again
	Goals    *Goals   // nil if no proof is open
}

// Aborted is the result of abort. In a script, its report is about the statement of the proof.
type Aborted struct{ Name string }

// Admitted is the result of qed for a proof that has set goals aside. Its report has failed, though the statement is recorded.
type Admitted struct{ Goals int }

// Undone says that undo, in a script, has taken back the statement that its report is about.
type Undone struct{ Name string }

// Loaded is the result of load, after the reports of the file's own commands.
type Loaded struct {
	Path   string
	Goals  *Goals // nil if no proof is open
	Faults int    // how many of those reports had an error
}

// Saved is the result of save.
type Saved struct {
	Path  string
	Lines int
}

// Exported is the result of export.
type Exported struct {
	Name, Path, Format string
	Open               int // how many goals are marked as open
}

func (Declared) result()   {}
func (Warning) result()    {}
func (Definition) result() {}
func (Moved) result()      {}
func (Aborted) result()    {}
func (Admitted) result()   {}
func (Undone) result()     {}
func (Loaded) result()     {}
func (Saved) result()      {}
func (Exported) result()   {}
