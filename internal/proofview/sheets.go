package proofview

import (
	"slices"

	"quid/internal/sheets"
	"quid/tactics"
)

// Sheets shows what each person sends and receives or, if one is named, only that one's sheet.
func Sheets(d tactics.Derivation, person string, o Options) string {
	p, all := page{Options: o}, sheets.Of(sheets.OfProof(d))
	shown := all[:p.limit(len(all), maxRows)]
	if person != "" {
		all = slices.DeleteFunc(all, func(s *sheets.Sheet) bool { return s.Person != person })
		shown = all
	}
	switch {
	case len(all) == 0 && person != "":
		p.say(person + " sends and receives nothing.")
	case len(all) == 0:
		p.say("Nothing changes hands.")
	}
	for _, sheet := range shown {
		p.heading(sheet.Person)
		for _, line := range sheet.Lines() {
			p.hang("  ", "    ", phrasesOf(line, nil))
		}
	}
	if len(shown) < len(all) {
		p.gap()
		p.more(len(shown), len(all), "sheet", "; name an agent after `sheets`, or "+p.command("export FILE.csv", "")+" for all")
	}
	if d.Open() > 0 {
		p.gap()
		p.note("The proof is unfinished, so these are only its transfers so far.")
	}
	return p.out.String()
}
