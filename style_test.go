package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"testing"
)

// In `if n++; n > most`, a reader who skims the conditions misses that n changes. A declaration there is fine.
func TestNoConditionHidesAChangeOfState(t *testing.T) {
	t.Parallel()
	files := token.NewFileSet()
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if first := statementBefore(node); first != nil && !declares(first) {
				t.Errorf("%s: put this on a line of its own", files.Position(first.Pos()))
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func statementBefore(node ast.Node) ast.Stmt {
	switch s := node.(type) {
	case *ast.IfStmt:
		return s.Init
	case *ast.SwitchStmt:
		return s.Init
	case *ast.TypeSwitchStmt:
		return s.Init
	}
	return nil
}

func declares(s ast.Stmt) bool {
	assignment, isAssignment := s.(*ast.AssignStmt)
	return isAssignment && assignment.Tok == token.DEFINE
}
