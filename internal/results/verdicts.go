package results

import (
	"math/big"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/model"
	"quid/internal/model/released"
	"quid/sequent"
	"quid/tactics"
)

// A Verdict says whether a sequent is provable: the result of qed, decide and refute.
type Verdict struct {
	Answer    auto.Answer
	Theorem   sequent.Theorem // if the answer is yes, and the statement assumes nothing
	Certified bool            // if the answer is no: its certificate was checked
	AtPrompt  bool            // it answers a `decide` that the user typed
	Tactics   int             // of a proof by hand, how many have made it
	reason    func() string

	general *tactics.Derivation // the proof of a general theorem
	apart   *[]sequent.Formula
}

// VerdictOf returns the verdict for an answer of auto. If that is no, reason says why.
func VerdictOf(answer auto.Result, reason func() string) Verdict {
	v := Verdict{Answer: answer.Answer, Theorem: answer.Theorem}
	if answer.Answer == auto.No {
		v.Certified, v.reason = answer.Certified(), reason
	}
	return v
}

// GeneralVerdict returns the verdict for a general theorem that the kernel has checked.
func GeneralVerdict(answer auto.Result, proof tactics.Derivation, apart []sequent.Formula) Verdict {
	return Verdict{Answer: answer.Answer, Theorem: answer.Theorem, general: &proof, apart: &apart}
}

// ProofOf returns the proof of a verdict whose answer is yes.
func ProofOf(v Verdict) tactics.Derivation {
	if v.general != nil {
		return v.general.Counted()
	}
	return tactics.DerivationOf(v.Theorem, nil).Counted()
}

// ConditionsOf says which variables of a general theorem must differ, with the given sign for that.
func ConditionsOf(v Verdict, unequal string) []string {
	if v.general == nil {
		return nil
	}
	return formulas.Conditions(v.general.Schema().Variables, *v.apart, unequal)
}

// Reason says why the answer is no. It is worked out at the first call, which may take a search.
func (v Verdict) Reason() string {
	if v.reason == nil {
		return ""
	}
	return v.reason()
}

// Exchange returns the transfers that the proof performs, if the answer is yes.
func (v Verdict) Exchange() []tactics.Transfer {
	return ProofOf(v).Exchange()
}

// Found is the result of find and best. The goal of its theorem is the allocation.
// If best was cut short, the answer is unknown, and the theorem is the best so far unless Gain is nil.
type Found struct {
	Verdict
	Gain, Bound *big.Int // of best: the value after less before, and the most that any allocation could gain
	Optimal     bool     // the certificate that nothing is better was checked
	Estimate    *big.Int // of a best that was cut short: the search's own bound, which is not checked; or nil
	Note        string   // why best has gained nothing, where the user may not expect that
}

// Proved reports whether there is an allocation.
func (f Found) Proved() bool { return f.Answer == auto.Yes || f.Gain != nil }

// A Reply is the result of a yes-or-no question, asserted or not.
type Reply struct {
	Question string // the name of its command
	Answer   auto.Answer
	Evidence released.Answer

	asked    Question
	evidence model.Answer // the same, with what each transfer arrives as
}

// ReplyOf returns the reply to a question that has been answered.
func ReplyOf(name string, asked Question, a model.Answer) Reply {
	r := Reply{Question: name, Answer: auto.No, Evidence: released.AnswerOf(a), asked: asked, evidence: a}
	if a.Holds {
		r.Answer = auto.Yes
	}
	return r
}

// QuestionOf returns the question that a reply answers.
func QuestionOf(r Reply) Question { return r.asked }

// EvidenceOf returns the whole evidence of a reply.
func EvidenceOf(r Reply) model.Answer { return r.evidence }

// Worth is the result of worth.
type Worth struct {
	Agent      sequent.Name
	Value      *big.Int
	OfExchange bool
}

// An Outcome is one allocation of outcomes, the goal of its theorem. It is reported as soon as it is found.
type Outcome struct {
	Verdict
	Number int // from 1
}

// Outcomes is the result of outcomes, which comes after each [Outcome].
type Outcomes struct {
	Allocations []sequent.Formula
	More        auto.Answer // whether another allocation is provable; a no is certified
}

// Suggested is the result of suggest.
type Suggested struct {
	Coalition rule.Coalition
	Rules     []string // commands, under names that are free
}

// Basis is the result of basis.
type Basis struct {
	Combinations []model.Combination
	Names        []string // for each hypothesis, the name that it was given by, or ""
}

func (Verdict) result()   {}
func (Reply) result()     {}
func (Worth) result()     {}
func (Outcomes) result()  {}
func (Suggested) result() {}
func (Basis) result()     {}
