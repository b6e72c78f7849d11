package syntax

import (
	"slices"
	"strings"

	"quid/internal/lang/derived"
)

// A form is how one command is written.
type form struct {
	names     string // the name, then its aliases
	arguments string
	shape     shape // nil for what the parser of tacticals reads
	traits    traits
}

func (f *form) name() string {
	name, _, _ := strings.Cut(f.names, " ")
	return name
}

func (f *form) usage() string { return strings.TrimSpace(f.name() + " " + f.arguments) }

var forms = map[string]*form{}

func init() {
	nameList, named, file, claim, query := grammar[NameList](), grammar[Named](), grammar[File](), grammar[Claim](), grammar[Query]()
	onHypothesis, times, topic := grammar[OnHypothesis](), grammar[Times](), grammar[Topic]()
	onCopies, choose := grammar[OnCopies](), grammar[Choose]()
	twoNames, within := grammar[TwoNames](), grammar[Within]()
	for _, f := range []*form{
		{"agents", "A, B, …", nameList, 0},
		{"resources", "r, s, …", nameList, 0},
		{"group", "NAME = A, B, …", grammar[Group](), 0},
		{"let", "NAME = FORMULA", grammar[Let](), 0},
		{"rule", "NAME of A, … [once|at most n times]: GIVES [if GETS]", func(p *parser, _ *form) Args { return p.rule() }, hasExchange},
		{"value", "A: r@B = n, …", grammar[Value](), 0},
		{"forget", "NAME", named, 0},
		{"debts", "on|off", grammar[Debts](), 0},
		{"load", "FILE", file, startsRaw},

		{"reload", "", noArguments, 0},
		{"reset", "", noArguments, 0},
		{"theorem", "NAME: SEQUENT", claim, hasSequent},
		{"goal", "SEQUENT", query, hasSequent},
		{"qed", "", noArguments, 0},
		{"decide", "SEQUENT", query, hasSequent},
		{"refute", "NAME: SEQUENT", claim, hasSequent},
		{"assert", "[not] QUESTION", assertion, hasExchange},

		{"ax", "", noArguments, isTactic},
		{"unit-left I-left", "[H] [times n]", onCopies, isTactic},
		{"unit-right I-right", "", noArguments, isTactic},
		{"tensor-left ⊗-left *-left", "[H] [times n]", onCopies, isTactic},
		{"tensor-right ⊗-right *-right", "[[n] H, … | none] [times n]", grammar[Division](), isTactic},
		{"transfer-left ⊸-left -o-left", "[H]", onHypothesis, isTactic},
		{"contract-left ⊸⊸-left --o-left", "[H]", onHypothesis, isTactic},
		{"split ⊸⊸-split --o-split", "[H, H] [times n]", grammar[Split](), isTactic},
		{"cont", "[H] [times n]", onCopies, isTactic},
		{"weak", "[H] [times n]", onCopies, isTactic},
		{"bang-left !-left", "[H] [times n]", onCopies, isTactic},
		{"forall-left ∀-left", "[H] with A, … [times n]", grammar[Instantiate](), isTactic},
		{"cut", "ALLOCATION with [n] H, … | none [times n]", grammar[Cut](), isTactic},
		{"choice-left &-left", "[H] with 1|2 [times n]", choose, isTactic},
		{"power-left", "[H] [times n]", onCopies, isTactic},
		{"power-right", "", noArguments, isTactic},
		{"power-split", "[H] [times n]", onCopies, isTactic},
		{"use", "THEOREM", named, isTactic},
		{"auto", "[all|step|script [full]]", grammar[Auto](), isTactic},

		{"admit", "", noArguments, isTactic},
		{"rename", "H as NAME", grammar[Rename](), isTactic},
		{"try", "TACTIC", nil, isTactic},
		{"repeat", "TACTIC", nil, isTactic},
		{"tactic", "NAME[(p, …)] = TACTIC", nil, 0},
		{"goals", "[all|PAGE|WORD]", topic, startsRaw},
		{"focus", "n", grammar[Focus](), isTactic},
		{"undo", "[n]", times, 0},
		{"redo", "[n]", times, 0},
		{"restart", "", noArguments, 0},
		{"abort", "", noArguments, 0},
		{"hint", "", noArguments, 0},
		{"show", "[NAME] [tree|full|outline|exchange|sheets [AGENT]]", grammar[Show](), 0},
		{"list", "[WORD]", topic, startsRaw},
		{"explain", "[NAME]", grammar[OptionalName](), 0},
		{"compare", "[NAME [NAME]]", twoNames, 0},
		{"normalize", "NAME as NAME", grammar[Normalize](), 0},
		{"save", "FILE [overwrite]", grammar[Save](), startsRaw},
		{"replay", "FILE", file, startsRaw},
		{"export", "FILE [NAME] [full] [overwrite]", grammar[Export](), startsRaw},
		{"help", "[WORD]", topic, startsRaw},
		{"tutorial", "[LESSON]", topic, startsRaw},
		{"example", "[NAME]", topic, startsRaw},
		{"quit", "", noArguments, 0},

		{"agreement", "EXCHANGE", grammar[Agreement](), hasExchange},
		{"accepts", "A, …: EXCHANGE [if EXCHANGE]", grammar[Accepts](), hasExchange},
		{"perform", "EXCHANGE from ALLOCATION", grammar[Perform](), hasExchange},
		{"deal", "A, …: EXCHANGE", grammar[Deal](), hasExchange},
		{"sound", "A, …", nameList, 0},
		{"complete", "A, … within ALLOCATION", within, 0},
		{"rational", "A, … within ALLOCATION", within, 0},
		{"pareto", "from ALLOCATION", grammar[Pareto](), 0},
		{"worth", "A: ALLOCATION|EXCHANGE", grammar[Worth](), hasExchange},
		{"suggest", "A, … within ALLOCATION", within, 0},
		{"find", "NAME: H, … |- ALLOCATION * _", grammar[Find](), hasSequent},
		{"best", "NAME: H, … |- [ALLOCATION *] _ [for A, …]", grammar[Best](), hasSequent},
		{"outcomes", "H, … [limit n]", grammar[Outcomes](), 0},
		{"basis", "H, …", grammar[Basis](), 0},
	} {
		f.register()
	}
	shapes := [...]form{
		derived.Bare:        {shape: noArguments},
		derived.OnOne:       {arguments: "[H]", shape: onHypothesis},
		derived.Instances:   {arguments: "[n] H [with A, …]", shape: grammar[Take]()},
		derived.Alternative: {arguments: "[H] with n [times n]", shape: choose},
	}
	for _, tactic := range derived.All {
		f := shapes[tactic.Shape]
		f.names, f.traits = tactic.Names, isTactic
		f.register()
	}
}

func (f *form) register() {
	for name := range strings.FieldsSeq(f.names) {
		word, _ := headAt(name)
		forms[word] = f
	}
}

func formOf(word string) *form { return forms[word] }

// YesOrNo is the questions that `assert` takes.
var YesOrNo = []string{"agreement", "accepts", "perform", "deal", "sound", "complete", "rational", "pareto"}

func assertion(p *parser, _ *form) Args {
	not := p.acceptWord("not")
	word := strings.ToLower(p.last.text)
	if !slices.Contains(YesOrNo, word) {
		p.fail("a yes-or-no question (" + strings.Join(YesOrNo, ", ") + ")")
	}
	head, f := p.next().Span, formOf(word)
	args := f.shape(p, f)
	return &Assert{not, &Command{Name: word, Head: head, Span: head.To(p.last.Span), Args: args}}
}

// Spelling returns how the command with this name or alias is written: its
// name, then its aliases, and its arguments. There are no names if it is unknown.
func Spelling(word string) (names []string, arguments string) {
	if word == "" {
		return nil, ""
	}
	head, size := headAt(word)
	if f := formOf(head); f != nil && size == len(word) {
		return strings.Fields(f.names), f.arguments
	}
	return nil, ""
}
