package document

import (
	"slices"
	"strings"

	"quid/internal/lang/syntax"
	"quid/internal/results"
)

// A declaration is a name, in the command that has introduced it.
type declaration struct {
	syntax.Lexeme
	command syntax.Span
	loaded  *syntax.Source // nil in the document itself

	variables []syntax.Lexeme // of a general theorem
}

// record notes what a command has declared, unless the last report says that it has failed.
func (s *step) record(source *syntax.Source, isLoaded bool, c *syntax.Command, reports []results.Report) {
	var loaded *syntax.Source
	if isLoaded {
		loaded = source
		if s.sources == nil {
			s.sources = map[string]*syntax.Source{}
		}
		s.sources[source.Name] = source
	}
	names := c.Declared()
	if n := len(reports); names == nil || n > 0 && isAt(reports[n-1].Err, source.Name, results.RangeOf(source, c.Span)) {
		return
	}
	for _, name := range names {
		s.declared = append(s.declared, declaration{name, c.Span, loaded, c.Variables()})
	}
}

// Definition returns where the name at an offset is defined, or nil.
func (d *Document) Definition(offset int) *results.Site {
	n := d.startedBy(offset)
	if n == 0 {
		return nil
	}
	if name := d.declarationAt(d.steps[:n], offset); name != nil {
		return d.siteOfName(*name)
	}
	return nil
}

func (d *Document) siteOfName(name declaration) *results.Site {
	if name.loaded == nil {
		return &results.Site{Range: d.rangeOf(name.Span)}
	}
	return &results.Site{File: name.loaded.Name, Text: name.loaded.Written(), Range: results.RangeOf(name.loaded, name.Span)}
}

// declarationOf returns the latest one in some steps that a name may stand for, or nil.
func declarationOf(name syntax.Lexeme, steps []*step) *declaration {
	for _, s := range slices.Backward(steps) {
		for i, d := range slices.Backward(s.declared) {
			if mayMean(name, d.Lexeme) {
				return &s.declared[i]
			}
		}
	}
	return nil
}

func mayMean(name, declared syntax.Lexeme) bool {
	if name.Name != declared.Name && (declared.Class != syntax.TacticName || !strings.EqualFold(name.Name, declared.Name)) {
		return false
	}
	switch name.Class {
	case syntax.AgentName:
		return declared.Class == syntax.AgentName || declared.Class == syntax.GroupName
	case syntax.LabelName:
		return declared.Class == syntax.FormulaName
	case syntax.ArgumentName:
		return declared.Class == syntax.AgentName || declared.Class == syntax.ResourceName || declared.Class == syntax.FormulaName
	case syntax.AnyName:
		return declared.Class != syntax.AgentName && declared.Class != syntax.ResourceName
	case syntax.Unclassified, syntax.Keyword, syntax.Operator, syntax.Number, syntax.Path, syntax.Remark, syntax.Variable,
		syntax.TacticName, syntax.GroupName, syntax.ResourceName, syntax.FormulaName, syntax.TheoremName: // each means its own class
	}
	return name.Class == declared.Class
}
