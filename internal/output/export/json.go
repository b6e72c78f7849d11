package export

import (
	"bufio"
	"context"
	"errors"

	"quid/internal/lang/proofjson"
)

func writeJSON(ctx context.Context, w *bufio.Writer, doc Document) error {
	proofs := make([]proofjson.Proof, len(doc.Items))
	for i, item := range doc.Items {
		proofs[i] = proofjson.Proof{Name: item.Name, Derivation: item.Proof}
	}
	err := proofjson.Write(ctx, w, proofs)
	if large, is := errors.AsType[proofjson.TooLargeError](err); is {
		return tooLarge(large.Name, "json", "256 MiB and repeats the context at every step", "script")
	}
	return err
}
