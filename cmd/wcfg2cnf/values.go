package main

import (
	"errors"
	"strconv"
	"time"
)

// The engine takes a zero value for none. These types keep a flag from being given such a value and then ignored.

// A count is a whole number above 0.
type count int

func (c *count) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 0, 0)
	if err != nil || n < 1 {
		return errors.New("expected a whole number of at least 1")
	}
	*c = count(n)
	return nil
}

// A filled is a text that is not empty, as it would be where a script's variable is not set.
type filled string

func (f *filled) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return errors.New("the value is empty")
	}
	*f = filled(text)
	return nil
}

// A timeLimit is a duration such as 90s or 1m30s. A bare number is seconds.
type timeLimit time.Duration

func (t *timeLimit) UnmarshalText(text []byte) error {
	s := string(text)
	if _, err := strconv.ParseFloat(s, 64); err == nil {
		s += "s"
	}
	d, err := time.ParseDuration(s)
	if err != nil || d <= 0 {
		return errors.New("expected a time above 0, such as 30s or 5m")
	}
	*t = timeLimit(d)
	return nil
}

// value returns an optional flag, or its zero value.
func value[T any](flag *T) (v T) {
	if flag != nil {
		v = *flag
	}
	return v
}
