package document

import (
	"strings"
	"testing"

	"quid/session/internal/env"
)

func check(t *testing.T, d *Document, text string) {
	d.Edit(text)
	for !d.Step(t.Context()) {
		continue
	}
}

func TestAnEditKeepsWhatIsAboveItAndMendsItsNote(t *testing.T) {
	t.Parallel()
	const start = "let stock = k@A\ndecide stock |- k@A\n"
	d, misspelt := New("a.quid", env.Options{}), start+"decide stokc |- k@B\n"
	check(t, d, misspelt)
	if notes := d.Notes(); len(notes) != 1 || misspelt[notes[0].Range.Start:notes[0].Range.End] != "stokc" {
		t.Fatalf("the notes are %+v", notes)
	}
	mended := strings.Replace(misspelt, "stokc", "stock", 1)
	if !d.Edit(mended) || d.Checked() < len(start)-1 || d.Checked() > len(start) {
		t.Errorf("after the edit, %d bytes count as checked", d.Checked())
	}
	check(t, d, mended)
	if len(d.Notes()) != 0 || len(d.Answers()) != 2 || d.Edit(mended) {
		t.Errorf("there are the notes %+v, and %d answers", d.Notes(), len(d.Answers()))
	}
	if site := d.Definition(strings.LastIndex(mended, "stock")); site == nil || site.Range.Start != len("let ") {
		t.Errorf("the name is defined at %+v", site)
	}
}
