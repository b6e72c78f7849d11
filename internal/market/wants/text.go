package wants

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"quid/internal/market/report"
	"quid/internal/market/sheets"
)

// Describe keeps to the wording of TradeMaximizer in the lines that other tools read.
func (o *outcome) Describe(p *report.Page) {
	cycles := o.cycles()
	o.describeFigures(p, cycles)
	if !o.options.has("HIDE-LOOPS") {
		p.Linef("\nTRADE LOOPS (%d total trades):", o.trades)
		for _, cycle := range cycles {
			p.Line()
			for _, i := range cycle {
				p.Line(o.show(i), " receives ", o.show(o.receives(i)))
			}
		}
	}
	if !o.options.has("HIDE-SUMMARY") {
		sendsTo := make([]int, len(o.lists))
		for _, i := range slices.Concat(cycles...) {
			sendsTo[o.receives(i)] = i
		}
		o.describeItems(p, sendsTo)
		o.describeSheets(p, sendsTo)
	}
	if o.options.has("SHOW-MISSING") {
		o.describeMissing(p)
	}
}

func (o *outcome) show(i int) string { return o.lists[i].title(o.options.has("SORT-BY-ITEM")) }

func (o *outcome) describeFigures(p *report.Page, cycles [][]int) {
	items, users := int64(0), map[string]bool{}
	for _, l := range o.lists {
		if !isDummy(l.item) {
			items, users[l.person] = items+1, true
		}
	}
	ratio := func(format string, a, b int64) string {
		if b == 0 {
			return ""
		}
		return fmt.Sprintf(format, float64(a)/float64(b))
	}
	p.Linef("Num trades  = %d of %d items%s", o.trades, items, ratio(" (%.1f%%)", 100*o.trades, items))
	if o.options.has("HIDE-STATS") {
		return
	}
	var sizes strings.Builder
	squares := 0
	for _, cycle := range cycles {
		fmt.Fprintf(&sizes, " %d", len(cycle))
		squares += len(cycle) * len(cycle)
	}
	p.Linef("Total cost  = %d%s", o.cost, ratio(" (avg %.2f)", o.cost, o.trades))
	p.Linef("Num users   = %d of %d", o.users, len(users))
	p.Linef("Num groups  = %d", len(cycles))
	p.Line("Group sizes =", sizes.String())
	p.Linef("Sum squares = %d", squares)
}

func (o *outcome) describeItems(p *report.Page, sendsTo []int) {
	var lines []string
	for i, l := range o.lists {
		if o.paths[i] != nil {
			lines = append(lines, o.show(i)+" receives "+o.show(o.receives(i))+" and sends to "+o.show(sendsTo[i]))
		} else if !isDummy(l.item) && !o.options.has("HIDE-NONTRADES") {
			lines = append(lines, o.show(i)+" does not trade")
		}
	}
	slices.Sort(lines)
	p.Heading(fmt.Sprintf("ITEM SUMMARY (%d total trades)", o.trades))
	for _, line := range lines {
		p.Line(line)
	}
}

func (o *outcome) describeSheets(p *report.Page, sendsTo []int) {
	lines := map[string][]string{}
	for i, l := range o.lists {
		if o.paths[i] != nil {
			got := &o.lists[o.receives(i)]
			lines[l.person] = append(lines[l.person], "send "+l.item+" to "+o.lists[sendsTo[i]].person, "receive "+got.item+" from "+got.person)
		}
	}
	for i, l := range o.lists {
		if o.paths[i] == nil && l.user != "" && !isDummy(l.item) && !o.options.has("HIDE-NONTRADES") {
			lines[l.person] = append(lines[l.person], "keep "+l.item)
		}
	}
	p.Sheets(slices.SortedFunc(maps.Keys(lines), sheets.ByName), func(person string) []string { return lines[person] })
}

func (o *outcome) describeMissing(p *report.Page) {
	missing := slices.DeleteFunc(slices.Sorted(maps.Keys(o.official)), func(item string) bool {
		_, hasList := o.index[key{item: item}]
		return hasList
	})
	if len(missing) > 0 {
		p.Heading("OFFICIAL ITEMS WITHOUT A LIST")
	}
	for _, item := range missing {
		p.Line("Missing want list for official name ", item)
	}
}
