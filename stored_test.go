package main

import (
	"io"
	"os"
	"strings"
	"testing"

	"quid/session"
)

// The files in testdata/stored were written by a release. They are never regenerated: every later one must open them.
func TestStoredFilesStillOpen(t *testing.T) {
	t.Parallel()
	mustHold := func(r session.Report) {
		if r.Err != nil {
			t.Error(r.Err)
		}
	}
	statements := 0
	session.Check(t.Context(), "testdata/stored/relay.json", nil, session.Options{}, func(r session.Report) {
		mustHold(r)
		statements++
	})
	if statements != 1 {
		t.Errorf("the JSON proof gives %d reports", statements)
	}

	journal, err := os.ReadFile("testdata/stored/version-1.journal")
	if err != nil {
		t.Fatal(err)
	}
	resumed, err := session.Resume(t.Context(), journal, session.Options{}, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	loaded := session.New(session.Options{})
	loaded.Load(t.Context(), "testdata/stored/session.quid", mustHold)
	for s, rest := range map[*session.Session]string{resumed: "redo; qed", loaded: "ax; qed"} {
		s.Enter(t.Context(), rest+"; assert deal Ana: Ben gives book to Ana", mustHold)
		for _, name := range []string{"swap", "relay", "open"} {
			if proof, ok := s.Proof(name); !ok || proof.Open() > 0 {
				t.Errorf("%s is not proved", name)
			}
		}
		if !strings.Contains(s.Script(), "# on credit") {
			t.Error("a comment is lost")
		}
	}
}
