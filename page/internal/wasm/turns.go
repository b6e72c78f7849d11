//go:build js

package main

import (
	"runtime"
	"syscall/js"
	"time"
)

const (
	goroutineTurn = 5 * time.Millisecond
	goTurn        = 50 * time.Millisecond
)

// turns shares out the worker's one thread: among goroutines, and between Go and JavaScript,
// which hears Stop. That runs only while every goroutine is blocked.
type turns struct {
	host            js.Value
	beforeHandover  func()
	back            chan struct{} // while it is JavaScript's turn, closed at its end; otherwise nil
	switched, began time.Time     // the turn of this goroutine, and of Go
}

func newTurns(host js.Value, beforeHandover func()) *turns {
	t := &turns{host: host, beforeHandover: beforeHandover}
	host.Set("resume", js.FuncOf(func(js.Value, []js.Value) any {
		close(t.back)
		t.back, t.began = nil, time.Now()
		return nil
	}))
	return t
}

// pause returns at once, unless a turn is over.
func (t *turns) pause() {
	now := time.Now()
	if t.back == nil && now.Sub(t.began) > goTurn {
		t.back = make(chan struct{})
		t.beforeHandover()
		t.host.Call("resumeSoon")
	}
	if t.back != nil {
		<-t.back
	} else if now.Sub(t.switched) > goroutineTurn {
		t.switched = now
		runtime.Gosched()
	}
}
