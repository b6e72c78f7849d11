package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A type switch passes over what it does not know, so a new kind of result would show as nothing.
func TestEveryKindOfResultIsRendered(t *testing.T) {
	t.Parallel()
	kinds := kindsOfResult(t)
	if kinds["Verdict"] == nil || kinds["Found"] == nil || !kinds["Moved"].holdsGoals {
		t.Fatalf("the kinds of result were not found: %v", kinds)
	}
	text := casesOf(t, "internal/output/render/results.go", "result")
	json := casesOf(t, "internal/output/render/results.go", "fill")
	page := casesOf(t, "page/internal/engine/screen.go", "Report")
	for name, kind := range kinds {
		if !slices.Contains(text, name) {
			t.Errorf("%s has no text, in the terminal, the editor or the page", name)
		}
		if !slices.Contains(json, name) {
			t.Errorf("nothing says which fields %s has in JSON", name)
		}
		if kind.holdsGoals && !slices.Contains(page, name) {
			t.Errorf("the page would show the goals of %s twice", name)
		}
	}
}

type kindOfResult struct{ holdsGoals bool }

// kindsOfResult returns the types that have the method of a result, by themselves or by embedding one that has.
func kindsOfResult(t *testing.T) map[string]*kindOfResult {
	paths, _ := filepath.Glob("internal/results/*.go")
	var marked []string
	structs := map[string]*ast.StructType{}
	for _, path := range paths {
		for node := range ast.Preorder(parsed(t, path)) {
			if f, ok := node.(*ast.FuncDecl); ok && f.Recv != nil && f.Name.Name == "result" {
				marked = append(marked, bareName(f.Recv.List[0].Type))
			} else if spec, ok := node.(*ast.TypeSpec); ok {
				structs[spec.Name.Name], _ = spec.Type.(*ast.StructType)
			}
		}
	}
	kinds := map[string]*kindOfResult{}
	for name, s := range structs {
		isResult, holdsGoals := slices.Contains(marked, name), false
		if s != nil {
			for _, field := range s.Fields.List {
				isResult = isResult || field.Names == nil && slices.Contains(marked, bareName(field.Type))
				holdsGoals = holdsGoals || bareName(field.Type) == "Goals"
			}
		}
		if isResult && name != "Marker" { // which is for a replay, and the prompt steers that
			kinds[name] = &kindOfResult{holdsGoals}
		}
	}
	return kinds
}

// casesOf returns the types that the switches of a function name.
func casesOf(t *testing.T, path, function string) (names []string) {
	for _, declaration := range parsed(t, path).Decls {
		if f, ok := declaration.(*ast.FuncDecl); !ok || f.Name.Name != function {
			continue
		}
		for node := range ast.Preorder(declaration) {
			if clause, ok := node.(*ast.CaseClause); ok {
				for _, listed := range clause.List {
					names = append(names, bareName(listed))
				}
			}
		}
	}
	return names
}

// bareName returns Goals for *results.Goals.
func bareName(t ast.Expr) string {
	written := types.ExprString(t)
	return written[strings.LastIndexAny(written, "*.")+1:]
}

func parsed(t *testing.T, path string) *ast.File {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}
