package steps

import "iter"

// Queues keeps many short queues in one list, so that none needs memory of its own.
type queues[T exit | route] []queued[T]

type queued[T exit | route] struct {
	item T
	next int32
}

// A queue has its first and its last item, each as one more than its position. It is empty if the first is 0.
type queue struct{ first, last int32 }

func (all *queues[T]) push(q *queue, item T) {
	*all = append(*all, queued[T]{item: item})
	if q.first == 0 {
		q.first = int32(len(*all))
	} else {
		(*all)[q.last-1].next = int32(len(*all))
	}
	q.last = int32(len(*all))
}

func (all queues[T]) pop(q *queue) { q.first = all[q.first-1].next }

// first returns nil if the queue is empty, and so does last.
func (all queues[T]) first(q queue) *T {
	if q.first == 0 {
		return nil
	}
	return &all[q.first-1].item
}

func (all queues[T]) last(q queue) *T {
	if q.first == 0 {
		return nil
	}
	return &all[q.last-1].item
}

func (all queues[T]) items(q queue) iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for q.first != 0 && yield(all.first(q)) {
			all.pop(&q)
		}
	}
}
