package released

import (
	"reflect"
	"testing"

	"quid/internal/model"
	"quid/notation"
	"quid/sequent"
)

func TestAnOfferKeepsItsMeaningBothWays(t *testing.T) {
	t.Parallel()
	name := sequent.NameOf
	offer := Offer{
		Variables: []sequent.Name{name("?x")},
		Gives:     Exchange{{name("A"), name("k"), name("?x"), 2}},
		Gets:      Exchange{{name("B"), name("l"), name("A"), 1}},
	}
	if got := OfferOf(offer.meant()); !reflect.DeepEqual(got, offer) {
		t.Errorf("it comes back as %v", got)
	}
	if got := offer.String(); got != "A gives 2 k to ?x if B gives l to A" {
		t.Errorf("it is written %s", got)
	}
	if got := notation.ASCII(offer.Formula()); got != "!(forall ?x. (l@B -o l@A) --o (k@A -o k@?x)^2)" {
		t.Errorf("its formula is %s", got)
	}
}

func TestEvidenceThatIsAbsentStaysNil(t *testing.T) {
	t.Parallel()
	if got := AnswerOf(model.Answer{Reason: "no rule"}); !reflect.DeepEqual(got, Answer{Reason: "no rule"}) {
		t.Errorf("got %#v", got)
	}
}
