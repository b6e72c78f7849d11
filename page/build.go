package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"quid/internal/output/export"
)

//go:embed static
var static embed.FS

// program is compressed here, since few hosts would do that for WebAssembly. The page unpacks it.
const program = "quid.wasm.gz"

// build writes the page into a folder, and returns its size in bytes.
func build(folder string) (size int, err error) {
	if err := mayReplace(folder); err != nil {
		return 0, err
	}
	files, err := contents()
	if err != nil {
		return 0, err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return 0, err
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			return 0, err
		}
		size += len(data)
	}
	return size, nil
}

// mayReplace keeps a teacher's own index.html, and its like, from being lost.
func mayReplace(folder string) error {
	entries, _ := os.ReadDir(folder) // writing to it says what is wrong
	if _, err := os.Stat(filepath.Join(folder, program)); err != nil && len(entries) > 0 {
		return fmt.Errorf("%s holds other files, which could be lost; name an empty or a new folder", folder)
	}
	return nil
}

// contents returns the files of the page by name.
func contents() (map[string][]byte, error) {
	files := map[string][]byte{}
	entries, _ := fs.ReadDir(static, "static") // embedded, so all are there
	for _, entry := range entries {
		files[entry.Name()], _ = static.ReadFile("static/" + entry.Name())
	}
	files["tree.css"], files["tree.js"] = export.TreeAssets()

	wasm, err := compile()
	if err != nil {
		return nil, err
	}
	files[program] = compress(wasm)
	digest := sha256.Sum256(wasm) // in its address, so that no cache gives an older one
	attributes := fmt.Sprintf(`data-program="%s?%x" data-packed="%d" data-unpacked="%d"`, program, digest[:6], len(files[program]), len(wasm))
	files["index.html"] = bytes.Replace(files["index.html"], []byte("data-program"), []byte(attributes), 1)

	return files, addBorrowed(files)
}

// addBorrowed adds the script that Go has for running its WebAssembly, and the sample markets.
func addBorrowed(files map[string][]byte) error {
	root, err := goTool("env", "GOROOT")
	if err != nil {
		return err
	}
	examples, err := goTool("list", "-f", "{{.Dir}}", "quid/examples")
	if err != nil {
		return err
	}
	for _, path := range []string{
		filepath.Join(root, "lib", "wasm", "wasm_exec.js"),
		filepath.Join(examples, "markets", "wants.txt"),
		filepath.Join(examples, "markets", "offers.csv"),
		filepath.Join(examples, "markets", "invoices.csv"),
	} {
		files[filepath.Base(path)], err = os.ReadFile(path)
		if err != nil {
			return err
		}
	}
	return nil
}

// inlined has the packages in which searches spend their time. The others are compiled without inlining, which makes the download smaller.
var inlined = []string{
	"quid/auto/internal/solver/...", "quid/auto/internal/trusted/ilp", "quid/sequent",
	"internal/runtime/...", "internal/bytealg", "internal/abi", "math", "math/bits", "sync/...", "slices", "maps", "cmp", "unicode/utf8",
}

func compile() ([]byte, error) {
	scratch, err := os.MkdirTemp("", "quid-page")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "quid.wasm")
	args := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	if _, err := goTool(append(args, "-o", path, "quid/page/internal/wasm")...); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// goTool runs the go command for WebAssembly, and returns what it prints.
func goTool(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	out, err := command.Output()
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("go %s failed; it needs a clone of quid as its working folder:\n%s", args[0], failure.Stderr)
	}
	return strings.TrimSpace(string(out)), err
}

func compress(data []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression) // a valid level, and a buffer takes all
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}
