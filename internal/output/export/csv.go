package export

import (
	"bufio"
	"context"

	"quid/internal/market/helpers"
	"quid/internal/market/sheets"
)

func writeCSV(_ context.Context, w *bufio.Writer, doc Document) error {
	batches := make([]sheets.Batch, len(doc.Items))
	for i, item := range doc.Items {
		batches[i] = sheets.Batch{Name: item.Name, Transfers: sheets.OfProof(item.Proof, helpers.OfStored(item.Proof.Sequent()))}
	}
	return sheets.WriteCSV(w, batches...)
}
