package syntax_test

import (
	"slices"
	"strings"
	"testing"

	. "quid/internal/lang/syntax"
)

type weighArgs struct {
	Exchange Exchange `parser:"@@"`
	Agent    Name     `parser:"'against':Word @@"`
}

func (a *weighArgs) Parts() []Part { return []Part{&a.Exchange, a.Agent} }

func TestAFormIsAllThatTheParserAndTheFormatterNeed(t *testing.T) {
	t.Parallel()
	g := NewGrammar([]Form{
		{Name: "weigh", Aliases: []string{"balance"}, Arguments: "EXCHANGE against A", Keywords: []string{"against"}, Shape: ShapeOf[weighArgs](), IsYesOrNo: true},
		{Name: "assert", Shape: ShapeOf[Assert]()},
		{Name: "claim", Shape: ShapeOf[Query](), Effect: OpensProof},
		{Name: "fork", Shape: ShapeOf[None](), Effect: BranchesGoal, IsTactic: true},
		{Name: "close", Shape: ShapeOf[None](), Effect: ClosesGoal, IsTactic: true},
		{Name: "done", Shape: ShapeOf[None](), Effect: FinishesProof},
	})
	for text, want := range map[string]string{
		"BALANCE A GIVES k to B and\nB gives l to A AGAINST Against": "balance A gives k to B and\n    B gives l to A against Against\n",
		"assert NOT Weigh nothing AGAINST A":                         "assert not weigh nothing against A\n",
		"claim |- I; fork; close; fork then close; done":             "claim |- I\n  fork\n  close\n  fork then close\ndone\n",
	} {
		if got, err := g.Format(NewSource("", text), AsWritten); got != want {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
	c := slices.Collect(g.Commands(NewSource("", "weigh nothing")))[0]
	if c.Err == nil || !strings.Contains(c.Err.Message, "write `weigh EXCHANGE against A`") {
		t.Errorf("the error is %v", c.Err)
	}
}
