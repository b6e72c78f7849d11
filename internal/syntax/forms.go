package syntax

import (
	"slices"
	"strings"
)

// A form is how one command is written.
type form struct {
	names     string // the name, then its aliases
	arguments string
	shape     shape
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
	twoNames, within := grammar[TwoNames](), grammar[Within]()
	for _, f := range []*form{
		{"agents", "A, B, …", nameList, 0},
		{"resources", "r, s, …", nameList, 0},
		{"let", "NAME = FORMULA", grammar[Let](), 0},
		{"rule", "NAME of A, …: GIVES [if GETS]", func(p *parser, _ *form) Args { return p.rule() }, hasExchange},
		{"value", "A: r@B = n, …", grammar[Value](), 0},
		{"forget", "NAME", named, 0},
		{"debts", "on|off", grammar[Debts](), 0},
		{"load", "FILE", file, startsRaw},

		{"theorem", "NAME: SEQUENT", claim, hasSequent},
		{"goal", "SEQUENT", query, hasSequent},
		{"qed", "", noArguments, 0},
		{"decide", "SEQUENT", query, hasSequent},
		{"refute", "NAME: SEQUENT", claim, hasSequent},
		{"assert", "[not] QUESTION", assertion, hasExchange},

		{"ax", "", noArguments, 0},
		{"unit-left I-left", "[H]", onHypothesis, 0},
		{"unit-right I-right", "", noArguments, 0},
		{"tensor-left ⊗-left *-left", "[H]", onHypothesis, 0},
		{"tensor-right ⊗-right *-right", "[H, … | none]", grammar[Division](), 0},
		{"transfer-left ⊸-left -o-left", "[H]", onHypothesis, 0},
		{"contract-left ⊸⊸-left --o-left", "[H]", onHypothesis, 0},
		{"split ⊸⊸-split --o-split", "[H, H]", grammar[Split](), 0},
		{"cont", "[H]", onHypothesis, 0},
		{"weak", "[H]", onHypothesis, 0},
		{"bang-left !-left", "[H]", onHypothesis, 0},
		{"forall-left ∀-left", "[H] with A, …", grammar[Instantiate](), 0},
		{"cut", "ALLOCATION with H, … | none", grammar[Cut](), 0},
		{"unpack", "", noArguments, 0},
		{"take", "[n] H [with A, …]", grammar[Take](), 0},
		{"drop", "", noArguments, 0},
		{"merge", "", noArguments, 0},
		{"use", "THEOREM", named, 0},
		{"auto", "[all|step|script]", grammar[Auto](), 0},

		{"goals", "[all|PAGE|WORD]", topic, startsRaw},
		{"focus", "n", grammar[Focus](), 0},
		{"undo", "[n]", times, 0},
		{"redo", "[n]", times, 0},
		{"restart", "", noArguments, 0},
		{"abort", "", noArguments, 0},
		{"hint", "", noArguments, 0},
		{"show", "[NAME] [tree|outline|exchange]", twoNames, 0},
		{"list", "", noArguments, 0},
		{"explain", "[NAME]", grammar[OptionalName](), 0},
		{"compare", "[NAME [NAME]]", twoNames, 0},
		{"normalize", "NAME as NAME", grammar[Normalize](), 0},
		{"save", "FILE [overwrite]", grammar[Save](), startsRaw},
		{"replay", "FILE", file, startsRaw},
		{"export", "FILE [NAME] [overwrite]", grammar[Export](), startsRaw},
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
		for name := range strings.FieldsSeq(f.names) {
			word, _ := headAt(name)
			forms[word] = f
		}
	}
}

func formOf(word string) *form { return forms[word] }

var yesOrNo = []string{"agreement", "accepts", "perform", "deal", "sound", "complete", "rational", "pareto"}

func assertion(p *parser, _ *form) Args {
	not := p.acceptWord("not")
	word := strings.ToLower(p.last.text)
	if !slices.Contains(yesOrNo, word) {
		p.fail("a yes-or-no question (" + strings.Join(yesOrNo, ", ") + ")")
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
