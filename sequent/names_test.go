package sequent_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"quid/sequent"
)

func TestNamesAreEqualJustWhenTheirTextsAre(t *testing.T) {
	defer sequent.Checkpoint()()
	texts := []string{""}
	for length := 1; length < 300; length++ {
		start := strings.Repeat("n", length-1)
		texts = append(texts, start+"a", start+"b", start+"\x00", "?"+start)
	}
	for i := range 5000 {
		texts = append(texts, fmt.Sprint("the same long start ", i), fmt.Sprint(i))
	}
	named := func(texts []string) (names []sequent.Name) {
		for _, text := range texts {
			name := sequent.NameOf(text)
			if name.String() != text || name.IsVariable() != strings.HasPrefix(text, "?") {
				t.Fatalf("%q has become %q", text, name)
			}
			names = append(names, name)
		}
		return names
	}
	older := named(texts[:2000])
	for range 2 {
		release := sequent.Checkpoint()
		if all := named(texts); !slices.Equal(all, named(texts)) || !slices.Equal(all[:len(older)], older) {
			t.Fatal("a text has two names")
		}
		release()
		sequent.NameOf("takes a number that was freed")
	}
	if older[0] != (sequent.Name{}) {
		t.Error("the empty text is not the zero Name")
	}
}
