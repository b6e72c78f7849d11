package main

import (
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// tokensIn counts the Go tokens of the files that match, tests apart. Comments and line breaks are free.
func tokensIn(t *testing.T, patterns ...string) (tokens int) {
	t.Helper()
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("%s matches nothing (%v)", pattern, err)
		}
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var s scanner.Scanner
			s.Init(token.NewFileSet().AddFile(path, -1, len(text)), text, nil, 0)
			for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
				if literal != "\n" { // the semicolon that a line break stands for
					tokens++
				}
			}
		}
	}
	return tokens
}

// The manual promises that the code to be trusted is short enough to read, and gives these limits.
func TestTrustedCodeStaysSmall(t *testing.T) {
	t.Parallel()
	for _, part := range []struct {
		limit    int
		patterns []string
	}{
		{9_500, []string{"sequent/*.go"}},
		{31_000, []string{
			"auto/internal/trusted/*/*.go", "internal/base/serial/*.go", "internal/logic/subst/*.go",
			"auto/auto.go", "auto/solve.go", "auto/best.go", "auto/general.go",
		}},
		{1_500, []string{"internal/market/encoding/mathtrade/*.go"}},
		{1_300, []string{"internal/market/encoding/barter/*.go"}},
		{500, []string{"internal/market/encoding/setoff/*.go"}},
		{1_100, []string{"internal/market/statement/statement.go", "internal/market/statement/question.go"}},
	} {
		tokens := tokensIn(t, part.patterns...)
		t.Logf("%v: %d tokens", part.patterns, tokens)
		if tokens > part.limit {
			t.Errorf("%v has %d tokens, which is past its limit of %d", part.patterns, tokens, part.limit)
		}
	}
}
