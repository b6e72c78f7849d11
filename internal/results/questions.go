package results

// A Question is a yes-or-no question as its replies are worded.
type Question struct {
	Yes, No  string // what each answer says
	Evidence Evidence
}

// Evidence says what a reply shows beside its reason.
type Evidence uint8

// The kinds of evidence.
const (
	Counterexample  Evidence = iota // for a no, the exchange that shows it, and what each member gains by it
	Weights                         // for either answer, only what each member gains
	RulesUsed                       // for a yes, the rules that add up to the exchange
	AgreedExchange                  // for a yes, those rules and the exchange
	AllocationAfter                 // for a yes, the exchange and the allocation that it leaves
	WorseOutcome                    // for a no, an exchange and the allocation that it leaves
)
