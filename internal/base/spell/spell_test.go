package spell

import (
	"strings"
	"testing"
)

func TestOnlySlipsAreNear(t *testing.T) {
	t.Parallel()
	for want, pairs := range map[bool]string{
		true:  "books/book ben/Ben a/A Anna/Ana shwo/show uato/auto thoerem/theorem tensorleft/tensor-left contrat-lft/contract-left Zoë/Zoe ranster/transter",
		false: "have/save money/cont a/b ab/ac cat/hat book/lamp hint/find split/list rule/run",
	} {
		for pair := range strings.FieldsSeq(pairs) {
			a, b, _ := strings.Cut(pair, "/")
			if Near(a, b) != want || Near(b, a) != want {
				t.Errorf("%s is near %s: %v", a, b, !want)
			}
		}
	}
}
