// Package queue is a priority queue. Unlike container/heap it does not allocate
// for each item, which matters in the shortest paths of every span of a word.
package queue

import "cmp"

// A Min yields its items by increasing key. The zero value is empty.
type Min[K cmp.Ordered, V any] struct{ heap []item[K, V] }

type item[K cmp.Ordered, V any] struct {
	key   K
	value V
}

// Len returns the number of items.
func (q *Min[K, V]) Len() int { return len(q.heap) }

// Clear removes all items.
func (q *Min[K, V]) Clear() { q.heap = q.heap[:0] }

// Least returns the least key. The queue must not be empty.
func (q *Min[K, V]) Least() K { return q.heap[0].key }

// Push adds an item.
func (q *Min[K, V]) Push(key K, value V) {
	q.heap = append(q.heap, item[K, V]{key, value})
	h := q.heap
	for i := len(h) - 1; i > 0 && h[i].key < h[(i-1)/2].key; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

// Pop removes an item with the least key. The queue must not be empty.
func (q *Min[K, V]) Pop() (K, V) {
	h, last := q.heap, len(q.heap)-1
	top := h[0]
	h[0] = h[last]
	h[last] = item[K, V]{}
	q.heap = h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].key < h[child].key {
			child++
		}
		if h[i].key <= h[child].key {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return top.key, top.value
}
