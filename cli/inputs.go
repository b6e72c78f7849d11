package cli

import (
	"fmt"
	"io"
	"os"

	"quid/internal/base/files"
)

// A watchedDisk remembers which files are read from it.
type watchedDisk struct {
	files.Disk
	read files.Inputs
}

func (d *watchedDisk) Open(path string) (io.ReadCloser, error) {
	d.read.Add(d.Disk, path)
	return d.Disk.Open(path)
}

// spare refuses an output that would replace a file that was read.
func (d *watchedDisk) spare(out string) error {
	if out != stdinName && d.read.Has(d.Disk, out) {
		return fmt.Errorf("%s was loaded, and would be lost; name another file with -o", out)
	}
	return nil
}

// spareStdin refuses an output that would replace the file that the shell has put on standard input.
func (a *app) spareStdin(file, out string) error {
	stdin, isFile := a.stdin.(*os.File)
	if file != stdinName || out == stdinName || !isFile {
		return nil
	}
	input, err := stdin.Stat()
	output, outputErr := os.Stat(out)
	if err == nil && outputErr == nil && input.Mode().IsRegular() && os.SameFile(input, output) {
		return fmt.Errorf("%s is on standard input, and would be lost; name another file with -o", out)
	}
	return nil
}
