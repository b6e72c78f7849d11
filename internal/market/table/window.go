package table

import (
	"errors"
	"io"
)

// maxRowBytes bounds the text of a row, which the libraries hold many times over while they cut it into cells.
const maxRowBytes = 1 << 20

var errTooWide = errors.New("this row is past the limit of 1 MiB")

// A window lets a library read no further than a row may reach.
type window struct {
	content   io.Reader
	read, end int64
	isShut    bool // it has refused; a library may report that as another error
}

func (w *window) Read(buffer []byte) (int, error) {
	if w.read > w.end {
		w.isShut = true
		return 0, errTooWide
	}
	n, err := w.content.Read(buffer[:min(int64(len(buffer)), w.end+1-w.read)]) // one more, for the end of the row
	w.read += int64(n)
	return n, err
}
