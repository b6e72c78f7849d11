package export

import (
	"bufio"
	"context"

	"quid/internal/logic/roles"
	"quid/internal/market/sheets"
)

func writeCSV(ctx context.Context, w *bufio.Writer, doc Document) error {
	batches := make([]sheets.Batch, len(doc.Items))
	for i, item := range doc.Items {
		if err := ctx.Err(); err != nil {
			return err
		}
		var r roles.Roles
		if item.Roles != nil {
			r = item.Roles()
		}
		batches[i] = sheets.Batch{Name: item.Name, Transfers: sheets.OfProof(item.Proof, r)}
	}
	return sheets.WriteCSV(w, batches...)
}
