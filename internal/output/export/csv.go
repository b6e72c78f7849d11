package export

import (
	"bufio"
	"context"

	"quid/internal/logic/roles"
	"quid/internal/market/sheets"
)

func writeCSV(_ context.Context, w *bufio.Writer, doc Document) error {
	batches := make([]sheets.Batch, len(doc.Items))
	for i, item := range doc.Items {
		var r roles.Roles
		if item.Roles != nil {
			r = item.Roles()
		}
		batches[i] = sheets.Batch{Name: item.Name, Transfers: sheets.OfProof(item.Proof, r)}
	}
	return sheets.WriteCSV(w, batches...)
}
