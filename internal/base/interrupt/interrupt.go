// Package interrupt makes reading, writing and other work without a context fail once a context has ended.
package interrupt

import (
	"context"
	"io"
)

// Reader returns r, until ctx ends.
func Reader(ctx context.Context, r io.Reader) io.Reader { return stream{ctx, r.Read} }

// Writer returns w, until ctx ends.
func Writer(ctx context.Context, w io.Writer) io.Writer { return stream{ctx, w.Write} }

type stream struct {
	ctx  context.Context
	move func(data []byte) (int, error)
}

func (s stream) Read(data []byte) (int, error) { return s.Write(data) }

func (s stream) Write(data []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.move(data)
}
