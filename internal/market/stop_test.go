package market

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"quid/internal/lang/syntax"
)

func TestALargeMarketIsStoppedWhileItIsStated(t *testing.T) {
	const lists = 3000
	var text strings.Builder
	for i := range lists {
		fmt.Fprintf(&text, "(u%d) I%[1]d : I%d\n", i, (i+1)%lists)
	}
	m, err := Read("ring.txt", strings.NewReader(text.String()), new(syntax.Grammar))
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.statement.Question(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("stating it ends with %v", err)
	}
	c, err := m.Clear(ctx, "I1")
	if err != nil || !errors.Is(c.Doubt, context.Canceled) || !strings.Contains(string(c.Text()), "NOT CERTIFIED") {
		t.Errorf("clearing it gives %+v and %v", c, err)
	}
}
