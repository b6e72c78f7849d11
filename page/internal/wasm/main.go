//go:build js

// Command wasm is the engine as it runs in the page's worker. Requests and events pass as JSON, through
// the object quid that worker.js has made. A panic ends the program, and the page starts another from its journal.
package main

import (
	"context"
	"encoding/json"
	"sync/atomic"
	"syscall/js"

	"quid/auto"
	"quid/internal/base/pause"
	"quid/internal/base/progress"
	"quid/internal/output/render"
	"quid/page/internal/engine"
)

// A worker runs requests, which the page sends one at a time.
type worker struct {
	host              js.Value
	engine            *engine.Engine
	turns             *turns
	cases             atomic.Int64
	board             *progress.Board
	stop, stopLookout context.CancelFunc
}

func main() {
	w := &worker{host: js.Global().Get("quid"), stop: func() {}, stopLookout: func() {}}
	w.engine = engine.New(w.post)
	w.turns = newTurns(w.host, w.reportProgress)
	w.host.Set("request", js.FuncOf(func(_ js.Value, args []js.Value) any {
		w.begin(args[0].String())
		return nil
	}))
	w.host.Set("stop", js.FuncOf(func(js.Value, []js.Value) any {
		w.stop()
		return nil
	}))
	select {}
}

// begin returns at once, since JavaScript waits for it.
func (w *worker) begin(text string) {
	var request engine.Request
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		panic(err)
	}
	if request.ChangesGoal() {
		w.stopLookout()
	}
	w.cases.Store(0)
	w.board = new(progress.Board)
	ctx, cancel := context.WithCancel(progress.With(auto.WithProgress(context.Background(), &w.cases), w.board))
	w.stop = cancel
	go func() {
		defer cancel()
		w.post(engine.Event{Reply: new(w.engine.Handle(pause.With(ctx, w.turns.pause), request))})
		if search := w.engine.Lookout(); search != nil {
			ctx, cancel := context.WithCancel(context.Background())
			defer cancel()
			w.stopLookout = cancel
			search(pause.With(ctx, w.turns.pause))
		}
	}()
}

func (w *worker) reportProgress() {
	if standing := render.Standing(w.board, w.cases.Load()); standing != "" {
		w.post(engine.Event{Progress: standing})
	}
}

func (w *worker) post(event engine.Event) {
	text, err := json.Marshal(event)
	if err != nil {
		panic(err)
	}
	w.host.Call("post", string(text))
}
