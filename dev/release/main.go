// Release builds quid for Linux, macOS and Windows, and packs each binary with the licence and the manual.
//
//	go run ./dev/release [-o dist] [linux/amd64 ...]
//
// Run it in the root of a clone. The version is what `git describe` calls the work tree.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	platforms = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}
	documents = []string{"LICENSE", "README.md", "docs", "examples/*.quid"}
)

func main() {
	out := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() > 0 {
		platforms = flag.Args()
	}
	if err := release(*out); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(out string) error {
	described, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
	if err != nil {
		return fmt.Errorf("git cannot tell the version: %w", err)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		name, data, err := archiveFor(platform, strings.TrimSpace(string(described)))
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), data, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func archiveFor(platform, version string) (name string, data []byte, err error) {
	stage, err := os.MkdirTemp("", "quid-release")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(stage)
	system, processor, _ := strings.Cut(platform, "/")
	name = strings.Join([]string{"quid", strings.ReplaceAll(version, "/", "-"), system, processor}, "-")
	folder := filepath.Join(stage, name)
	if err := copyDocuments(folder, os.DirFS(".")); err != nil {
		return "", nil, err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X quid/cli.release="+version, "-o", folder, ".")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	extension, data, err := pack(os.DirFS(stage), system)
	return name + extension, data, err
}

func copyDocuments(folder string, root fs.FS) error {
	copyFile := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) == ".go" {
			return err
		}
		target := filepath.Join(folder, path)
		data, err := fs.ReadFile(root, path)
		return cmp.Or(err, os.MkdirAll(filepath.Dir(target), 0o755), os.WriteFile(target, data, 0o644))
	}
	for _, pattern := range documents {
		matches, _ := fs.Glob(root, pattern) // fails only for a malformed pattern
		if len(matches) == 0 {
			return fmt.Errorf("%s is missing; run this in the root of the repository", pattern)
		}
		for _, match := range matches {
			if err := fs.WalkDir(root, match, copyFile); err != nil {
				return err
			}
		}
	}
	return nil
}

// pack makes the kind of archive that the system opens without further programs.
func pack(files fs.FS, system string) (extension string, data []byte, err error) {
	var out bytes.Buffer
	if system == "windows" {
		w := zip.NewWriter(&out)
		err = cmp.Or(w.AddFS(files), w.Close())
		return ".zip", out.Bytes(), err
	}
	compressed := gzip.NewWriter(&out)
	w := tar.NewWriter(compressed)
	err = cmp.Or(w.AddFS(files), w.Close(), compressed.Close())
	return ".tar.gz", out.Bytes(), err
}
