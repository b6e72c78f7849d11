package session

import (
	"context"
	"io"

	"golang.org/x/text/unicode/norm"

	"quid/internal/output/export"
	"quid/session/internal/interp"
	"quid/tactics"
)

// Check runs a script in a session of its own. It writes no file, and fails if it leaves a proof open.
// If text is nil, the script is the file at path.
func Check(ctx context.Context, path string, text io.Reader, options Options, report func(Report)) Status {
	return Review(ctx, path, text, false, options, report)
}

// Review is [Check] for a script or for proofs exported as JSON. With compare, each
// theorem's report is followed by one that sets its proof beside auto's.
func Review(ctx context.Context, path string, text io.Reader, compare bool, options Options, report func(Report)) Status {
	in := interp.New(options)
	var rival tactics.ProverFunc
	if compare {
		rival = in.Env.Prove
	}
	return in.Review(ctx, path, text, rival, report)
}

// Decide answers whether the sequent in text is provable, with debts or without.
func Decide(ctx context.Context, text string, debts bool, options Options) (report Report) {
	in := interp.New(options)
	in.Env.Debts = debts
	return in.Decide(ctx, text)
}

// ExportOptions say what [Export] writes.
type ExportOptions struct {
	Options
	Format  string // as for quid export --format
	Theorem string // or "" for all
	Full    bool   // draw every rule
	Strict  bool   // the status is at least GaveUp if any statement or answer is left out
}

// Export runs a file as [Review] does, but for leaving its last proof open, and writes its theorems to w.
// The reports are those of the file, and the error says why nothing was written.
func Export(ctx context.Context, w io.Writer, path string, text io.Reader, options ExportOptions, report func(Report)) (Status, error) {
	format, err := export.Named(options.Format)
	if err != nil {
		return Invalid, err
	}
	return interp.New(options.Options).Export(ctx, w, path, text, format, interp.ExportScope{Theorem: norm.NFC.String(options.Theorem), Full: options.Full, Strict: options.Strict}, report)
}
