package main

import (
	"os"
	"strings"
	"testing"

	"quid/dev/browser"
)

// stored returns a file that a release has written. fair.quid is the script of fair.link and of fair-work.json.
func stored(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../testdata/stored/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestAStoredLinkStillOpens(t *testing.T) {
	v := newVisitor(t, site)
	v.arrive(stored(t, "fair.link"))
	v.Expect(script, stored(t, "fair.quid"))
	v.enter("move(h2); qed")
	v.says("#proof-title", "open ✓ proved")
}

func TestStoredWorkStillOpens(t *testing.T) {
	v := visit(t)
	// The names of the database, of its store and of the key are the release's.
	v.Value(`indexedDB.open("quid /class/quid/").onsuccess = ({ target }) => {
		const work = JSON.parse(` + browser.Quoted(stored(t, "fair-work.json")) + `);
		const writing = target.result.transaction("works", "readwrite");
		writing.objectStore("works").put(work);
		writing.oncomplete = () => { sessionStorage.setItem("quid /class/quid/", work.id); window.isStored = true };
	}, true`)
	v.Until("window.isStored")
	v.reload()
	v.Expect(script, stored(t, "fair.quid"))
	v.says("#log", "pay is proved")
	v.enter("redo; qed")
	v.says("#proof-title", "open ✓ proved")
}
