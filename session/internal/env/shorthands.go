package env

import (
	"errors"

	"quid/session/internal/history"
)

// maxWrittenOut bounds the members, values and leaves that the shorthands of a session stand for.
// A short text can multiply the size of a group many times, and undo keeps all of it.
const maxWrittenOut = 20_000_000

var errWrittenOut = errors.New("written out, the groups, `each` and `anyone` of this session are past the limit of 20,000,000 members, values and leaves")

// CheckRoom returns an error unless shorthands may stand for so much more.
func (e *Env) CheckRoom(size int) error {
	if size > maxWrittenOut-e.writtenOut {
		return errWrittenOut
	}
	return nil
}

// TakeRoom counts what a declaration writes out, unless there is no room for it.
func (e *Env) TakeRoom(size int) error {
	err := e.CheckRoom(size)
	if err == nil && size > 0 {
		history.Set(&e.History, &e.writtenOut, e.writtenOut+size)
	}
	return err
}
