package main

import (
	"cmp"
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quid/dev/programs"
)

var update = flag.Bool("update", false, "add new exported names to testdata/api.txt, and rewrite the transcripts in the manual")

// publicPackages returns the packages that other modules can import.
func publicPackages(t *testing.T) (packages []*types.Package) {
	t.Helper()
	out, err := exec.Command(programs.Find(t, "go"), "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		files[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(files[path]) })
	for path := range files {
		if strings.HasPrefix(path, "quid/") && !strings.Contains(path, "/internal") && !strings.HasPrefix(path, "quid/dev/") {
			p, err := load.Import(path)
			if err != nil {
				t.Fatal(err)
			}
			packages = append(packages, p)
		}
	}
	return packages
}

// spell writes a type without the names of parameters, which callers cannot depend on.
func spell(t types.Type) string {
	signature, isFunction := t.(*types.Signature)
	if !isFunction {
		return types.TypeString(t, (*types.Package).Name)
	}
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var list []*types.Var
		for v := range tuple.Variables() {
			list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(list...)
	}
	plain := types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	return types.TypeString(plain, (*types.Package).Name)
}

// features returns a line for each thing about an object that a caller can rely on.
func features(o types.Object) []string {
	name := o.Pkg().Name() + "." + o.Name()
	if c, isConstant := o.(*types.Const); isConstant {
		return []string{fmt.Sprint(name, " ", spell(c.Type()), " = ", c.Val())}
	}
	if _, isType := o.(*types.TypeName); !isType {
		return []string{name + " " + spell(o.Type())}
	}
	lines := []string{name + " " + spell(o.Type().Underlying())}
	if fields, isStruct := o.Type().Underlying().(*types.Struct); isStruct {
		lines[0] = name + " struct"
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+spell(field.Type()))
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+spell(method.Type()))
		}
	}
	return lines
}

func TestExportedNamesStay(t *testing.T) {
	const path = "testdata/api.txt"
	var now []string
	publicNames := map[string]string{} // of the types whose code has moved to an internal package
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			o := p.Scope().Lookup(name)
			if o.Exported() {
				now = append(now, features(o)...)
			}
			if alias, isAlias := o.Type().(*types.Alias); isAlias && o.Exported() && alias.Obj() == o {
				publicNames[spell(types.Unalias(alias))] = spell(alias)
			}
		}
	}
	qualified := regexp.MustCompile(`\w+\.\w+`)
	for i, line := range now {
		now[i] = qualified.ReplaceAllStringFunc(line, func(name string) string { return cmp.Or(publicNames[name], name) })
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	released := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range released {
		if !slices.Contains(now, line) {
			t.Errorf("gone or changed: %s", line)
		}
	}
	all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(now, released))))
	if *update {
		err = os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o644)
	} else if len(all) > len(released) {
		err = fmt.Errorf("%d exported names are not in %s; if they are to stay for good, run go test . -update", len(all)-len(released), path)
	}
	if err != nil {
		t.Error(err)
	}
}
