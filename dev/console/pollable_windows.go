package console

import "os"

func pollable(terminal *os.File) (*os.File, error) { return terminal, nil }
