package syntax

import (
	"cmp"
	"slices"
	"strings"
)

var keywords = append([]string{
	"anyone", "but", "nothing", "none", "not", "on", "off", "all", "step", "script", "overwrite", "full", policies,
	"twice", "time", "most", "least", "up", "each", "in",
}, followers...)

// keyword returns the keyword that t is spelled like, among those of all commands and those of c, or "".
func (c *Command) keyword(t token) string {
	if assert, isAssert := c.Args.(*Assert); isAssert {
		c = assert.Question
	}
	lists := [3][]string{keywords}
	if c.form != nil {
		lists[1], lists[2] = c.form.Keywords, c.form.grammar.yesOrNo
	}
	for _, list := range lists {
		if i := slices.IndexFunc(list, t.is); i >= 0 {
			return list[i]
		}
	}
	return ""
}

// A keywordFinder tells a keyword from a name that is spelled like one, by what the parser made of it.
type keywordFinder struct {
	command *Command
	choices []int32   // where the keywords start that the parser takes for names
	names   nameTable // filled when a word is first in doubt
}

func (k *keywordFinder) canonical(t token) string {
	if keyword := k.command.keyword(t); keyword != "" && keyword != t.text && !k.isName(t) {
		return keyword
	}
	return t.text
}

func (k *keywordFinder) isName(t token) bool { return k.classOf(t) != Unclassified }

func (k *keywordFinder) classOf(t token) Class {
	if k.names == nil {
		k.names = namesIn(k.command)
	}
	return k.names[t.Start].Class
}

// opensArguments reports whether a token is the parenthesis after the name of a formula.
func (k *keywordFinder) opensArguments(previous, t token) bool {
	_, isRule := k.command.Args.(*Rule) // which has no formula, and of which a market has many
	return t.kind == tOpen && previous.kind == tWord && !isRule && k.classOf(previous) == FormulaName
}

// Views are the ways in which `show` can draw a proof.
var Views = []string{"tree", "full", "outline", "exchange", "sheets"}

// choices returns where a command has a keyword in the place of a name, unless it could be one.
func (f *formatter) choices(c *Command) (starts []int32) {
	add := func(word *Ident, isSure bool, among ...string) {
		if word == nil {
			return
		}
		if lower := strings.ToLower(word.Text); slices.Contains(among, lower) && (isSure || !f.loads && !f.names[lower]) {
			starts = append(starts, word.Start)
		}
	}
	switch args := c.Args.(type) {
	case *Show:
		if args.Second != nil && args.Third == nil && strings.EqualFold(args.First.Text, "sheets") { // the second may be an agent
			add(args.First, false, Views...)
		} else {
			add(cmp.Or(args.Second, args.First), args.Second != nil, Views...)
		}
	case *Export:
		if !args.Overwrite && !args.Full {
			add(args.Name, false, "overwrite")
		}
		if !args.Full {
			add(args.Name, false, "full")
		}
	case *Topic:
		add((*Ident)(args.Word), true, c.form.Keywords...)
	}
	return starts
}

func (f *formatter) noteNames(c *Command) {
	for _, name := range c.Declared() {
		if name.Class == TacticName {
			f.tactics[name.Name] = true
		} else if name.Class != AgentName && name.Class != ResourceName {
			f.names[strings.ToLower(name.Name)] = true
		}
	}
	if _, namesFile := c.Args.(*File); namesFile {
		f.loads = true
	}
}
