package syntax

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var errTooLong = errors.New("it is past the limit of 256 MiB for a file")

// Read returns the source that r holds, in UTF-8, UTF-16, UTF-32 or Windows-1252.
func Read(name string, r io.Reader) (*Source, error) {
	var data strings.Builder
	if sized, ok := r.(interface{ Len() int }); ok {
		data.Grow(min(sized.Len(), MaxBytes+1))
	} else if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return nil, errTooLong
			}
			data.Grow(int(info.Size()))
		}
	}
	if _, err := io.Copy(&data, io.LimitReader(r, MaxBytes+1)); err != nil {
		return nil, err
	}
	if data.Len() > MaxBytes {
		return nil, errTooLong
	}
	text := data.String()
	if wide := wideEncoding(text); wide != nil {
		var err error
		text, err = wide.NewDecoder().String(text)
		if err != nil {
			return nil, err
		}
	}
	if strings.Count(text[:min(len(text), 512)], "\x00") > 2 {
		return nil, errors.New("it is not a text file")
	}
	source := NewSource(name, text)
	source.Recoded = source.Text != data.String()
	return source, nil
}

// Decoded returns the text as it was read, with its own line ends and invisible characters.
func (s *Source) Decoded() string { return cmp.Or(s.original, s.Text) }

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by its zeros.
func wideEncoding(text string) encoding.Encoding {
	var zeros [2]int
	head := []byte(text[:min(len(text), 512)])
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xff\xfe")), bytes.HasPrefix(head, []byte("\xfe\xff")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 decodes text that is not valid UTF-8. Where most of it is, only the stray bytes are decoded.
func fromWindows1252(text string) string {
	sequences, strays := 0, 0
	for i, r := range text {
		if isStray(text[i:], r) {
			strays++
		} else if r >= utf8.RuneSelf {
			sequences++
		}
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if strays >= sequences || isStray(text, r) {
			r, size = charmap.Windows1252.DecodeByte(text[0]), 1
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}

func isStray(text string, first rune) bool {
	return first == utf8.RuneError && !strings.HasPrefix(text, "\ufffd")
}

func unifyLineEnds(text string) string {
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// JSON returns the text of a source that is no script, with its strings whole. Text may lack
// the joiners in a name, since the escaped quote before it reads as the end of one.
func (s *Source) JSON() string {
	if s.original == "" {
		return s.Text
	}
	inString, escaped := false, false
	return strings.Map(func(r rune) rune {
		if !inString && isInvisible(r) {
			return -1
		}
		inString = r != '\n' && inString != (r == '"' && !escaped)
		escaped = r == '\\' && !escaped
		return r
	}, unifyLineEnds(s.original))
}

// clean unifies line ends, and removes the characters that nobody can see.
func clean(text string) string {
	text = unifyLineEnds(text)
	// Each character that is mapped below starts with one of these bytes.
	if !strings.Contains(text, "\xc2") && !strings.Contains(text, "\xe2") && !strings.Contains(text, "\xef") {
		return text
	}
	// In a comment or in quotes, a joiner may be part of a word or an emoji, which must be kept.
	inComment, closers := false, ""
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\u0085' || r == '\u2028' || r == '\u2029':
			inComment, closers = false, ""
			return '\n'
		case inComment:
		case closers != "":
			if strings.ContainsRune(closers, r) {
				closers = ""
			}
		case r == '#':
			inComment = true
		case r == '"' || r == '“' || r == '„':
			closers = quoteClosers[r]
		case r >= utf8.RuneSelf && isInvisible(r):
			return -1
		}
		return r
	}, text)
}

// isInvisible reports whether r only steers the layout: a soft hyphen, a joiner, a mark of direction and the like.
func isInvisible(r rune) bool {
	return r == '\u00ad' || '\u200b' <= r && r <= '\u200f' || '\u202a' <= r && r <= '\u202e' || '\u2060' <= r && r <= '\u206f' ||
		r == '\ufe0e' || r == '\ufe0f' || r == '\ufeff'
}
