package cli

import "io"

// An output remembers the first error in writing to it, which cobra drops when it prints help.
type output struct {
	io.Writer
	err error
}

func (o *output) Write(text []byte) (int, error) {
	n, err := o.Writer.Write(text)
	if o.err == nil {
		o.err = err
	}
	return n, err
}
