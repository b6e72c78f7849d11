package results

// A Site is a range in a text that is being edited, or in a file that it loads.
type Site struct {
	File  string // "" for the edited text
	Text  string // all of that file, in which the range counts; "" for the edited text
	Range Range
}

// A Note is an error or a warning about a text that is being edited.
type Note struct {
	Range     Range
	Message   string
	IsWarning bool
	Cause     *Site // if the fault lies in a loaded file
}

// A Description is what is known about one place in a text that is being edited.
type Description struct {
	Range Range // of the name there, or else of the command

	// Of a name that is defined:
	Definition *Site  // the name in the command that defines it
	Written    string // that command

	Before, After *Report  // the goals on both sides of a tactic; After is nil if the tactic fails
	Reports       []Report // what a name stands for, or what a command answers
}

// A Fix is a change that is offered for a text that is being edited: Text takes the place of Range.
type Fix struct {
	Title     string
	Range     Range
	Text      string
	IsRewrite bool // the script means the same afterwards
}
