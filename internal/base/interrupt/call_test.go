package interrupt_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
)

func TestCallDoesNotWaitForWorkThatIgnoresItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := interrupt.Call(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	if result != 0 || err != context.Canceled {
		t.Errorf("got %d, %v", result, err)
	}
}

func TestCallPanicsOnTheCallersGoroutine(t *testing.T) {
	defer func() {
		if cause := recover(); !strings.HasPrefix(fmt.Sprint(cause), "a fault") {
			t.Errorf("got %v", cause)
		}
	}()
	interrupt.Call(t.Context(), func() (int, error) { panic("a fault") })
}
