package proofview

import (
	"maps"
	"slices"

	"quid/internal/logic/roles"
	"quid/internal/market/sheets"
	"quid/tactics"
)

// Sheets shows what each person sends and receives or, if one is named, only that one's sheet.
func Sheets(d tactics.Derivation, r roles.Roles, person string, o Options) string {
	p, lines := page{Options: o}, sheets.LinesOfProof(d, r)
	all := slices.SortedFunc(maps.Keys(lines), sheets.ByName)
	shown := all[:p.limit(len(all), maxRows)]
	if person != "" {
		all = slices.DeleteFunc(all, func(other string) bool { return other != person })
		shown = all
	}
	switch {
	case len(all) == 0 && person != "" && Assumes(d):
		p.say(person + " sends and receives nothing outside the assumptions.")
	case len(all) == 0 && person != "":
		p.say(person + " sends and receives nothing.")
	case len(all) == 0 && !Assumes(d):
		p.say("Nothing changes hands.")
	}
	for _, name := range shown {
		p.heading(name)
		for _, line := range lines[name] {
			p.hang("  ", "    ", phrasesOf(line, nil))
		}
	}
	if len(shown) < len(all) {
		p.gap()
		p.more(len(shown), len(all), "sheet", "; name an agent after `sheets`, or "+p.command("export FILE.csv", "")+" for all")
	}
	if Assumes(d) {
		p.gap()
		p.say(LeftToAssumptions(d))
	}
	if d.Open() > 0 {
		p.gap()
		p.note("The proof is unfinished, so these are only its transfers so far.")
	}
	return p.out.String()
}
