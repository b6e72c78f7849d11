package market

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"quid/internal/market/table"
)

// The first bytes of files that are not text.
const (
	gzipMagic  = "\x1f\x8b"
	zipMagic   = "PK\x03\x04"
	olderMagic = "\xd0\xcf\x11\xe0"
)

func startsWith(r *bufio.Reader, magic string) bool {
	head, _ := r.Peek(len(magic)) // the next read has the error again
	return string(head) == magic
}

func unpacked(r io.Reader) (*bufio.Reader, error) {
	content := bufio.NewReader(r)
	if !startsWith(content, gzipMagic) {
		return content, nil
	}
	packed, err := gzip.NewReader(content)
	var data []byte
	if err == nil {
		data, err = readWithinLimit(packed)
	}
	if err != nil && !errors.Is(err, table.ErrUnpacked) {
		err = fmt.Errorf("it is damaged: %w", err)
	}
	return bufio.NewReader(bytes.NewReader(data)), err
}

func readWithinLimit(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, table.MaxBytes+1))
	if len(data) > table.MaxBytes {
		return nil, table.ErrUnpacked
	}
	return data, err
}
