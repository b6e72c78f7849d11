package syntax

// The arguments that several commands share, or that the formatter or the editor reads. Any others stand beside their command.
// A keyword that is captured keeps the case it was typed in.
type (
	// None is the arguments of a command that takes none.
	None struct{}
	// File is the arguments of `load` and `replay`.
	File struct {
		Path Raw `parser:"@@"`
	}
	// Export is the arguments of `export`.
	Export struct {
		Path      Raw    `parser:"@@"`
		Name      *Ident `parser:"@@?"`
		Full      bool   `parser:"@'full':Word?"`
		Overwrite bool   `parser:"@'overwrite':Word?"`
	}

	// Theorem is the arguments of `theorem` and `refute`.
	Theorem struct {
		Name        Ident         `parser:"@@"`
		Variables   Metavariables `parser:"@@ ':'"`
		Sequent     Sequent       `parser:"@@"`
		Assumptions Assumptions   `parser:"@@"`
	}
	// Goal is the arguments of `goal`.
	Goal struct {
		Variables   GoalVariables `parser:"@@"`
		Sequent     Sequent       `parser:"@@"`
		Assumptions Assumptions   `parser:"@@"`
	}
	// Query is the arguments of `decide`.
	Query struct {
		Sequent Sequent `parser:"@@"`
	}
	// Assert is the arguments of `assert`.
	Assert struct {
		Not      bool
		Question *Command
	}

	// OnHypothesis is the arguments of a tactic that acts on one hypothesis.
	OnHypothesis struct {
		Hyp Hypothesis `parser:"@@"`
	}
	// OnCopies is the arguments of a tactic that acts on one hypothesis, or on several copies of it at once.
	OnCopies struct {
		Hyp   Hypothesis `parser:"@@"`
		Times Repeated   `parser:"@@"`
	}
	// Choose is the arguments of `choice-left` and `choose`.
	Choose struct {
		Hyp   Hypothesis `parser:"@@"`
		Side  Count      `parser:"'with':Word @@"`
		Times Repeated   `parser:"@@"`
	}
	// Division is the arguments of `tensor-right`.
	Division struct {
		First *Selection `parser:"((?! EOF) @@)?"`
		Times Repeated   `parser:"@@"`
	}
	// Split is the arguments of `split`.
	Split struct {
		Hyps  Hypotheses `parser:"@@"`
		Times Repeated   `parser:"@@"`
	}
	// Instantiate is the arguments of `forall-left`.
	Instantiate struct {
		Hyp    Hypothesis `parser:"@@"`
		Agents Agents     `parser:"'with':Word @@"`
		Times  Repeated   `parser:"@@"`
	}
	// Cut is the arguments of `cut`.
	Cut struct {
		Allocation Formula   `parser:"@@"`
		First      Selection `parser:"'with':Word @@"`
		Times      Repeated  `parser:"@@"`
	}
	// Take is the arguments of `take`.
	Take struct {
		Copies *Copies    `parser:"@@?"`
		Hyp    Hypothesis `parser:"@@"`
		Agents Agents     `parser:"('with':Word @@)?"`
	}
	// Rename is the arguments of `rename`.
	Rename struct {
		Hyp  Formula `parser:"@@"`
		Name Ident   `parser:"'as':Word @@"`
	}
	// Auto is the arguments of `auto`.
	Auto struct {
		Mode string `parser:"@('all':Word | 'step':Word | 'script':Word)?"`
		Full bool   `parser:"@'full':Word?"`
	}

	// Focus is the arguments of `focus`.
	Focus struct {
		Goal Count `parser:"@@"`
	}
	// Topic is the arguments of `goals`, `list`, `help`, `tutorial` and `example`.
	Topic struct {
		Word *Raw `parser:"@@?"`
	}
	// Show is the arguments of `show`. Only the session can tell a view from a theorem.
	Show struct {
		First  *Ident `parser:"@@?"`
		Second *Ident `parser:"@@?"`
		Third  *Ident `parser:"@@?"`
	}

	// Find is the arguments of `find`.
	Find struct {
		Name   Ident  `parser:"@@ ':'"`
		Target Target `parser:"@@"`
	}
)
