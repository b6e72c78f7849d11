package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quid/session"
)

// homonyms are the comparisons with a word that is only spelled like a command.
var homonyms = []string{
	`session/internal/guide/guide.go: word == "list"`, // as in `tutorial list`
}

// What holds for a command stands in its entry. A comparison with its name would be a second place to say it.
func TestNoCodeComparesTheNameOfACommand(t *testing.T) {
	t.Parallel()
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if path == "dev" { // its helpers run tactics without a session, and so without the table
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		for _, comparison := range comparisonsOfNames(parsed(t, path)) {
			if !slices.Contains(homonyms, filepath.ToSlash(path)+": "+comparison) {
				t.Errorf("%s: %s\nask the entry of the command, or its result", path, comparison)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEachWayToCompareANameIsFound(t *testing.T) {
	t.Parallel()
	for code, want := range map[string]int{
		`_ = c.Name == "qed"`: 1, `_ = "fulfill" != c.Name`: 1, `switch c.Name { case "undo", "redo": }`: 2,
		`_ = strings.EqualFold(text, "qed")`: 1, `_ = slices.Contains([]string{"find", "best"}, c.Name)`: 1,
		`_ = map[string]int{"use": 0}`: 1, `_ = c.Name == "kiwi"; run("undo")`: 0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() {"+code+"}", 0)
		if err != nil {
			t.Fatal(err)
		}
		if got := comparisonsOfNames(file); len(got) != want {
			t.Errorf("%s gives %q", code, got)
		}
	}
}

// comparisonsOfNames returns the places where a name is an operand of ==, a case, a key, or an argument of a function that compares.
func comparisonsOfNames(file *ast.File) (found []string) {
	comparers := []string{"EqualFold", "HasPrefix", "CutPrefix", "Contains", "Index", "Equal"}
	note := func(whole ast.Expr, operands ...ast.Expr) {
		if slices.ContainsFunc(operands, namesCommand) {
			found = append(found, types.ExprString(whole))
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.BinaryExpr:
			if n.Op == token.EQL || n.Op == token.NEQ {
				note(n, n.X, n.Y)
			}
		case *ast.CaseClause:
			for _, value := range n.List {
				note(value, value)
			}
		case *ast.KeyValueExpr:
			note(n.Key, n.Key)
		case *ast.CallExpr:
			if slices.Contains(comparers, bareName(n.Fun)) {
				note(n, n.Args...)
			}
		}
	}
	return found
}

// namesCommand reports whether e is the name or an alias of a command, or a list that has one.
func namesCommand(e ast.Expr) bool {
	if list, ok := e.(*ast.CompositeLit); ok {
		return slices.ContainsFunc(list.Elts, namesCommand)
	}
	literal, ok := e.(*ast.BasicLit)
	if !ok || literal.Kind != token.STRING {
		return false
	}
	word, _ := strconv.Unquote(literal.Value)
	c, _ := session.Lookup(word)
	return word != "" && (word == c.Name || slices.Contains(c.Aliases, word))
}
